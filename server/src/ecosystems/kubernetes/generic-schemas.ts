// The schemas that no server has: for a list, and for a manifest whose type is not known.
import type { ResourceType } from './resource-type.js';

export const API_VERSION = {
  type: 'string',
  description: 'The API group and version of this resource, such as "apps/v1".',
};
export const KIND = { type: 'string', description: 'The type of this resource, such as "Deployment".' };

/** Offers the known types, each of the two keys narrowed by the other, and allows any. */
export function anyResourceSchema(
  types: readonly ResourceType[],
  written: Partial<ResourceType>,
  strict: boolean,
): object {
  const offer = (key: keyof ResourceType, other: keyof ResourceType) => {
    const manifests = types.filter((type) => type.kind === 'List' || !type.kind.endsWith('List'));
    const fitting = manifests.filter((type) => type[other] === written[other]);
    return [...new Set((fitting.length ? fitting : manifests).map((type) => type[key]))];
  };
  return {
    title: 'Kubernetes resource',
    ...(strict ? { type: 'object', required: ['apiVersion', 'kind'] } : {}),
    properties: {
      apiVersion: { ...API_VERSION, examples: offer('apiVersion', 'kind') },
      kind: { ...KIND, examples: offer('kind', 'apiVersion') },
      metadata: { description: 'The name, namespace, labels and annotations of this resource.' },
    },
  };
}

/** What is written of an item's type, and the schemas that such items get. */
export interface ItemRule {
  readonly written: Partial<ResourceType>;
  readonly uris: readonly string[];
}

export function listSchema(rules: readonly ItemRule[], anyItemUri: string): object {
  const all = (uris: readonly string[]) => (uris.length ? { allOf: uris.map(($ref) => ({ $ref })) } : {});
  const filled = (written: Partial<ResourceType>) => Object.entries(written).filter(([, value]) => value);
  const test = (written: Partial<ResourceType>) => ({
    type: 'object',
    required: Object.keys(written),
    properties: Object.fromEntries(filled(written).map(([key, value]) => [key, { const: value }])),
  });
  // An item takes the first rule that fits, so those that ask for more come first.
  const ordered = rules.toSorted((a, b) => filled(b.written).length - filled(a.written).length);
  const items = ordered.reduceRight<object>(
    (otherwise, { written, uris }) => ({ if: test(written), then: all(uris), else: otherwise }),
    { $ref: anyItemUri },
  );
  return {
    title: 'Kubernetes List',
    type: 'object',
    properties: {
      apiVersion: API_VERSION,
      kind: KIND,
      metadata: {},
      items: { description: 'Resources of any types.', type: ['array', 'null'], items },
    },
    additionalProperties: false,
  };
}
