// Decimal arithmetic, so that 19.99 is a multiple of 0.01 and large integers keep their last digit.
import type { ScalarNode } from '../../syntax/tree.js';
import { ExactNumber } from '../../syntax/value.js';

export type Numeric = number | ExactNumber;

/** `sign * digits * 10 ** exponent`, with no zero at either end of `digits`. */
export interface Decimal {
  readonly sign: -1 | 0 | 1;
  readonly digits: string;
  readonly exponent: number;
}

export const isNumeric = (value: unknown): value is Numeric =>
  typeof value === 'number' || value instanceof ExactNumber;

export const numericOf = (node: ScalarNode): Numeric =>
  node.exact === undefined ? (node.value as number) : new ExactNumber(node.exact);

const isFinite = (value: Numeric) => typeof value !== 'number' || Number.isFinite(value);

export function decimalOf(value: Numeric): Decimal {
  const [, minus, whole = '', fraction = '', power = '0'] = /^(-?)(\d*)\.?(\d*)(?:e(.+))?$/i.exec(String(value)) ?? [];
  const padded = (whole + fraction).replace(/^0+/, '');
  let end = padded.length;
  while (padded[end - 1] === '0') end--;
  if (!end) return { sign: 0, digits: '', exponent: 0 };
  return {
    sign: minus ? -1 : 1,
    digits: padded.slice(0, end),
    exponent: Number(power) - fraction.length + padded.length - end,
  };
}

/** Negative, zero or positive; NaN where either is. */
export function compareNumbers(a: Numeric, b: Numeric): number {
  if (typeof a === 'number' && typeof b === 'number') return a === b ? 0 : a - b;
  if (!isFinite(a)) return a as number;
  if (!isFinite(b)) return -(b as number);
  const [x, y] = [decimalOf(a), decimalOf(b)];
  if (x.sign !== y.sign) return x.sign - y.sign;
  const magnitude = x.digits.length + x.exponent - (y.digits.length + y.exponent);
  return x.sign * (magnitude || (x.digits === y.digits ? 0 : x.digits < y.digits ? -1 : 1));
}

export const isWhole = (value: Numeric): boolean =>
  typeof value === 'number' ? Number.isInteger(value) : decimalOf(value).exponent >= 0;

export function isMultipleOf(value: Numeric, divisor: Numeric): boolean {
  if (Number.isSafeInteger(value) && Number.isSafeInteger(divisor))
    return (value as number) % (divisor as number) === 0;
  if (!isFinite(value) || !isFinite(divisor)) return false;
  const [x, y] = [decimalOf(value), decimalOf(divisor)];
  if (!x.sign) return true;
  if (!y.sign || x.exponent < y.exponent) return false;
  // Further powers of ten bring only twos and fives, of which the divisor has fewer than four a digit.
  const shift = Math.min(x.exponent - y.exponent, 4 * y.digits.length);
  return (BigInt(x.digits) * 10n ** BigInt(shift)) % BigInt(y.digits) === 0n;
}
