import { expect, test } from 'vitest';
import { accepted, fixed, labels, problems } from '../features/names/support.js';
import { openFixture } from '../support/fixture.js';
import { uriOf } from '../support/memory-host.js';

const files = {
  'live/service.yaml': '',
  'live/conf/app.conf': '',
  'live/.env': '',
  'live/loose/pod.yaml': '',
  'base/kustomization.yaml': '',
};
const kustomization = (text) => ({ name: 'live/kustomization.yaml', text, files });

test.each([
  ['resources: [service.yaml, ./service.yaml, ../base, ../base/]', []],
  ['resources: [servcie.yaml, loose]', ['servcie.yaml', 'loose']],
  ['resources: ["https://example.com/a.yaml", "github.com/a/b//c?ref=v1", "git@example.com:a/b.git", /etc/a.yaml]', []],
  ['components: [../base, service.yaml]', ['service.yaml']],
  ['patches: [{ path: gone.yaml }, { patch: "- op: remove" }]', ['gone.yaml']],
  ['patchesStrategicMerge:\n  - |\n    kind: Pod\n  - gone.yaml', ['gone.yaml']],
  [
    'configMapGenerator: [{ name: a, files: [conf/app.conf, a=conf/app.conf, b=gone.conf], envs: [.env] }]',
    ['gone.conf'],
  ],
  ['apiVersion: kustomize.toolkit.fluxcd.io/v1\ncomponents: [gone]', []],
])('%j', async (text, missing) => {
  expect(await problems(kustomization(text))).toEqual(missing.map((path) => `missing-file ${path}`));
});

test('a misspelt path is fixed', async () => {
  expect(await fixed(kustomization('resources: [servcie.yaml]'))).toBe('resources: [service.yaml]');
});

test('paths complete', async () => {
  expect((await labels(kustomization('resources:\n  - ‸'))).sort()).toEqual(['loose/pod.yaml', 'service.yaml']);
  expect(await labels(kustomization('components:\n  - ../‸'))).toEqual(['../base']);
  const generator = (path) => `secretGenerator:\n  - files:\n      - key=${path}`;
  expect(await accepted(kustomization(generator('‸')), 'conf/app.conf')).toBe(generator('conf/app.conf'));
});

test('paths are links', async () => {
  const { service, uri } = openFixture(kustomization('resources: [service.yaml, ../base]'));
  const targets = (await service.links(uri)).map(({ target }) => target);
  expect(targets).toEqual([uriOf('live/service.yaml'), uriOf('base/kustomization.yaml')]);
});
