// Numbers within bounds, with and without divisors. All are scaled to integers, so the arithmetic is exact.
import { ExactNumber } from '../../../syntax/value.js';
import { compareNumbers, decimalOf, isNumeric, type Numeric } from '../../evaluate/numbers.js';
import { atomsOf, type TypeSolver } from './answer.js';

const MAX_EXPONENT = 1000;
const MAX_TRIES = 5000;
/** Digits beyond those in the schemas, which leave room between any two of their numbers. */
const SPARE_DIGITS = 4;

export const solveNumber: TypeSolver = (atoms, context) => {
  const [bounds, multiples] = [atomsOf(atoms, 'bound'), atomsOf(atoms, 'multiple')];
  const excluded = atomsOf(atoms, 'scalars').flatMap(({ formula }) => [...formula.values.values()].filter(isNumeric));
  const numbers = [...bounds.map((each) => each.formula.limit), ...multiples.map((each) => each.formula.divisor)];
  if (!numbers.every(isManageable)) return { value: 0, doubt: 'a number is too large or too small to work with' };
  const avoided = excluded.filter(isManageable);
  const scale =
    SPARE_DIGITS +
    [...numbers, ...avoided].reduce<number>((most, each) => Math.max(most, -decimalOf(each).exponent), 0);
  const scaled = (number: Numeric) => {
    const { sign, digits, exponent } = decimalOf(number);
    return BigInt(sign) * BigInt(digits) * 10n ** BigInt(exponent + scale);
  };

  let lowest: bigint | undefined;
  let highest: bigint | undefined;
  for (const { formula, truth } of bounds) {
    const [limit, gap] = [scaled(formula.limit), formula.exclusive === truth ? 1n : 0n];
    if (formula.upper === truth) highest = highest === undefined || limit - gap < highest ? limit - gap : highest;
    else lowest = lowest === undefined || limit + gap > lowest ? limit + gap : lowest;
  }
  const divisors = (truth: boolean) =>
    multiples.filter((each) => each.truth === truth).map((each) => scaled(each.formula.divisor));
  const [wanted, unwanted, taken] = [divisors(true), divisors(false), new Set(avoided.map(scaled))];
  // With no divisor to meet, whole numbers come first, then tenths, and so on.
  const strides = wanted.length
    ? [wanted.reduce(leastCommonMultiple)]
    : Array.from({ length: scale + 1 }, (_, digits) => 10n ** BigInt(scale - digits));

  let isExhausted = true;
  for (const stride of strides.filter((each) => unwanted.every((divisor) => each % divisor))) {
    let tries = MAX_TRIES + taken.size;
    for (const number of multiplesBetween(stride, lowest, highest)) {
      context.step();
      if (!taken.has(number) && unwanted.every((divisor) => number % divisor))
        return { value: unscaled(number, scale) };
      if (tries-- > 0) continue;
      isExhausted = false;
      break;
    }
  }
  return isExhausted ? atoms : { value: 0, doubt: 'no number was found that meets all the limits' };
};

const isManageable = (number: Numeric) =>
  (typeof number !== 'number' || Number.isFinite(number)) && Math.abs(decimalOf(number).exponent) <= MAX_EXPONENT;

function leastCommonMultiple(a: bigint, b: bigint): bigint {
  let [divisor, rest] = [a, b];
  while (rest) [divisor, rest] = [rest, divisor % rest];
  return (a / divisor) * b;
}

/** From zero upwards, and then downwards. */
function* multiplesBetween(stride: bigint, lowest: bigint | undefined, highest: bigint | undefined): Generator<bigint> {
  const awayFromZero = (distance: bigint) => ((distance + stride - 1n) / stride) * stride;
  const firstUp = lowest !== undefined && lowest > 0n ? awayFromZero(lowest) : 0n;
  const firstDown = highest !== undefined && highest < 0n ? -awayFromZero(-highest) : -stride;
  for (let number = firstUp; highest === undefined || number <= highest; number += stride) yield number;
  for (let number = firstDown; lowest === undefined || number >= lowest; number -= stride) yield number;
}

function unscaled(number: bigint, scale: number): Numeric {
  const digits = String(number < 0n ? -number : number).padStart(scale + 1, '0');
  const text = `${number < 0n ? '-' : ''}${digits.slice(0, -scale)}.${digits.slice(-scale)}`.replace(/\.?0*$/, '');
  const exact = new ExactNumber(text);
  return compareNumbers(Number(text), exact) === 0 ? Number(text) : exact;
}
