// Lists whose dashes stand in the column of their key. Prettier cannot write them, so they are put back.
import { indentAt, keyColumnAt, startsLine } from '../whitespace.js';
import { isKind, type Place } from '../place.js';
import type { Document, Edit, Source } from '../source.js';
import { isBreak, lineStart, nextLine, skipBlanks } from '../text.js';
import { applyEdits } from '../text-edits.js';
import { isBlockCollection, walk } from './walk.js';

function eachKeyedList(text: string, documents: readonly Document[], visit: (list: Place, key: Place) => void): void {
  walk(documents, (place) => {
    if (place.node.kind !== 'array' || !isBlockCollection(place) || !startsLine(text, place.start)) return;
    const value = isKind(place.parent, 'opaque') ? place.parent : place;
    if (isKind(value.parent, 'property') && value.index === 1) visit(place, value.parent);
  });
}

/** Whether most of the file's lists are written so. */
export function prefersFlushLists({ text, documents }: Source): boolean {
  let lead = 0;
  eachKeyedList(text, documents, (list, key) => {
    lead += indentAt(text, list.start) === keyColumnAt(text, key.start) ? 1 : -1;
  });
  return lead > 0;
}

/** The text with each list moved `step` columns to the left, its comments included. */
export function withFlushLists({ text, documents }: Source, step: number): string {
  const changes = new Map<number, number>();
  const change = (offset: number, by: number) => changes.set(offset, (changes.get(offset) ?? 0) + by);
  eachKeyedList(text, documents, (list, key) => {
    const column = indentAt(text, list.start);
    const belongs = (line: number) => {
      const first = skipBlanks(text, line);
      return isBreak(text.charCodeAt(first)) || (text[first] === '#' && first - line >= column);
    };
    let [start, end] = [lineStart(text, list.start), nextLine(text, list.end)];
    while (start > nextLine(text, key.start) && belongs(lineStart(text, start - 1))) start = lineStart(text, start - 1);
    while (end < text.length && belongs(end)) end = nextLine(text, end);
    change(start, step);
    change(end, -step);
  });
  const edits: Edit[] = [];
  for (let line = 0, shift = 0; line < text.length; line = nextLine(text, line)) {
    shift += changes.get(line) ?? 0;
    if (shift) edits.push({ start: line, end: Math.min(line + shift, skipBlanks(text, line)), text: '' });
  }
  return applyEdits(text, edits);
}
