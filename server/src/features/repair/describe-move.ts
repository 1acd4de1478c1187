import { childPlace, isKind, placeAt, type Place } from '../../syntax/place.js';
import type { Document } from '../../syntax/source.js';
import { quote } from '../diagnostics/message-text.js';

/**
 * Such as `"image" belongs under "container": indent it by 2.`
 * @param document as it is after the move
 * @param offset where the moved line's text starts in it
 */
export function describeMove(document: Document, offset: number, shift: number): string {
  const advice = `${shift > 0 ? 'indent' : 'unindent'} it by ${Math.abs(shift)}`;
  const place = placeAt(document, offset);
  const property = isKind(place?.parent, 'property') && place.parent.start === offset ? place.parent : undefined;
  if (property) return `${quote(property.node.name)} belongs ${whereIs(property.parent!, property)}: ${advice}.`;
  if (isKind(place, 'array')) return `This item belongs ${whereIs(place)}: ${advice}.`;
  return `This line is at the wrong depth: ${advice}.`;
}

/** Names a collection by its key. One that is a list item has none, so it goes by another of its entries. */
function whereIs(collection: Place, entry?: Place): string {
  const owner = isKind(collection.parent, 'opaque') ? collection.parent.parent : collection.parent;
  if (!owner) return 'at the top level';
  if (isKind(owner, 'property')) return `under ${quote(owner.node.name)}`;
  const sibling = entry && childPlace(collection, entry.index === 0 ? 1 : 0);
  return isKind(sibling, 'property') ? `beside ${quote(sibling.node.name)}` : 'in the list item above';
}
