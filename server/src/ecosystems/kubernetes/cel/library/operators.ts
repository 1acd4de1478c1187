import {
  CelError,
  compare,
  equals,
  includes,
  int,
  keyOf,
  known,
  LIST_TYPES,
  uint,
  Undecidable,
  type Boxed,
  type CelList,
  type CelMap,
  type CelValue,
  type Charge,
} from '../values.js';
import type { Overloads } from './overloads.js';

function divisor(value: bigint): bigint {
  if (!value) throw new CelError('division by zero');
  return value;
}

const INTEGER_OPERATORS: Readonly<Record<string, (a: bigint, b: bigint) => bigint>> = {
  '+': (a, b) => a + b,
  '-': (a, b) => a - b,
  '*': (a, b) => a * b,
  '/': (a, b) => a / divisor(b),
  '%': (a, b) => a % divisor(b),
};

const integerOverloads = Object.entries(INTEGER_OPERATORS).map(([symbol, operate]): Overloads => ({
  [`${symbol}(int, int)`]: (a: bigint, b: bigint) => int(operate(a, b)),
  [`${symbol}(uint, uint)`]: (a: Boxed<bigint>, b: Boxed<bigint>) => uint(operate(a.value, b.value)),
}));

/** Adding to a set gives the union. Adding to a list of type `map` merges by key, which we leave undecided. */
function concatenate(a: CelList, b: CelList, charge: Charge): CelList {
  const type = LIST_TYPES.get(a);
  if (type === 'map') throw new Undecidable();
  if (!type) return [...a, ...b];
  const union = [...a];
  for (const item of b) if (!includes(union, item, charge)) union.push(item);
  LIST_TYPES.set(union, type);
  return union;
}

function hasKey(key: CelValue, { entries }: CelMap): boolean {
  const value = entries.get(keyOf(key));
  return value !== undefined && known(value) !== undefined;
}

export const OPERATORS: Overloads = {
  ...Object.fromEntries(integerOverloads.flatMap((overloads) => Object.entries(overloads))),
  '+(double, double)': (a: number, b: number) => a + b,
  '-(double, double)': (a: number, b: number) => a - b,
  '*(double, double)': (a: number, b: number) => a * b,
  '/(double, double)': (a: number, b: number) => a / b,
  '+(string, string)': (a: string, b: string) => a + b,
  '+(bytes, bytes)': (a: Uint8Array, b: Uint8Array) => Uint8Array.from([...a, ...b]),
  '+(list, list)': concatenate,
  '-(int)': (a: bigint) => int(-a),
  '-(double)': (a: number) => -a,
  '!(bool)': (a: boolean) => !a,
  '==(dyn, dyn)': equals,
  '!=(dyn, dyn)': (a: CelValue, b: CelValue, charge: Charge) => !equals(a, b, charge),
  '<(dyn, dyn)': (a: CelValue, b: CelValue) => compare(a, b) < 0,
  '<=(dyn, dyn)': (a: CelValue, b: CelValue) => compare(a, b) <= 0,
  '>(dyn, dyn)': (a: CelValue, b: CelValue) => compare(a, b) > 0,
  '>=(dyn, dyn)': (a: CelValue, b: CelValue) => compare(a, b) >= 0,
  'in(dyn, list)': (value: CelValue, list: CelList, charge: Charge) => includes(list, value, charge),
  'in(dyn, map)': hasKey,
  'size(dyn)': sizeOf,
  '.size(dyn)': sizeOf,
};

function sizeOf(value: CelValue): bigint {
  if (typeof value === 'string') return BigInt([...value].length);
  if (typeof value !== 'object' || value === null || 'type' in value) throw new Undecidable();
  return BigInt('length' in value ? value.length : value.entries.size);
}
