// A CRD's schema is structural: each field has one subschema, found without references or combinators.
import { isValueMap, ownValue, type Value, type ValueMap } from '../../../syntax/value.js';

export const PRESERVES_UNKNOWN = 'x-kubernetes-preserve-unknown-fields';
export const EMBEDDED_RESOURCE = 'x-kubernetes-embedded-resource';

/** Ours, on the root: `status` has a subresource, so the API server drops it from a resource that is applied. */
export const DROPS_STATUS = 'x-drops-status';

export const asMap = (value: Value | undefined): ValueMap | undefined => (isValueMap(value) ? value : undefined);

export const declaredField = (schema: ValueMap, name: string): ValueMap | undefined =>
  isValueMap(schema.properties) ? asMap(ownValue(schema.properties, name)) : undefined;

export const fieldSchema = (schema: ValueMap, name: string): ValueMap | undefined =>
  declaredField(schema, name) ?? asMap(schema.additionalProperties);

/** Caches a function of a subschema. */
export function perSchema<T>(compute: (schema: ValueMap) => T): (schema: ValueMap) => T {
  const cache = new WeakMap<ValueMap, T>();
  return (schema) => {
    if (!cache.has(schema)) cache.set(schema, compute(schema));
    return cache.get(schema)!;
  };
}

/** Caches a function of a node and a subschema, so that an edit costs only the nodes that it replaced. */
export function memoised<N extends object, T>(
  compute: (node: N, schema: ValueMap) => T,
): (node: N, schema: ValueMap) => T {
  const cacheOf = perSchema(() => new WeakMap<N, T>());
  return (node, schema) => {
    const cache = cacheOf(schema);
    if (!cache.has(node)) cache.set(node, compute(node, schema));
    return cache.get(node)!;
  };
}
