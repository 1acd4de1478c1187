// Lines of a text. LF, CRLF and a lone CR all end a line.

export const TAB = 0x09;
export const LF = 0x0a;
export const CR = 0x0d;
export const SPACE = 0x20;
export const DOUBLE_QUOTE = 0x22;
export const HASH = 0x23;
export const SINGLE_QUOTE = 0x27;
export const COMMA = 0x2c;
export const DASH = 0x2d;
export const COLON = 0x3a;
const OPEN_BRACKET = 0x5b;
export const BACKSLASH = 0x5c;
export const CLOSE_BRACKET = 0x5d;
export const OPEN_BRACE = 0x7b;
export const CLOSE_BRACE = 0x7d;
export const BOM = 0xfeff;

const REST_OF_LINE = /[^\r\n]*/y;

export const isBreak = (code: number): boolean => code === LF || code === CR;
export const isBlank = (code: number): boolean => code === SPACE || code === TAB;
export const isWhite = (code: number): boolean => code === SPACE || code === LF || code === CR || code === TAB;
export const isOpener = (code: number): boolean => code === OPEN_BRACE || code === OPEN_BRACKET;
export const isCloser = (code: number): boolean => code === CLOSE_BRACE || code === CLOSE_BRACKET;
export const isQuote = (code: number): boolean => code === DOUBLE_QUOTE || code === SINGLE_QUOTE;

/** The character at the offset. The end of the text reads as a line break, which keeps reads in bounds and fast. */
export const codeAt = (text: string, offset: number): number => (offset < text.length ? text.charCodeAt(offset) : LF);

/** The first offset from this one that holds no space or tab. */
export function skipBlanks(text: string, offset: number): number {
  for (let code; offset < text.length && ((code = text.charCodeAt(offset)) === SPACE || code === TAB);) offset++;
  return offset;
}

/** `end`, moved back over white space and line breaks but not past `floor`. */
export function trimmedEnd(text: string, floor: number, end: number): number {
  while (end > floor && isWhite(text.charCodeAt(end - 1))) end--;
  return end;
}

/** Where the offset's line starts, looking back no further than `floor`. */
export function lineStart(text: string, offset: number, floor = 0): number {
  while (offset > floor && !isBreak(text.charCodeAt(offset - 1))) offset--;
  return offset;
}

/** Where the offset's line ends, before its line break. */
export function lineEnd(text: string, offset: number): number {
  return isBreak(codeAt(text, offset)) ? offset : skip(REST_OF_LINE, text, offset);
}

/** `lineEnd` for a line that may be megabytes long. */
export function farLineEnd(text: string, offset: number): number {
  const feed = text.indexOf('\n', offset);
  const line = text.slice(offset, feed < 0 ? text.length : feed);
  const carriageReturn = line.indexOf('\r');
  return offset + (carriageReturn < 0 ? line.length : carriageReturn);
}

/** Where the line after the offset's starts, or the end of the text. */
export function nextLine(text: string, offset: number): number {
  const end = lineEnd(text, offset);
  return Math.min(text.length, end + (text.charCodeAt(end) === CR && text.charCodeAt(end + 1) === LF ? 2 : 1));
}

/** Where the match of a sticky pattern at the offset ends; the offset itself where there is none. */
export function skip(pattern: RegExp, text: string, offset: number): number {
  pattern.lastIndex = offset;
  return pattern.test(text) ? pattern.lastIndex : offset;
}
