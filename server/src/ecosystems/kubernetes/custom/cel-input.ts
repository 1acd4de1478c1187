// A node of a custom resource as the value that a validation rule sees. Its schema decides the type.
import { namesIn } from '../../../schema/evaluate/keywords/objects.js';
import { hasAllMembers, membersOf } from '../../../syntax/members.js';
import { resolve, type ArrayNode, type ObjectNode, type ResolvedNode, type ScalarNode } from '../../../syntax/tree.js';
import type { ValueMap } from '../../../syntax/value.js';
import { Boxed, CelMap, LIST_TYPES, UNKNOWN, type CelElement } from '../cel/values.js';
import { parseDate, parseLooseDuration, parseTimestamp } from '../go/time.js';
import { isPlaceholder } from '../rules/field.js';
import { asMap, DROPS_STATUS, EMBEDDED_RESOURCE, fieldSchema, memoised, perSchema } from './structure.js';

const STRING = { type: 'string' };
/** Rules see no other metadata. A missing name is unknown, because the API server may generate it. */
const METADATA = { type: 'object', properties: { name: STRING, generateName: STRING }, required: ['name'] };

/** What breaks its schema is unknown: it is reported for that, and the API server then runs no rule at all. */
export function celInput(node: ResolvedNode, schema: ValueMap | undefined): CelElement {
  if (!schema || node.kind === 'opaque') return UNKNOWN;
  if (node.kind === 'scalar')
    return scalarInput(node, schema) ?? (node.value === null && schema.nullable === true ? null : UNKNOWN);
  return node.kind === schema.type ? collectionInput(node, schema) : UNKNOWN;
}

function scalarInput({ value, exact }: ScalarNode, schema: ValueMap): CelElement | undefined {
  if (isPlaceholder(value)) return UNKNOWN;
  const isEither = schema['x-kubernetes-int-or-string'] === true;
  if (typeof value === 'boolean') return schema.type === 'boolean' ? value : undefined;
  if (typeof value === 'string')
    return isEither ? value : schema.type === 'string' ? stringInput(value, schema) : undefined;
  if (schema.type === 'number') return value ?? undefined;
  if (value === null || (schema.type !== 'integer' && !isEither)) return undefined;
  return exact === undefined
    ? Number.isInteger(value)
      ? BigInt(value)
      : undefined
    : /^-?\d+$/.test(exact)
      ? BigInt(exact)
      : undefined;
}

function stringInput(text: string, { format }: ValueMap): CelElement | undefined {
  const box = (type: string, value: bigint | undefined) => (value === undefined ? undefined : new Boxed(type, value));
  if (format === 'duration') return box('duration', parseLooseDuration(text));
  if (format === 'date') return box('timestamp', parseDate(text));
  if (format === 'date-time') return box('timestamp', parseTimestamp(text));
  if (format !== 'byte') return text;
  try {
    return Uint8Array.from(atob(text), (char) => char.charCodeAt(0));
  } catch {
    return undefined;
  }
}

const collectionInput = memoised((node: ObjectNode | ArrayNode, schema): CelElement => {
  if (node.kind === 'object') return hasAllMembers(node) ? objectInput(node, schema) : UNKNOWN;
  if (node.partial) return UNKNOWN;
  const list = node.children.map((item) => celInput(resolve(item), asMap(schema.items)));
  const type = schema['x-kubernetes-list-type'];
  if (type === 'set' || type === 'map') LIST_TYPES.set(list, type);
  return list;
});

const fieldNames = perSchema((schema) =>
  asMap(schema.additionalProperties) ? undefined : new Set(Object.keys(asMap(schema.properties) ?? {})),
);

function objectInput(node: ObjectNode, schema: ValueMap): CelMap {
  const isResource = schema[EMBEDDED_RESOURCE] === true || DROPS_STATUS in schema;
  const fields = fieldNames(schema);
  const entries = new Map<string, CelElement>(namesIn(schema.required).map((name) => [name, UNKNOWN]));
  for (const { name, value } of membersOf(node)) {
    const input = celInput(resolve(value), isResource && name === 'metadata' ? METADATA : fieldSchema(schema, name));
    // A field that is null counts as absent.
    if ((fields && input === null) || (schema[DROPS_STATUS] && name === 'status')) entries.delete(name);
    else entries.set(name, input);
  }
  return new CelMap(entries, fields);
}
