// Makes one schema file of a version's published definitions, the table of facts and the overlay.
import { isValueList, isValueMap, type Value, type ValueMap } from '../../../syntax/value.js';
import { OVERLAYS } from '../overlay/index.js';
import { resourceMetadata } from '../overlay/metadata.js';
import type { Overlay } from '../overlay/vocabulary.js';
import { lazyMap } from './lazy-map.js';
import { TABLE, TABLE_MINOR } from './table.js';

/** Our own definitions: the metadata of a custom resource, and a resource of which only that is known. */
export const CUSTOM_METADATA = 'CustomResourceMetadata';
export const CUSTOM_RESOURCE = 'CustomResource';

const OBJECT_META = 'io.k8s.apimachinery.pkg.apis.meta.v1.ObjectMeta';
const CLAIM = 'io.k8s.api.core.v1.PersistentVolumeClaim';
const GVK = 'x-kubernetes-group-version-kind';
const LIST_KEYS = 'x-kubernetes-list-map-keys';

const asMap = (value: Value | undefined): ValueMap => (isValueMap(value) ? value : {});
const asList = (value: Value | undefined): readonly Value[] => (isValueList(value) ? value : []);
const reference = (name: string) => ({ $ref: `#/definitions/${name}` });

/** The kinds that a definition is the root of. Request options are listed under every group, and are no manifests. */
function groupVersionKinds(definition: Value | undefined): ValueMap[] {
  const listed = asList(asMap(definition)[GVK]);
  return listed.length > 2 ? [] : listed.filter(isValueMap);
}

/** The `group`, `version`, `kind` and `definition` of each resource type in an amended file. */
export const resourceTypesIn = (file: Value): ValueMap[] => asList(asMap(file)['x-resource-types']).filter(isValueMap);

/** @param minor of the Kubernetes version that the file is to describe */
export function amendDefinitions(file: Value, minor: number): Value {
  if (!isValueMap(file)) return file;
  const published = asMap(file.definitions);
  // For its own version the table is the authority, and fills what a mirror's copy lacks.
  const isTableVersion = minor === TABLE_MINOR;
  const names = new Set([...Object.keys(published), ...(isTableVersion ? Object.keys(TABLE.definitions) : [])]);
  const withRules = (name: string) => {
    const facts = TABLE.definitions[name];
    const definition = published[name] ? withFacts(asMap(published[name]), facts, isTableVersion) : asMap(facts);
    // The dialect closes objects instead, which lets a template of several kinds have the keys of all.
    const open =
      definition.additionalProperties === false ? { ...definition, additionalProperties: undefined } : definition;
    return withOverlay(forVersion(open, minor), name, minor);
  };
  const own: Record<string, () => ValueMap> = {
    [CUSTOM_METADATA]: () => ({ ...reference(OBJECT_META), ...forVersion(resourceMetadata(undefined, true), minor) }),
    [CUSTOM_RESOURCE]: () => ({ properties: { metadata: reference(CUSTOM_METADATA) } }),
    // The server does not hold a StatefulSet's claim template to the rules for a claim's metadata.
    ClaimTemplate: () => withRules(CLAIM),
  };
  return {
    ...file,
    definitions: lazyMap(new Set([...names, ...Object.keys(own)]), (name) =>
      Object.hasOwn(own, name) ? own[name]!() : withMetadata(withRules(name), minor),
    ),
    'x-resource-types': [...names].flatMap((definition) =>
      groupVersionKinds(published[definition] ?? TABLE.definitions[definition]).map((type) => ({
        ...type,
        definition,
      })),
    ),
  };
}

function withFacts(definition: ValueMap, facts: ValueMap | undefined, isTableVersion: boolean): ValueMap {
  if (!facts?.properties) return definition;
  const known = asMap(facts.properties);
  const properties: Record<string, Value | undefined> = { ...(isTableVersion && known) };
  for (const [key, property] of Object.entries(asMap(definition.properties))) {
    const { enum: values, default: byDefault, items, [LIST_KEYS]: listKeys } = asMap(known[key]);
    const itemValues = asMap(items).enum;
    properties[key] = merge(asMap(property), {
      ...(values && { enum: values }),
      ...(byDefault !== undefined && { default: byDefault }),
      ...(listKeys && { [LIST_KEYS]: listKeys }),
      ...(itemValues && { items: { enum: itemValues } }),
    });
  }
  const required = asList(definition.required).filter((key) => asList(facts.required).includes(key));
  return { ...definition, properties, required };
}

function withOverlay(definition: ValueMap, name: string, minor: number): ValueMap {
  const found = OVERLAYS[name.split('.').slice(-3).join('.')];
  if (!found) return definition;
  const { optional = [], ...overlay } = found;
  const merged = merge(definition, forVersion(overlay, minor));
  if (!definition.properties) return merged;
  // An older version lacks some of the keys that the overlay speaks of.
  const has = (key: Value) => Object.hasOwn(asMap(definition.properties), key as string);
  return {
    ...merged,
    properties: Object.fromEntries(Object.entries(asMap(merged.properties)).filter(([key]) => has(key))),
    required: asList(merged.required).filter((key) => has(key) && !optional.includes(key as string)),
  };
}

/** Reviews and subresources are answered and not stored, so they need no name. */
const UNSTORED = /Review$|^(TokenRequest|Scale|Binding|Eviction)$/;

function withMetadata(definition: ValueMap, minor: number): ValueMap {
  const kind = groupVersionKinds(definition)[0]?.kind;
  const isResource = asMap(asMap(definition.properties).metadata).$ref === reference(OBJECT_META).$ref;
  if (typeof kind !== 'string' || !isResource || UNSTORED.test(kind)) return definition;
  const metadata = resourceMetadata(kind, !TABLE.clusterKinds.includes(kind));
  const named: Overlay = { required: ['metadata'], properties: { metadata: { ...metadata, 'x-rules': ['hasName'] } } };
  // The server makes up a name for a LimitRange that has none.
  return merge(definition, forVersion(kind === 'LimitRange' ? { properties: { metadata } } : named, minor));
}

/** `more` wins, but what both require or say of their members is kept. */
function merge(base: ValueMap, more: ValueMap): ValueMap {
  const merged = { ...base, ...more };
  if (base.required && more.required) merged.required = [...new Set([base.required, more.required].flatMap(asList))];
  for (const keyword of ['items', 'additionalProperties']) {
    const [first, second] = [base[keyword], more[keyword]];
    if (isValueMap(first) && isValueMap(second)) merged[keyword] = merge(first, second);
  }
  if (base.properties && more.properties) {
    const properties = (merged.properties = { ...asMap(base.properties) });
    for (const [key, inner] of Object.entries(asMap(more.properties))) {
      properties[key] = merge(asMap(properties[key]), asMap(inner));
    }
  }
  return merged;
}

/** Drops what does not hold in another version than the table's. A newer one may have further values and choices. */
function forVersion(schema: Overlay | ValueMap, minor: number): ValueMap {
  if (minor === TABLE_MINOR) return schema as ValueMap;
  const { 'x-since': since = 0, 'x-until': until = Infinity, ...rest } = schema as Overlay;
  if (minor < since || minor > until) return {};
  const inner = (each: Overlay) => forVersion(each, minor);
  const { enum: values, properties, items, additionalProperties: others, allOf, then, else: otherwise } = rest;
  return {
    ...(rest as ValueMap),
    ...(minor > TABLE_MINOR && values && { enum: undefined, examples: values }),
    ...(minor > TABLE_MINOR && { 'x-needs-one-of': undefined }),
    ...(properties && {
      properties: Object.fromEntries(Object.entries(properties).map(([key, each]) => [key, inner(each)])),
    }),
    ...(items && { items: inner(items) }),
    ...(others && { additionalProperties: typeof others === 'object' ? inner(others) : others }),
    ...(allOf && { allOf: allOf.map(inner) }),
    ...(then && { then: inner(then) }),
    ...(otherwise && { else: inner(otherwise) }),
  };
}
