// A subschema's bounds, sizes, format and pattern in words.
import { isNumeric } from '../../schema/evaluate/numbers.js';
import type { Schema } from '../../schema/schema.js';
import type { Markup } from './markup.js';

export interface WordedLimit {
  /** Joins it to a subject: a number must *be* at least 1, and a list must *have* at least 1 item. */
  readonly verb: 'be' | 'have' | 'match';
  readonly text: string;
}

const LIMITS: readonly (readonly [keyword: string, before: string, unit?: string])[] = [
  ['minimum', 'at least'],
  ['exclusiveMinimum', 'more than'],
  ['maximum', 'at most'],
  ['exclusiveMaximum', 'less than'],
  ['multipleOf', 'a multiple of'],
  ['minLength', 'at least', 'character'],
  ['maxLength', 'at most', 'character'],
  ['minItems', 'at least', 'item'],
  ['maxItems', 'at most', 'item'],
  ['minProperties', 'at least', 'key'],
  ['maxProperties', 'at most', 'key'],
];

export function limitsOf(schema: Schema, markup: Markup): WordedLimit[] {
  const { keywords } = schema;
  const limits = LIMITS.flatMap(([keyword, before, unit]): WordedLimit[] => {
    const limit = schema.active(keyword);
    if (!isNumeric(limit) || (unit && limit === 0 && keyword.startsWith('min'))) return [];
    // Draft 4 says with a flag that the bound itself is excluded.
    const strict =
      (keyword === 'minimum' && keywords.exclusiveMinimum === true && 'more than') ||
      (keyword === 'maximum' && keywords.exclusiveMaximum === true && 'less than');
    const text = `${strict || before} ${String(limit)}${unit ? ` ${unit}${limit === 1 ? '' : 's'}` : ''}`;
    return [{ verb: unit ? 'have' : 'be', text }];
  });
  if (schema.active('uniqueItems') === true) limits.push({ verb: 'have', text: 'no repeated items' });
  for (const keyword of ['format', 'pattern']) {
    const value = schema.active(keyword);
    if (typeof value !== 'string' || !value) continue;
    limits.push({ verb: keyword === 'format' ? 'have' : 'match', text: `${keyword} ${markup.code(value)}` });
  }
  return limits;
}
