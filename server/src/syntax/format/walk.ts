import { childCount, childPlace, rootPlace, type Place } from '../place.js';
import type { Document } from '../source.js';

/** Visits every place in order. Where `visit` returns false, what is inside is left out. */
export function walk(documents: readonly Document[], visit: (place: Place) => boolean | void): void {
  const enter = (place: Place | undefined): void => {
    if (!place || visit(place) === false) return;
    for (let index = 0; index < childCount(place.node); index++) enter(childPlace(place, index));
  };
  for (const document of documents) enter(rootPlace(document));
}

export const isLeaf = ({ node }: Place): boolean => !('children' in node) && childCount(node) === 0;

export const isBlockCollection = (place: Place | undefined): place is Place =>
  place !== undefined && 'flow' in place.node && !place.node.flow;
