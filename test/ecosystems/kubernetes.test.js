import { describe, expect, onTestFinished, test, vi } from 'vitest';
import { project, uriOf } from '../workspace/support.js';
import { openFixture } from '../support/fixture.js';
import { CRD_CATALOG, definitions, definitionsUrl } from './definitions.js';
import { BACKUP_CRD, CERTIFICATE_SCHEMA, CHART, STREAM } from './manifests.js';

const REMOTE = {
  [definitionsUrl()]: definitions,
  [`${CRD_CATALOG}/cert-manager.io/certificate_v1.json`]: CERTIFICATE_SCHEMA,
};
const METADATA = `${definitionsUrl()}#/definitions/CustomResource`;
const cluster = (files, settings) => project({ ...REMOTE, 'crds/backup.yaml': BACKUP_CRD, ...files }, { settings });

const head = (apiVersion, kind) => `apiVersion: ${apiVersion}\nkind: ${kind}\n`;
const BACKUP = `${head('shop.example.com/v1', 'Backup')}spec:\n  schedule: daily\n  volume: a\n  mode: full\n`;
const settled = () => new Promise((resolve) => setTimeout(resolve));

function mistaken(text, right, wrong) {
  expect(text).toContain(right);
  return text.replace(right, wrong);
}

describe('a mixed stream', () => {
  test('is clean, and each document has the schema of its type', async () => {
    const { problems, schemas } = cluster({ 'all.yaml': STREAM });
    expect(await problems('all.yaml')).toEqual([]);
    expect((await schemas('all.yaml')).slice(0, 6).map(({ name, reason }) => `${name}: ${reason}`)).toEqual([
      'ConfigMap (v1): its apiVersion and kind are built into Kubernetes v1.34.1',
      'Deployment (apps/v1): its apiVersion and kind are built into Kubernetes v1.34.1',
      'Service (v1): its apiVersion and kind are built into Kubernetes v1.34.1',
      'Backup (shop.example.com/v1): its apiVersion and kind are defined by the CRD in /project/crds/backup.yaml',
      'Certificate (cert-manager.io/v1): its apiVersion and kind are in the catalog of CRDs',
      'List (v1): it looks like a Kubernetes manifest',
    ]);
  });

  test.each([
    ['replicas: 3', 'replica: 3', 'unknown-key'],
    ['replicas: 3', 'replicas: three', 'wrong-type'],
    ['value: "8080"', 'value: 8080', 'wrong-type'],
    ['- containerPort: 8080', '- containerport: 8080', 'unknown-key'],
    ['targetPort: http', 'targetPort: true', 'wrong-type'],
    ['kind: Service', 'knid: Service', 'unknown-key'],
    ['apiVersion: apps/v1', 'apiVersoin: apps/v1', 'unknown-key'],
    ['kind: Deployment', 'kind: Deploymnet', 'unserved-kind'],
    ['apiVersion: apps/v1', 'apiVersion: app/v1', 'unserved-kind'],
    ['namespace: shop', 'namspace: shop', 'unknown-key'],
    ['schedule: 0 3', 'schedul: 0 3', 'unknown-key'],
    ['mode: full', 'mode: ful', 'invalid-value'],
    ['mode: full', 'colour: red', 'unknown-key'],
    ['keep: 25%', 'keep: 2.5', 'wrong-type'],
    ['copies: 2', 'copies: 0', 'out-of-range'],
    ['copies: 2', 'copies: [null]', 'wrong-type'],
    ['timeout: 30', 'timeout: soon', 'wrong-type'],
    ['secretName: shop-tls', 'secretname: shop-tls', 'unknown-key'],
    ['maxReplicas: 9', 'maxReplicas: many', 'wrong-type'],
    ['targetCPUUtilizationPercentage: 70', 'metrics: []', 'unknown-key'],
    ['keep: 4', 'keep: []', 'wrong-type'],
    ['kind: HorizontalPodAutoscaler', 'kind: HorizontalAutoscaler', 'unserved-kind'],
  ])('has one problem where %j becomes %j', async (right, wrong, code) => {
    const found = await cluster().problems('all.yaml', mistaken(STREAM, right, wrong));
    expect(found).toEqual([[code, expect.stringContaining(wrong)]]);
  });

  test('keeps its choices over an edit', async () => {
    const { service, workspace, open, host } = cluster({ 'all.yaml': STREAM });
    const choose = workspace.choicesFor.bind(workspace);
    const answers = [];
    workspace.choicesFor = async (...asked) => (answers.push(await choose(...asked)), answers.at(-1));
    const uri = await open('all.yaml');
    await service.schemas(uri);
    const at = { line: 19, character: 12 };
    service.change(uri, [{ range: { start: at, end: at }, text: '1' }]);
    await service.schemas(uri);
    answers[0].slice(0, 6).forEach((choice, index) => expect(answers[1][index]).toBe(choice));
    expect(host.downloads).toEqual([...new Set(host.downloads)]);
  });
});

describe('a Helm chart', () => {
  test.each(Object.keys(CHART))('%s is clean', async (name) => {
    expect(await cluster(CHART).problems(name)).toEqual([]);
  });

  test.each([
    ['templates/deployment.yaml', 'paused: false', 'pased: false', 'unknown-key'],
    ['templates/deployment.yaml', 'containerPort: 8080', 'containerPort: http', 'wrong-type'],
    ['templates/deployment.yaml', 'imagePullPolicy: {{', 'imagePulPolicy: {{', 'unknown-key'],
    ['templates/deployment.yaml', 'value: {{ $value', 'valeu: {{ $value', 'unknown-key'],
    ['templates/scaling/hpa.yaml', 'minReplicas: 1', 'minReplicas: one', 'wrong-type'],
    ['values.yaml', 'replicaCount: 2', 'replicaCont: 2', 'unknown-key'],
    ['values.yaml', 'tag: "1.4"', 'tag: 1.4', 'wrong-type'],
  ])('%s has one problem where %j becomes %j', async (name, right, wrong, code) => {
    const found = await cluster(CHART).problems(`chart/${name}`, mistaken(CHART[`chart/${name}`], right, wrong));
    expect(found).toEqual([[code, expect.stringContaining(wrong)]]);
  });

  test('values get their schema once it appears', async () => {
    const { uris, host } = cluster();
    expect(await uris('c/values.yaml', 'a: 1')).toEqual([]);
    host.write('c/values.schema.json', {});
    expect(await uris('c/values.yaml', 'a: 1')).toEqual(['c/values.schema.json']);
  });
});

describe('an unknown type is a notice', () => {
  test.each([
    ['v1', 'Recipe', 'Kubernetes v1.34.1 has no kind "Recipe" in "v1", so it is not checked.'],
    ['v1', 'Template', 'so it is not checked.'],
    ['scheduling.k8s.io/v1alpha1', 'PodGroup', 'so it is not checked.'],
    ['shop.example.com/v2', 'Backup', 'Did you mean "shop.example.com/v1alpha1"?'],
    ['other.example.com/v1', 'Thing', 'Add its CRD to the workspace.'],
  ])('%s %s', async (apiVersion, kind, message) => {
    const { service, open } = cluster();
    const found = await service.diagnostics(await open('a.yaml', `${head(apiVersion, kind)}spec: { any: 1 }`));
    expect(found).toMatchObject([{ code: 'unknown-kind', severity: 3, message: expect.stringContaining(message) }]);
  });

  test('also where the catalog of CRDs cannot be asked', async () => {
    const { messages } = cluster({}, { schemawise: { offline: true } });
    expect(await messages('a.yaml', head('a.io/v1', 'Thing'))).toEqual([expect.stringContaining('downloads are off')]);
  });
});

const MAPS = `${head('v1', 'ConfigMap')}metadata: { name: a }\n---\n${head('v1', 'Secret')}metadata: { name: b }\n`;
const OTHER_VERSION = { kubernetes: { version: '1.30' } };

test('definitions of another version that will not load are one warning', async () => {
  const { problems } = project({}, { settings: { schemawise: OTHER_VERSION } });
  expect(await problems('a.yaml', MAPS)).toEqual([['schema-unavailable', 'apiVersion: v1']]);
});

describe('another version, with no network and an empty cache', () => {
  const offline = (files, more) => cluster(files, { schemawise: { offline: true, ...OTHER_VERSION, ...more } });
  const NOTICE = [['catalog-unavailable', expect.any(String)]];

  test.each([
    ['a.yaml', `${MAPS}keyOfThatVersion: 1`],
    ['a.yaml', `${head('v1', 'List')}items: [{ apiVersion: v1, kind: Secret, metadata: { name: a } }]`],
    [
      'chart/templates/deployment.yaml',
      `${head('apps/v1', 'Deployment')}spec: { replicas: {{ .Values.replicaCount }} }`,
    ],
  ])('%s gets one notice, as nobody asked for its schema', async (name, text) => {
    expect(await offline(CHART).problems(name, text)).toEqual(NOTICE);
  });

  test('a schema that was asked for is missed with a warning', async () => {
    const { problems } = offline({}, { schemas: [{ files: '*.yaml', schema: 'kubernetes' }] });
    expect(await problems('a.yaml', MAPS)).toEqual([['schema-unavailable', 'apiVersion: v1']]);
  });
});

describe('a limit that is passed is told', () => {
  test('of types in a List', async () => {
    const kinds = Array.from({ length: 102 }, (_, index) => `K${index}`);
    const files = Object.fromEntries(kinds.map((kind) => [`${CRD_CATALOG}/a.io/${kind.toLowerCase()}_v1.json`, {}]));
    const text = `${head('v1', 'List')}items:\n${kinds.map((kind) => `- { apiVersion: a.io/v1, kind: ${kind} }`).join('\n')}`;
    expect(await cluster(files).problems('a.yaml', text)).toEqual([['unknown-kind', expect.stringContaining('K100')]]);
  });

  test('of files searched, of which likely ones come first', async () => {
    const many = Object.fromEntries(Array.from({ length: 20_001 }, (_, index) => [`data/${index}.yaml`, '']));
    const { messages } = project({ ...many, 'z/crd.yaml': BACKUP_CRD });
    expect(await messages('a.yaml', `${BACKUP}---\n${head('a.io/v1', 'Thing')}`)).toEqual([
      expect.stringMatching(/"Thing".*stopped at its limit of 20000 files/),
    ]);
  });
});

test.each([
  `${head('v1', 'Config')}clusters: []`,
  `${head('skaffold/v4beta6', 'Config')}build: {}`,
  'apiVersion: v2\nname: shop',
  'apiVersion: 1\ndatasources: []',
  'kind: pipeline\nsteps: []',
  'kind: Recipe\nmetadata: {}\nsteps: []',
])('%j is no manifest', async (text) => {
  expect(await cluster().schemas('a.yaml', text)).toEqual([]);
});

describe('settings', () => {
  const SERVICE = head('v1', 'Service');

  test.each([
    [{ yaml: { kubernetesVersion: '1.30.2' } }, definitionsUrl('v1.30.2')],
    [{ yaml: { kubernetesVersion: 'soon' } }, definitionsUrl()],
    [{ schemawise: { kubernetes: { version: '1.29' } } }, definitionsUrl('v1.29.0')],
    [{ schemawise: { kubernetes: { url: 'k8s/' } } }, 'k8s/v1.34.1-standalone-strict/_definitions.json'],
    [
      { yaml: { schemas: { [definitionsUrl('v1.28.0').replace('_definitions', 'all')]: '*.yaml' } } },
      definitionsUrl('v1.28.0'),
    ],
  ])('%j', async (settings, url) => {
    expect(await cluster({ [url]: definitions }, settings).uris('a.yaml', SERVICE)).toEqual([
      `${url}#/definitions/Service`,
    ]);
  });

  test('turn recognition off, while an association still works', async () => {
    const schemas = { Kubernetes: 'k8s/*' };
    const { uris, problems } = cluster({}, { schemawise: { kubernetes: { enable: false } }, yaml: { schemas } });
    expect(await uris('a.yaml', SERVICE)).toEqual([]);
    expect(await uris('k8s/a.yaml', SERVICE)).toHaveLength(1);
    expect(await problems('k8s/b.yaml', 'kind: Service\nmetadata: { name: a }')).toEqual([
      ['missing-key', 'kind: Service'],
    ]);
  });

  test.each([{ yaml: { kubernetesCRDStore: { enable: false } } }, { schemawise: { kubernetes: { crdUrl: 'none' } } }])(
    '%j turns the catalog of CRDs off',
    async (settings) => {
      const { problems, host } = cluster({}, settings);
      expect(await problems('a.yaml', head('cert-manager.io/v1', 'Certificate'))).toEqual([
        ['unknown-kind', 'kind: Certificate'],
      ]);
      expect(host.downloads.filter((url) => url.startsWith(CRD_CATALOG))).toEqual([]);
    },
  );

  test('OpenShift has a folder of its own in the catalog', async () => {
    const url = `${CRD_CATALOG}/openshift/v4.15-strict/route_route.openshift.io_v1.json`;
    expect(await cluster({ [url]: {} }).uris('a.yaml', head('route.openshift.io/v1', 'Route'))).toEqual([
      url,
      METADATA,
    ]);
  });

  test("the kinds of OpenShift's operators stand among the others", async () => {
    const url = `${CRD_CATALOG}/logging.openshift.io/clusterlogging_v1.json`;
    const manifest = head('logging.openshift.io/v1', 'ClusterLogging');
    expect(await cluster({ [url]: {} }).uris('a.yaml', manifest)).toEqual([url, METADATA]);
  });
});

describe("the workspace's CRDs", () => {
  const STRICTER = BACKUP_CRD.replace('[full, incremental]', '[incremental]');
  const WRONG_MODE = [['invalid-value', 'mode: full']];

  test('come before the catalog', async () => {
    const { problems } = cluster({ [`${CRD_CATALOG}/shop.example.com/backup_v1.json`]: 'false' });
    expect(await problems('a.yaml', BACKUP)).toEqual([]);
  });

  test('of one type are chosen by nearness', async () => {
    const { problems } = cluster({ 'strict/crds/backup.yaml': STRICTER });
    expect(await problems('strict/samples/a.yaml', BACKUP)).toEqual(WRONG_MODE);
    expect(await problems('a.yaml', BACKUP)).toEqual([]);
  });

  test('follow changes on disk', async () => {
    const { problems, host, service, open } = cluster();
    const uri = await open('a.yaml', BACKUP);
    await service.diagnostics(uri);
    host.write('crds/backup.yaml', STRICTER);
    await settled();
    expect(await problems('a.yaml', BACKUP)).toEqual(WRONG_MODE);
    host.write('crds/backup.yaml');
    await settled();
    expect(await problems('a.yaml', BACKUP)).toEqual([['unknown-kind', 'kind: Backup']]);
  });

  test('are found after an edit where they appear later and nobody reports it', async () => {
    vi.useFakeTimers({ toFake: ['Date'] });
    onTestFinished(() => vi.useRealTimers());
    const { problems, host, open } = project(REMOTE);
    expect(await problems('a.yaml', BACKUP)).toEqual([['unknown-kind', 'kind: Backup']]);
    host.write('new/backup.yaml', STRICTER);
    vi.advanceTimersByTime(1000);
    await open('a.yaml', BACKUP);
    await settled();
    expect(await problems('a.yaml', BACKUP)).toEqual(WRONG_MODE);
  });

  test('follow unsaved edits, until the file is closed', async () => {
    const space = cluster();
    expect(await space.problems('a.yaml', BACKUP)).toEqual([]);
    await space.problems('crds/backup.yaml', STRICTER);
    expect(space.invalidations).toBeGreaterThan(0);
    expect(await space.problems('a.yaml', BACKUP)).toEqual(WRONG_MODE);
    space.service.close(uriOf('crds/backup.yaml'));
    await settled();
    expect(await space.problems('a.yaml', BACKUP)).toEqual([]);
  });

  test('may stand in the same stream', async () => {
    const { diagnostics } = await cluster().service.check('untitled:1', `${BACKUP}---\n${STRICTER}`, 'yaml');
    expect(diagnostics.map(({ code }) => code)).toEqual(['invalid-value']);
  });

  test.each([
    ['its repository', 'apps/a.yaml', { '.git/HEAD': '' }, WRONG_MODE],
    ['its project', 'apps/a.yaml', { '.schemawise.json': {} }, WRONG_MODE],
    ['its own folder', 'a.yaml', {}, WRONG_MODE],
    ['nothing further', 'apps/a.yaml', {}, [['unknown-kind', 'kind: Backup']]],
  ])('a file outside every workspace folder has those of %s', async (_, name, files, expected) => {
    const { problems } = project({ 'crds/backup.yaml': STRICTER, ...files }, { folders: [] });
    expect(await problems(name, BACKUP)).toEqual(expected);
  });

  test.each([
    ['a.yaml', ['properties', 'spec', 'properties', 'mode'], 'mode'],
    ['a.yaml', ['properties', 'kind'], 'properties'],
    ['a.yaml', [], 'openAPIV3Schema'],
    ['patch.yaml', ['properties', 'spec', 'properties', 'mode', 'enum'], 'enum'],
  ])('are where the schema of %s has %j written', async (name, path, key) => {
    const { schemas, workspace, open } = cluster({ 'kustomization.yaml': 'patches: [{ path: patch.yaml }]' });
    const [{ uris }] = await schemas(name, BACKUP);
    const moved = `# Moved down.\n${BACKUP_CRD}`;
    await open('crds/backup.yaml', moved);
    const { uri, range } = await workspace.writtenAt(uris[0], path);
    expect(uri).toBe(uriOf('crds/backup.yaml'));
    expect(moved.split('\n')[range.start.line].slice(range.start.character, range.end.character)).toBe(key);
  });

  test('work without the built-in definitions', async () => {
    expect(await project({ 'crd.yaml': STRICTER }).problems('a.yaml', BACKUP)).toEqual(WRONG_MODE);
  });

  test('a file of CRDs can be named as the schema', async () => {
    const { problems } = cluster({ 'https://x.test/crds.yaml': `${head('v1', 'ConfigMap')}---\n${STRICTER}` });
    expect(await problems('a.yaml', `# $schema: https://x.test/crds.yaml\n${BACKUP}`)).toEqual(WRONG_MODE);
  });
});

describe('a Kustomize patch', () => {
  const PATCH = `${head('apps/v1', 'Deployment')}metadata:
  name: shop
spec:
  template:
    spec:
      containers:
        - name: sidecar
          $patch: delete
---
${head('shop.example.com/v1', 'Backup')}spec:
  mode: full
  copies: null
`;

  test.each(['patches:\n  - path: changes/web.yaml', 'patchesStrategicMerge: [./changes/web.yaml]'])(
    'needs no keys once %j lists it, and is still checked',
    async (kustomization) => {
      const { problems, host } = cluster();
      expect(await problems('prod/changes/web.yaml', PATCH)).not.toEqual([]);
      host.write('prod/kustomization.yaml', kustomization);
      expect(await problems('prod/changes/web.yaml', PATCH)).toEqual([]);
      expect(
        await problems('prod/changes/web.yaml', PATCH.replace('template', 'templat').replace('mode', 'colour')),
      ).toEqual([
        ['unknown-key', 'templat:'],
        ['unknown-key', 'colour: full'],
      ]);
    },
  );
});

describe('completion', () => {
  async function labels(text, name = 'a.yaml') {
    const { service, uri, position } = openFixture({
      name,
      text,
      files: { ...REMOTE, ...CHART, 'crd.yaml': BACKUP_CRD },
    });
    return (await service.complete(uri, position)).items.map(({ label }) => label);
  }

  test.each([
    ['apiVersion: ‸', ['v1', 'apps/v1', 'shop.example.com/v1'], []],
    ['apiVersion: app‸', ['apps/v1'], []],
    ['apiVersion: apps/v1\n‸', ['kind'], []],
    ['apiVersion: apps/v1\nkind: ‸', ['Deployment'], ['Service', 'DeploymentList']],
    ['apiVersion: v1\nkind: Serv‸\nmetadata: {}', ['Service'], ['Deployment']],
    ['apiVersion: shop.example.com/v1\nkind: ‸', ['Backup'], ['Service']],
    ['apiVersion: ‸\nkind: HorizontalPodAutoscaler', ['autoscaling/v2', 'autoscaling/v1'], ['v1']],
    [`${head('v1', 'Service')}---\n‸`, ['apiVersion', 'kind'], []],
    [`${head('v1', 'Service')}---\nkind: ‸`, ['Deployment', 'Backup', 'List'], []],
    [`${head('apps/v1', 'Deployment')}spec:\n  ‸`, ['replicas'], []],
    [`${head('shop.example.com/v1', 'Backup')}metadata:\n  ‸`, ['namespace'], []],
    [`${head('v1', 'List')}items:\n  - apiVersion: apps/v1\n    kind: ‸`, ['Deployment'], ['Service']],
    [`${head('v1', 'List')}items:\n  - apiVersion: v1\n    kind: Service\n    spec:\n      ‸`, ['ports'], ['replicas']],
  ])('%j', async (text, offered, withheld) => {
    const found = await labels(text);
    expect(found).toEqual(expect.arrayContaining(offered));
    expect(found.filter((label) => withheld.includes(label))).toEqual([]);
  });

  test('in a Helm template', async () => {
    const text = CHART['chart/templates/deployment.yaml'].replace('paused: false', '‸');
    expect(await labels(text, 'chart/templates/deployment.yaml')).toContain('paused');
  });
});

test('a remote CRD cannot read local files, whether for a manifest or a patch', async () => {
  const reference = `$ref: "${uriOf('never.json')}"`;
  const { problems } = cluster({
    'never.json': 'false',
    'kustomization.yaml': 'patches: [{ path: patch.yaml }]',
    'https://x.test/crds.yaml': BACKUP_CRD.replace('schedule: { type: string }', `schedule: { ${reference} }`),
    [`${CRD_CATALOG}/a.io/thing_v1.json`]: `properties: { spec: { ${reference} } }`,
  });
  expect(await problems('a.yaml', `# $schema: https://x.test/crds.yaml\n${BACKUP}`)).toEqual([]);
  expect(await problems('patch.yaml', `${head('a.io/v1', 'Thing')}spec: {}`)).toEqual([]);
});

test('an alias bomb in a CRD is one warning', async () => {
  const levels = Array.from({ length: 5 }, (_, n) => `a${n + 1}: &a${n + 1} { allOf: [${Array(9).fill(`*a${n}`)}] }`);
  const schedule = `schedule: { allOf: [${Array(9).fill('*a5')}] }`;
  const bomb = `a0: &a0 {}\n${levels.join('\n')}\n${BACKUP_CRD.replace('schedule: { type: string }', schedule)}`;
  expect(await cluster({ 'crds/backup.yaml': bomb }).messages('a.yaml', BACKUP)).toEqual([
    expect.stringContaining('it holds more than 500000 values'),
  ]);
});
