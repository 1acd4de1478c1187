// Stretches of entries that a collection takes over from the tree before an edit.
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

export function someInRun({ node, from, to }: ReusedRange, test: (entry: Node) => boolean): boolean {
  for (let index = from; index < to; index++) if (test(node.children[index]!)) return true;
  return false;
}

/** The newly read entries with the runs put in between them. */
export function joinRuns(
  read: readonly Node[],
  readOffsets: readonly number[],
  runs: readonly ReusedRange[],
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
  for (const run of runs) {
    copy(read, readOffsets, taken, run.after, 0);
    copy(run.node.children, run.node.offsets, run.from, run.to, run.start - start);
    taken = run.after;
  }
  copy(read, readOffsets, taken, read.length, 0);
  return { children, offsets };
}

/**
 * The names that may occur twice in an object with runs, or undefined if any may. Repeated keys are never in a run,
 * so a name that the old object had outside its runs is not in them.
 */
export function namesToCheck(read: readonly PropertyNode[], runs: readonly ReusedRange[]): ReadonlySet<string> | undefined {
  const { node } = runs[0]!;
  if (node.kind !== 'object' || runs.some((run) => run.node !== node)) return undefined;
  const safe = new Set<string>();
  let index = 0;
  for (const { from, to } of [...runs, { from: node.children.length, to: 0 }]) {
    for (; index < from; index++) if (node.children[index]!.role === 'member') safe.add(node.children[index]!.name);
    index = to;
  }
  return new Set(read.filter(({ name, role }) => role === 'member' && !safe.delete(name)).map(({ name }) => name));
}
