// Describes what a value should have been: the X of "Expected X".
import type { Expectation } from '../../schema/explain/fault.js';
import { listedValues } from '../../schema/explain/expectations.js';
import { formatOf } from '../../schema/evaluate/formats.js';
import { typesOf, valuesOf } from '../../schema/evaluate/keywords/values.js';
import type { Run } from '../../schema/evaluate/run.js';
import type { Schema } from '../../schema/schema.js';
import { closest } from '../../base/similarity.js';
import type { Value } from '../../syntax/value.js';
import type { Code } from '../../base/codes.js';
import { count, fitsInMessage, join, joinSome, MAX_LISTED, showValue, TYPE_NAMES } from './message-text.js';
import { describePattern } from './pattern-words.js';

/** A longer list of values is cut to the few nearest. */
const NEAREST_SHOWN = 5;
const MAX_PATTERNS = 3;

export const CODE_BY_KIND: Readonly<Record<Expectation['kind'], Code>> = {
  never: 'not-allowed',
  type: 'wrong-type',
  values: 'invalid-value',
  bound: 'out-of-range',
  multiple: 'out-of-range',
  size: 'wrong-length',
  pattern: 'pattern-mismatch',
  format: 'invalid-format',
  repeat: 'duplicate-item',
  contains: 'missing-item',
  excluded: 'not-allowed',
  ambiguous: 'ambiguous-match',
};

const textOf = (value: Value) => (typeof value === 'string' ? value : showValue(value));

/** The listed values that are worth showing for this text. Without a text, the first ones. */
export function nearestValues(values: readonly Value[], text: string | undefined): Value[] {
  if (values.length <= MAX_LISTED && fitsInMessage(values.map(textOf))) return [...values];
  return text === undefined ? values.slice(0, NEAREST_SHOWN) : closest(text, values, textOf, NEAREST_SHOWN);
}

/** Orders values for quick fixes: those that start with the text (`int`, `integer`), then by similarity. */
export function likeliestValues(values: readonly Value[], text: string | undefined): readonly Value[] {
  if (!text) return values;
  const begun = values.filter((value) => textOf(value).toLowerCase().startsWith(text.toLowerCase()));
  return [...new Set([...begun, ...closest(text, values, textOf, values.length), ...values])];
}

/** Such as `"a", "b" or a number`. `shown` are those of the listed values to name. */
export function describeExpectations(expectations: readonly Expectation[], shown: readonly Value[], run: Run): string {
  const types = new Set(expectations.flatMap((expected) => (expected.kind === 'type' ? expected.types : [])));
  if (types.has('number')) types.delete('integer');
  if (types.size > 1) types.delete('null');
  // If any string is valid, listing particular strings adds nothing.
  const takesAnyString = expectations.some(
    (expected) => expected.kind === 'type' && expected.types.includes('string') && !stringShape(expected.schema, run),
  );
  const listed = [...new Set(shown.filter((value) => !takesAnyString || typeof value !== 'string').map(showValue))];
  const values = listed.length ? listedValues(expectations) : [];
  const total = values.length;
  const patterns = [
    ...new Set(
      expectations.flatMap((expected) =>
        expected.kind === 'pattern' && !onlyVariesCase(expected, values, run)
          ? describePattern(expected.schema, expected.pattern, run)
          : [],
      ),
    ),
  ];
  const phrases = [
    ...(total > shown.length ? [`one of ${total} values (such as ${join(listed, 'or')})`] : listed),
    ...expectations.flatMap((expected) =>
      expected.kind === 'type' ? typePhrases(expected.schema, expected.types, types, run) : [],
    ),
    ...expectations.flatMap((expected) => rulePhrase(expected, run) ?? []),
    ...(patterns.length ? [joinSome(patterns, 'or', MAX_PATTERNS)] : []),
  ];
  return joinSome([...new Set(phrases)], 'or', MAX_LISTED + 2);
}

/** Whether a pattern only allows the listed values in other letter cases, and so is not worth mentioning. */
function onlyVariesCase(
  { pattern, schema }: Expectation & { kind: 'pattern' },
  values: readonly Value[],
  run: Run,
): boolean {
  if (!/\[([a-z])\1\]/i.test(pattern) || !/^\^[^*+{]*\$$/.test(pattern)) return false;
  const compiled = schema.pattern(pattern);
  return values.some((value) => typeof value === 'string' && compiled.test(value, run));
}

/** A string with a `format` or `pattern` is described by that, since "a string" would lead to another error. */
function typePhrases(schema: Schema, own: readonly string[], shown: ReadonlySet<string>, run: Run): string[] {
  return own
    .filter((type) => shown.has(type))
    .flatMap((type) => {
      if (type === 'boolean') return ['true', 'false'];
      return (type === 'string' && stringShape(schema, run)) || TYPE_NAMES[type]!;
    });
}

function stringShape(schema: Schema, run: Run): string | undefined {
  const [format, pattern] = [schema.text('format'), schema.text('pattern')];
  const description = format === undefined ? undefined : formatOf(schema.dialect, format)?.description;
  return description ?? (pattern === undefined ? undefined : describePattern(schema, pattern, run));
}

function rulePhrase(expected: Expectation, run: Run): string | undefined {
  switch (expected.kind) {
    case 'bound': {
      const [inclusive, exclusive] = expected.upper ? ['of at most', 'below'] : ['of at least', 'above'];
      return `a number ${expected.exclusive ? exclusive : inclusive} ${String(expected.limit)}`;
    }
    case 'multiple':
      return `a multiple of ${String(expected.divisor)}`;
    case 'size':
      if (!expected.upper && expected.limit === 1) return 'a string that is not empty';
      return `${expected.upper ? 'at most' : 'at least'} ${count(expected.limit, 'character')}`;
    case 'format':
      return formatOf(expected.schema.dialect, expected.format)?.description;
    case 'excluded':
      return `anything except ${describeSchema(expected.schema.child('not')!, run) ?? 'this value'}`;
    default:
      return undefined;
  }
}

/** A few words for the values that a subschema accepts, if it is simple enough. */
export function describeSchema(written: Schema, run: Run): string | undefined {
  for (const schema of [written, ...written.referenced(run)]) {
    const [values, types] = [valuesOf(schema), typesOf(schema)];
    const phrase = values ? joinSome(values.map(showValue), 'or') : stringShape(schema, run);
    if (phrase) return phrase;
    const isOnlyType = types && Object.keys(schema.keywords).every((key) => /^(type|title|description)$/.test(key));
    if (isOnlyType)
      return join(
        types.map((type) => TYPE_NAMES[type]!),
        'or',
      );
  }
  return undefined;
}
