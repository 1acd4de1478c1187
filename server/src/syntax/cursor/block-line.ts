// The cursor's line in block YAML, read as text: `indent - - key: &anchor word`.
import { LIMITS } from '../../base/limits.js';
import type { Document, Source, Span } from '../source.js';
import { lineEnd, lineStart, nextLine, skip } from '../text.js';
import { isInExpression, keyName, quotedEnd } from './words.js';

export interface CursorLine {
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
  readonly lacksSpace: boolean;
}

/** The next line with content. */
export interface NextLine {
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

function wordEnd(source: Source, start: number, cursor: number): number {
  const { text } = source;
  if (text[start] === '"' || text[start] === "'") return quotedEnd(source, start, cursor);
  if (text[start] === '!') return skip(TAG, text, start);
  const rest = text.slice(start, lineEnd(text, start));
  const stop = rest.search(/:(?:\s|$)|(?:^|\s)#/);
  return start + (stop < 0 ? rest : rest.slice(0, stop)).trimEnd().length;
}

/** Undefined where the cursor is in no key or value: in the indentation, a marker or a template expression. */
export function readLine(source: Source, cursor: number): CursorLine | undefined {
  const { text, options } = source;
  const start = Math.min(cursor, skip(/\ufeff/y, text, lineStart(text, cursor)));
  if (skip(MARKER, text, start) > start || text[start] === '%') return undefined;
  if (options.template && isInExpression(text, start, cursor)) return undefined;
  const first = Math.min(cursor, skip(SPACES, text, start));
  if (text.slice(start, first).includes('\t')) return undefined;
  const dashes: number[] = [];
  for (let at = skip(SPACES, text, first); skip(DASH, text, at) > at; at = skip(SPACES, text, at + 1)) dashes.push(at);
  const afterDashes = dashes.length ? dashes.at(-1)! + 1 : first;
  if (afterDashes > cursor || dashes.length > LIMITS.nestingDepth) return undefined;

  const lead = readWord(source, afterDashes, cursor);
  const key =
    lead.colon > lead.end && lead.colon <= cursor ? { name: keyName(source, lead), start: lead.start } : undefined;
  const at = key ? lead.colon : afterDashes;
  const read = key ? readWord(source, at, cursor) : lead;
  const isKey = !key && read.colon > read.end;
  const isWritten = read.end > read.start;
  const word = { start: Math.min(read.start, cursor), end: isWritten ? Math.max(read.end, cursor) : cursor };
  if ((isWritten && cursor < read.start && !key) || !isReplaceable(text, read, cursor, isKey)) return undefined;
  return {
    start,
    first,
    dashes,
    key,
    word,
    isKey,
    anchored: read.anchored,
    lacksSpace: word.start === at && at > first,
  };
}

interface Word extends Span {
  readonly anchored: boolean;
  /** After the colon that follows it; without one, its end. */
  readonly colon: number;
}

/** The next word, past an anchor that the cursor has left. */
function readWord(source: Source, from: number, cursor: number): Word {
  const { text } = source;
  const at = skip(SPACES, text, from);
  const anchor = skip(ANCHOR, text, at);
  const anchored = anchor > at && anchor <= cursor;
  const start = anchored ? skip(SPACES, text, anchor) : at;
  const end = wordEnd(source, start, cursor);
  return { start, end, anchored, colon: skip(COLON, text, end) };
}

/** False where the word starts something larger, the cursor has left it complete, or more follows on its line. */
function isReplaceable(text: string, { start, end }: Word, cursor: number, isKey: boolean): boolean {
  const point = text.slice(start, start + 2);
  if (/^(?:[[{|>&]|\?(?:\s|$))/.test(point) || (cursor > end && /^["'!*]/.test(point))) return false;
  return isKey || point.startsWith('!') || /^\s*(?:$|#)/.test(text.slice(end, lineEnd(text, end)));
}

export function nextLineOf({ text, options }: Source, document: Document, offset: number): NextLine {
  for (let start = nextLine(text, offset); start < document.end; start = nextLine(text, start)) {
    const first = skip(SPACES, text, start);
    const point = text.slice(first, first + 2);
    if (/^(?:$|[\r\n#])/.test(point) || (options.template && /\{[{%#]/.test(point))) continue;
    if (skip(MARKER, text, start) > start) break;
    return { column: first - start, isItem: skip(DASH, text, first) > first, isFlow: /^[[{]/.test(point) };
  }
  return { column: -1, isItem: false, isFlow: false };
}

/** The column of the entry or dash at the offset. An anchor or tag before a key is part of its entry. */
export function columnOf(text: string, offset: number): number {
  const lead = text.slice(lineStart(text, offset), offset).replace('\ufeff', '');
  return /^[\s-]*/.exec(lead)![0].length;
}
