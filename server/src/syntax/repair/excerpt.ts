// A document without the entries that are far from some spans. Repairs are tried on it, so that a trial costs the same
// in any size of file. The keys that lead to the spans stay, so the same subschemas apply.
import { parse } from '../parse.js';
import { childCount, childIndexAt, childPlace, rootPlace, type Place } from '../place.js';
import { documentAt, type Edit, type Source, type Span } from '../source.js';
import { applyEdits, offsetAfter } from '../text-edits.js';
import { nextLine, trimmedEnd } from '../text.js';

/** Characters kept on each side of a span. */
const MARGIN = 500;
/** The first entries of an object stay if they are short, since a key such as `type` may choose its subschema. */
const LEADING_ENTRIES = 12;
const SHORT_ENTRY = 100;
/** A file of this size is its own excerpt. */
const SMALL_FILE = 4096;
/** One long string or unparsed stretch can keep an excerpt large. */
const MAX_LENGTH = 64 * 1024;

export interface Excerpt {
  readonly source: Source;
  /** Where an offset of the file is in the excerpt; undefined if it was left out. */
  readonly offsetOf: (offset: number) => number | undefined;
}

/** Undefined where it cannot be made small enough. */
export function excerptAround(source: Source, spans: readonly Span[]): Excerpt | undefined {
  const { text } = source;
  if (text.length <= SMALL_FILE) return { source, offsetOf: (offset) => offset };
  const document = documentAt(source, spans[0]!.start);
  const windows = merged(spans.map(({ start, end }) => ({ start: start - MARGIN, end: end + MARGIN })));
  const cuts: Edit[] = [];
  const cut = (start: number, end: number) => start < end && cuts.push({ start, end, text: '' });
  const visit = (place: Place): void => {
    if (place.end - place.start <= SHORT_ENTRY) return;
    const child = (index: number) => childPlace(place, index)!;
    const endOf = (index: number) => trimmedEnd(text, child(index).start, child(index).end);
    let previous = -1;
    for (const index of keptChildren(place, windows)) {
      if (index > previous + 1) cut(child(previous + 1).start, child(index).start);
      visit(child(index));
      previous = index;
    }
    if (previous >= 0) cut(endOf(previous), endOf(childCount(place.node) - 1));
  };
  const isOnlyDocument = source.documents.length === 1;
  if (!isOnlyDocument) cut(0, document.start);
  const root = rootPlace(document);
  if (root) visit(root);
  // The line after front matter is its closing fence.
  cut(isOnlyDocument ? nextLine(text, document.end) : document.end, text.length);

  if (cuts.reduce((length, { start, end }) => length - (end - start), text.length) > MAX_LENGTH) return undefined;
  return { source: parse(applyEdits(text, cuts), source.options), offsetOf: (offset) => offsetAfter(cuts, offset) };
}

function merged(spans: readonly Span[]): Span[] {
  const result: Span[] = [];
  for (const span of spans.toSorted((a, b) => a.start - b.start)) {
    const last = result.at(-1);
    if (!last || last.end < span.start) result.push(span);
    else if (last.end < span.end) result[result.length - 1] = { start: last.start, end: span.end };
  }
  return result;
}

/** In order, and always with the first. */
function keptChildren(place: Place, windows: readonly Span[]): number[] {
  const { node } = place;
  if (!('children' in node)) return Array.from({ length: childCount(node) }, (_, index) => index);
  const kept = new Set(node.children.length ? [0] : []);
  const near = windows.filter(({ start, end }) => start <= place.end && place.start <= end);
  for (const { start, end } of near) {
    const last = childIndexAt(place, end);
    for (let index = Math.max(0, childIndexAt(place, start)); index <= last; index++) kept.add(index);
  }
  if (node.kind === 'object') {
    node.children.slice(0, LEADING_ENTRIES).forEach(({ length }, index) => length <= SHORT_ENTRY && kept.add(index));
  }
  return [...kept].sort((a, b) => a - b);
}
