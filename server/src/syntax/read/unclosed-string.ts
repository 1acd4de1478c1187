import { COMMA, isBlank, isCloser, isOpener } from '../text.js';

/** Where an unclosed string inside brackets was meant to end: before the commas and brackets that end its line. */
export function unclosedStringEnd(text: string, start: number, lineEnd: number): number {
  let open = 0;
  let end = start + 1;
  let isCut = false;
  for (let at = end; at < lineEnd; at++) {
    const code = text.charCodeAt(at);
    if (isBlank(code)) continue;
    isCut = code === COMMA || (isCloser(code) && open === 0);
    if (isCut) continue;
    open += isOpener(code) ? 1 : isCloser(code) ? -1 : 0;
    end = at + 1;
  }
  return isCut ? end : lineEnd;
}
