// A small stand-in for a Kubernetes version's `_definitions.json`, in its layout.
const [string, integer, boolean] = ['string', 'integer', 'boolean'].map((type) => ({ type }));
const list = (items) => ({ type: 'array', items });
const map = (additionalProperties) => ({ type: 'object', additionalProperties });
const object = (properties, required) => ({ type: 'object', properties, required, additionalProperties: false });
const ref = (name) => ({ $ref: `#/definitions/${name}` });

const META = 'io.k8s.apimachinery.pkg.apis.meta.v1.ObjectMeta';

const resource = (group, version, kind, properties) => ({
  ...object({ apiVersion: string, kind: { ...string, enum: [kind] }, metadata: ref(META), ...properties }),
  'x-kubernetes-group-version-kind': [{ group, version, kind }],
});

const autoscaler = (version, more) =>
  resource('autoscaling', version, 'HorizontalPodAutoscaler', {
    spec: object({ scaleTargetRef: map(string), minReplicas: integer, maxReplicas: integer, ...more }, ['maxReplicas']),
  });

const container = object(
  {
    name: string,
    image: string,
    imagePullPolicy: string,
    args: list(string),
    env: list(object({ name: string, value: string }, ['name'])),
    ports: list(object({ name: string, containerPort: integer, protocol: string }, ['containerPort'])),
    resources: object({ limits: map(ref('Quantity')), requests: map(ref('Quantity')) }),
    livenessProbe: object({ httpGet: object({ path: string, port: ref('IntOrString') }, ['port']) }),
  },
  ['name'],
);

export const definitions = {
  definitions: {
    [META]: object({
      name: string,
      namespace: string,
      labels: map(string),
      annotations: map(string),
      creationTimestamp: { ...string, format: 'date-time' },
    }),
    IntOrString: { oneOf: [string, integer] },
    Quantity: { oneOf: [string, { type: 'number' }] },
    ConfigMap: resource('', 'v1', 'ConfigMap', { data: map(string), immutable: boolean }),
    Service: resource('', 'v1', 'Service', {
      spec: object({
        type: string,
        selector: map(string),
        ports: list(
          object({ name: string, port: integer, protocol: string, targetPort: ref('IntOrString') }, ['port']),
        ),
      }),
    }),
    Deployment: resource('apps', 'v1', 'Deployment', {
      spec: object(
        {
          replicas: integer,
          paused: boolean,
          selector: object({ matchLabels: map(string) }),
          template: object({
            metadata: ref(META),
            spec: object({ containers: list(container), nodeSelector: map(string), serviceAccountName: string }, [
              'containers',
            ]),
          }),
        },
        ['selector', 'template'],
      ),
    }),
    DeploymentList: resource('apps', 'v1', 'DeploymentList', { items: list(ref('Deployment')) }),
    AutoscalerV1: autoscaler('v1', { targetCPUUtilizationPercentage: integer }),
    AutoscalerV2: autoscaler('v2', { metrics: list({}) }),
    Ingress: resource('networking.k8s.io', 'v1', 'Ingress', { spec: object({ ingressClassName: string }) }),
    Definition: resource('apiextensions.k8s.io', 'v1', 'CustomResourceDefinition', { spec: { type: 'object' } }),
  },
};

export const definitionsUrl = (version = 'v1.34.1') =>
  `https://raw.githubusercontent.com/yannh/kubernetes-json-schema/master/${version}-standalone-strict/_definitions.json`;

export const CRD_CATALOG = 'https://raw.githubusercontent.com/datreeio/CRDs-catalog/main';
