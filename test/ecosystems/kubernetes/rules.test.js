// The API server's rules for built-in types. No definitions are served here, so the bundled table does the work.
import fs from 'node:fs';
import { describe, expect, test } from 'vitest';
import { TABLE } from '../../../server/src/ecosystems/kubernetes/definitions/table.js';
import { OVERLAYS } from '../../../server/src/ecosystems/kubernetes/overlay/index.js';
import { fixed, hoverText, labels, messages, problems } from '../../features/names/support.js';
import { definitionsUrl } from '../definitions.js';
import { BACKUP_CRD } from '../manifests.js';
import { deployment, manifest, pod, podSpec } from './support.js';

const service = (spec) => manifest('Service', `spec: { ${spec} }`);
const job = (restart) => `{ template: { spec: ${podSpec('', restart)} } }`;
const cronJob = (keys, metadata) =>
  manifest('CronJob', `spec: { ${keys}, jobTemplate: { spec: ${job('restartPolicy: Never')} } }`, metadata);
const limits = (amounts) => pod(`resources: { limits: { ${amounts} } }`);

const folder = new URL('../../oracle/manifests/', import.meta.url);

test.each(fs.readdirSync(folder))('%s, which the server accepts, has no problems', async (name) => {
  expect(await messages({ yaml: fs.readFileSync(new URL(name, folder), 'utf8') })).toEqual([]);
});

test('the overlay speaks only of definitions that exist', () => {
  const known = new Set(Object.keys(TABLE.definitions).map((name) => name.split('.').slice(-3).join('.')));
  expect(Object.keys(OVERLAYS).filter((name) => !known.has(name))).toEqual([]);
});

test.each([
  ['invalid-name till.v2', manifest('Service', 'spec: { clusterIP: None }', '{ name: till.v2 }')],
  ['invalid-name Shop', manifest('ConfigMap', '', '{ name: a, namespace: Shop }')],
  ['invalid-name a/b', manifest('ClusterRole', '', '{ name: a/b }')],
  [`wrong-length ${'a'.repeat(53)}`, cronJob('schedule: "@daily"', `{ name: ${'a'.repeat(53)} }`)],
  ['invalid-label a/b', manifest('ConfigMap', '', '{ name: a, labels: { path: a/b } }')],
  ['invalid-label a b', manifest('ConfigMap', '', '{ name: a, annotations: { a b: c } }')],
  ['missing-key metadata', manifest('ConfigMap', '', '{ labels: {} }')],
  ['missing-key metadata', manifest('ConfigMap', '', '')],
  ['missing-key []', manifest('Pod', 'spec: { containers: [] }')],
  ['missing-key spec', service('selector: { app: till }')],
  ['missing-key livenessProbe', pod('livenessProbe: { periodSeconds: 5 }')],
  ['missing-key spec', manifest('Job', `spec: ${job()}`)],
  ['missing-key kubernetes.io/tls', manifest('Secret', 'type: kubernetes.io/tls\nstringData: { tls.crt: a }')],
  ['invalid-value Always', manifest('Job', `spec: ${job('restartPolicy: Always')}`)],
  ['invalid-value 0', pod('readinessProbe: { tcpSocket: { port: 0 } }')],
  ['out-of-range 80000', pod('ports: [{ containerPort: 80000 }]')],
  ['out-of-range -1', limits('cpu: -1')],
  ['out-of-range 0.5', limits('example.com/gpu: 0.5')],
  ['out-of-range 3000000000', deployment('replicas: 3000000000')],
  ['invalid-format a b!', manifest('Secret', 'data: { word: a b! }')],
  ['invalid-schedule 0 24 * * *', cronJob('schedule: 0 24 * * *')],
  ['invalid-schedule 0 0 0 * * *', cronJob('schedule: 0 0 0 * * *')],
  ['invalid-schedule 5-1 * * * *', cronJob('schedule: 5-1 * * * *')],
  ['duplicate-item 80', service('ports: [{ name: a, port: 80, protocol: TCP }, { name: b, port: 80 }]')],
  ['duplicate-item main', pod('', 'initContainers: [{ name: main, image: a }]')],
  ['repeated-list-key A', pod('env: [{ name: A }, { name: A }]')],
  [
    'exclusive-keys valueFrom',
    pod('env: [{ name: A, value: a, valueFrom: { fieldRef: { fieldPath: spec.nodeName } } }]'),
  ],
  ['exclusive-keys maxUnavailable', manifest('PodDisruptionBudget', 'spec: { minAvailable: 1, maxUnavailable: 1 }')],
  ['not-allowed nodePort', service('ports: [{ port: 80, nodePort: 30080 }]')],
  ['not-allowed rollingUpdate', deployment('strategy: { type: Recreate, rollingUpdate: {} }')],
  ['possible-violation 8080', service('type: NodePort, ports: [{ port: 80, nodePort: 8080 }]')],
  ['conflicting-values 1025Mi', pod('resources: { limits: { memory: 1Gi }, requests: { memory: 1025Mi } }')],
  ['selector-mismatch tier', deployment('', '{ matchLabels: { app: till, tier: front } }')],
  ['unknown-name data', pod('volumeMounts: [{ name: data, mountPath: /data }]')],
  ['unknown-key imgae', manifest('Pod', 'spec: { containers: [{ name: main, imgae: till }] }')],
  ['wrong-type NO', manifest('ConfigMap', 'data: { country: NO }')],
])('finds %s', async (expected, yaml) => {
  expect(await problems({ yaml })).toEqual([expected]);
});

test.each([
  ['a generated name', manifest('ConfigMap', '', '{ generateName: till- }')],
  ['a namespace that the server drops', manifest('ClusterRole', '', '{ name: "shop:Reader", namespace: Not_used }')],
  ['a role reference without its group', manifest('RoleBinding', 'roleRef: { kind: Role, name: a }')],
  ['zero values', service('type: "", ports: [{ port: 80, protocol: "", targetPort: 0, nodePort: 0 }]')],
  ['a null that clears a key', deployment('strategy: { type: Recreate, rollingUpdate: null }')],
  [
    'equal amounts in other units',
    pod('resources: { limits: { cpu: 0.1, memory: 1Gi }, requests: { cpu: 100m, memory: 1024Mi } }'),
  ],
  [
    'an octal mode and a word for true',
    pod('tty: yes', 'volumes: [{ name: a, secret: { secretName: a, defaultMode: 0644 } }]'),
  ],
  [
    'placeholders',
    pod('imagePullPolicy: __POLICY__, volumeMounts: [{ name: "{{ v }}", mountPath: /a }]', 'hostname: $HOST'),
  ],
])('accepts %s', async (_name, yaml) => {
  expect(await problems({ yaml })).toEqual([]);
});

test.each([
  [limits('memory: 512mb'), '512mb', '512Mi', '"512mb" is not a quantity. Did you mean "512Mi"?'],
  [limits('memroy: 1Gi'), 'memroy', 'memory', '"memroy" is not a resource name. Did you mean "memory"?'],
  [
    manifest('ConfigMap', '', '{ name: tillSettings_v2 }'),
    'tillSettings_v2',
    'till-settings-v2',
    'is not a valid name.',
  ],
  [service('ports: [{ port: 80, targetPort: "8080" }]'), '"8080"', '8080', '"8080" is not a port. Did you mean 8080?'],
  [pod('', 'volumes: [{ name: a, configMap: { name: a, defaultMode: 644 } }]'), '644', '420', 'the octal 0644'],
  [cronJob('schedule: "@daily", timeZone: europe/paris'), 'europe/paris', 'Europe/Paris', 'is not a time zone.'],
  [deployment('', '{ matchLabels: { app: tlil } }'), 'tlil', 'till', 'where "app" is "till".'],
  [deployment().replace('Deployment', 'Deplyoment'), 'Deplyoment', 'Deployment', 'Did you mean "Deployment"?'],
  [
    deployment().replace('apps/v1', 'extensions/v1beta1'),
    'extensions/v1beta1',
    'apps/v1',
    'since 1.16. Use "apps/v1".',
  ],
])('says what to write, and fixes it: %#', async (yaml, wrong, right, message) => {
  expect(await messages({ yaml })).toEqual([expect.stringContaining(message)]);
  expect(await fixed({ yaml })).toBe(yaml.replace(wrong, right));
});

test('a kind of rule can be turned off', async () => {
  const settings = { schemawise: { severity: { 'invalid-quantity': 'off' } } };
  expect(await problems({ yaml: limits('memory: 512mb, cpu: -1'), settings })).toEqual(['out-of-range -1']);
});

test('allowed values complete, and show in hovers', async () => {
  expect((await labels({ yaml: pod('imagePullPolicy: ‸') })).sort()).toEqual(['Always', 'IfNotPresent', 'Never']);
  expect((await labels({ yaml: manifest('Job', `spec: ${job('restartPolicy: ‸')}`) })).sort()).toEqual([
    'Never',
    'OnFailure',
  ]);
  expect((await labels({ yaml: service('type: ‸') })).sort()).toEqual([
    'ClusterIP',
    'ExternalName',
    'LoadBalancer',
    'NodePort',
  ]);
  expect(await labels({ yaml: manifest('PersistentVolumeClaim', 'spec: { dataSourceRef: { apiGroup: ‸ } }') })).toEqual(
    [],
  );
  expect(await hoverText({ yaml: pod('imagePull‸Policy: Always') })).toContain('IfNotPresent');
});

test("a custom resource's metadata follows the same rules", async () => {
  const yaml = `apiVersion: shop.example.com/v1\nkind: Backup\nmetadata: { name: Nightly, labels: { a: b c } }`;
  expect(await problems({ yaml, files: { 'crd.yaml': BACKUP_CRD } })).toEqual([
    'invalid-name Nightly',
    'invalid-label b c',
  ]);
});

test('the rules hold beside a schema that a comment names, whose further keys are allowed', async () => {
  const files = { 'pod.json': { properties: { later: {}, spec: { properties: { hostname: { type: 'string' } } } } } };
  const yaml = `# $schema: pod.json\n${pod('imagePullPolicy: always', 'hostname: 5')}later: 1`;
  expect(await problems({ yaml, files })).toEqual(['invalid-value always', 'wrong-type 5']);
});

describe('CEL', () => {
  const policy = (expression, more = '') => `apiVersion: admissionregistration.k8s.io/v1
kind: ValidatingAdmissionPolicy
metadata: { name: a }
spec:
  matchConstraints: { resourceRules: [{ apiGroups: [''], apiVersions: [v1], operations: [CREATE], resources: [pods] }] }
  variables: [{ name: wanted, expression: '1' }]
  validations: [{ expression: '${expression}' }]
  ${more}`;

  test.each([
    ['object.a ==', 'is not valid CEL.'],
    ['objetc.a == 1', 'Did you mean "object"?'],
    ['variables.wnated == 1', 'Did you mean "wanted"?'],
    ['params.a == 1', 'Add "paramKind".'],
  ])('%s', async (expression, message) => {
    expect(await messages({ yaml: policy(expression) })).toEqual([expect.stringContaining(message)]);
  });

  test("a macro's variable and the text of a string are no mistakes", async () => {
    expect(
      await messages({ yaml: policy('[1].all(param, param == variables.wanted) || "variables.a" == ""') }),
    ).toEqual([]);
  });

  test("a CRD's rule that does not parse is reported in its place, also below `items`", async () => {
    const rule = "{ type: array, items: { type: string, x-kubernetes-validations: [{ rule: 'self ==' }] } }";
    const yaml = BACKUP_CRD.replace(/ +- name: v1alpha1\n.*\n.*\n/, '').replace(
      'schedule: { type: string }',
      `schedule: ${rule}`,
    );
    expect(await problems({ yaml })).toEqual(["invalid-expression 'self =='"]);
  });
});

describe('another version', () => {
  const under = (version, yaml) =>
    problems({
      yaml,
      files: { [definitionsUrl(version)]: { definitions: TABLE.definitions } },
      settings: { schemawise: { kubernetes: { version } } },
    });

  test('that is newer may have values that the table lacks', async () => {
    const yaml = pod('imagePullPolicy: Weekly, ports: [{ containerPort: 0 }]');
    expect(await under('v1.40.0', yaml)).toEqual(['out-of-range 0']);
    expect(await under('v1.30.0', yaml)).toEqual(['invalid-value Weekly', 'out-of-range 0']);
  });

  test('may have an API that is still in beta here', async () => {
    const type = { group: 'storage.k8s.io', version: 'v1beta1', kind: 'Shelf' };
    const files = { [definitionsUrl()]: { definitions: { Shelf: { 'x-kubernetes-group-version-kind': [type] } } } };
    const yaml = 'apiVersion: storage.k8s.io/v1\nkind: Shelf';
    expect(await problems({ yaml, files })).toEqual(['unknown-kind storage.k8s.io/v1']);
  });

  test('that is older is spared the rules that came later', async () => {
    const yaml = manifest(
      'HorizontalPodAutoscaler',
      'spec: { maxReplicas: 2, scaleTargetRef: { kind: Deployment, name: a } }',
    );
    expect(await under('v1.30.0', yaml)).toEqual([]);
    expect(await under('v1.34.0', yaml)).toEqual(['missing-key scaleTargetRef']);
  });
});

describe('what something else completes', () => {
  const LACKING = manifest(
    'Deployment',
    'spec: { template: { spec: { containers: [{ name: Main, volumeMounts: [{ name: data, mountPath: /a }] }] } } }',
  );
  const TRANSFORMER = 'apiVersion: builtin\nkind: PatchTransformer\npath: a/b/c/d/app.yaml';

  test.each([
    ['a kustomized resource', 'app.yaml', { 'kustomization.yaml': 'resources: [app.yaml]' }],
    ['a patch far down', 'a/b/c/d/app.yaml', { 'kustomization.yaml': 'patches: [{ path: a/b/c/d/app.yaml }]' }],
    [
      "a transformer's patch",
      'a/b/c/d/app.yaml',
      { 'kustomization.yaml': 'transformers: [t.yaml]', 't.yaml': TRANSFORMER },
    ],
    ['a patch by its name', 'till-patch.yaml', {}],
    ['a template', 'chart/templates/app.yaml', { 'chart/Chart.yaml': 'name: a' }],
  ])('%s is blamed only for what it has', async (_name, name, files) => {
    expect(await problems({ name, text: LACKING, files })).toEqual(['invalid-name Main']);
  });

  test('any other file is blamed for what it lacks', async () => {
    expect((await problems({ name: 'dispatcher.yaml', text: LACKING })).length).toBe(4);
  });

  test("a patch's name and version may be stand-ins", async () => {
    const files = { 'kustomization.yaml': 'patches: [{ path: a.yaml, target: { kind: ConfigMap } }]' };
    expect(await problems({ name: 'a.yaml', text: manifest('ConfigMap', '', '{ name: _ }'), files })).toEqual([]);
    const old = manifest('CronJob').replace('batch/v1', 'batch/v1beta1');
    expect(await problems({ name: 'a.yaml', text: old, files })).toEqual(['unknown-kind batch/v1beta1']);
  });

  test("a kustomization's `namespace` renames a Namespace", async () => {
    const files = { 'kustomization.yaml': 'resources: [a.yaml]' };
    expect(await problems({ name: 'a.yaml', text: manifest('Namespace', '', '{ name: _ }'), files })).toEqual([]);
  });

  test('a template that chooses among kinds may have the keys of each', async () => {
    const kinds = '{{- if .Values.keep }}\nkind: StatefulSet\n{{- else }}\nkind: Deployment\n{{- end }}';
    const text = `apiVersion: apps/v1\n${kinds}\nmetadata: { name: a }\nspec:\n  serviceName: a\n  paused: 5\n  colour: red`;
    expect(await problems({ name: 'app.yaml.gotmpl', text })).toEqual(['wrong-type 5', 'unknown-key colour']);
  });

  test('Kustomize reads `on` as text', async () => {
    const files = { 'kustomization.yaml': 'resources: [a.yaml]' };
    const text = manifest('ConfigMap', 'data: { a: on, b: true }');
    expect(await problems({ name: 'a.yaml', text, files })).toEqual(['wrong-type true']);
  });
});
