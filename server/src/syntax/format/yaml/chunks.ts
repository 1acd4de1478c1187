// The part of a YAML document that a request to format covers.
import { languageOf } from '../../languages.js';
import { childIndexAt, childPlace, isKind, rootPlace, valuePlace, type Place } from '../../place.js';
import type { Document, Source, Span } from '../../source.js';
import { lineEnd, nextLine } from '../../text.js';
import { contentStart, keyColumnAt } from '../../whitespace.js';
import { isBlockCollection } from '../walk.js';

/** Whole lines: a document, or neighbouring entries of one block, which stay in their column. */
export interface FormatChunk extends Span {
  readonly column: number;
  /** Absent for a whole document. */
  readonly entries?: readonly Place[];
}

/** The chunk that holds these lines of the document, or all of it. */
export function chunkOf(source: Source, document: Document, lines: Span | undefined): FormatChunk | undefined {
  const root = rootPlace(document);
  const isPart = isBlockCollection(root) && lines && !covers(source.text, lines, root);
  return isPart ? selected(source.text, root, lines) : whole(source, document, root);
}

const END_MARKER = /^(?:\.\.\.|---)(?=\s|$)/m;

/** Without a byte order mark, an end marker, and the fences of front matter. */
function whole({ text, options }: Source, document: Document, root: Place | undefined): FormatChunk {
  const start = Math.max(
    document.start,
    languageOf({ options }).embeddedEnd ? nextLine(text, 0) : contentStart(text, 0),
  );
  const tail = root ? nextLine(text, root.end) : start;
  const marker = root ? text.slice(tail, document.end).search(END_MARKER) : -1;
  const end = Math.max(start, marker < 0 ? document.end : tail + marker);
  return { start, end, column: 0 };
}

const covers = (text: string, lines: Span, place: Place): boolean =>
  lines.start <= contentStart(text, place.start) && place.end <= lines.end;

const valueOf = (entry: Place): Place => (isKind(entry, 'property') ? valuePlace(entry) : entry);

/** The entries on these lines, in the deepest block that has more than them. */
function selected(text: string, block: Place, lines: Span): FormatChunk | undefined {
  const first = Math.max(0, childIndexAt(block, lineEnd(text, lines.start)));
  const last = childIndexAt(block, lines.end);
  if (last < first) return undefined;
  const value = valueOf(childPlace(block, first)!);
  const isInside = contentStart(text, value.start) <= lines.start && lines.end <= lineEnd(text, value.end);
  if (first === last && isBlockCollection(value) && isInside && !covers(text, lines, value)) {
    return selected(text, value, lines);
  }
  const entries = Array.from({ length: last - first + 1 }, (_, index) => childPlace(block, first + index)!);
  return chunkOfEntries(text, entries);
}

function chunkOfEntries(text: string, entries: readonly Place[]): FormatChunk {
  const first = entries[0]!;
  const block = first.parent!;
  const end = nextLine(text, entries.at(-1)!.end);
  let start = contentStart(text, first.start);
  if (isKind(first, 'property')) return { start, end, column: keyColumnAt(text, first.start), entries };
  const column = block.start - contentStart(text, block.start);
  // An item may start on a line after its dash.
  const hasDash = () => text[start + column] === '-' && /^[ -]*$/.test(text.slice(start, start + column));
  while (start > block.start && !hasDash()) start = contentStart(text, start - 1);
  return { start, end, column, entries };
}
