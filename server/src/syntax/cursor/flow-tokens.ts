// The few tokens around a cursor between brackets.
import type { Source, Span } from '../source.js';
import { isJson } from '../write/style.js';
import { quotedEnd, skip } from './words.js';

export interface Token extends Span {
  /** A punctuation mark, or `word` for any scalar. */
  readonly kind: string;
}

export interface NearbyTokens {
  /** Nearest first. */
  readonly before: readonly Token[];
  /** The word that starts before the cursor and reaches it. */
  readonly word: Token | undefined;
  /** Two at most, nearest first. */
  readonly after: readonly Token[];
}

const JSON_GAP = /(?:\s+|\/\/[^\r\n]*|\/\*[^]*?(?:\*\/|$))*/y;
const JSON_WORD = /(?:[^\s,:[\]{}"/]+|\/(?![/*]))+/y;
const YAML_GAP = /(?:\s+|#[^\r\n]*|&[^\s,[\]{}]+)*/y;
const YAML_TAG = /![^\s,[\]{}]*/y;
const YAML_STOP = /[,[\]{}\r\n]|:(?=[\s,[\]{}]|$)|\s#|$/g;

function yamlWordEnd(text: string, start: number): number {
  if (text[start] === '!') return skip(YAML_TAG, text, start);
  YAML_STOP.lastIndex = start;
  return start + text.slice(start, YAML_STOP.exec(text)?.index).trimEnd().length;
}

function tokenAt({ text, options }: Source, from: number, cursor: number): Token {
  const json = isJson(options);
  const start = skip(json ? JSON_GAP : YAML_GAP, text, from);
  const first = text[start] ?? '';
  if (/[,:[\]{}]/.test(first)) return { kind: first, start, end: start + 1 };
  const end = /["']/.test(first)
    ? quotedEnd(text, start, cursor)
    : json
      ? skip(JSON_WORD, text, start)
      : yamlWordEnd(text, start);
  return { kind: 'word', start, end: Math.max(end, start + 1) };
}

/** Reads the span as far as needed. */
export function tokensAround(source: Source, span: Span, cursor: number): NearbyTokens {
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
