// Where YAML's scalars, names and keys end.
import {
  BACKSLASH,
  codeAt,
  COLON,
  COMMA,
  DOUBLE_QUOTE,
  HASH,
  isBlank,
  isBreak,
  isCloser,
  isOpener,
  isQuote,
  isWhite,
  SINGLE_QUOTE,
  skip,
  skipBlanks,
} from '../text.js';
import { isColon } from './lines.js';

/** YAML allows 1024 characters before a key's colon; near that, the library decides. */
export const LONG_KEY = 1000;

const INDICATORS = new Uint8Array(128);
const [ALWAYS, BEFORE_SPACE] = [1, 2];
for (const character of ',[]{}#&*!|>\'"%@` \t\r\n') INDICATORS[character.charCodeAt(0)] = ALWAYS;
for (const character of '-?:') INDICATORS[character.charCodeAt(0)] = BEFORE_SPACE;

/** Text in which a plain scalar cannot end, without the blanks after it. */
const ORDINARY_TEXT = /[^\r\n:#,[\]{}]*(?<![ \t])/y;

export const isFlowIndicator = (code: number): boolean => code === COMMA || isOpener(code) || isCloser(code);

const endsWord = (code: number, inFlow: boolean): boolean => isWhite(code) || (inFlow && isFlowIndicator(code));

export function startsPlain(text: string, at: number, inFlow: boolean): boolean {
  const code = codeAt(text, at);
  if (code >= INDICATORS.length) return code !== 0xfeff;
  const kind = INDICATORS[code];
  return kind === BEFORE_SPACE ? !endsWord(codeAt(text, at + 1), inFlow) : kind !== ALWAYS;
}

/** Where the part of a plain scalar on this line ends, without the blanks after it. */
export function plainEnd(text: string, start: number, inFlow: boolean): number {
  let end = start;
  for (let at = start; at < text.length; at++) {
    const code = text.charCodeAt(at);
    if (code <= COLON) {
      if (isBlank(code)) continue;
      if (isBreak(code) || (code === HASH && end < at)) break;
      if (code === COLON && endsWord(codeAt(text, at + 1), inFlow)) break;
    }
    if (inFlow && isFlowIndicator(code)) break;
    end = skip(ORDINARY_TEXT, text, at + 1);
    at = end - 1;
  }
  return end;
}

/** The offset of the quote that closes the string, or of the first line break from `from` on. */
export function quoteOrBreak(text: string, from: number, quote: number): number {
  for (let at = from; ; at++) {
    const code = codeAt(text, at);
    if (isBreak(code)) return at;
    if (code === quote) {
      if (quote === DOUBLE_QUOTE || codeAt(text, at + 1) !== SINGLE_QUOTE) return at;
      at++;
    } else if (code === BACKSLASH && quote === DOUBLE_QUOTE && !isBreak(codeAt(text, at + 1))) at++;
  }
}

/** Where a plain or quoted scalar that could be a key ends on its line, or -1 if none starts here. */
export function keyEnd(text: string, at: number, inFlow: boolean): number {
  if (startsPlain(text, at, inFlow)) return plainEnd(text, at, inFlow);
  const quote = codeAt(text, at);
  const close = isQuote(quote) ? quoteOrBreak(text, at + 1, quote) : -1;
  return close >= 0 && codeAt(text, close) === quote ? close + 1 : -1;
}

/** Whether a plain or quoted key and its colon start here. */
export function startsKey(text: string, at: number, inFlow = false): boolean {
  const end = keyEnd(text, at, inFlow);
  return end >= 0 && isColon(text, skipBlanks(text, end));
}

/** Where the name of an anchor, alias or tag ends. */
export function nameEnd(text: string, at: number): number {
  while (!endsWord(codeAt(text, at), true)) at++;
  return at;
}
