// Finds the unions that are written as conditions: an `if` for each value of one key, the tag.
import { activeChild } from '../../schema/evaluate/keywords/combinators.js';
import { namesIn } from '../../schema/evaluate/keywords/objects.js';
import { valuesOf } from '../../schema/evaluate/keywords/values.js';
import type { Run } from '../../schema/evaluate/run.js';
import type { Schema } from '../../schema/schema.js';
import { admitsValue } from '../../schema/suggest/values.js';
import type { Value } from '../../syntax/value.js';
import { activeNames, conjunctsOf } from '../../schema/subschemas.js';

export interface TaggedUnion {
  readonly key: string;
  /** The subschemas whose `if` tests the tag. */
  readonly conditionals: readonly Schema[];
  /** The values of the tag, grouped by the `then`s and `else`s that they bring along. */
  readonly cases: readonly { readonly values: Value[]; readonly outcomes: readonly Schema[] }[];
}

export const requiresKey = (schema: Schema, key: string, run: Run): boolean =>
  [...conjunctsOf(schema, run)].some((part) => namesIn(part.active('required')).includes(key));

/** @param parts `schema` and those of its `allOf` whose conditions are to be looked at */
export function taggedUnion(schema: Schema, parts: readonly Schema[], run: Run): TaggedUnion | undefined {
  for (const key of new Set(parts.flatMap((part) => testedKey(part) ?? []))) {
    const values = listedValues(schema, key, run);
    if (!values) continue;
    const conditionals = parts.filter((part) => testedKey(part) === key);
    const cases = new Map<string, TaggedUnion['cases'][number]>();
    for (const value of values) {
      const taken = conditionals.map((part) =>
        activeChild(part, admitsValue(part.child('if')!.child('properties', key)!, value, run) ? 'then' : 'else'),
      );
      const id = taken.map((outcome) => outcome?.path.at(-1)).join();
      if (!cases.has(id)) cases.set(id, { values: [], outcomes: taken.filter((outcome) => outcome !== undefined) });
      cases.get(id)!.values.push(value);
    }
    return { key, conditionals, cases: [...cases.values()] };
  }
  return undefined;
}

/** The key whose value is all that a subschema's `if` looks at. */
function testedKey(schema: Schema): string | undefined {
  const condition = activeChild(schema, 'if');
  const [key, other] = condition ? activeNames(condition, 'properties') : [];
  if (!condition || key === undefined || other !== undefined || !condition.child('properties', key)) return undefined;
  const isAboutKey = ([keyword, value]: [string, Value | undefined]) =>
    keyword === 'properties' ||
    (keyword === 'type' && value === 'object') ||
    (keyword === 'required' && namesIn(value).every((name) => name === key)) ||
    /^(?:title|description|\$comment)$/.test(keyword);
  return Object.entries(condition.keywords).every(isAboutKey) ? key : undefined;
}

function listedValues(schema: Schema, key: string, run: Run): readonly Value[] | undefined {
  return [...conjunctsOf(schema, run)]
    .flatMap((part) => (part.active('properties') && part.child('properties', key)) || [])
    .flatMap((tag) => [...conjunctsOf(tag, run)])
    .map(valuesOf)
    .find((values) => values !== undefined);
}
