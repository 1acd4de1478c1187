/** The CRD of `Oven`, with this schema for its `spec`. */
export const crdWith = (spec, { root, version } = {}) => ({
  apiVersion: 'apiextensions.k8s.io/v1',
  kind: 'CustomResourceDefinition',
  metadata: { name: 'ovens.example.com' },
  spec: {
    group: 'example.com',
    scope: 'Cluster',
    names: { kind: 'Oven', plural: 'ovens' },
    versions: [
      {
        name: 'v1',
        served: true,
        storage: true,
        schema: { openAPIV3Schema: { type: 'object', ...root, properties: { spec, ...root?.properties } } },
        ...version,
      },
    ],
  },
});

export const resourceWith = (spec) => ({
  apiVersion: 'example.com/v1',
  kind: 'Oven',
  metadata: { name: 'north' },
  spec,
});
