// Tells when an edit has left all anchors and aliases alone, so that none needs to be looked at.
import { holdsAnchorOrAlias, type Node } from '../tree.js';

function sameInEntries(before: readonly Node[], after: readonly Node[]): boolean {
  const shortest = Math.min(before.length, after.length);
  let [head, tail] = [0, 0];
  while (head < shortest && before[head] === after[head]) head++;
  while (head + tail < shortest && before[before.length - 1 - tail] === after[after.length - 1 - tail]) tail++;
  const changed = (entries: readonly Node[]): Node[] =>
    entries.slice(head, entries.length - tail).filter(holdsAnchorOrAlias);
  const [old, current] = [changed(before), changed(after)];
  return old.length === current.length && old.every((entry, index) => hasSameAliases(entry, current[index]));
}

/** Whether both trees hold the very same anchored values and aliases, in the same order and at the same depth. */
export function hasSameAliases(before: Node | undefined, after: Node | undefined): boolean {
  if (before === after) return true;
  if (!before || !after) return false;
  if (!holdsAnchorOrAlias(before) || !holdsAnchorOrAlias(after))
    return holdsAnchorOrAlias(before) === holdsAnchorOrAlias(after);
  if (before.kind === 'property' || after.kind === 'property') {
    if (before.kind !== 'property' || after.kind !== 'property') return false;
    // A merge that has changed must be checked again.
    if (before.role === 'merge' || after.role === 'merge') return false;
    return hasSameAliases(before.key, after.key) && hasSameAliases(before.value, after.value);
  }
  if (before.anchor || after.anchor) return false;
  if (before.kind === 'opaque' && after.kind === 'opaque') {
    return before.argument !== undefined && hasSameAliases(before.argument, after.argument);
  }
  return 'children' in before && 'children' in after && sameInEntries(before.children, after.children);
}
