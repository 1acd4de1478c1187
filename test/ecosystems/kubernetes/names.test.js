import { describe, expect, test } from 'vitest';
import { definitions, labels, problems, renamed } from '../../features/names/support.js';
import { deployment, manifest, pod, podSpec } from './support.js';

describe('within a resource', () => {
  const VOLUMES = 'volumes: [{ name: data }, { name: cache }]';
  const mounting = (name) => `volumeMounts: [{ name: ${name}, mountPath: /a }]`;
  const probing = (name) =>
    pod(`ports: [{ name: http, containerPort: 80 }], livenessProbe: { httpGet: { port: ${name} } }`);

  test('volumes complete, with the claim templates of a StatefulSet', async () => {
    const spec = `spec: { template: { spec: ${podSpec(mounting('‸'), VOLUMES)} }, volumeClaimTemplates: [{ metadata: { name: db } }] }`;
    expect((await labels({ yaml: manifest('StatefulSet', spec) })).sort()).toEqual(['cache', 'data', 'db']);
  });

  test('a rename keeps a mount with its volume', async () => {
    const yaml = pod(mounting('da‸ta'), VOLUMES);
    expect(await renamed({ yaml }, 'store')).toBe(yaml.replace('‸', '').replaceAll(': data', ': store'));
  });

  test("a List's items have volumes of their own", async () => {
    const item = (mount, volume) =>
      `- { apiVersion: v1, kind: Pod, spec: ${podSpec(mount, `volumes: [{ name: ${volume} }]`)} }`;
    const yaml = `apiVersion: v1\nkind: List\nitems:\n${item('', 'first')}\n${item(mounting('‸'), 'second')}`;
    expect(await labels({ yaml })).toEqual(['second']);
  });

  test('an unknown port is information, and nothing where a patch may add it', async () => {
    expect(await problems({ yaml: probing('http') })).toEqual([]);
    expect(await problems({ yaml: probing('htpp') })).toEqual(['possible-typo htpp']);
    expect(await problems({ yaml: probing('htpp'), files: { 'kustomization.yaml': 'resources: [doc.yaml]' } })).toEqual(
      [],
    );
  });
});

describe('across the workspace', () => {
  const files = {
    'base/map.yaml': manifest('ConfigMap', 'data:\n  url: a\n  mode: b', '{ name: settings }'),
    'base/kustomization.yaml': 'configMapGenerator: [{ name: generated, literals: [level=1] }]',
    'base/service.yaml': manifest('Service', 'spec: { ports: [{ name: web, port: 80 }] }', '{ name: front }'),
    'base/role.yaml': `${manifest('Role', '', '{ name: reader }')}---\n${manifest('ClusterRole', '', '{ name: admin }')}`,
    'base/app.yaml': deployment('', undefined, podSpec('ports: [{ name: http, containerPort: 80 }]')),
    'base/other.yaml': pod('ports: [{ name: unselected, containerPort: 80 }]'),
  };
  const fromMap = (name, key) =>
    pod(`env: [{ name: A, valueFrom: { configMapKeyRef: { name: ${name}, key: ${key} } } }]`);

  test.each([
    [fromMap('‸', 'url'), ['generated', 'settings']],
    [fromMap('settings', '‸'), ['mode', 'url']],
    [fromMap('generated', '‸'), ['level']],
    [manifest('Ingress', 'spec: { defaultBackend: { service: { name: front, port: { name: ‸ } } } }'), ['web']],
    [manifest('RoleBinding', 'roleRef: { kind: Role, name: ‸ }'), ['reader']],
    [manifest('Service', 'spec: { selector: { app: till }, ports: [{ port: 80, targetPort: ‸ }] }'), ['http']],
    [`${manifest('Secret', '', '{ name: beside }')}---\n${pod('', 'imagePullSecrets: [{ name: ‸ }]')}`, ['beside']],
  ])('names complete: %#', async (yaml, expected) => {
    expect((await labels({ yaml, files })).sort()).toEqual(expected);
  });

  test('a name and a key lead to where they are written', async () => {
    expect(await definitions({ yaml: fromMap('sett‸ings', 'url'), files })).toEqual(['base/map.yaml:3:19']);
    expect(await definitions({ yaml: fromMap('settings', 'mo‸de'), files })).toEqual(['base/map.yaml:6:3']);
  });

  test('an unknown one is no problem, since the cluster may have it', async () => {
    expect(await problems({ yaml: fromMap('setings', 'uri'), files })).toEqual([]);
  });
});
