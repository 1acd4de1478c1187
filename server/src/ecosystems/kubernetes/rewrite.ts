import { isValueList, isValueMap, type Value, type ValueMap } from '../../syntax/value.js';

export type KeywordEntry = [key: string, value: Value | undefined];

/** A copy in which `edit` has given each object its entries. What aliases share stays shared. */
export function rewrite(root: Value, edit: (object: ValueMap) => KeywordEntry[]): Value {
  const copies = new Map<Value, Value>();
  const copyOf = (value: Value): Value => {
    if (!isValueList(value) && !isValueMap(value)) return value;
    let copy = copies.get(value);
    if (copy !== undefined) return copy;
    copy = isValueList(value)
      ? value.map(copyOf)
      : Object.fromEntries(edit(value).map(([key, inner]) => [key, key === 'enum' ? inner : copyOf(inner ?? null)]));
    copies.set(value, copy);
    return copy;
  };
  return copyOf(root);
}

/**
 * Whether an entry could lead a reference out of its file. CRDs may have no references, and a copy of a remote one
 * must not gain the right to read local files.
 */
export const leadsOut = ([key, value]: KeywordEntry): boolean =>
  typeof value === 'string' && /^(\$(ref|dynamicRef|recursiveRef|schema|id)|id)$/.test(key) && !value.startsWith('#');
