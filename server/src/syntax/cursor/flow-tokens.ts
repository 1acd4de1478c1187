// The few tokens around a cursor between brackets.
import { languageOf } from '../languages.js';
import type { Source, Span } from '../source.js';
import { skip } from '../text.js';
import { quotedEnd } from './words.js';

export interface FlowToken extends Span {
  /** A punctuation mark, or `word` for any scalar. */
  readonly kind: string;
}

export interface NearbyTokens {
  /** Nearest first. */
  readonly before: readonly FlowToken[];
  /** The word that starts before the cursor and reaches it. */
  readonly word: FlowToken | undefined;
  /** Two at most, nearest first. */
  readonly after: readonly FlowToken[];
}

const ANCHOR = /&[^\s,[\]{}]+/y;

/** The next token, past white space, comments and anchors. */
function tokenAt(source: Source, from: number, cursor: number): FlowToken {
  const { text } = source;
  const language = languageOf(source);
  let start = skip(language.trivia, text, from);
  while (language.hasAnchors && skip(ANCHOR, text, start) > start) {
    start = skip(language.trivia, text, skip(ANCHOR, text, start));
  }
  const first = text[start] ?? '';
  if (/[,:[\]{}]/.test(first)) return { kind: first, start, end: start + 1 };
  const end = /["']/.test(first) ? quotedEnd(source, start, cursor) : language.wordEnd(text, start);
  return { kind: 'word', start, end: Math.max(end, start + 1) };
}

/** Reads the span as far as needed. */
export function tokensAround(source: Source, span: Span, cursor: number): NearbyTokens {
  const before: FlowToken[] = [];
  const after: FlowToken[] = [];
  let word: FlowToken | undefined;
  for (let at = span.start; after.length < 2;) {
    const token = tokenAt(source, at, cursor);
    if (token.start >= span.end) break;
    if (token.start >= cursor) after.push(token);
    else if (token.kind === 'word' && token.end >= cursor) word = token;
    else before.push(token);
    at = token.end;
  }
  return { before: before.reverse(), word, after };
}
