// Lines of a text. LF, CRLF and a lone CR all end a line.

export const TAB = 0x09;
export const LF = 0x0a;
export const CR = 0x0d;
export const SPACE = 0x20;
export const BOM = 0xfeff;

export const isBreak = (code: number): boolean => code === LF || code === CR;

/** Where the offset's line starts, looking back no further than `floor`. */
export function lineStart(text: string, offset: number, floor = 0): number {
  while (offset > floor && !isBreak(text.charCodeAt(offset - 1))) offset--;
  return offset;
}

/** Where the offset's line ends, before its line break. */
export function lineEnd(text: string, offset: number): number {
  while (offset < text.length && !isBreak(text.charCodeAt(offset))) offset++;
  return offset;
}

/** Where the line after the offset's starts, or the end of the text. */
export function nextLine(text: string, offset: number): number {
  const end = lineEnd(text, offset);
  return Math.min(text.length, end + (text.charCodeAt(end) === CR && text.charCodeAt(end + 1) === LF ? 2 : 1));
}
