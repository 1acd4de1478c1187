import { rootsOf } from '../document-list.js';
import { childPlace, isKind, keyPlace, rootPlace, valuePlace, type Place } from '../place.js';
import type { Source } from '../source.js';
import type { Node, ValueNode } from '../tree.js';
import { ListFilter } from './list-filter.js';

export interface NodeSearchOptions {
  /** False for a node that is sure to have no match inside. */
  readonly enters?: (node: Node) => boolean;
  /** Leaves out the matches inside a match. */
  readonly outermost?: boolean;
}

/**
 * Finds the places that pass a test. After an edit it costs what the edit touched and what the caller takes, so the
 * verdict on a place may depend on nothing but its node and its text.
 */
export class CachedNodeSearch {
  private readonly filter = new ListFilter();

  constructor(
    private readonly test: (place: Place, text: string) => boolean,
    private readonly options: NodeSearchOptions = {},
  ) {}

  /** The first matches of the file, in order. */
  find(source: Source, limit = Infinity): Place[] {
    const found: Place[] = [];
    if (limit <= 0) return found;
    for (const root of this.roots(source)) {
      if (!this.each(root, source.text, (place) => found.push(place) < limit)) break;
    }
    return found;
  }

  /** The roots of the documents that hold a match. */
  private *roots(source: Source): Generator<Place<ValueNode>> {
    const rootAt = (index: number) => rootPlace(source.documents[index]!);
    const holds = (index: number) => this.holds(rootAt(index), source.text);
    for (const index of this.filter.items(rootsOf(source), holds)) yield rootAt(index)!;
  }

  /** Visits the matches at and below a place, in order, until `visit` returns false. False if it did. */
  each(place: Place, text: string, visit: (match: Place) => boolean): boolean {
    if (this.test(place, text)) {
      if (!visit(place)) return false;
      if (this.options.outermost) return true;
    }
    return this.childrenToVisit(place, text).every((index) => this.each(childPlace(place, index)!, text, visit));
  }

  private holds(place: Place | undefined, text: string): boolean {
    if (!place) return false;
    if (this.test(place, text)) return true;
    if (isKind(place, 'property')) return this.holds(valuePlace(place), text) || this.holds(keyPlace(place), text);
    if (place.node.kind === 'opaque') return this.holds(childPlace(place, 0), text);
    return this.childrenToVisit(place, text).length > 0;
  }

  /** The indexes of the children that may hold a match. */
  private childrenToVisit(place: Place, text: string): readonly number[] {
    const { node } = place;
    if (node.kind === 'property') return KEY_AND_VALUE;
    if (node.kind === 'opaque' && node.argument) return ARGUMENT;
    if (!('children' in node) || this.options.enters?.(node) === false) return NONE;
    return this.filter.children(place, (child) => this.holds(child, text));
  }
}

const KEY_AND_VALUE = [0, 1];
const ARGUMENT = [0];
const NONE: readonly number[] = [];
