// YAML's comments, which are found in the gaps between the scalars of the tree.
import { childCount, childIndexAt, childPlace, placeAt, rootPlace, type Place } from '../place.js';
import { documentAt, documentIndexAt, type Source, type Span } from '../source.js';
import { lineEnd, lineStart, nextLine, skipBlanks } from '../text.js';
import { startsLine } from '../whitespace.js';

export function commentsIn(source: Source, span: Span): Span[] {
  const { text, documents } = source;
  const comments: Span[] = [];
  const scan = (start: number, end: number): void => {
    if (end < span.start || start > span.end) return;
    // A comment that the span starts in began on the same line.
    let at = start >= span.start ? start : lineStart(text, span.start, start);
    for (const stop = Math.min(end, span.end + 1); at < stop; at++) {
      if (text[at] !== '#' || (at > 0 && !/\s/.test(text[at - 1]!))) continue;
      const comment = { start: at, end: (at = lineEnd(text, at)) };
      if (comment.end >= span.start) comments.push(comment);
    }
  };
  for (let index = documentIndexAt(source, Math.max(0, span.start - 1)); index < documents.length; index++) {
    const document = documents[index]!;
    if (document.start > span.end) break;
    let gap = document.start;
    const visit = (place: Place): void => {
      const { node } = place;
      const count = childCount(node);
      if (count === 0 && !('children' in node)) {
        const isBlock = node.kind === 'scalar' && node.style === 'block';
        scan(gap, isBlock ? lineEnd(text, place.start) : place.start);
        gap = place.end;
      }
      for (let child = Math.max(0, childIndexAt(place, span.start) - 1); child < count; child++) {
        const next = childPlace(place, child)!;
        visit(next);
        if (next.start > span.end) break;
      }
    };
    const root = rootPlace(document);
    if (root) visit(root);
    scan(gap, document.end);
  }
  return comments;
}

/** Searches the text, and asks the tree only about the runs that are wanted. */
export function* commentRuns(source: Source, wanted: (run: readonly Span[]) => boolean): Generator<readonly Span[]> {
  const { text, documents } = source;
  const { end } = documents.at(-1)!;
  for (let at = text.indexOf('#', documents[0]!.start); at >= 0 && at < end; at = text.indexOf('#', at + 1)) {
    if (!startsLine(text, at)) continue;
    const run: Span[] = [];
    for (let start = at; text[start] === '#'; start = skipBlanks(text, nextLine(text, at))) {
      run.push({ start, end: (at = lineEnd(text, start)) });
    }
    if (!wanted(run)) continue;
    // A run may begin with the last lines of a block scalar.
    const scalarEnd = endOfScalarAround(source, run[0]!.start);
    const comments = run.filter(({ start }) => start >= scalarEnd);
    if (comments.length) yield comments;
    at = Math.max(at, scalarEnd);
  }
}

function endOfScalarAround(source: Source, offset: number): number {
  const place = placeAt(documentAt(source, offset), offset);
  return place && childCount(place.node) === 0 && !('children' in place.node) ? place.end : 0;
}
