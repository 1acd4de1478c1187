// Kubernetes' library for quantities such as 500m and 2Gi. Its arithmetic is exact, so they are held as billionths.
import { Boxed, orError, Undecidable } from '../values.js';
import type { Overloads } from './overloads.js';

interface ExactQuantity {
  readonly billionths: bigint;
  /** It was written with no fraction. `1000m` is whole, but is no integer to the library. */
  readonly isInteger: boolean;
}

type CelQuantity = Boxed<ExactQuantity>;

const BILLION = 10n ** 9n;
const MAX_INT = 2n ** 63n - 1n;
const MAX_EXPONENT = 300;
const SYNTAX = /^([+-]?)(\d*)(?:\.(\d*))?(?:([KMGTPE])i|([numkMGTPE])|[eE]([+-]?\d+))?$/;

function parseQuantity(text: string): ExactQuantity | undefined {
  const [match, sign, whole = '', fraction = '', binary, decimal, power = 0] = SYNTAX.exec(text) ?? [];
  if (!match) return undefined;
  const exponent = (decimal ? 3 * ('num kMGTPE'.indexOf(decimal) - 3) : Number(power)) - fraction.length;
  if (Math.abs(exponent) > MAX_EXPONENT) throw new Undecidable();
  const digits = BigInt(whole + fraction) * 1024n ** BigInt(binary ? 'KMGTPE'.indexOf(binary) + 1 : 0);
  const scale = 10n ** BigInt(Math.abs(exponent + 9));
  // Anything finer than a billionth is rounded up, and binary amounts stop at the largest integer.
  let billionths = exponent + 9 >= 0 ? digits * scale : (digits + scale - 1n) / scale;
  if (binary && billionths > MAX_INT * BILLION) billionths = MAX_INT * BILLION;
  return { billionths: sign === '-' ? -billionths : billionths, isInteger: exponent >= 0 };
}

const box = (quantity: ExactQuantity): CelQuantity => new Boxed('quantity', quantity, quantity.billionths);
const ofInteger = (value: bigint) => box({ billionths: value * BILLION, isInteger: true });

const add = ({ value: a }: CelQuantity, { value: b }: CelQuantity, sign: bigint) =>
  box({ billionths: a.billionths + sign * b.billionths, isInteger: a.isInteger && b.isInteger });

const signOf = ({ value: { billionths } }: CelQuantity) => (billionths < 0 ? -1n : billionths > 0 ? 1n : 0n);

function integerOf({ value: { billionths, isInteger } }: CelQuantity): bigint | undefined {
  const whole = billionths / BILLION;
  return isInteger && BigInt.asIntN(64, whole) === whole ? whole : undefined;
}

export const QUANTITIES: Overloads = {
  'isQuantity(string)': (text: string) => parseQuantity(text) !== undefined,
  'quantity(string)': (text: string) => box(orError(parseQuantity(text), `${JSON.stringify(text)} is not a quantity`)),
  'sign(quantity)': signOf,
  '.sign(quantity)': signOf,
  '.isInteger(quantity)': (quantity: CelQuantity) => integerOf(quantity) !== undefined,
  '.asInteger(quantity)': (quantity: CelQuantity) => orError(integerOf(quantity), 'a quantity is not a whole number'),
  '.asApproximateFloat(quantity)': ({ value }: CelQuantity) => Number(value.billionths) / 1e9,
  '.compareTo(quantity, quantity)': (a: CelQuantity, b: CelQuantity) => signOf(add(a, b, -1n)),
  '.isGreaterThan(quantity, quantity)': (a: CelQuantity, b: CelQuantity) => a.value.billionths > b.value.billionths,
  '.isLessThan(quantity, quantity)': (a: CelQuantity, b: CelQuantity) => a.value.billionths < b.value.billionths,
  '.add(quantity, quantity)': (a: CelQuantity, b: CelQuantity) => add(a, b, 1n),
  '.add(quantity, int)': (a: CelQuantity, b: bigint) => add(a, ofInteger(b), 1n),
  '.sub(quantity, quantity)': (a: CelQuantity, b: CelQuantity) => add(a, b, -1n),
  '.sub(quantity, int)': (a: CelQuantity, b: bigint) => add(a, ofInteger(b), -1n),
};
