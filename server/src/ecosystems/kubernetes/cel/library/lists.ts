import {
  Boxed,
  CelError,
  compare,
  equals,
  includes,
  int,
  isList,
  known,
  orError,
  Undecidable,
  type CelElement,
  type CelList,
  type CelValue,
  type Charge,
} from '../values.js';
import type { Overloads } from './overloads.js';

function extreme(list: CelList, sign: 1 | -1): CelValue {
  return orError(
    list.map(known).sort((a, b) => sign * compare(a, b))[0],
    'an empty list has no least or greatest item',
  );
}

function add(a: CelValue, b: CelValue): CelValue {
  if (typeof a === 'bigint' && typeof b === 'bigint') return int(a + b);
  if (typeof a === 'number' && typeof b === 'number') return a + b;
  if (a instanceof Boxed && b instanceof Boxed && a.type === b.type && /^(uint|duration)$/.test(a.type)) {
    return new Boxed(a.type, (a.value as bigint) + (b.value as bigint));
  }
  throw new Undecidable();
}

function slice(list: CelList, start: bigint, end: bigint): CelList {
  if (start < 0 || start > end || end > list.length) throw new CelError('an index is outside the list');
  return list.slice(Number(start), Number(end));
}

function flatten(list: CelList, depth: bigint, charge: Charge): CelList {
  if (depth < 0) throw new CelError('the depth to flatten is negative');
  charge(list.length);
  return depth ? list.map(known).flatMap((item) => (isList(item) ? flatten(item, depth - 1n, charge) : [item])) : list;
}

function distinct(list: CelList, charge: Charge): CelList {
  const kept: CelElement[] = [];
  for (const item of list) if (!includes(kept, item, charge)) kept.push(item);
  return kept;
}

function range(length: bigint, charge: Charge): CelList {
  charge(Math.max(0, Number(length)));
  return Array.from({ length: Number(length) }, (_, index) => BigInt(index));
}

const containsAll = (list: CelList, items: CelList, charge: Charge) =>
  items.every((item) => includes(list, item, charge));

export const LISTS: Overloads = {
  '.isSorted(list)': (list: CelList) =>
    list.every((item, index) => !index || compare(known(list[index - 1]!), known(item)) <= 0),
  '.sum(list)': (list: CelList) => (list.length ? list.map(known).reduce(add) : 0n),
  '.min(list)': (list: CelList) => extreme(list, 1),
  '.max(list)': (list: CelList) => extreme(list, -1),
  '.indexOf(list, dyn)': (list: CelList, value: CelValue, charge: Charge) =>
    BigInt(list.findIndex((item) => equals(item, value, charge))),
  '.lastIndexOf(list, dyn)': (list: CelList, value: CelValue, charge: Charge) =>
    BigInt(list.findLastIndex((item) => equals(item, value, charge))),
  '.includes(list, dyn)': includes,
  '.slice(list, int, int)': slice,
  '.flatten(list)': (list: CelList, charge: Charge) => flatten(list, 1n, charge),
  '.flatten(list, int)': flatten,
  '.distinct(list)': distinct,
  '.reverse(list)': (list: CelList) => list.toReversed(),
  '.sort(list)': (list: CelList) => list.map(known).sort(compare),
  'lists.range(int)': range,
  'sets.contains(list, list)': containsAll,
  'sets.equivalent(list, list)': (a: CelList, b: CelList, charge: Charge) =>
    containsAll(a, b, charge) && containsAll(b, a, charge),
  'sets.intersects(list, list)': (a: CelList, b: CelList, charge: Charge) =>
    a.some((item) => includes(b, item, charge)),
};
