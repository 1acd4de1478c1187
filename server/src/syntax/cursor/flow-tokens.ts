// The few tokens around a cursor between brackets.
import type { Source, Span } from '../source.js';
import { isJson } from '../write/style.js';
import { quotedEnd, skip } from './words.js';

export interface Token extends Span {
  /** A punctuation mark, or `word` for any scalar. */
  readonly kind: string;
}

export interface Surroundings {
  /** Nearest first. */
  readonly before: readonly Token[];
  /** The word that starts before the cursor and reaches it. */
  readonly word: Token | undefined;
  /** Two at most, nearest first. */
  readonly after: readonly Token[];
}

const JSON_GAP = /(?:\s+|\/\/[^\r\n]*|\/\*[^]*?(?:\*\/|$))*/y;
const JSON_WORD = /(?:[^\s,:[\]{}"/]|\/(?![/*]))+/y;
const YAML_GAP = /(?:\s+|#[^\r\n]*|&[^\s,[\]{}]+)*/y;
const YAML_WORD = /![^\s,[\]{}]*|(?:[^\s,:[\]{}]|:(?![\s,[\]{}]|$)|[ \t]+(?=[^\s,:[\]{}#]))+/y;

function tokenAt({ text, options }: Source, from: number, cursor: number): Token {
  const json = isJson(options);
  const start = skip(json ? JSON_GAP : YAML_GAP, text, from);
  const first = text[start] ?? '';
  if (/[,:[\]{}]/.test(first)) return { kind: first, start, end: start + 1 };
  const end = /["']/.test(first) ? quotedEnd(text, start, cursor) : skip(json ? JSON_WORD : YAML_WORD, text, start);
  return { kind: 'word', start, end: Math.max(end, start + 1) };
}

/** Reads the span as far as needed. */
export function tokensAround(source: Source, span: Span, cursor: number): Surroundings {
  const before: Token[] = [];
  const after: Token[] = [];
  let word: Token | undefined;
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
