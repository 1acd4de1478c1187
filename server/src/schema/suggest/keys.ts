// The keys that an object can still be given.
import { membersOf } from '../../syntax/members.js';
import type { ResolvedNode } from '../../syntax/tree.js';
import { isValueMap, ownValue, type Value } from '../../syntax/value.js';
import { childrenOf } from '../applicable/applicable.js';
import { matches } from '../evaluate/evaluate.js';
import { activeChild } from '../evaluate/keywords/combinators.js';
import { discriminatorOf } from '../evaluate/keywords/discriminator.js';
import { keyNode, namesIn } from '../evaluate/keywords/objects.js';
import type { Run } from '../evaluate/run.js';
import type { Schema } from '../schema.js';
import { conflicts, mayConflict } from './key-conflicts.js';
import { ExpressionFilter } from './expression-filter.js';
import { unfoldUnwritten } from './candidates.js';
import { everyBranchHas, someBranchPasses, schemasIn, type SchemaExpression } from '../applicable/expression.js';
import { allowsType, namedValues, type NamedValue } from './values.js';

const DEPENDENCIES = ['dependencies', 'dependentRequired', 'dependentSchemas'];
/** A pattern that only lists names, such as `^(get|put)$`. */
const LISTED_NAMES = /^\^(?:\((?:\?:)?([\w|-]+)\)|([\w-]+))\$$/;

const mentioned = new WeakMap<Schema, readonly string[]>();

function mentionedBy(schema: Schema): readonly string[] {
  let names = mentioned.get(schema);
  if (names) return names;
  const dependencies = DEPENDENCIES.map((keyword) => schema.keywords[keyword]).filter(isValueMap);
  names = [
    ...schema.names('properties'),
    ...namesIn(schema.keywords.required),
    ...dependencies.flatMap((map) => [...Object.keys(map), ...Object.values(map).flatMap(namesIn)]),
    ...schema.names('patternProperties').flatMap((source) => {
      const [, several, one] = LISTED_NAMES.exec(source) ?? [];
      return (several ?? one)?.split('|').filter(Boolean) ?? [];
    }),
    ...(schema.keywords.discriminator ? [discriminatorOf(schema)?.key ?? []].flat() : []),
  ];
  mentioned.set(schema, names);
  return names;
}

export interface NamedKey {
  /** The subschemas that name it. */
  readonly schemas: Schema[];
  /** Its entry in `propertyNames`. */
  listed?: NamedValue;
}

export function namedKeys(unfolded: SchemaExpression, run: Run): Map<string, NamedKey> {
  const keys = new Map<string, NamedKey>();
  const add = (name: string, schema: Schema): NamedKey => {
    let key = keys.get(name);
    if (!key) keys.set(name, (key = { schemas: [] }));
    key.schemas.push(schema);
    return key;
  };
  for (const schema of schemasIn(unfolded)) {
    for (const name of mentionedBy(schema)) add(name, schema);
    const names = schema.child('propertyNames');
    for (const listed of names ? namedValues(unfoldUnwritten(names, run)) : []) {
      if (typeof listed.value === 'string') add(listed.value, schema).listed ??= listed;
    }
  }
  return keys;
}

/** The keys that one subschema demands of the object as it is written. */
function requiredBy(schema: Schema, written: ResolvedNode): string[] {
  const names = namesIn(schema.active('required'));
  if (written.kind !== 'object') return names;
  for (const map of [schema.active('dependencies'), schema.active('dependentRequired')]) {
    if (isValueMap(map)) for (const { name } of membersOf(written)) names.push(...namesIn(ownValue(map, name)));
  }
  return names;
}

/** For each key that some branch demands, whether all do. In the order that they are listed. */
export function requiredKeys(unfolded: SchemaExpression, written: ResolvedNode): Map<string, boolean> {
  const demanding = new Map<string, Set<Schema>>();
  for (const schema of schemasIn(unfolded)) {
    for (const name of requiredBy(schema, written))
      demanding.set(name, (demanding.get(name) ?? new Set<Schema>()).add(schema));
  }
  if (!demanding.size) return new Map();
  const filter = new ExpressionFilter(unfolded);
  return new Map([...demanding].map(([name, schemas]) => [name, everyObjectHas(filter.on([...schemas]), schemas)]));
}

/** Whether each branch that allows an object has one of these subschemas. */
export const everyObjectHas = (expression: SchemaExpression, schemas: ReadonlySet<Schema>): boolean =>
  everyBranchHas(expression, (schema) => schemas.has(schema) || !allowsType(schema, 'object'));

/** Whether some branch lets the object have this key too. */
export function admitsKey(unfolded: SchemaExpression, name: string, written: ResolvedNode, run: Run): boolean {
  return someBranchPasses(unfolded, (schema) => {
    if (!allowsType(schema, 'object') || isFull(schema.active('maxProperties'), written)) return false;
    if (schema.hidesSiblings) return true;
    if (childrenOf(schema, name, run).some((child) => child.raw === false)) return false;
    const names = schema.keywords.propertyNames === undefined ? undefined : activeChild(schema, 'propertyNames');
    return (!names || matches(names, keyNode(name), run)) && !conflicts(schema, name, written, run);
  });
}

/** False where what is written has no bearing on `admitsKey`. */
export const mayRefuseKeys = (unfolded: SchemaExpression, written: ResolvedNode, run: Run): boolean =>
  schemasIn(unfolded).some(
    (schema) => isFull(schema.active('maxProperties'), written) || mayConflict(schema, written, run),
  );

const isFull = (limit: Value | undefined, written: ResolvedNode): boolean =>
  typeof limit === 'number' &&
  written.kind === 'object' &&
  membersOf(written).filter(({ name }) => name !== '$schema').length >= limit;
