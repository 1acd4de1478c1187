// Comments are not in the tree. Each language finds them on demand.
import { languageOf } from './languages.js';
import type { Source, Span } from './source.js';

/** The comments that overlap or touch the span, in order. Each includes its `#`, `//` or `/*`, and no line break. */
export const commentsIn = (source: Source, span: Span = { start: 0, end: source.text.length }): Span[] =>
  languageOf(source).commentsIn(source, span);

/** The comment that a cursor at the offset stands in: after its first character, up to the end of its text. */
export function commentAt(source: Source, offset: number): Span | undefined {
  const { text } = source;
  const isClosed = ({ start, end }: Span): boolean =>
    text.startsWith('/*', start) && end - start >= 4 && text.startsWith('*/', end - 2);
  return commentsIn(source, { start: offset, end: offset }).find(
    (comment) => comment.start < offset && (offset < comment.end || !isClosed(comment)),
  );
}

/** What a comment says, without its markers. */
export const commentText = (text: string, { start, end }: Span): string =>
  text
    .slice(start, end)
    .replace(/^(?:#|\/\/|\/\*)|\*\/$/g, '')
    .trim();

/** The comments that start their lines, with those on adjacent lines together, as far as `wanted` takes them. */
export const commentRuns = (source: Source, wanted: (run: readonly Span[]) => boolean): Iterable<readonly Span[]> =>
  languageOf(source).commentRuns(source, wanted);
