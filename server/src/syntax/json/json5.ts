// What JSON5 adds to the tokens of JSON: more white space, names without quotes, and ECMAScript's numbers and escapes.
import type { Mistake } from '../mistake.js';
import { inQuotes } from '../read/parse-state.js';
import { numberNode } from '../scalars.js';
import type { ScalarNode } from '../tree.js';

const DECIMAL = /^[-+]?(?:(?:0|[1-9]\d*)(?:\.\d*)?|\.\d+)(?:[eE][-+]?\d+)?$/;
/** Converting between bases takes more than linear time, and no real number is longer. */
const HEXADECIMAL = /^([-+]?)(0[xX][\da-fA-F]{1,4096})$/;
const NOT_FINITE = /^[-+]?(?:Infinity|NaN)$/;
/** The last alternative is an escape that is not valid. */
const ESCAPE = /\\(?:x([\da-fA-F]{2})|u([\da-fA-F]{4})|(\r\n|0(?!\d)|[^xu\d])|.)/gs;
const CONTROL_ESCAPES: Readonly<Record<string, string>> = {
  b: '\b',
  f: '\f',
  n: '\n',
  r: '\r',
  t: '\t',
  v: '\v',
  0: '\0',
};

/** White space in JSON5, beyond the four characters of JSON. */
export const isExtraSpace = (code: number): boolean =>
  (code < 0x20 || code > 0x7f) && /[\v\f\ufeff\u2028\u2029\p{Zs}]/u.test(String.fromCharCode(code));

export const isIdentifier = (text: string): boolean =>
  /^[\p{L}\p{Nl}$_][\p{L}\p{Nl}$_\p{Mn}\p{Mc}\p{Nd}\p{Pc}\u200c\u200d]*$/u.test(text);

const characterOf = (hex: string): string => String.fromCharCode(parseInt(hex, 16));

/** The name that a key without quotes stands for, if it is valid. */
export function identifierName(word: string): string | undefined {
  const name = word.includes('\\') ? word.replace(/\\u([\da-fA-F]{4})/g, (_, hex: string) => characterOf(hex)) : word;
  return isIdentifier(name) ? name : undefined;
}

export function json5Number(word: string): ScalarNode | undefined {
  if (DECIMAL.test(word)) return numberNode(word, word.length);
  if (NOT_FINITE.test(word)) return { kind: 'scalar', length: word.length, value: Number(word), style: 'plain' };
  const hex = HEXADECIMAL.exec(word);
  return hex ? numberNode(hex[1]! + BigInt(hex[2]!), word.length) : undefined;
}

/** The value of what stands between a string's quotes, or the offset there of the first escape that is not valid. */
export function unescaped(content: string): string | number {
  let invalidAt = -1;
  const value = content.replace(ESCAPE, (_, byte?: string, unit?: string, character?: string, offset = 0) => {
    if (byte ?? unit) return characterOf((byte ?? unit)!);
    if (character === undefined && invalidAt < 0) invalidAt = offset as number;
    // A backslash before a line break continues the string.
    return !character || /^[\r\n\u2028\u2029]/.test(character) ? '' : (CONTROL_ESCAPES[character] ?? character);
  });
  return invalidAt < 0 ? value : invalidAt;
}

export function escapeMistake(escape: string): Mistake {
  const digits = { '\\x': 'two', '\\u': 'four' }[escape];
  const cause = digits ? `needs ${digits} hexadecimal digits after it` : 'is not an escape in JSON5';
  return { kind: 'invalid-escape', message: `${inQuotes(escape)} ${cause}. For a backslash, write "\\\\".` };
}
