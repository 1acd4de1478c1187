/** From this length on, filling and scanning a list would be much of an edit's cost. */
const LONG_LIST = 20_000;

const repeating = new WeakSet<readonly unknown[]>();

/** A list of one item over and over, as JSON Lines have one schema. A long one takes no memory. */
export function repeated<T>(item: T, length: number): readonly T[] {
  if (length < LONG_LIST) return new Array<T>(length).fill(item);
  const isIndex = (key: string | symbol) => typeof key === 'string' && Number(key) < length;
  const list = new Proxy<T[]>([], {
    get: (empty, key): unknown => (key === 'length' ? length : isIndex(key) ? item : Reflect.get(empty, key)),
    has: (empty, key) => isIndex(key) || key in empty,
  });
  repeating.add(list);
  return list;
}

/** The different items, in order. */
export function distinct<T>(items: readonly T[]): readonly T[] {
  if (items.length <= 1) return items;
  if (repeating.has(items)) return [items[0]!];
  const found = new Set<T>();
  for (let index = 0; index < items.length; index++) {
    if (index === 0 || items[index] !== items[index - 1]) found.add(items[index]!);
  }
  return [...found];
}
