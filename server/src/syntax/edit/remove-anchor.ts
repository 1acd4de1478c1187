import { blanksBefore, contentStart, startsLine } from '../whitespace.js';
import type { Edit, Source, Span } from '../source.js';
import { lineEnd, nextLine, skipBlanks } from '../text.js';

/** Removes an anchor, given with its `&`, and the space that it took. */
export function withoutAnchor({ text }: Source, { start, end }: Span): Edit[] {
  const next = skipBlanks(text, end);
  // Between brackets the anchor may be all that marks an empty item.
  if (/[,\]}]/.test(text[next] ?? '')) return [{ start, end, text: 'null' }];
  if (next < lineEnd(text, end)) return [{ start, end: next, text: '' }];
  if (startsLine(text, start)) return [{ start: contentStart(text, start), end: nextLine(text, end), text: '' }];
  return [{ start: blanksBefore(text, start), end: next, text: '' }];
}
