// The values and types that subschemas name.
import { parse } from '../../syntax/parse.js';
import { numberNode } from '../../syntax/scalars.js';
import { resolve, UNKNOWN_VALUE, type ResolvedNode } from '../../syntax/tree.js';
import { ExactNumber, isValueList, isValueMap, type Value } from '../../syntax/value.js';
import { defaultStyle } from '../../syntax/write/style.js';
import { Writer } from '../../syntax/write/writer.js';
import { matches } from '../evaluate/evaluate.js';
import { typeOfValue, TYPES, typesOf, valuesOf, type Type } from '../evaluate/keywords/values.js';
import type { Run } from '../evaluate/run.js';
import type { Schema } from '../schema.js';
import { bitsOfSomeBranch, someBranchPasses, schemasIn, type SchemaExpression } from '../applicable/expression.js';

export interface NamedValue {
  readonly value: Value;
  readonly schema: Schema;
  readonly keyword: 'const' | 'enum' | 'default' | 'examples' | 'type';
  /** In the keyword's list. */
  readonly index: number;
}

const compact = new Writer(defaultStyle('jsonl'));

/** A value as JSON on one line. Equal scalars have the same text. */
export const jsonOf = (value: Value): string => compact.value(value);

function narrowestTypeOf(value: Value): Type {
  const isWhole = value instanceof ExactNumber ? !/[.e]/i.test(value.digits) : Number.isInteger(value);
  return isWhole ? 'integer' : (typeOfValue(value) as Type);
}

/** Sets of types are bit masks, so that one pass over the branches answers for all types. */
const BITS = Object.fromEntries(TYPES.map((type, index) => [type, 1 << index])) as Record<Type, number>;
const bitsOf = (types: readonly string[]) => types.reduce((bits, type) => bits | BITS[type as Type], 0);

const ownTypes = new WeakMap<Schema, number>();

/** Whether a subschema's own keywords leave room for a value of this type. */
export const allowsType = (schema: Schema, type: Type): boolean => (typeBitsOf(schema) & BITS[type]) !== 0;

function typeBitsOf(schema: Schema): number {
  let types = ownTypes.get(schema);
  if (types === undefined) {
    const excluded = schema.active('not');
    const never = schema.raw === false || excluded === true || (isValueMap(excluded) && !Object.keys(excluded).length);
    const declared = never ? [] : (typesOf(schema) ?? TYPES);
    const wide = declared.includes('number') ? [...declared, 'integer'] : declared;
    const listed = valuesOf(schema)?.map(narrowestTypeOf);
    ownTypes.set(schema, (types = bitsOf(wide) & bitsOf(listed ?? TYPES)));
  }
  return types;
}

/** The types that some branch allows. `number` stands for integers too. */
export function typesIn(unfolded: SchemaExpression): Type[] {
  const allowed = bitsOfSomeBranch(unfolded, typeBitsOf);
  const types = TYPES.filter((type) => allowed & BITS[type]);
  return types.includes('number') ? types.filter((type) => type !== 'integer') : types;
}

export const isAnyType = (types: readonly Type[]): boolean => types.length === TYPES.length - 1;

const named = new WeakMap<Schema, readonly NamedValue[]>();

function namedBy(schema: Schema): readonly NamedValue[] {
  let values = named.get(schema);
  if (values) return values;
  values = (['const', 'enum', 'default', 'examples'] as const).flatMap((keyword) => {
    const written = schema.keywords[keyword];
    const isList = keyword === 'enum' || keyword === 'examples';
    const list = isList ? (isValueList(written) ? written : []) : written === undefined ? [] : [written];
    return list.map((value, index) => ({ value, schema, keyword, index })).filter(({ value }) => isSmall(value));
  });
  named.set(schema, values);
  return values;
}

const LARGEST_VALUE = 2000;

/** A schema in YAML can hold an alias bomb, which must never be written out. */
export function isSmall(value: Value | undefined): boolean {
  if (typeof value !== 'object' || value === null) return true;
  const pending: unknown[] = [value];
  for (const each of pending) {
    if (typeof each !== 'object' || each === null) continue;
    for (const inner of Object.values(each)) if (pending.push(inner) > LARGEST_VALUE) return false;
  }
  return true;
}

/** In order, with repeats. */
export function namedValues(unfolded: SchemaExpression): readonly NamedValue[] {
  const lists = schemasIn(unfolded)
    .map(namedBy)
    .filter((list) => list.length);
  return lists.length === 1 ? lists[0]! : lists.flat();
}

export function nodeOf(value: Value): ResolvedNode {
  if (value instanceof ExactNumber) return numberNode(value.digits, 0);
  if (typeof value !== 'object' || value === null) return { kind: 'scalar', value, style: 'plain', length: 0 };
  return resolve(parse(jsonOf(value), { format: 'json', yamlVersion: '1.2' }).documents[0]!.root ?? UNKNOWN_VALUE);
}

/** Whether some branch of an expression that is not unfolded accepts the value. */
export function admitsValue(expression: SchemaExpression, value: Value, run: Run): boolean {
  const node = nodeOf(value);
  return someBranchPasses(expression, (schema) => matches(schema, node, run));
}
