// Ranges of entries that a collection reuses from the tree before an edit.
import type { CollectionNode, Node, PropertyNode } from '../tree.js';

export interface ReusedRange {
  readonly node: CollectionNode;
  /** The indexes of its entries in `node`; `to` is the first one left out. */
  readonly from: number;
  readonly to: number;
  /** What the offsets of `node` count from, in the new text. */
  readonly start: number;
  /** How many newly read entries come before it. */
  readonly after: number;
}

export function someInRange({ node, from, to }: ReusedRange, test: (entry: Node) => boolean): boolean {
  for (let index = from; index < to; index++) if (test(node.children[index]!)) return true;
  return false;
}

/** The newly read entries with the reused ranges put in between them. */
export function joinReusedRanges(
  read: readonly Node[],
  readOffsets: readonly number[],
  ranges: readonly ReusedRange[],
  start: number,
  count: number,
): { children: Node[]; offsets: number[] } {
  const children = new Array<Node>(count);
  const offsets = new Array<number>(count);
  let filled = 0;
  const copy = (nodes: readonly Node[], places: readonly number[], from: number, to: number, shift: number): void => {
    let at = filled;
    for (let index = from; index < to; index++, at++) {
      children[at] = nodes[index]!;
      offsets[at] = places[index]! + shift;
    }
    filled = at;
  };
  let taken = 0;
  for (const range of ranges) {
    copy(read, readOffsets, taken, range.after, 0);
    copy(range.node.children, range.node.offsets, range.from, range.to, range.start - start);
    taken = range.after;
  }
  copy(read, readOffsets, taken, read.length, 0);
  return { children, offsets };
}

/**
 * The names that may occur twice in an object with reused ranges, or undefined if any may. Repeated keys are never
 * reused, so a name that the old object had outside those ranges is not in them.
 */
export function namesToCheck(
  read: readonly PropertyNode[],
  ranges: readonly ReusedRange[],
): ReadonlySet<string> | undefined {
  const { node } = ranges[0]!;
  if (node.kind !== 'object' || ranges.some((range) => range.node !== node)) return undefined;
  const safe = new Set<string>();
  let index = 0;
  for (const { from, to } of [...ranges, { from: node.children.length, to: 0 }]) {
    for (; index < from; index++) if (node.children[index]!.role === 'member') safe.add(node.children[index]!.name);
    index = to;
  }
  return new Set(read.filter(({ name, role }) => role === 'member' && !safe.delete(name)).map(({ name }) => name));
}
