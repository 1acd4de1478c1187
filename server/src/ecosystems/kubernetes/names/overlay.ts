// Where built-in kinds declare names and refer to them. It has a definition for each such kind.

const fields = (properties: Record<string, object>) => ({ properties });
const list = (items: object) => ({ items });
const refersTo = (kind: string) => ({ 'x-refers-to': kind });
const named = (kind: string) => fields({ name: refersTo(kind) });
const at = (path: string, schema: object) =>
  path.split('.').reduceRight((inner, key) => fields({ [key]: inner }), schema);

/** A reference by `kind` and `name`. */
const TYPED = { 'x-name-owner': { resource: 'kind' }, ...named('resource') };

/** A reference to a ConfigMap or a Secret, and to its keys. */
function data(kind: string, keys: 'key' | 'items', nameKey = 'name') {
  const key = refersTo(`${kind} key`);
  return {
    'x-name-owner': { [`${kind} key`]: nameKey },
    properties: { [nameKey]: refersTo(kind), [keys]: keys === 'key' ? key : list(fields({ key })) },
  };
}

const HANDLER = fields({ httpGet: at('port', refersTo('port')), tcpSocket: at('port', refersTo('port')) });

const CONTAINER = {
  'x-scope': ['port'],
  properties: {
    ports: list(at('name', { 'x-declares': 'port' })),
    livenessProbe: HANDLER,
    readinessProbe: HANDLER,
    startupProbe: HANDLER,
    lifecycle: fields({ postStart: HANDLER, preStop: HANDLER }),
    volumeMounts: list(named('volume')),
    volumeDevices: list(named('volume')),
    envFrom: list(fields({ configMapRef: named('ConfigMap'), secretRef: named('Secret') })),
    env: list(
      at('valueFrom', fields({ configMapKeyRef: data('ConfigMap', 'key'), secretKeyRef: data('Secret', 'key') })),
    ),
  },
};

const VOLUME_NAME = { 'x-declares': 'volume' };

const POD = fields({
  containers: list(CONTAINER),
  initContainers: list(CONTAINER),
  volumes: list(
    fields({
      name: VOLUME_NAME,
      configMap: data('ConfigMap', 'items'),
      secret: data('Secret', 'items', 'secretName'),
      persistentVolumeClaim: at('claimName', refersTo('PersistentVolumeClaim')),
      projected: at(
        'sources',
        list(fields({ configMap: data('ConfigMap', 'items'), secret: data('Secret', 'items') })),
      ),
    }),
  ),
  imagePullSecrets: list(named('Secret')),
  serviceAccountName: refersTo('ServiceAccount'),
  priorityClassName: refersTo('PriorityClass'),
  runtimeClassName: refersTo('RuntimeClass'),
});

const TEMPLATE = at('spec', { $ref: '#/$defs/pod' });
const CLAIM = fields({ storageClassName: refersTo('StorageClass'), volumeName: refersTo('PersistentVolume') });

const BACKEND = at('service', {
  'x-name-owner': { 'Service port': 'name' },
  properties: { name: refersTo('Service'), port: named('Service port') },
});

const BINDING = fields({ roleRef: TYPED, subjects: list(TYPED) });
const WEBHOOKS = at('webhooks', list(at('clientConfig.service', named('Service'))));

const KINDS: Record<string, object> = {
  Pod: TEMPLATE,
  PodTemplate: at('template', TEMPLATE),
  ...Object.fromEntries(
    ['Deployment', 'DaemonSet', 'ReplicaSet', 'ReplicationController', 'Job'].map((kind) => [
      kind,
      at('spec.template', TEMPLATE),
    ]),
  ),
  CronJob: at('spec.jobTemplate.spec.template', TEMPLATE),
  StatefulSet: at(
    'spec',
    fields({
      template: TEMPLATE,
      serviceName: refersTo('Service'),
      volumeClaimTemplates: list(fields({ metadata: at('name', VOLUME_NAME), spec: CLAIM })),
    }),
  ),
  PersistentVolumeClaim: at('spec', CLAIM),
  PersistentVolume: at('spec.storageClassName', refersTo('StorageClass')),
  Service: at('spec.ports', list(at('targetPort', refersTo('pod port')))),
  Ingress: at(
    'spec',
    fields({
      ingressClassName: refersTo('IngressClass'),
      defaultBackend: BACKEND,
      tls: list(at('secretName', refersTo('Secret'))),
      rules: list(at('http.paths', list(at('backend', BACKEND)))),
    }),
  ),
  ServiceAccount: fields({ secrets: list(named('Secret')), imagePullSecrets: list(named('Secret')) }),
  RoleBinding: BINDING,
  ClusterRoleBinding: BINDING,
  HorizontalPodAutoscaler: at('spec.scaleTargetRef', TYPED),
  MutatingWebhookConfiguration: WEBHOOKS,
  ValidatingWebhookConfiguration: WEBHOOKS,
  APIService: at('spec.service', named('Service')),
};

const List = at('items', {
  items: {
    'x-scope': ['volume'],
    allOf: Object.keys(KINDS).map((kind) => ({
      // Completion would offer a `const`, whatever the item's `apiVersion`.
      if: { required: ['kind'], properties: { kind: { pattern: `^${kind}$` } } },
      then: { $ref: `#/$defs/${kind}` },
    })),
  },
});

export const KINDS_WITH_NAMES: ReadonlySet<string> = new Set([...Object.keys(KINDS), 'List']);

export const namesOverlay = { $defs: { ...KINDS, List, pod: POD } };
