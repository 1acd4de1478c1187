// The keys that an object can still be given.
import { memberOf, membersOf } from '../../syntax/members.js';
import { UNKNOWN_VALUE, type ResolvedNode } from '../../syntax/tree.js';
import { isValueMap, ownValue, type Value } from '../../syntax/value.js';
import { childrenOf } from '../applicable.js';
import { evaluate, matches } from '../evaluate.js';
import { activeChild, activeList } from '../keywords/combinators.js';
import { discriminatorOf } from '../keywords/discriminator.js';
import { keyNode, namesIn } from '../keywords/objects.js';
import type { Run } from '../run.js';
import type { Schema } from '../schema.js';
import { unfoldUnwritten } from './possible.js';
import { memberWith, objectWith } from './sketch.js';
import { insists, permits, schemasIn, type Terms } from './terms.js';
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

/** Every key that the terms name, with its entry in `propertyNames` where it comes from there. */
export function namedKeys(unfolded: Terms, run: Run): Map<string, NamedValue | undefined> {
  const keys = new Map<string, NamedValue | undefined>();
  for (const schema of schemasIn(unfolded)) {
    for (const name of mentionedBy(schema)) if (!keys.has(name)) keys.set(name, undefined);
    const names = schema.child('propertyNames');
    for (const named of names ? namedValues(unfoldUnwritten(names, run)) : []) {
      if (typeof named.value === 'string' && !keys.get(named.value)) keys.set(named.value, named);
    }
  }
  return keys;
}

/** The keys that one subschema demands of the object as it is written. */
export function requiredBy(schema: Schema, written: ResolvedNode): string[] {
  const names = namesIn(schema.active('required'));
  if (written.kind !== 'object') return names;
  for (const map of [schema.active('dependencies'), schema.active('dependentRequired')]) {
    if (isValueMap(map)) for (const { name } of membersOf(written)) names.push(...namesIn(ownValue(map, name)));
  }
  return names;
}

/** For each key that some branch demands, whether all do. In the order that they are listed. */
export function requiredKeys(unfolded: Terms, written: ResolvedNode): Map<string, boolean> {
  const bySchema = new Map(schemasIn(unfolded).map((schema) => [schema, new Set(requiredBy(schema, written))]));
  const names = new Set([...bySchema.values()].flatMap((each) => [...each]));
  const isDemanded = (name: string) =>
    insists(unfolded, (schema) => bySchema.get(schema)!.has(name) || !allowsType(schema, 'object'));
  return new Map([...names].map((name) => [name, isDemanded(name)]));
}

/** Whether some branch lets the object have this key too. */
export function admitsKey(unfolded: Terms, name: string, written: ResolvedNode, run: Run): boolean {
  return permits(unfolded, (schema) => {
    if (!allowsType(schema, 'object') || isFull(schema.active('maxProperties'), written)) return false;
    if (schema.hidesSiblings) return true;
    if (childrenOf(schema, name, run).some((child) => child.raw === false)) return false;
    const names = schema.keywords.propertyNames === undefined ? undefined : activeChild(schema, 'propertyNames');
    return (!names || matches(names, keyNode(name), run)) && !clashes(schema, name, written, run);
  });
}

const isFull = (limit: Value | undefined, written: ResolvedNode): boolean =>
  typeof limit === 'number' &&
  written.kind === 'object' &&
  membersOf(written).filter(({ name }) => name !== '$schema').length >= limit;

/** Whether the key, whatever its value, would make a `not` hold, or a second branch of a `oneOf`. */
function clashes(schema: Schema, name: string, written: ResolvedNode, run: Run): boolean {
  const { not, oneOf } = schema.keywords;
  if ((!not && !oneOf) || written.kind !== 'object' || memberOf(written, name)) return false;
  const grown = objectWith([...membersOf(written), memberWith(name, UNKNOWN_VALUE)], !written.regular);
  const holds = (part: Schema, node: ResolvedNode): boolean => {
    const { valid, unsure } = evaluate(part, node, run, false);
    return valid && !unsure;
  };
  const startsToHold = (part: Schema) => holds(part, grown) && !holds(part, written);
  const excluded = activeChild(schema, 'not');
  if (excluded && startsToHold(excluded)) return true;
  const branches = activeList(schema, 'oneOf');
  const demanding = branches.filter((branch) => namesIn(branch.keywords.required).includes(name));
  const isSettled = (branch: Schema) => branch.keywords.required && holds(branch, written) && holds(branch, grown);
  return demanding.some(startsToHold) && branches.some(isSettled);
}
