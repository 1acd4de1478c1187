import type { ValueMap } from '../../../syntax/value.js';

/**
 * A map whose values are made when they are first read. Its keys are not enumerable, so a walk of the whole file, as for
 * `$id`s, makes none of them: a manifest needs a few dozen of 600 definitions. `Object.getOwnPropertyNames` lists them.
 */
export function lazyMap(keys: Iterable<string>, make: (key: string) => ValueMap): Readonly<Record<string, ValueMap>> {
  const map = Object.create(null) as Record<string, ValueMap>;
  for (const key of keys) {
    let value: ValueMap | undefined;
    Object.defineProperty(map, key, { get: () => (value ??= make(key)) });
  }
  return map;
}
