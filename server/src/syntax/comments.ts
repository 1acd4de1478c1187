// Comments are not in the tree. They are found on demand in the gaps between its scalars.
import { childCount, childIndexAt, childPlace, rootPlace, type Place } from './place.js';
import { documentIndexAt, type Source, type Span } from './source.js';
import { lineEnd, lineStart } from './text.js';

/** The comments that overlap or touch the span, in order. Each includes its `#`, `//` or `/*`, and no line break. */
export function commentsIn(source: Source, span: Span = { start: 0, end: source.text.length }): Span[] {
  const { text, documents, options } = source;
  if (options.format === 'json' || options.format === 'jsonl') return jsonComments(source, span);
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

/** The JSON reader lists every comment as a problem. */
function jsonComments({ problems }: Source, span: Span): Span[] {
  let [low, high] = [0, problems.length];
  while (low < high) {
    const middle = (low + high) >> 1;
    if (problems[middle]!.start < span.start) low = middle + 1;
    else high = middle;
  }
  while (low > 0 && problems[--low]!.code !== 'comment');
  const comments: Span[] = [];
  for (; low < problems.length && problems[low]!.start <= span.end; low++) {
    const { code, start, end } = problems[low]!;
    if (code === 'comment' && end >= span.start) comments.push({ start, end });
  }
  return comments;
}

/** The comment that a cursor at the offset stands in: after its first character, up to the end of its text. */
export function commentAt(source: Source, offset: number): Span | undefined {
  const { text } = source;
  const isClosed = ({ start, end }: Span): boolean =>
    text.startsWith('/*', start) && end - start >= 4 && text.startsWith('*/', end - 2);
  return commentsIn(source, { start: offset, end: offset }).find(
    (comment) => comment.start < offset && (offset < comment.end || !isClosed(comment)),
  );
}
