// The white space around an offset on its line.
import { BOM, isBlank, isBreak, lineStart, skipBlanks } from './text.js';

export function blanksBefore(text: string, offset: number): number {
  while (isBlank(text.charCodeAt(offset - 1))) offset--;
  return offset;
}

/** Whether only white space stands before the offset on its line. */
export function startsLine(text: string, offset: number): boolean {
  const start = blanksBefore(text, offset);
  const before = text.charCodeAt(start - 1);
  return start === 0 || isBreak(before) || (start === 1 && before === BOM);
}

export function endsLine(text: string, offset: number): boolean {
  const end = skipBlanks(text, offset);
  return end === text.length || isBreak(text.charCodeAt(end));
}

/** Where the offset's line starts, after any byte order mark. */
export function contentStart(text: string, offset: number): number {
  const start = lineStart(text, offset);
  return start === 0 && text[0] === '\ufeff' ? 1 : start;
}

/** The width of the white space that starts the offset's line. */
export function indentAt(text: string, offset: number): number {
  const start = contentStart(text, offset);
  return skipBlanks(text, start) - start;
}

/** The column of the key that starts the offset's line, after any dashes. */
export function keyColumnAt(text: string, offset: number): number {
  const start = contentStart(text, offset);
  let at = skipBlanks(text, start);
  while (at < offset && text[at] === '-' && skipBlanks(text, at + 1) > at + 1) at = skipBlanks(text, at + 1);
  return at - start;
}
