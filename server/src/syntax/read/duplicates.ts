import type { PropertyNode } from '../tree.js';
import { inQuotes, type ParseState } from './parse-state.js';

/** Up to this many keys, comparing each pair beats building a map. */
const FEW_KEYS = 12;

function hasRepeat(properties: readonly PropertyNode[]): boolean {
  for (let later = 1; later < properties.length; later++) {
    const { name } = properties[later]!;
    for (let index = 0; index < later; index++) if (properties[index]!.name === name) return true;
  }
  return false;
}

/** `1` and `"1"` are two keys to YAML, though only one is left for a schema to see. */
const typeOf = ({ key }: PropertyNode): string => (key.kind === 'scalar' ? typeof key.value : key.kind);

/**
 * Reports the repeated keys, gives all but the last of each name the role `shadowed`, and says whether there were any.
 * @param names the only ones to look at, where the others are known to be unique
 */
export function markDuplicates(
  state: ParseState,
  properties: PropertyNode[],
  offsets: readonly number[],
  start: number,
  names: ReadonlySet<string> | undefined,
): boolean {
  if (names?.size === 0 || (properties.length <= FEW_KEYS && !hasRepeat(properties))) return false;
  const spanOf = (index: number) => ({
    start: start + offsets[index]!,
    end: start + offsets[index]! + properties[index]!.key.length,
  });
  const latest = new Map<string, number>();
  let found = false;
  for (let index = 0; index < properties.length; index++) {
    const property = properties[index]!;
    if (property.role !== 'member' || (names && !names.has(property.name))) continue;
    const before = latest.get(property.name);
    latest.set(property.name, index);
    if (before === undefined) continue;
    found = true;
    properties[before] = { ...properties[before]!, role: 'shadowed' };
    state.markForReparse(spanOf(before).start);
    state.markForReparse(spanOf(index).start);
    if (property.key.length === 0 || typeOf(property) !== typeOf(properties[before])) continue;
    state.problems.push({
      code: 'duplicate-key',
      message: `Duplicate key ${inQuotes(property.name)}. Remove or rename one of the two.`,
      ...spanOf(index),
      related: { ...spanOf(before), message: 'The key is already set here.' },
    });
  }
  return found;
}
