// Builds the formatted text, and copies the comments to it as it moves through the source.
import { CR, isWhite, LF, lineEnd, skipBlanks } from '../../text.js';
import { contentStart } from '../../whitespace.js';
import type { Layout } from '../layout.js';

/** Thrown at text that the formatter has no rules for. The entry around it keeps its layout. */
export class RareForm extends Error {}

/** One error serves for all, since a stack trace is slow to make. */
export const RARE_FORM = new RareForm();

export class YamlPrinter {
  /** The column that the output has reached. */
  column: number;
  /** How many line breaks the last `next` has passed. */
  breaks = 0;
  /** Set while a comment is the last thing written. */
  lastComment: { readonly text: string; readonly startsLine: boolean } | undefined;
  private isAtLineStart = true;
  private readonly parts: string[] = [];

  /**
   * @param at how far the source has been read
   * @param end where the part of the source to format ends
   */
  constructor(
    readonly text: string,
    public at: number,
    private readonly end: number,
    readonly layout: Layout,
  ) {
    this.column = this.sourceColumn(at);
  }

  get output(): string {
    return this.parts.join('');
  }

  get isEmpty(): boolean {
    return this.parts.length === 0;
  }

  sourceColumn(offset: number): number {
    return offset - contentStart(this.text, offset);
  }

  /** Where the next text of the source starts, after white space. */
  next(): number {
    const { text, end } = this;
    let { at } = this;
    this.breaks = 0;
    for (let code; at < end && isWhite((code = text.charCodeAt(at))); at++) {
      if (code === LF || (code === CR && text.charCodeAt(at + 1) !== LF)) this.breaks++;
    }
    return at;
  }

  /** The first character of the next text; empty at the end. */
  peek(): string {
    const at = this.next();
    return at < this.end ? this.text[at]! : '';
  }

  /** @param text with no line break */
  write(text: string): void {
    this.parts.push(text);
    this.column += text.length;
    this.isAtLineStart = false;
    this.lastComment = undefined;
  }

  /** Writes the next text of the source, up to the offset. */
  copyTo(end: number): void {
    this.write(this.text.slice(this.next(), end));
    this.at = end;
  }

  copyComment(): void {
    const start = this.next();
    const line = this.text.slice(start, (this.at = lineEnd(this.text, start))).trimEnd();
    const startsLine = this.isAtLineStart;
    this.write(line);
    this.lastComment = { text: line, startsLine };
  }

  /** A space, unless the line has nothing yet. */
  space(): void {
    if (!this.isAtLineStart) this.write(' ');
  }

  /** Starts a line at the column, unless nothing is written yet. */
  newLine(column: number, blankLines = 0): void {
    if (this.isEmpty) return;
    this.parts.push('\n'.repeat(1 + blankLines) + ' '.repeat(column));
    this.column = column;
    this.isAtLineStart = true;
  }

  /** Starts the line for the next text, after one blank line if the source has any there. */
  newLineAsInSource(column: number): void {
    this.next();
    this.newLine(column, Number(this.breaks > 1));
  }

  /** Copies the comment that ends the source's line, if there is one. A template's own comments count too. */
  trailingComment(): boolean {
    if (!this.peek() || this.breaks > 0) return false;
    this.space();
    this.copyComment();
    return true;
  }

  /** The comment after a value, with those that go on below it in its column. */
  commentAfterValue(): void {
    const start = skipBlanks(this.text, this.at);
    const column = this.column + 1;
    if (!this.trailingComment()) return;
    const sourceColumn = this.sourceColumn(start);
    while (this.peek() === '#' && this.breaks === 1 && this.sourceColumn(this.next()) === sourceColumn) {
      this.newLine(column);
      this.copyComment();
    }
  }

  /** Copies the comments on the next lines, as long as the source indents them further than `deeperThan`. */
  commentLines(column: number, deeperThan = -1): void {
    while (this.peek() === '#' && (deeperThan < 0 || this.sourceColumn(this.next()) > deeperThan)) {
      this.newLineAsInSource(column);
      this.copyComment();
    }
  }

  /** Runs a step, and undoes it if it gives false or meets a rare form. */
  attempt(step: () => boolean | void): boolean {
    const { at, column, parts, lastComment, isAtLineStart } = this;
    const { length } = parts;
    try {
      if (step() !== false) return true;
    } catch (error) {
      if (!(error instanceof RareForm)) throw error;
    }
    Object.assign(this, { at, column, lastComment, isAtLineStart });
    parts.length = length;
    return false;
  }
}
