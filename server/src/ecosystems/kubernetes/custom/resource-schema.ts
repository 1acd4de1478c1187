// Completes a custom resource's schema with what the API server takes for granted.
import { namesIn } from '../../../schema/evaluate/keywords/objects.js';
import { isValueList, isValueMap, valueOf, type Value, type ValueMap } from '../../../syntax/value.js';
import type { Crd } from '../crds.js';
import { leadsOut, rewrite } from '../rewrite.js';
import { API_VERSION, KIND } from '../generic-schemas.js';
import { asMap, DROPS_STATUS, EMBEDDED_RESOURCE, PRESERVES_UNKNOWN } from './structure.js';

/** @param metadataUri the schema of its metadata; without one, that is any object */
export function customResourceSchema(crd: Crd, metadataUri: string | undefined): object {
  const written =
    crd.schema && rewrite(valueOf(crd.schema), (object) => Object.entries(object).filter((entry) => !leadsOut(entry)));
  const root = asMap(written) ?? {};
  const schema = mapSubschemas(root, (each) => withImpliedKeys(crd.isExact ? closeIfBare(each) : each));
  const own = root.properties ? asMap(schema.properties) : undefined;
  const metadata = metadataUri ? { $ref: metadataUri } : { type: 'object' };
  // A CRD may narrow its resources' names, and says nothing else of their metadata.
  const properties = asMap(asMap(root.properties)?.metadata)?.properties;
  return {
    ...schema,
    ...(own ? {} : { [PRESERVES_UNKNOWN]: true }),
    [DROPS_STATUS]: crd.hasStatusSubresource,
    properties: {
      ...own,
      apiVersion: { ...API_VERSION, examples: [crd.apiVersion] },
      kind: { ...KIND, examples: [crd.kind] },
      metadata: properties ? { allOf: [metadata, { properties }] } : metadata,
    },
  };
}

/**
 * The catalog's converter closes every object that lists properties, even a branch of `oneOf` or one that the CRD marks
 * as open, but not the root. This undoes that, and leaves closing to the dialect.
 */
export function amendCatalogSchema(root: Value): Value {
  if (!isValueMap(root)) return root;
  const schema = mapSubschemas(root, (each) => {
    const isClosed = each.additionalProperties === false && each.properties !== undefined;
    return withImpliedKeys(isClosed ? { ...each, additionalProperties: undefined } : each);
  });
  if (!schema.properties) return schema;
  // The catalog does not say whether `status` has a subresource. Nearly every one does.
  return { ...withResourceKeys(schema), [DROPS_STATUS]: true };
}

/** The API server fills in defaults before it checks `required`. Types, docs and bundles have to be told so. */
export const withDefaultedKeysOptional = (root: object): ValueMap =>
  mapSubschemas(root as ValueMap, (schema) => {
    const hasDefault = (name: string) => (asMap(asMap(schema.properties)?.[name])?.default ?? null) !== null;
    const required = namesIn(schema.required);
    return required.some(hasDefault) ? { ...schema, required: required.filter((name) => !hasDefault(name)) } : schema;
  });

/** An object that declares no keys and does not preserve unknown ones may have none. */
function closeIfBare(schema: ValueMap): ValueMap {
  const isBare =
    schema.type === 'object' &&
    !('properties' in schema || 'additionalProperties' in schema || PRESERVES_UNKNOWN in schema);
  return isBare ? { ...schema, properties: {} } : schema;
}

function withImpliedKeys(schema: ValueMap): ValueMap {
  if (schema[EMBEDDED_RESOURCE] === true) {
    return { ...withResourceKeys(schema), allOf: [...(isValueList(schema.allOf) ? schema.allOf : []), EMBEDDED_KEYS] };
  }
  // A list that preserves unknown keys does so for its items.
  const items = schema[PRESERVES_UNKNOWN] === true ? asMap(schema.items) : undefined;
  return items ? { ...schema, items: withImpliedKeys({ ...items, [PRESERVES_UNKNOWN]: true }) } : schema;
}

const METADATA_KEYS =
  'name generateName namespace labels annotations finalizers ownerReferences uid resourceVersion generation ' +
  'creationTimestamp deletionTimestamp deletionGracePeriodSeconds managedFields selfLink';

const EMBEDDED_KEYS: ValueMap = {
  required: ['apiVersion', 'kind'],
  properties: {
    apiVersion: { minLength: 1 },
    kind: {
      pattern: '^[A-Za-z]([-A-Za-z0-9]*[A-Za-z0-9])?$',
      patternErrorMessage: 'Expected a kind such as "ConfigMap".',
    },
    metadata: { type: 'object', properties: Object.fromEntries(METADATA_KEYS.split(' ').map((key) => [key, true])) },
  },
};

/** Every resource may have these keys and any of the standard metadata, whatever its schema lists. */
function withResourceKeys(schema: ValueMap): ValueMap {
  const own = asMap(schema.properties) ?? {};
  const metadata = { type: 'object', ...asMap(own.metadata), [PRESERVES_UNKNOWN]: true };
  return { ...schema, properties: { apiVersion: API_VERSION, kind: KIND, ...own, metadata } };
}

/** A copy in which `change` has seen each subschema, innermost first. What aliases share stays shared. */
function mapSubschemas(root: ValueMap, change: (schema: ValueMap) => ValueMap): ValueMap {
  const copies = new Map<Value, ValueMap>();
  const visit = (value: Value | undefined): Value | undefined => {
    if (isValueList(value)) return value.map((each) => visit(each)!);
    if (!isValueMap(value)) return value;
    if (!copies.has(value)) {
      const copy: Record<string, Value | undefined> = { ...value };
      for (const keyword of ['items', 'additionalProperties', 'allOf', 'anyOf', 'oneOf', 'not']) {
        if (keyword in value) copy[keyword] = visit(value[keyword]);
      }
      if (isValueMap(value.properties)) {
        copy.properties = Object.fromEntries(
          Object.entries(value.properties).map(([name, each]) => [name, visit(each)]),
        );
      }
      copies.set(value, change(copy));
    }
    return copies.get(value);
  };
  return visit(root) as ValueMap;
}
