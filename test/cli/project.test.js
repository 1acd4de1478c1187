import { expect, test } from 'vitest';
import { answering, folderWith, sending, serve } from '../node/support.js';
import { project, SCHEMA } from './support.js';

const BAD = 'port: [1]\n';
const PROJECT = {
  's.json': SCHEMA,
  '.schemawise.json': {
    schemas: [{ files: ['deploy/*.yaml', 'app.conf', 'posts/*.md'], schema: 's.json' }],
    ignore: ['vendor'],
    severity: { schema: 'warning' },
  },
  'deploy/a.yaml': BAD,
  'app.conf': BAD,
  'other.conf': BAD,
  'posts/a.md': `---\n${BAD}---\n# Title\n`,
  'README.md': '# Title\n',
  'vendor/broken.json': '{',
};

test('a project file gives schemas, severities and ignores to a walk', async () => {
  expect(await project(PROJECT).check()).toMatchObject({
    code: 0,
    places: ['app.conf:1:7 wrong-type', 'deploy/a.yaml:1:7 wrong-type', 'posts/a.md:2:7 wrong-type'],
    summary: { files: 5, ignored: 1, warnings: 3 },
  });
});

test('options outrank it, and its ignores hold for named files too', async () => {
  const { check, schemawise } = project(PROJECT);
  const result = await check('--severity schema=error deploy/a.yaml vendor/broken.json');
  expect(result).toMatchObject({ code: 1, summary: { files: 1, ignored: 1, errors: 1 } });
  expect((await schemawise('which vendor/broken.json')).out).toMatch(/^vendor\/broken.json: not checked\n/);
});

test('a mistake in it is said once, and the job counts as not done', async () => {
  const { code, err } = await project({ '.schemawise.yaml': 'shemas: []', 'a.json': {}, 'b.json': {} }).check();
  expect(code).toBe(2);
  expect(err.match(/shemas/g)).toHaveLength(1);
});

test('a catalog is fetched with its schemas, and then serves offline', async () => {
  const site = await serve((request, response) => {
    const catalog = { schemas: [{ name: 'Acme', fileMatch: ['acme-service.yaml'], url: `${site.url}/s.json` }] };
    sending(JSON.stringify(request.url === '/catalog.json' ? catalog : SCHEMA))(request, response);
  });
  const { check, schemawise } = project({ 'acme-service.yaml': BAD });
  const catalog = `--catalog ${site.url}/catalog.json`;
  expect(await schemawise(`fetch ${catalog}`)).toMatchObject({ code: 0, out: expect.stringContaining('2 downloads') });
  await site.stop();
  expect((await check(`${catalog} --offline`)).places).toEqual(['acme-service.yaml:1:7 wrong-type']);
  const { out } = await schemawise(`which ${catalog} --offline acme-service.yaml`);
  expect(out).toMatch(/^acme-service.yaml: Acme\n.*because: .*catalog/s);
});

test('a catalog that will not load is said once, and fails the run only where its severity is raised', async () => {
  const site = await serve(answering(404));
  const { check } = project({ 'a.json': {}, 'b.yaml': 'a: 1' });
  const { code, err, places } = await check(`--catalog ${site.url}`);
  expect([code, places, err.match(/404/g)]).toEqual([0, [], ['404']]);
  expect((await check(`--catalog ${site.url} --severity catalog-unavailable=error`)).code).toBe(2);
});

test('the Kubernetes version and mirror come from options', async () => {
  const site = await serve(answering(404));
  const { check } = project({ 'a.yaml': 'apiVersion: v1\nkind: ConfigMap\n' });
  await check(`--kubernetes-version 1.29.3 --kubernetes-url ${site.url} --crd-url none`);
  expect(site.requests[0].url).toMatch(/^\/v1\.29\.3-/);
});

test('a folder outside the current one is searched whole for CRDs', async () => {
  const schema = { openAPIV3Schema: { type: 'object', properties: { size: { type: 'integer' } } } };
  const elsewhere = folderWith({
    'crds/box.json': {
      apiVersion: 'apiextensions.k8s.io/v1',
      kind: 'CustomResourceDefinition',
      spec: { group: 'acme.test', names: { kind: 'Box' }, versions: [{ name: 'v1', schema }] },
    },
    'apps/box.yaml': 'apiVersion: acme.test/v1\nkind: Box\nsize: big\n',
  });
  const { places } = await project().check(`--offline --exclude box.json ${elsewhere}`);
  expect(places).toEqual([expect.stringMatching(/apps\/box.yaml:3:7 wrong-type$/)]);
});
