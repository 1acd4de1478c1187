// Finds where the tokens of JSON and JSON5 start and end. What they mean is left to `values.ts`.
import { unclosedStringEnd } from '../read/unclosed-string.js';
import {
  BACKSLASH,
  BOM,
  codeAt,
  COLON,
  COMMA,
  CR,
  DOUBLE_QUOTE,
  HASH,
  isBreak,
  isCloser,
  isOpener,
  isWhite,
  LF,
  lineEnd,
  lineStart,
  nextLine,
  SINGLE_QUOTE,
  skip,
  skipBlanks,
  SPACE,
  TAB,
} from '../text.js';
import { isExtraSpace } from './json5.js';

const SLASH = 0x2f;
const STAR = 0x2a;
const JSON5_LINE = /.*/y;
/** Passes over most of a string at native speed, also before V8 has optimised the reader. */
const ORDINARY_CHARACTERS = /[ !#-&(-[\]-\uffff]*/y;

/** A `simple` string has no escape or control character. A `word` is any other text, such as a number. */
export type TokenKind = 'open' | 'close' | 'comma' | 'colon' | 'simple' | 'string' | 'unclosed' | 'word' | 'end';

export type CommentListener = (start: number, end: number, error?: 'unclosed' | 'hash') => void;

export class Tokens {
  kind: TokenKind = 'end';
  start = 0;
  end: number;
  /** The token is the first on its line. */
  startsLine = false;
  /** Where the token's line starts, and how many blanks it starts with. */
  lineStart: number;
  indent: number;
  /** Where the token before this one starts. */
  previousStart = 0;
  private isTaken = true;
  /** The token is a string of JSON5 that goes on over a line break. */
  private isMultiline = false;

  constructor(
    private readonly text: string,
    start: number,
    private readonly limit: number,
    readonly isJson5: boolean,
    private readonly onComment?: CommentListener,
  ) {
    this.end = this.lineStart = start === 0 && codeAt(text, 0) === BOM ? 1 : start;
    this.indent = skipBlanks(text, this.end) - this.end;
  }

  /** The current token's kind. After `take`, it first moves to the next token. */
  peek(): TokenKind {
    if (!this.isTaken) return this.kind;
    this.isTaken = false;
    if (this.isMultiline) this.leaveMultiline();
    this.previousStart = this.start;
    this.start = this.skipTrivia(this.end);
    return (this.kind = this.scan(this.start));
  }

  take(): void {
    this.isTaken = true;
  }

  /** Takes the current token and all text up to the offset. */
  takeUpTo(offset: number): void {
    if (this.isMultiline) this.leaveMultiline();
    this.crossLines(this.end, offset);
    this.end = offset;
    this.isTaken = true;
  }

  get isBeforeColon(): boolean {
    const code = codeAt(this.text, this.end);
    return code === COLON || (code <= SPACE && codeAt(this.text, skipBlanks(this.text, this.end)) === COLON);
  }

  /** Whether the token is a key in the usual form, and its colon follows. */
  get isKey(): boolean {
    return (this.kind === 'simple' || (this.isJson5 && this.kind === 'word')) && this.isBeforeColon;
  }

  private leaveMultiline(): void {
    this.isMultiline = false;
    this.crossLines(this.start, this.end);
  }

  private crossLines(from: number, to: number): void {
    const passed = this.text.slice(from, to);
    if (!passed.includes('\n') && !passed.includes('\r')) return;
    const start = lineStart(this.text, to);
    this.lineStart = start;
    this.indent = skipBlanks(this.text, start) - start;
  }

  private skipTrivia(at: number): number {
    const { text, limit } = this;
    this.startsLine = false;
    while (at < limit) {
      const code = text.charCodeAt(at);
      if (code === SPACE || code === TAB) at++;
      else if (code === LF || code === CR) {
        this.startsLine = true;
        this.lineStart = ++at;
        for (let next; at < limit && ((next = text.charCodeAt(at)) === SPACE || next === TAB);) at++;
        this.indent = at - this.lineStart;
      } else if (code === SLASH && codeAt(text, at + 1) === STAR) at = this.skipBlockComment(at);
      else if (code === HASH || (code === SLASH && codeAt(text, at + 1) === SLASH)) {
        const start = at;
        at = this.lineCommentEnd(at);
        this.onComment?.(start, at, code === HASH ? 'hash' : undefined);
      } else if (this.isJson5 && isExtraSpace(code)) at++;
      else break;
    }
    return at;
  }

  /** In JSON5, Unicode's line and paragraph separators end it too. */
  private lineCommentEnd(start: number): number {
    return this.isJson5 ? skip(JSON5_LINE, this.text, start) : lineEnd(this.text, start);
  }

  private skipBlockComment(start: number): number {
    const close = this.text.slice(start + 2, this.limit).indexOf('*/');
    const end = close < 0 ? this.limit : start + close + 4;
    this.onComment?.(start, end, close < 0 ? 'unclosed' : undefined);
    this.crossLines(start, end);
    return end;
  }

  private scan(start: number): TokenKind {
    this.end = start;
    if (start >= this.limit) return 'end';
    const code = this.text.charCodeAt(start);
    if (code === DOUBLE_QUOTE || (code === SINGLE_QUOTE && this.isJson5)) return this.scanString(start, code);
    this.end++;
    if (code === COLON) return 'colon';
    if (code === COMMA) return 'comma';
    if (isOpener(code)) return 'open';
    return isCloser(code) ? 'close' : this.scanWord(start);
  }

  private scanString(start: number, quote: number): TokenKind {
    const { text } = this;
    let kind: TokenKind = 'simple';
    for (let at = start + 1; ; at++) {
      at = skip(ORDINARY_CHARACTERS, text, at);
      const code = codeAt(text, at);
      if (code === quote) {
        this.end = this.unclosedKeyEnd(start, at) ?? at + 1;
        return this.end > at ? kind : 'unclosed';
      }
      if (code >= SPACE && code !== BACKSLASH) continue;
      if (isBreak(code)) {
        this.end = unclosedStringEnd(text, start, at);
        return 'unclosed';
      }
      kind = 'string';
      if (code !== BACKSLASH) continue;
      if (!isBreak(codeAt(text, at + 1))) at++;
      else if (this.isJson5 && at + 1 < text.length) {
        this.isMultiline = true;
        at = nextLine(text, at) - 1;
      }
    }
  }

  /** In `"key: "value"` the second quote opens the value, and the key ends at the colon. */
  private unclosedKeyEnd(start: number, quote: number): number | undefined {
    const { text } = this;
    if (text.charCodeAt(quote - 1) !== SPACE || text.charCodeAt(quote - 2) !== COLON || quote - 2 <= start)
      return undefined;
    const next = codeAt(text, quote + 1);
    if (this.isJson5 && isExtraSpace(next)) return undefined;
    return isWhite(next) || next === COMMA || next === COLON || isCloser(next) || next === SLASH
      ? undefined
      : quote - 2;
  }

  private scanWord(start: number): TokenKind {
    const { text } = this;
    let at = start + 1;
    if (text.charCodeAt(start) === SINGLE_QUOTE) {
      while (codeAt(text, at) !== SINGLE_QUOTE && !isBreak(codeAt(text, at))) at++;
      this.end = codeAt(text, at) === SINGLE_QUOTE ? at + 1 : unclosedStringEnd(text, start, at);
      return 'word';
    }
    for (; ; at++) {
      const code = codeAt(text, at);
      if (isWhite(code) || code === COMMA || isCloser(code) || isOpener(code) || code === COLON || code === SLASH)
        break;
      if (this.isJson5 && isExtraSpace(code)) break;
      // A quote ends a word whose opening quote was lost, and must not open a string of its own.
      if (code !== DOUBLE_QUOTE && !(code === SINGLE_QUOTE && this.isJson5)) continue;
      at++;
      break;
    }
    this.end = at;
    return 'word';
  }
}
