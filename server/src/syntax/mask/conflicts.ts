// Git's conflict markers. Each conflict gets one message, and its first side is read as if it had won.
import type { Span, SyntaxProblem } from '../source.js';
import { lineEnd } from '../text.js';
import type { StrayText } from './mask.js';

const MARKER_LENGTH = 7;
const MESSAGE = 'Unresolved merge conflict. Keep the lines that you want and remove the markers.';

const hasMarker = (text: string): boolean => text.includes('<<<<<<<') || text.includes('>>>>>>>');

/** Whether writing this span of the text can have made a marker. */
export const mayMakeConflict = (text: string, { start, end }: Span): boolean =>
  hasMarker(text.slice(Math.max(0, start - MARKER_LENGTH - 1), end + MARKER_LENGTH + 1));

export function findConflicts(text: string): StrayText {
  const problems: SyntaxProblem[] = [];
  const hidden: Span[] = [];
  if (!hasMarker(text)) return { problems, hidden };
  let isOpen = false;
  let divider: Span | undefined;
  const report = (marker: Span): number => problems.push({ code: 'merge-conflict', message: MESSAGE, ...marker });
  for (const match of text.matchAll(/(?<=^\ufeff?|[\r\n])(?:<{7}|\|{7}|={7}|>{7})(?=[ \r\n]|$)/g)) {
    const marker = { start: match.index, end: lineEnd(text, match.index) };
    if (match[0][0] === '<') {
      if (isOpen && divider) hidden.push(divider);
      report(marker);
      hidden.push(marker);
      [isOpen, divider] = [true, undefined];
    } else if (match[0][0] === '>') {
      if (!isOpen) report(divider ?? marker);
      hidden.push({ start: (divider ?? marker).start, end: marker.end });
      [isOpen, divider] = [false, undefined];
    } else {
      divider ??= marker;
    }
  }
  if (isOpen && divider) hidden.push(divider);
  return { problems, hidden };
}
