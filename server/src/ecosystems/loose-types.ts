// Many tools convert a scalar to the type that they need, where their schemas demand that type.
import type { DialectOverrides } from '../schema/dialect.js';
import { typesOf } from '../schema/evaluate/keywords/values.js';
import type { Schema } from '../schema/schema.js';
import { plainScalarValue } from '../syntax/scalars.js';
import type { ResolvedNode } from '../syntax/tree.js';
import { isValueList } from '../syntax/value.js';

function wantedTypes(schema: Schema): readonly string[] | undefined {
  const { enum: listed, const: only } = schema.keywords;
  const values = isValueList(listed) ? listed : only === undefined ? undefined : [only];
  return typesOf(schema) ?? values?.map((value) => typeof value);
}

/** `3` fits a string, `"3"` a number, and `"yes"` a boolean. */
export function convertScalars(schema: Schema): ((node: ResolvedNode) => ResolvedNode) | undefined {
  const types = wantedTypes(schema);
  if (!types) return undefined;
  const wants = (value: unknown) =>
    types.includes(typeof value) || (typeof value === 'number' && types.includes('integer'));
  return (node) => {
    if (node.kind !== 'scalar' || node.value === null || wants(node.value)) return node;
    const text = String(node.value);
    const value = types.includes('string') ? text : plainScalarValue(text.toLowerCase(), '1.1');
    return wants(value) ? { kind: 'scalar', length: node.length, style: node.style, value } : node;
  };
}

export const EMPTY_IS_ABSENT: DialectOverrides = { ignoresNull: true };

/** Scalars are converted, and an empty value is an absent one. */
export const LOOSE_TYPES: DialectOverrides = { ignoresNull: true, coerce: convertScalars };
