import { childPlace, type Place } from '../place.js';

type Item = object | undefined;

interface Filtered {
  readonly list: readonly Item[];
  readonly hits: readonly number[];
}

/** From this many items on, a list starts from the answer for its version before the edit. */
const LONG_LIST = 64;
/** A collection with fewer characters is quicker to test again than to remember. */
const SHORT_TEXT = 128;
const NONE: readonly number[] = [];

/**
 * Remembers which items of a list pass one test, and after an edit tests only those that changed. The verdict on an
 * item may depend on that item, on its text and on the item before it.
 */
export class ListFilter {
  private readonly byList = new WeakMap<readonly Item[], readonly number[]>();
  private readonly bySampleItem = new WeakMap<object, Filtered>();

  /** The indexes of the collection's children that pass, in order. */
  children(place: Place, test: (child: Place) => boolean): readonly number[] {
    const { node } = place;
    if (!('children' in node)) return NONE;
    const passes = (index: number) => test(childPlace(place, index)!);
    return node.length < SHORT_TEXT ? passing(0, node.children.length, passes) : this.items(node.children, passes);
  }

  items(list: readonly Item[], test: (index: number) => boolean): readonly number[] {
    let hits = this.byList.get(list);
    if (hits) return hits;
    hits = list.length < LONG_LIST ? passing(0, list.length, test) : this.updated(list, test);
    this.byList.set(list, hits);
    return hits;
  }

  private updated(list: readonly Item[], test: (index: number) => boolean): readonly number[] {
    const earlier = sampleItemsOf(list)
      .map((item) => this.bySampleItem.get(item))
      .find((each) => each);
    const hits = earlier ? carriedOver(earlier, list, test) : passing(0, list.length, test);
    for (const item of sampleItemsOf(earlier?.list ?? [])) this.bySampleItem.delete(item);
    for (const item of sampleItemsOf(list)) this.bySampleItem.set(item, { list, hits });
    return hits;
  }
}

/** One edit rarely replaces all of these items, so they find the list's version from before it. */
const sampleItemsOf = (list: readonly Item[]): object[] =>
  [list[0], list[list.length >> 1], list.at(-2), list.at(-1)].filter((item) => item !== undefined);

function passing(from: number, to: number, test: (index: number) => boolean): readonly number[] {
  let hits: number[] | undefined;
  for (let index = from; index < to; index++) if (test(index)) (hits ??= []).push(index);
  return hits ?? NONE;
}

function carriedOver(earlier: Filtered, list: readonly Item[], test: (index: number) => boolean): readonly number[] {
  const old = earlier.list;
  const shift = list.length - old.length;
  const shortest = Math.min(list.length, old.length);
  let head = 0;
  while (head < shortest && old[head] === list[head]) head++;
  let tail = 0;
  while (tail < shortest - head && old[old.length - 1 - tail] === list[list.length - 1 - tail]) tail++;
  // The first item after the change has a new neighbour.
  const resume = Math.min(list.length, list.length - tail + 1);
  const before = earlier.hits.slice(0, countBelow(earlier.hits, head));
  const after = earlier.hits.slice(countBelow(earlier.hits, resume - shift));
  return before.concat(passing(head, resume, test), shift ? after.map((index) => index + shift) : after);
}

function countBelow(sorted: readonly number[], bound: number): number {
  let [low, high] = [0, sorted.length];
  while (low < high) {
    const middle = (low + high) >> 1;
    if (sorted[middle]! < bound) low = middle + 1;
    else high = middle;
  }
  return low;
}
