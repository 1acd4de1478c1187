// Keywords that apply to a value of any type.
import type { ResolvedNode } from '../../syntax/tree.js';
import { isValueList, isValueMap, type Value } from '../../syntax/value.js';
import { equalsValue } from '../equality.js';
import type { Check, Checks } from '../evaluation.js';
import { isWhole, numericOf } from '../numbers.js';
import type { Schema } from '../schema.js';

const TYPES = new Set(['string', 'number', 'integer', 'boolean', 'null', 'object', 'array']);

/** The JSON type, with `number` for all numbers. */
export function typeOf(node: ResolvedNode): string {
  if (node.kind !== 'scalar') return node.kind;
  return node.value === null ? 'null' : typeof node.value;
}

export function typeOfValue(value: Value): string {
  if (value === null) return 'null';
  if (typeof value !== 'object') return typeof value;
  return isValueList(value) ? 'array' : isValueMap(value) ? 'object' : 'number';
}

/** The types that a subschema's own `type` allows, or undefined for any. */
export function typesOf(schema: Schema): readonly string[] | undefined {
  const written = [schema.active('type')].flat();
  const known = written.length > 0 && written.every((type) => typeof type === 'string' && TYPES.has(type));
  const declared = known ? (written as string[]) : undefined;
  return schema.dialect.types && !schema.hidesSiblings ? schema.dialect.types(schema.keywords, declared) : declared;
}

/** The values that a subschema's own `const` or `enum` allows, or undefined for any. */
export function valuesOf(schema: Schema): readonly Value[] | undefined {
  const [constant, values] = [schema.active('const'), schema.active('enum')];
  return constant !== undefined ? [constant] : isValueList(values) ? values : undefined;
}

export const isDeprecated = ({ keywords }: Schema): boolean =>
  keywords.deprecated === true || typeof keywords.deprecationMessage === 'string';

export function valueChecks(schema: Schema, kind: 'scalar' | 'object' | 'array'): Checks {
  const [constant, values] = [schema.active('const'), schema.active('enum')];
  return [
    typeCheck(schema, kind),
    constant === undefined ? undefined : valuesCheck('const', [constant]),
    isValueList(values) ? valuesCheck('enum', values) : undefined,
    isDeprecated(schema) ? (_, evaluation) => evaluation.notice('deprecated', { kind: 'deprecated' }) : undefined,
  ];
}

function typeCheck(schema: Schema, kind: string): Check | undefined {
  const types = typesOf(schema);
  if (!types || types.includes(kind)) return undefined;
  const allowsString = types.includes('string');
  const allowsInteger = types.includes('integer');
  const countsSpelling = schema.dialect.draft === 4;
  return (node, evaluation) => {
    if (allowsString && node.kind === 'scalar' && typeof node.value === 'string') return;
    const type = typeOf(node);
    if (types.includes(type)) return;
    if (allowsInteger && node.kind === 'scalar' && type === 'number') {
      if (isWhole(numericOf(node)) && !(countsSpelling && node.float)) return;
    }
    evaluation.fail('type', { kind: 'type', types });
  };
}

function valuesCheck(keyword: string, values: readonly Value[]): Check {
  const simple = new Set<Value>(values.filter((value) => typeof value !== 'object' || value === null));
  const compound = values.filter((value) => !simple.has(value));
  return (node, evaluation) => {
    if (node.kind === 'scalar' && node.exact === undefined && simple.has(node.value)) return;
    const candidates = node.kind === 'scalar' && node.exact !== undefined ? values : compound;
    const results = candidates.map((value) => equalsValue(node, value));
    if (results.includes(true)) return;
    if (results.includes(undefined)) evaluation.doubt();
    else evaluation.fail(keyword, { kind: 'values', values });
  };
}
