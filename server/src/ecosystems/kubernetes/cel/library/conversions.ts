import { Boxed, CelError, CelMap, celTypeOf, int, orError, uint, Undecidable, type CelValue } from '../values.js';
import type { Overloads } from './overloads.js';

const BOOLEANS = new Map([
  ...['1', 't', 'T', 'true', 'TRUE', 'True'].map((text) => [text, true] as const),
  ...['0', 'f', 'F', 'false', 'FALSE', 'False'].map((text) => [text, false] as const),
]);

const integerIn = (text: string, syntax: RegExp): bigint =>
  BigInt(orError(syntax.exec(text)?.[0], `${JSON.stringify(text)} is not a whole number`));

function truncate(value: number): bigint {
  if (!Number.isFinite(value)) throw new CelError('integer overflow');
  return BigInt(Math.trunc(value));
}

function doubleIn(text: string): number {
  if (/^[+-]?(\d+(\.\d*)?|\.\d+)(e[+-]?\d+)?$/i.test(text) && Number.isFinite(Number(text))) return Number(text);
  // Go also reads infinities, NaN and hexadecimal floats.
  if (/^[+-]?(inf|nan|0x)/i.test(text)) throw new Undecidable();
  throw new CelError(`${JSON.stringify(text)} is not a number`);
}

/** As Go's `%g`: the shortest digits, with an exponent of at least two digits for large and small numbers. */
export function doubleText(value: number): string {
  if (!Number.isFinite(value)) throw new Undecidable();
  const scientific = value.toExponential();
  const exponent = Number(scientific.split('e')[1]);
  return exponent < -4 || exponent >= 6 ? withTwoDigitExponent(scientific) : String(value);
}

export const withTwoDigitExponent = (text: string): string => text.replace(/(?<=e[+-])\d$/, '0$&');

export function decodeUtf8(bytes: Uint8Array): string {
  try {
    return new TextDecoder('utf-8', { fatal: true, ignoreBOM: true }).decode(bytes);
  } catch {
    throw new CelError('the bytes are not UTF-8');
  }
}

function typeOf(value: CelValue): Boxed {
  // An object has the type that the API server generates for its schema.
  if (value instanceof CelMap && value.fields) throw new Undecidable();
  return new Boxed('type', celTypeOf(value));
}

const same = (value: CelValue) => value;

export const CONVERSIONS: Overloads = {
  ...Object.fromEntries(
    'dyn bool bytes double int uint string duration timestamp'.split(' ').map((type) => [`${type}(${type})`, same]),
  ),
  'type(dyn)': typeOf,
  'bool(string)': (text: string) => orError(BOOLEANS.get(text), `${JSON.stringify(text)} is not true or false`),
  'bytes(string)': (text: string) => new TextEncoder().encode(text),
  'double(int)': (value: bigint) => Number(value),
  'double(uint)': ({ value }: Boxed<bigint>) => Number(value),
  'double(string)': doubleIn,
  'int(uint)': ({ value }: Boxed<bigint>) => int(value),
  'int(double)': (value: number) => int(truncate(value)),
  'int(string)': (text: string) => int(integerIn(text, /^[+-]?\d+$/)),
  'uint(int)': (value: bigint) => uint(value),
  'uint(double)': (value: number) => uint(value < 0 ? -1n : truncate(value)),
  'uint(string)': (text: string) => uint(integerIn(text, /^\d+$/)),
  'string(bool)': (value: boolean) => String(value),
  'string(int)': (value: bigint) => String(value),
  'string(uint)': ({ value }: Boxed<bigint>) => String(value),
  'string(double)': doubleText,
  'string(bytes)': decodeUtf8,
};
