import { LIMITS } from '../../base/limits.js';
import { META_SCHEMA_URIS } from '../../schema/dialect.js';
import { isWhole, numericOf } from '../../schema/evaluate/numbers.js';
import { membersOf } from '../../syntax/members.js';
import { resolve, type ObjectNode, type ResolvedNode, type ValueNode } from '../../syntax/tree.js';
import type { Value, ValueMap } from '../../syntax/value.js';
import { commonFormat } from './formats.js';
import { isDictionary, type ValuesByKey } from './keys.js';

/** Aliases can make a small file stand for a vast value. Past this many subschemas, collections get only their type. */
const MAX_SUBSCHEMAS = 50_000;
/** Each level of a sample takes two in its schema, which must itself stay within the limit. */
const MAX_DEPTH = LIMITS.nestingDepth / 2 - 2;

const TYPE_ORDER = ['object', 'array', 'string', 'integer', 'number', 'boolean', 'null'];

/** A readable schema that accepts every sample. */
export function inferSchema(samples: readonly ValueNode[]): Value {
  return { $schema: META_SCHEMA_URIS[2020], ...new Inference().describe(samples, 0) };
}

class Inference {
  private subschemas = 0;

  /** The one subschema for all the values seen at one position. */
  describe(values: readonly ValueNode[], depth: number): ValueMap {
    const nodes = [...new Set(values.map(resolve))].filter((node) => node.kind !== 'opaque');
    const seen = new Set(nodes.map(typeName));
    if (seen.has('number')) seen.delete('integer');
    const types = TYPE_ORDER.filter((type) => seen.has(type));
    if (!types.length) return {};
    const type = types.length === 1 ? types[0] : types;
    if (++this.subschemas > MAX_SUBSCHEMAS || depth >= MAX_DEPTH) return { type };

    const strings = nodes.flatMap((node) =>
      node.kind === 'scalar' && typeof node.value === 'string' ? node.value : [],
    );
    const format = commonFormat(strings);
    const objects = nodes.filter((node) => node.kind === 'object');
    const items = nodes.flatMap((node) => (node.kind === 'array' ? node.children : []));
    return {
      type,
      ...(format && { format }),
      ...this.describeKeys(objects, depth),
      ...(items.length > 0 && { items: this.describe(items, depth + 1) }),
    };
  }

  private describeKeys(objects: readonly ObjectNode[], depth: number): ValueMap {
    const byKey = valuesByKey(objects);
    if (isDictionary(byKey, objects.length)) {
      return { additionalProperties: this.describe([...byKey.values()].flat(), depth + 1) };
    }
    // It names the sample's schema and is no part of its data.
    if (depth === 0) byKey.delete('$schema');
    const keys = [...byKey];
    const required = keys.filter(([, values]) => values.length === objects.length).map(([name]) => name);
    const properties = Object.fromEntries(keys.map(([name, values]) => [name, this.describe(values, depth + 1)]));
    return { ...(required.length > 0 && { required }), ...(keys.length > 0 && { properties }) };
  }
}

function typeName(node: ResolvedNode): string {
  if (node.kind !== 'scalar') return node.kind;
  if (typeof node.value === 'number') return !node.float && isWhole(numericOf(node)) ? 'integer' : 'number';
  return node.value === null ? 'null' : typeof node.value;
}

function valuesByKey(objects: readonly ObjectNode[]): ValuesByKey {
  const byKey: ValuesByKey = new Map();
  for (const object of objects) {
    for (const { name, value } of membersOf(object)) {
      if (!byKey.get(name)?.push(value)) byKey.set(name, [value]);
    }
  }
  return byKey;
}
