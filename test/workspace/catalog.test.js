import { describe, expect, test } from 'vitest';
import { isGeneric } from '../../server/src/workspace/choice/generic-names.js';
import { CATALOG_URL } from '../../server/src/workspace/settings/settings.js';
import { definitions, definitionsUrl } from '../ecosystems/definitions.js';
import { project, uriOf } from './support.js';

const at = (name) => `https://x.test/${name}.json`;
const entry = (name, ...fileMatch) => ({ name, url: at(name), fileMatch });
const CATALOG = {
  schemas: [
    entry('tasks', '**/tasks/*.yml'),
    entry('workflow', '**/.github/workflows/*.yml'),
    entry('template', '**/.github/ISSUE_TEMPLATE/!(config).yml'),
    entry('any-config', '*.config.json'),
    entry('jest', 'jest.config.json'),
    { ...entry('kustomization', 'kustomization.yaml'), description: 'Overlays', versions: { 5: 'v5.json' } },
    entry('rke', 'cluster.yaml', 'rke.yaml'),
    { name: 'local', url: 'file:///etc/s.json', fileMatch: ['local.json'] },
    ...[null, 3, { url: 3 }, { url: at('odd'), fileMatch: [3, '[', ''], versions: 3 }],
  ],
};
const CLOSED = { properties: { nodes: { type: 'array' } }, required: ['nodes'], additionalProperties: false };
const listed = (files, settings) =>
  project(
    { [CATALOG_URL]: CATALOG, [at('rke')]: CLOSED, [at('jest')]: CLOSED, [definitionsUrl()]: definitions, ...files },
    { settings },
  );

test.each([
  ['.github/workflows/ci.yml', [at('workflow')]],
  ['tasks/.github/workflows/ci.YML', [at('workflow')]],
  ['x/jest.config.json', [at('jest')]],
  ['x.config.json', [at('any-config')]],
  ['.github/ISSUE_TEMPLATE/bug.yml', [at('template')]],
  ['.github/ISSUE_TEMPLATE/config.yml', []],
  ['local.json', []],
])('%s', async (name, uris) => {
  expect(await listed().uris(name)).toEqual(uris);
});

test('it loads once, and only when nothing of higher rank matches', async () => {
  const { uris, host } = listed({ 's.json': {} }, { yaml: { schemas: { 's.json': 'a.yaml' } } });
  await uris('a.yaml');
  await uris('b.yaml', '$schema: s.json');
  await uris('c.yaml', 'apiVersion: v1\nkind: Service');
  expect(host.downloads).toEqual([definitionsUrl()]);
  await Promise.all([uris('d.yaml'), uris('e.json')]);
  expect(host.downloads).toEqual([definitionsUrl(), CATALOG_URL]);
});

test.each([{ yaml: { schemaStore: { enable: false } } }, { schemawise: { catalog: { enable: false } } }])(
  '%j turns it off',
  async (settings) => {
    const { uris, host } = listed({}, settings);
    expect([await uris('cluster.yaml'), await uris('jest.config.json'), host.downloads]).toEqual([[], [], []]);
  },
);

test('an extra catalog outranks the main one, and a local one is watched', async () => {
  const extra = (url) => ({ schemas: [{ url, fileMatch: ['*.json'] }] });
  const { uris, host } = listed(
    { 'c/all.json': extra('s.json') },
    { schemawise: { catalog: { extra: ['c/all.json'] } } },
  );
  expect([await uris('jest.config.json'), await uris('cluster.yaml')]).toEqual([['c/s.json'], [at('rke')]]);
  host.write('c/all.json', extra('t.json'));
  expect(await uris('jest.config.json')).toEqual(['c/t.json']);
});

test.each([
  ['<html></html>', 'it is an HTML or XML page, not a catalog'],
  ['{"schemas": [', 'it is not valid JSON'],
  ['[]', 'it has no list of "schemas"'],
])('the catalog %j is one notice', async (text, cause) => {
  expect(await listed({ [CATALOG_URL]: text }).messages('a.yaml', 'a: 1\n---\nb: 1')).toEqual([
    `Cannot load the schema catalog ${CATALOG_URL}: ${cause}.`,
  ]);
});

describe('a generic name', () => {
  test.each([
    ['cluster.yml', 'RKE cluster.yml', true],
    ['**/tasks/*.yml', 'Ansible Tasks File', true],
    ['*.patch.json', 'JSON Patch', true],
    ['vcs.yml', 'OSS Review Toolkit package configuration', true],
    ['package.json', 'package.json', false],
    ['**/.github/workflows/*.yml', 'Workflow', false],
    ['.travis.yml', 'CI', false],
    ['**/docker-compose.*.yml', 'docker-compose.yml', false],
  ])('%s of %j: %s', (pattern, about, expected) => {
    expect(isGeneric(pattern, about)).toBe(expected);
  });

  test('gets one notice where the content does not fit, and errors where it does', async () => {
    const { problems } = listed();
    expect(await problems('cluster.yaml', 'stars: 9\nage: old')).toEqual([['schema-mismatch', 'stars: 9']]);
    expect(await problems('cluster.yaml', 'nodes: 9')).toEqual([['wrong-type', 'nodes: 9']]);
    expect((await problems('jest.config.json', '{"stars": 9}')).map(([code]) => code)).toContain('unknown-key');
  });

  test('and a telling one too, yields to a Kubernetes type that is known', async () => {
    const crd = 'https://raw.githubusercontent.com/datreeio/CRDs-catalog/main/db.io/cluster_v1.json';
    const metadata = expect.stringMatching(/#\/definitions\/CustomResource$/);
    const { uris, problems } = listed({ [crd]: {} });
    expect(await uris('rke.yaml', 'apiVersion: db.io/v1\nkind: Cluster')).toEqual([crd, metadata]);
    expect(await problems('rke.yaml', 'apiVersion: a.io/v1\nkind: A')).toEqual([
      ['schema-mismatch', 'apiVersion: a.io/v1'],
    ]);
    expect(await uris('cluster.yaml', 'apiVersion: db.io/v1\nkind: Cluster')).toEqual([crd, metadata]);
    expect(await uris('cluster.yaml', 'apiVersion: rke.io/v1\nkind: Cluster')).toEqual([at('rke')]);
    expect(
      await uris('kustomization.yaml', 'apiVersion: kustomize.config.k8s.io/v1beta1\nkind: Kustomization'),
    ).toEqual([at('kustomization')]);
  });
});

test('known schemas are those of the settings, then those of the catalog', async () => {
  const { workspace } = listed({}, { yaml: { schemas: { 's.json': [], kubernetes: '*', [at('kustomization')]: [] } } });
  const known = await workspace.knownSchemas({ uri: uriOf('a.yaml'), languageId: 'yaml' });
  expect(known.slice(0, 3)).toEqual([
    { uri: uriOf('s.json'), fromCatalog: false },
    {
      uri: at('kustomization'),
      name: 'kustomization',
      description: 'Overlays',
      versions: { 5: 'https://www.schemastore.org/api/json/v5.json' },
      fromCatalog: true,
    },
    { uri: at('tasks'), name: 'tasks', fromCatalog: true },
  ]);
});
