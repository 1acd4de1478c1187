// Which value of the tree a line of block YAML belongs to, by its indentation.
import { withAliasKey } from '../members.js';
import { childIndexAt, childPlace, isKind, rootPlace, valuePlace, type Place } from '../place.js';
import type { Document } from '../source.js';
import type { ArrayNode, ObjectNode } from '../tree.js';
import { columnOf, type CursorLine } from './block-line.js';
import { EMPTY_ARRAY, EMPTY_OBJECT, isFunctionCall, untagged, type CursorPath } from './cursor-path.js';

/** Where a value stands, or will. */
export interface Slot {
  readonly cursorPath: CursorPath;
  /** What the tree has there. */
  readonly place: Place | undefined;
  /** Of the key or dash that it belongs to; -1 for the root. */
  readonly column: number;
}

export type Block = Place<ObjectNode | ArrayNode>;

export const isBlock = (place: Place | undefined): place is Block =>
  place !== undefined && 'children' in place.node && !place.node.flow;

export const isUnderKey = ({ cursorPath }: Slot): boolean => cursorPath.at(-1)?.node.kind === 'object';

/** Whether nothing of the slot's value is written before the offset. */
export function isEmptyBefore({ place }: Slot, offset: number): boolean {
  if (!place) return true;
  if (place.node.kind === 'opaque' && place.node.reason === 'template') return true;
  // A word on the line after any other tag is read as its argument, but may be the start of a key.
  if (isFunctionCall(place.node)) return false;
  return place.start >= offset || place.node.length === 0;
}

export function childSlot({ cursorPath }: Slot, block: Block, index: number, column: number): Slot {
  const child = childPlace(block, index);
  const [step, place] = isKind(child, 'property')
    ? [withAliasKey(block.node as ObjectNode, child.node).name, valuePlace(child)]
    : [index, child];
  return { cursorPath: [...cursorPath, { node: block.node, step, index }], place: place && untagged(place), column };
}

/** The last child whose key or dash stands before the line. */
export function indexBefore(text: string, block: Block, line: CursorLine): number {
  const index = childIndexAt(block, line.start - 1);
  if (block.node.kind === 'object') return index;
  // An item can start lines after its dash.
  const gap = text.slice(childPlace(block, index)?.end ?? block.start, line.start);
  return index < 0 || /[\r\n] *-\s/.test(gap) ? index + 1 : index;
}

/** The slot whose value the line starts or adds a child to. */
export function slotOfLine(text: string, document: Document, line: CursorLine): Slot | undefined {
  const column = line.first - line.start;
  const root = rootPlace(document);
  let slot: Slot = { cursorPath: [], place: root && untagged(root), column: -1 };
  while (!isEmptyBefore(slot, line.start)) {
    const { place } = slot;
    if (!isBlock(place)) return undefined;
    const own = columnOf(text, place.start);
    if (column < own) return undefined;
    // A list may stand level with its key.
    if (column === own && (place.node.kind === 'array' || !line.dashes.length)) return slot;
    slot = childSlot(slot, place, indexBefore(text, place, line), own);
  }
  return slot;
}

/** The slot of the item whose dash is at the offset. */
export function itemSlot(slot: Slot, dash: number, line: CursorLine): Slot {
  const { place, cursorPath } = slot;
  const column = dash - line.start;
  if (isBlock(place) && place.node.kind === 'array')
    return childSlot(slot, place, childIndexAt(place, dash) + 1, column);
  return { cursorPath: [...cursorPath, { node: EMPTY_ARRAY, step: 0, index: -1 }], place: undefined, column };
}

/** The path step of the key that starts at the offset. */
export function keyStep({ place }: Slot, start: number) {
  if (!isBlock(place) || place.node.kind !== 'object') return { node: EMPTY_OBJECT, index: -1 };
  const child = childPlace(place, childIndexAt(place, start));
  return { node: place.node, index: child?.start === start ? child.index : -1 };
}
