// Scalars in both languages: what numbers and YAML's unquoted text read as, and the escapes of strings.
import type { YamlVersion } from './source.js';
import type { ScalarNode, ScalarValue } from './tree.js';

const DECIMAL = /^([-+]?)(\d*)(?:\.(\d*))?(?:[eE]([-+]?\d+))?$/;
/** Reads the same in JSON and in every YAML, and a double holds it. */
export const SMALL_WHOLE_NUMBER = /^(?:0|[1-9]\d{0,14})$/;
const INFINITY = /^[-+]?\.(?:inf|Inf|INF)$/;
const NOT_A_NUMBER = /^\.(?:nan|NaN|NAN)$/;
const NUMBER_1_2 = /^[-+]?(?:\.\d+|\d+(?:\.\d*)?)(?:[eE][-+]?\d+)?$/;
const RADIX_1_2 = /^0(?:o[0-7]+|x[\da-fA-F]+)$/;
const NUMBER_1_1 = /^[-+]?(?:\.\d[\d_]*|\d[\d_]*(?:\.[\d_]*)?)(?:[eE][-+]?\d+)?$/;
const RADIX_1_1 = /^([-+]?)0(b_*[01][01_]*|x_*[\da-fA-F][\da-fA-F_]*|[0-7_]+)$/;
const BASE_60 = /^([-+]?)(\d[\d_]*(?::[0-5]?\d)+)(\.[\d_]*)?$/;
const TRUE_1_1 = /^(?:y|Y|yes|Yes|YES|on|On|ON)$/;
const FALSE_1_1 = /^(?:n|N|no|No|NO|off|Off|OFF)$/;
/** Converting between bases takes more than linear time, and no real number is this long. */
const LONGEST_RADIX_NUMBER = 4096;

const plain = (length: number, value: ScalarValue): ScalarNode => ({ kind: 'scalar', length, value, style: 'plain' });

/** The significant digits and the exponent, so that two spellings of one number compare equal. */
function canonical(spelling: string): string {
  const [, , whole = '', fraction = '', exponent = '0'] = DECIMAL.exec(spelling) ?? [];
  const digits = (whole + fraction).replace(/^0+/, '');
  let significant = digits.length;
  while (digits[significant - 1] === '0') significant--;
  return digits && `${digits.slice(0, significant)}e${Number(exponent) - fraction.length + digits.length}`;
}

/** @param spelling in decimal, with any sign, fraction and exponent */
export function numberNode(spelling: string, length: number): ScalarNode {
  const value = Number(spelling);
  const written = /[.eE]/.test(spelling);
  const float = written && Number.isInteger(value);
  const short = spelling.length < 16 && !(written && /[eE]/.test(spelling));
  if (short || (Number.isFinite(value) && canonical(spelling) === canonical(String(value)))) {
    return float ? { ...plain(length, value), float } : plain(length, value);
  }
  const [, sign, whole = '', fraction, exponent] = DECIMAL.exec(spelling)!;
  const exact = [
    sign === '-' ? '-' : '',
    whole.replace(/^0+/, '') || '0',
    fraction ? `.${fraction}` : '',
    exponent ? `e${exponent}` : '',
  ].join('');
  const [digits = '', magnitude = '0'] = canonical(spelling).split('e');
  const isWhole = Number(magnitude) >= digits.length;
  return written && isWhole ? { ...plain(length, value), exact, float: true } : { ...plain(length, value), exact };
}

/** The number in decimal, or undefined where the text is no number. */
function decimalSpelling(text: string, version: YamlVersion): string | undefined {
  const convertible = text.length <= LONGEST_RADIX_NUMBER;
  if (version === '1.2') {
    if (NUMBER_1_2.test(text)) return text;
    return convertible && RADIX_1_2.test(text) ? String(BigInt(text)) : undefined;
  }
  const bare = (digits: string): string => digits.replaceAll('_', '');
  const radix = convertible && RADIX_1_1.exec(text);
  if (radix) return radix[1]! + BigInt(bare(/^[bx]/.test(radix[2]!) ? `0${radix[2]}` : `0o0${radix[2]}`));
  if (NUMBER_1_1.test(text)) return bare(text);
  const base60 = convertible && BASE_60.exec(text);
  if (!base60) return undefined;
  const parts = bare(base60[2]!).split(':');
  return base60[1]! + parts.reduce((sum, part) => sum * 60n + BigInt(part), 0n) + bare(base60[3] ?? '');
}

/** The node for a plain scalar whose text, with its lines folded, is `text`. */
export function plainScalarNode(text: string, length: number, version: YamlVersion): ScalarNode {
  const first = text.charCodeAt(0);
  if (first <= 0x39 && first >= 0x2b) {
    if (SMALL_WHOLE_NUMBER.test(text)) return plain(length, Number(text));
    const spelling = decimalSpelling(text, version);
    if (spelling !== undefined) return numberNode(spelling, length);
    if (INFINITY.test(text)) return plain(length, text[0] === '-' ? -Infinity : Infinity);
    return plain(length, NOT_A_NUMBER.test(text) ? NaN : text);
  }
  if (text.length > 5) return plain(length, text);
  switch (text) {
    case '':
    case '~':
    case 'null':
    case 'Null':
    case 'NULL':
      return plain(length, null);
    case 'true':
    case 'True':
    case 'TRUE':
      return plain(length, true);
    case 'false':
    case 'False':
    case 'FALSE':
      return plain(length, false);
  }
  if (version === '1.2') return plain(length, text);
  return plain(length, TRUE_1_1.test(text) ? true : FALSE_1_1.test(text) ? false : text);
}

/** What a plain YAML scalar reads as. Timestamps stay strings. */
export const plainScalarValue = (text: string, version: YamlVersion): ScalarValue =>
  plainScalarNode(text, text.length, version).value;

/** Characters that only an escape can write. */
// eslint-disable-next-line no-control-regex -- a Unicode property would be looked up at each start
export const UNPRINTABLE = /[\0-\x1f\x7f-\x9f\ud800-\udfff\u2028\u2029\ufeff\ufffe\uffff]/u;

/** The text as it stands between double quotes, in escapes that JSON and YAML share. */
export const doubleQuoteEscaped = (text: string): string =>
  JSON.stringify(text)
    .slice(1, -1)
    .replace(/[\x7f-\x9f\u2028\u2029\ufeff\ufffe\uffff]/g, (character) => {
      return `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`;
    });
