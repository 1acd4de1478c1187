// Words for what a value should have been.
import type { Expectation } from '../../schema/explain/fault.js';
import { listedValues } from '../../schema/explain/expectations.js';
import { FORMATS } from '../../schema/evaluate/formats.js';
import { typesOf, valuesOf } from '../../schema/evaluate/keywords/values.js';
import type { Run } from '../../schema/evaluate/run.js';
import type { Schema } from '../../schema/schema.js';
import { closest } from '../../base/similarity.js';
import type { Value } from '../../syntax/value.js';
import type { Code } from '../../base/codes.js';
import { count, fitsInMessage, join, joinSome, MAX_LISTED, showPattern, showValue, TYPE_NAMES } from './words.js';

/** A longer list of values is cut to the few nearest. */
const NEAREST_SHOWN = 5;
const MAX_PATTERNS = 3;

export const CODES: Readonly<Record<Expectation['kind'], Code>> = {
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

/** Those that the text begins, as `int` begins `integer`, and then the nearest. */
export function likeliestValues(values: readonly Value[], text: string | undefined): readonly Value[] {
  if (!text) return values;
  const begun = values.filter((value) => textOf(value).toLowerCase().startsWith(text.toLowerCase()));
  return [...new Set([...begun, ...closest(text, values, textOf, values.length), ...values])];
}

/** Such as `"a", "b" or a number`. `shown` are those of the listed values to name. */
export function expectation(wants: readonly Expectation[], shown: readonly Value[], run: Run): string {
  const types = new Set(wants.flatMap((want) => (want.kind === 'type' ? want.types : [])));
  if (types.has('number')) types.delete('integer');
  if (types.size > 1) types.delete('null');
  // Where any string will do, some examples of strings say nothing more.
  const takesAnyString = wants.some(
    (want) => want.kind === 'type' && want.types.includes('string') && !stringShape(want.schema),
  );
  const listed = [...new Set(shown.filter((value) => !takesAnyString || typeof value !== 'string').map(showValue))];
  const values = listed.length ? listedValues(wants) : [];
  const total = values.length;
  const patterns = [
    ...new Set(
      wants.flatMap((want) => (want.kind === 'pattern' && !respells(want, values, run) ? [want.pattern] : [])),
    ),
  ];
  const phrases = [
    ...(total > shown.length ? [`one of ${total} values (such as ${join(listed, 'or')})`] : listed),
    ...wants.flatMap((want) => (want.kind === 'type' ? typePhrases(want.schema, want.types, types) : [])),
    ...wants.flatMap((want) => rulePhrase(want, run) ?? []),
    ...(patterns.length ? [patternPhrase(...patterns)] : []),
  ];
  return joinSome([...new Set(phrases)], 'or', MAX_LISTED + 2);
}

/** Whether a pattern only lets listed values be written in another case, and so tells nothing beside them. */
function respells({ pattern, schema }: Expectation & { kind: 'pattern' }, values: readonly Value[], run: Run): boolean {
  if (!/\[([a-z])\1\]/i.test(pattern) || !/^\^[^*+{]*\$$/.test(pattern)) return false;
  const compiled = schema.scope.graph.patterns.get(pattern);
  return values.some((value) => typeof value === 'string' && compiled.test(value, run));
}

/** A string of a known shape is described by that shape, since "a string" would invite the next error. */
function typePhrases(schema: Schema, own: readonly string[], shown: ReadonlySet<string>): string[] {
  return own
    .filter((type) => shown.has(type))
    .flatMap((type) => {
      if (type === 'boolean') return ['true', 'false'];
      return (type === 'string' && stringShape(schema)) || TYPE_NAMES[type]!;
    });
}

function stringShape(schema: Schema): string | undefined {
  const [format, pattern] = [schema.text('format'), schema.text('pattern')];
  const description = format === undefined ? undefined : FORMATS.get(format)?.description;
  return description ?? (pattern === undefined ? undefined : patternPhrase(pattern));
}

const patternPhrase = (...patterns: string[]) =>
  `a string that matches ${joinSome(patterns.map(showPattern), 'or', MAX_PATTERNS)}`;

function rulePhrase(want: Expectation, run: Run): string | undefined {
  switch (want.kind) {
    case 'bound': {
      const [inclusive, exclusive] = want.upper ? ['of at most', 'below'] : ['of at least', 'above'];
      return `a number ${want.exclusive ? exclusive : inclusive} ${String(want.limit)}`;
    }
    case 'multiple':
      return `a multiple of ${String(want.divisor)}`;
    case 'size':
      if (!want.upper && want.limit === 1) return 'a string that is not empty';
      return `${want.upper ? 'at most' : 'at least'} ${count(want.limit, 'character')}`;
    case 'format':
      return FORMATS.get(want.format)?.description;
    case 'excluded':
      return `anything except ${describeSchema(want.schema.child('not')!, run) ?? 'this value'}`;
    default:
      return undefined;
  }
}

/** A few words for the values that a subschema accepts, where it is plain enough. */
export function describeSchema(written: Schema, run: Run): string | undefined {
  for (const schema of [written, ...written.referenced(run)]) {
    const [values, types] = [valuesOf(schema), typesOf(schema)];
    const phrase = values ? joinSome(values.map(showValue), 'or') : stringShape(schema);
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
