// The order of keys: what counts as sorted, and what must not move.
import { childCount, childPlace, childPlaces, isKind, type Place } from '../place.js';
import { eachAnchorOrAlias } from '../search/anchors.js';
import type { ObjectNode, PropertyNode } from '../tree.js';

let collator: Intl.Collator | undefined;

const compareNames = (a: PropertyNode, b: PropertyNode): number =>
  (collator ??= new Intl.Collator('en')).compare(a.name, b.name);

/**
 * No key passes these: many readers let a merge override the keys before it, and a block scalar with `+` owns the blank
 * lines after it.
 */
function isFixed(entry: Place<PropertyNode>, text: string): boolean {
  if (entry.node.role === 'merge' || entry.node.role === 'unknown') return true;
  let last: Place = entry;
  while (childCount(last.node)) last = childPlace(last, childCount(last.node) - 1)!;
  return (
    isKind(last, 'scalar') && last.node.style === 'block' && /^.\d?\+/.test(text.slice(last.start, last.start + 3))
  );
}

/** The anchor names in an entry, each with whether the entry defines it. */
function anchorNamesIn(entry: Place, text: string): Map<string, boolean> {
  const names = new Map<string, boolean>();
  eachAnchorOrAlias(entry, text, ({ name }, anchored) => !!names.set(name, !!anchored || !!names.get(name)));
  return names;
}

/** Whether sorting would move the entry before the one that now precedes it. */
export function isOutOfOrder(entry: Place<PropertyNode>, text: string): boolean {
  const previous = childPlace(entry.parent!, entry.index - 1);
  if (!isKind(previous, 'property') || compareNames(previous.node, entry.node) <= 0) return false;
  if (isFixed(previous, text) || isFixed(entry, text)) return false;
  const earlier = anchorNamesIn(previous, text);
  return ![...anchorNamesIn(entry, text)].some(
    ([name, defines]) => earlier.has(name) && (defines || earlier.get(name)),
  );
}

/** The indexes of the object's entries in sorted order. */
export function sortedOrder(object: Place<ObjectNode>, text: string): number[] {
  const runs: Place<PropertyNode>[][] = [[]];
  for (const entry of childPlaces(object) as Place<PropertyNode>[]) {
    if (isFixed(entry, text)) runs.push([entry], []);
    else runs.at(-1)!.push(entry);
  }
  return runs.flatMap((run) => sortRun(run, text));
}

interface Vertex {
  readonly entry: Place<PropertyNode>;
  readonly followers: Vertex[];
  blockers: number;
  rank: number;
}

/** By name, except that each alias stays between the same two anchors of its name. */
function sortRun(entries: readonly Place<PropertyNode>[], text: string): number[] {
  const vertices = entries.map((entry): Vertex => ({ entry, followers: [], blockers: 0, rank: 0 }));
  orderByAliases(vertices, text);
  vertices.sort((a, b) => compareNames(a.entry.node, b.entry.node)).forEach((vertex, rank) => (vertex.rank = rank));
  const ready = vertices.filter((vertex) => !vertex.blockers).reverse();
  const order: number[] = [];
  for (let next; (next = ready.pop());) {
    order.push(next.entry.index);
    const freed = next.followers.filter((follower) => --follower.blockers === 0);
    for (const vertex of freed.sort((a, b) => b.rank - a.rank)) {
      ready.splice(ready.findLastIndex((other) => other.rank > vertex.rank) + 1, 0, vertex);
    }
  }
  return order;
}

function orderByAliases(vertices: readonly Vertex[], text: string): void {
  const latest = new Map<string, { definition?: Vertex; uses: Vertex[] }>();
  for (const vertex of vertices) {
    for (const [name, defines] of anchorNamesIn(vertex.entry, text)) {
      const { definition, uses } = latest.get(name) ?? { uses: [] };
      for (const earlier of [definition, ...(defines ? uses : [])]) {
        if (!earlier) continue;
        earlier.followers.push(vertex);
        vertex.blockers++;
      }
      if (!defines) uses.push(vertex);
      latest.set(name, defines ? { definition: vertex, uses: [] } : { definition, uses });
    }
  }
}
