import { startsLine } from '../whitespace.js';
import { childCount, placeAt } from '../place.js';
import { documentAt, type Source, type Span } from '../source.js';
import { lineEnd, nextLine, skipBlanks } from '../text.js';
import { isJson } from '../write/style.js';

/** What a comment says, without its markers. */
export const commentText = (text: string, { start, end }: Span): string =>
  text
    .slice(start, end)
    .replace(/^(?:#|\/\/|\/\*)|\*\/$/g, '')
    .trim();

/**
 * The comments that start their lines, with those on adjacent lines together. `wanted` sees each run before the tree
 * is asked whether it really is one, and the tree is not walked.
 */
export function* commentRuns(source: Source, wanted: (run: readonly Span[]) => boolean): Generator<readonly Span[]> {
  if (isJson(source.options)) {
    for (const run of jsonRuns(source)) if (wanted(run)) yield run;
    return;
  }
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

function* jsonRuns({ text, problems }: Source): Generator<Span[]> {
  let run: Span[] = [];
  for (const { code, start, end } of problems) {
    if (code !== 'comment' || !startsLine(text, start)) continue;
    const last = run.at(-1);
    const joins = last && text[start + 1] === '/' && text[last.start + 1] === '/';
    if (last && !(joins && skipBlanks(text, nextLine(text, last.end)) === start)) {
      yield run;
      run = [];
    }
    run.push({ start, end });
  }
  if (run.length) yield run;
}
