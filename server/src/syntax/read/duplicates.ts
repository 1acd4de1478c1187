import { plainScalarValue } from '../scalars.js';
import type { Span } from '../source.js';
import type { PropertyNode, ScalarNode, ScalarValue } from '../tree.js';
import { inQuotes, type ParseState } from './parse-state.js';

/** Up to this many keys, comparing each pair beats building a map. */
const FEW_KEYS = 12;

export function hasRepeatedName(properties: readonly PropertyNode[]): boolean {
  if (properties.length > FEW_KEYS) return new Set(properties.map(({ name }) => name)).size < properties.length;
  for (let later = 1; later < properties.length; later++) {
    const { name } = properties[later]!;
    for (let index = 0; index < later; index++) if (properties[index]!.name === name) return true;
  }
  return false;
}

const typeOf = ({ key }: PropertyNode): string => (key.kind === 'scalar' ? typeof key.value : key.kind);

const keySpan = (property: PropertyNode, start: number): Span => ({ start, end: start + property.key.length });

function reportDuplicate(state: ParseState, cause: string, span: Span, earlier: Span): void {
  const related = { ...earlier, message: 'The key is already set here.' };
  state.addProblem({ code: 'duplicate-key', message: `${cause} Remove or rename one of the two.`, ...span, related });
}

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
  if (names?.size === 0 || (properties.length <= FEW_KEYS && !hasRepeatedName(properties))) return false;
  const spanOf = (index: number) => keySpan(properties[index]!, start + offsets[index]!);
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
    if (property.key.length === 0) continue;
    // `200` and `"200"` are two keys to YAML, but loaders that make strings of keys refuse them or drop one.
    const note = typeOf(property) === typeOf(properties[before]) ? '' : ': with and without quotes it is the same key';
    reportDuplicate(state, `Duplicate key ${inQuotes(property.name)}${note}.`, spanOf(index), spanOf(before));
  }
  return found;
}

/**
 * Whether the key is another spelling of a whole number, a boolean or null in every version of YAML: `0x1`, `True`, `~`.
 * `3.10` is none, since many tools read it as text and then tell it from `3.1`.
 */
export function isRespeltKey({ value, exact, float }: ScalarNode, name: string): boolean {
  if (name === String(value) || exact || float || (typeof value === 'number' && !Number.isInteger(value))) return false;
  return name !== '' && plainScalarValue(name, '1.1') === value && plainScalarValue(name, '1.2') === value;
}

/** Reports the keys that differ in spelling but not in value. */
export function reportEqualKeys(
  state: ParseState,
  properties: readonly PropertyNode[],
  offsets: readonly number[],
  start: number,
): void {
  const spanOf = (index: number) => keySpan(properties[index]!, start + offsets[index]!);
  const firstByValue = new Map<ScalarValue, number>();
  for (const [index, { key, name, role }] of properties.entries()) {
    if (role !== 'member' || key.kind !== 'scalar' || typeof key.value === 'string') continue;
    if (name !== String(key.value) && !isRespeltKey(key, name)) continue;
    const first = firstByValue.get(key.value) ?? index;
    firstByValue.set(key.value, first);
    const other = properties[first]!.name;
    if (other === name) continue;
    reportDuplicate(
      state,
      `The keys ${inQuotes(other)} and ${inQuotes(name)} are equal.`,
      spanOf(index),
      spanOf(first),
    );
  }
}
