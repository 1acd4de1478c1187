// The lines of a YAML text that hold content, and what they start with.
import { codeAt, COLON, DASH, HASH, isBlank, isBreak, isWhite, lineEnd, skipBlanks, SPACE } from '../text.js';

const DOT = 0x2e;
const QUESTION_MARK = 0x3f;

/** Whether the character at the offset is this one, with white space after it. */
const isIndicator = (text: string, at: number, code: number): boolean =>
  codeAt(text, at) === code && isWhite(codeAt(text, at + 1));

export const isDash = (text: string, at: number): boolean => isIndicator(text, at, DASH);
export const isColon = (text: string, at: number): boolean => isIndicator(text, at, COLON);
export const isExplicitKey = (text: string, at: number): boolean => isIndicator(text, at, QUESTION_MARK);

/** `---` or `...`, given the start of a line. */
export function isMarker(text: string, at: number): boolean {
  const code = codeAt(text, at);
  if (code !== DASH && code !== DOT) return false;
  return codeAt(text, at + 1) === code && isIndicator(text, at + 2, code);
}

/** Whether at most a comment is left of the line, given an offset that holds no blank. */
export function endsLine(text: string, at: number): boolean {
  const code = codeAt(text, at);
  return isBreak(code) || (code === HASH && isWhite(text.charCodeAt(at - 1)));
}

/** A cursor that passes over blank lines and comments, and stops at the end of its document. */
export class Lines {
  /** Where the line starts, and where its content does. */
  start = 0;
  at = 0;
  /** The spaces that it starts with. */
  indent = 0;
  /** A tab stands between those and the content. */
  isTabbed = false;
  /** A comment was passed on the way here. */
  isAfterComment = false;
  /** At a document marker or the end of the text. */
  hasEnded = false;

  constructor(private readonly text: string) {}

  /** Moves to the first line with content after the one that holds the offset. */
  moveAfter(offset: number): this {
    const end = lineEnd(this.text, offset);
    const hasComment = end > offset && codeAt(this.text, skipBlanks(this.text, offset)) === HASH;
    this.moveTo(end + 1);
    this.isAfterComment ||= hasComment;
    return this;
  }

  /** Moves to the first line with content from this start of a line on. */
  moveTo(start: number): this {
    const { text } = this;
    this.isAfterComment = false;
    while (start < text.length) {
      let at = start;
      while (at < text.length && text.charCodeAt(at) === SPACE) at++;
      this.indent = at - start;
      this.isTabbed = isBlank(codeAt(text, at));
      if (this.isTabbed) at = skipBlanks(text, at);
      const code = codeAt(text, at);
      if (code !== HASH && !isBreak(code)) return this.stop(start, at, at === start && isMarker(text, at));
      this.isAfterComment ||= code === HASH;
      start = lineEnd(text, at) + 1;
    }
    this.indent = 0;
    this.isTabbed = false;
    return this.stop(text.length, text.length, true);
  }

  /** Whether there is a line, and it is indented further than `indent`. */
  isDeeperThan(indent: number): boolean {
    return !this.hasEnded && this.indent > indent;
  }

  private stop(start: number, at: number, hasEnded: boolean): this {
    this.start = start;
    this.at = at;
    this.hasEnded = hasEnded;
    return this;
  }
}
