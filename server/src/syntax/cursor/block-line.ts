// The cursor's line in block YAML, read as text: `indent - - key: &anchor word`.
import type { Document, Source, Span } from '../source.js';
import { lineEnd, lineStart, nextLine } from '../text.js';
import { isInExpression, keyName, quotedEnd, skip } from './words.js';

export interface Line {
  readonly start: number;
  /** Where its content starts, or the cursor on a blank line. */
  readonly first: number;
  readonly dashes: readonly number[];
  /** The key whose colon is before the cursor. */
  readonly key: { readonly name: string; readonly start: number } | undefined;
  readonly word: Span;
  /** A colon follows the word. */
  readonly isKey: boolean;
  /** An anchor stands before the word. */
  readonly anchored: boolean;
  /** The word touches the dash or colon before it. */
  readonly cramped: boolean;
}

/** The next line with content. */
export interface Follower {
  /** -1 at the end of the document. */
  readonly column: number;
  readonly isItem: boolean;
  /** It starts with a bracket. */
  readonly isFlow: boolean;
}

const SPACES = /[ \t]*/y;
const DASH = /-(?=\s|$)/y;
const COLON = /[ \t]*:(?=\s|$)/y;
const ANCHOR = /&\S+[ \t]/y;
const MARKER = /(?:---|\.\.\.)(?=\s|$)/y;
const TAG = /!\S*/y;

function wordEnd(text: string, start: number, cursor: number): number {
  if (text[start] === '"' || text[start] === "'") return quotedEnd(text, start, cursor);
  if (text[start] === '!') return skip(TAG, text, start);
  const rest = text.slice(start, lineEnd(text, start));
  const stop = rest.search(/:(?:\s|$)|(?:^|\s)#/);
  return start + (stop < 0 ? rest : rest.slice(0, stop)).trimEnd().length;
}

/** Undefined where the cursor is in no key or value: in the indentation, a marker or a template expression. */
export function readLine({ text, options }: Source, cursor: number): Line | undefined {
  const start = Math.min(cursor, skip(/\ufeff/y, text, lineStart(text, cursor)));
  if (skip(MARKER, text, start) > start || text[start] === '%') return undefined;
  if (options.template && isInExpression(text, start, cursor)) return undefined;
  const first = Math.min(cursor, skip(SPACES, text, start));
  if (text.slice(start, first).includes('\t')) return undefined;
  const dashes: number[] = [];
  let key: Line['key'];
  let anchored = false;
  for (let at = first; ;) {
    const from = skip(SPACES, text, at);
    const dash = key ? from : skip(DASH, text, from);
    const anchor = skip(ANCHOR, text, from);
    const end = wordEnd(text, from, cursor);
    const colon = key ? end : skip(COLON, text, end);
    if (dash > from) {
      if (dash > cursor) return undefined;
      dashes.push(from);
      at = dash;
    } else if (anchor > from && anchor <= cursor) {
      [at, anchored] = [anchor, true];
    } else if (colon > end && colon <= cursor) {
      key = { name: keyName(text.slice(from, end)), start: from };
      [at, anchored] = [colon, false];
    } else {
      const word = { start: Math.min(from, cursor), end: Math.max(end > from ? end : 0, cursor) };
      const isKey = colon > end;
      const misplaced = end > from && cursor < from && !key;
      const finished = cursor > end && end > from && /["'!*]/.test(text[from]!);
      const trailed = !isKey && !/^(?:\s*$|\s*#)/.test(text.slice(word.end, lineEnd(text, word.end)));
      if (misplaced || finished || /^(?:[[{|>&]|\?(?:\s|$))/.test(text.slice(from, from + 2))) return undefined;
      if (trailed && text[from] !== '!') return undefined;
      return {
        start,
        first,
        dashes,
        key,
        word,
        isKey,
        anchored,
        cramped: word.start === at && at > first && !anchored,
      };
    }
  }
}

export function followerOf({ text, options }: Source, document: Document, offset: number): Follower {
  for (let start = nextLine(text, offset); start < document.end; start = nextLine(text, start)) {
    const first = skip(SPACES, text, start);
    const opening = text.slice(first, first + 2);
    if (/^(?:$|[\r\n#])/.test(opening) || (options.template && /\{[{%#]/.test(opening))) continue;
    if (skip(MARKER, text, start) > start) break;
    return { column: first - start, isItem: skip(DASH, text, first) > first, isFlow: /^[[{]/.test(opening) };
  }
  return { column: -1, isItem: false, isFlow: false };
}

/** The column of the entry or dash at the offset. An anchor or tag before a key is part of its entry. */
export function columnOf(text: string, offset: number): number {
  const lead = text.slice(lineStart(text, offset), offset).replace('\ufeff', '');
  return /^[\s-]*/.exec(lead)![0].length;
}
