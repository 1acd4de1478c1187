// A Markdown code fence that was pasted along with the text. It gets one message, and what it holds is read.
import type { Span } from '../source.js';
import { lineStart, trimmedEnd } from '../text.js';
import type { StrayText } from './mask.js';

const OPENING = /^(\ufeff?[\r\n]{0,4})(`{3,}\w*)(?=[\r\n])/;

export function findFences(text: string): StrayText {
  const [, before, fence] = OPENING.exec(text) ?? [];
  if (before === undefined || fence === undefined) return { problems: [], hidden: [] };
  const opening = { start: before.length, end: before.length + fence.length };
  const end = trimmedEnd(text, opening.end, text.length);
  const last: Span = { start: lineStart(text, end), end };
  const isClosed = last.start > opening.end && /^`{3,}$/.test(text.slice(last.start, end));
  const message = 'This is a Markdown code fence. Remove it, and the one that closes it.';
  return {
    problems: [{ code: 'syntax', kind: 'unexpected', message, ...opening }],
    hidden: isClosed ? [opening, last] : [opening],
  };
}
