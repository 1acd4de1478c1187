// The types that a subschema's own keywords give: objects, arrays, and the literals of `const` and `enum`.
import { itemRules } from '../../schema/evaluate/keywords/arrays.js';
import { activeChild } from '../../schema/evaluate/keywords/combinators.js';
import { namesIn } from '../../schema/evaluate/keywords/objects.js';
import { countAt } from '../../schema/evaluate/keywords/sizes.js';
import { typeOfValue } from '../../schema/evaluate/keywords/values.js';
import type { Schema } from '../../schema/schema.js';
import { isSmall } from '../../schema/suggest/values.js';
import { isValueList, isValueMap, type Value } from '../../syntax/value.js';
import { activeNames } from '../../schema/subschemas.js';
import { stringLiteral } from './names.js';
import { atom, EVERY, NEVER, objectOf, union, UNKNOWN } from './ts-type.js';
import type { JsonType, TsType, TypeMember } from './ts-type.js';

/** A list whose length is fixed, and at most this, is a tuple, such as a point's coordinates. */
const LONGEST_UNIFORM_TUPLE = 4;

/** A pattern that only asks for a prefix, such as `^x-`. */
const PREFIX_PATTERN = /^\^([\w-]+)(?:\.\*\$?)?$/;

/** @param isCombined other subschemas may list more keys of the same object */
export function objectType(schema: Schema, isCombined: boolean, convert: (schema: Schema) => TsType): TsType {
  const valueType = (value: Schema) =>
    schema.dialect.ignoresNull && value.raw !== false ? union([convert(value), EVERY.null]) : convert(value);
  const required = new Set(namesIn(schema.active('required')));
  const members = new Map<string, TypeMember>();
  for (const name of new Set([...activeNames(schema, 'properties'), ...required])) {
    const value = schema.active('properties') ? schema.child('properties', name) : undefined;
    members.set(name, { type: value ? valueType(value) : UNKNOWN, isRequired: required.has(name), schema: value });
  }

  const others = new Map<string, TsType>();
  const add = (prefix: string, type: TsType) => others.set(prefix, union([others.get(prefix) ?? NEVER, type]));
  const additional = activeChild(schema, 'additionalProperties');
  const unevaluated = activeChild(schema, 'unevaluatedProperties');
  for (const pattern of activeNames(schema, 'patternProperties')) {
    const value = schema.child('patternProperties', pattern);
    const prefix = PREFIX_PATTERN.exec(pattern)?.[1];
    if (value?.raw === false) continue;
    // An index signature holds for all keys, also for those that do not match and that another subschema lists.
    add(prefix ?? '', value && (prefix || additional || !isCombined) ? valueType(value) : UNKNOWN);
  }
  const { closes } = schema.dialect;
  if (additional) add('', valueType(additional));
  else if (unevaluated && !isCombined) add('', valueType(unevaluated));
  else if (unevaluated) add('', unevaluated.raw === false && members.size ? NEVER : UNKNOWN);
  else if (closes && schema.active('type')) add('', closes(schema.keywords) ? NEVER : UNKNOWN);
  const isAnyObject = !members.size && [...others.values()].every((type) => type === UNKNOWN);
  return isAnyObject ? EVERY.object : objectOf(members, others);
}

export function arrayType(schema: Schema, convert: (schema: Schema) => TsType): TsType {
  const rules = itemRules(schema);
  const [least, most] = [countAt(schema, 'minItems') ?? 0, countAt(schema, 'maxItems') ?? Infinity];
  const leading = rules.leading.slice(0, most).map((item) => (item ? convert(item) : UNKNOWN));
  const rest = most <= leading.length ? NEVER : rules.rest ? convert(rules.rest) : UNKNOWN;
  if (least === most && most <= LONGEST_UNIFORM_TUPLE && (rest.kind === 'atom' || rest.kind === 'named')) {
    return tupleOf(Array.from({ length: most }, (_, index) => leading[index] ?? rest));
  }
  if (!leading.length && rest === UNKNOWN) return EVERY.array;
  return { kind: 'array', leading, required: Math.min(least, leading.length), rest };
}

const tupleOf = (leading: TsType[]): TsType => ({ kind: 'array', leading, required: leading.length, rest: NEVER });

export function literalType(value: Value): TsType {
  const type = typeOfValue(value) as JsonType;
  if (typeof value === 'string') return atom(stringLiteral(value), type);
  if (typeof value === 'boolean' || Number.isFinite(value)) return atom(JSON.stringify(value), type);
  if (isValueList(value) && isSmall(value)) return tupleOf(value.map(literalType));
  if (!isValueMap(value) || !isSmall(value)) return EVERY[type];
  const members = Object.entries(value).map(([name, inner = null]): [string, TypeMember] => [
    name,
    { type: literalType(inner), isRequired: true, schema: undefined },
  ]);
  return objectOf(new Map(members), new Map([['', NEVER]]));
}
