/** The different items, in order. Quick for a long list that repeats one, as the schemas of JSON Lines do. */
export function distinct<T>(items: readonly T[]): readonly T[] {
  if (items.length <= 1) return items;
  const found = new Set<T>();
  for (let index = 0; index < items.length; index++) {
    if (index === 0 || items[index] !== items[index - 1]) found.add(items[index]!);
  }
  return [...found];
}
