// Lines of block YAML, read as text, since the tree cannot be trusted around a mistake.
import type { Span } from '../source.js';
import { lineEnd, lineStart, nextLine, skipBlanks } from '../text.js';
import { contentStart } from '../whitespace.js';

/** A line with content: `indent - - key: value`. */
export interface BlockLine extends Span {
  /** Where its first dash or its text starts. */
  readonly first: number;
  readonly indent: number;
  /** Where its text starts, after any dashes. */
  readonly bodyStart: number;
  readonly body: string;
  readonly isItem: boolean;
  readonly hasTab: boolean;
  /** As written, where a colon and a space follow it. */
  readonly key: string | undefined;
  /** It ends with a key or a dash, whose value is on the next lines. */
  readonly opensBlock: boolean;
}

/** How far a search goes from its line. */
export const MAX_LINES = 200;
const MAX_BODY_LENGTH = 10_000;

const DASHES = /^(?:-(?:[ \t]+|$))*/;
const KEY = /^("(?:[^"\\]|\\.)*"|'(?:[^']|'')*'|[^\s"'[{#].*?)[ \t]*:(?:[ \t]|$)/;
const NO_VALUE = /^(?:\s*[&!]\S*)*\s*(?:#.*)?$/;
const DOCUMENT_MARKER = /^(?:---|\.\.\.)(?:\s|$)/;

/** The line at the offset; undefined if it is blank or a comment. */
export function blockLineAt(text: string, offset: number): BlockLine | undefined {
  const start = contentStart(text, offset);
  const first = skipBlanks(text, start);
  const end = lineEnd(text, first);
  if (first === end || text[first] === '#') return undefined;
  const content = text.slice(first, Math.min(end, first + MAX_BODY_LENGTH));
  const dashes = DASHES.exec(content)![0].length;
  const body = content.slice(dashes).trimEnd();
  const [head = '', key] = KEY.exec(body) ?? [];
  return {
    start,
    end,
    first,
    indent: first - start,
    bodyStart: first + dashes,
    body,
    isItem: dashes > 0,
    hasTab: text.slice(start, first).includes('\t'),
    key,
    opensBlock: NO_VALUE.test(body.slice(head.length)),
  };
}

/** The column of the line's key or text. */
export const bodyColumn = ({ start, bodyStart }: BlockLine): number => bodyStart - start;

/** The line's text without a comment at its end. */
export const withoutComment = ({ body }: BlockLine): string => body.replace(/[ \t]#.*/, '').trimEnd();

const isMarker = (text: string, start: number): boolean => DOCUMENT_MARKER.test(text.slice(start, start + 4));

/** The lines below one, in its document. */
export function* linesBelow(text: string, line: Span): Generator<BlockLine, undefined> {
  let start = nextLine(text, line.end);
  for (let count = 0; count < MAX_LINES && start < text.length && !isMarker(text, start); count++) {
    const next = blockLineAt(text, start);
    if (next) yield next;
    start = nextLine(text, next?.end ?? start);
  }
}

/** The lines above one that are no deeper than any line in between: its earlier siblings, its parents and theirs. */
export function outerLinesAbove(text: string, line: BlockLine): BlockLine[] {
  const found: BlockLine[] = [];
  let [start, least] = [lineStart(text, line.start), Infinity];
  for (let count = 0; count < MAX_LINES && start > 0; count++) {
    start = lineStart(text, start - (text.endsWith('\r\n', start) ? 2 : 1));
    if (isMarker(text, start)) break;
    const above = skipBlanks(text, start) - start <= least ? blockLineAt(text, start) : undefined;
    if (!above) continue;
    found.push(above);
    if (!above.hasTab) least = above.indent;
  }
  return found;
}

/** Whether a later line is part of the entry that a line starts. A list may stand level with its key. */
export const isInside = (line: BlockLine, later: BlockLine): boolean =>
  later.indent > line.indent || (later.indent === line.indent && later.isItem && !line.isItem && line.opensBlock);

/** The line's key, or else its dash or its text. */
export function headOfLine(line: BlockLine): Span {
  if (line.isItem) return { start: line.first, end: line.first + 1 };
  return { start: line.first, end: line.first + (line.key ?? withoutComment(line)).length };
}
