// Builds the tree of one JSON document, and keeps its structure right around a mistake.
import { CollectionBuilder } from '../read/collection.js';
import { ANY_MARGIN } from '../read/previous-parse.js';
import { broken, quoted, type DocumentReader, type Placed, type ParseState } from '../read/parse-state.js';
import { closerOf, EXTRA_COMMA, MISSING_COMMA, unclosedBracket } from '../read/unclosed.js';
import { OPEN_BRACE, trimmedEnd } from '../text.js';
import type { ValueNode } from '../tree.js';
import { Brackets } from './brackets.js';
import { takeKey } from './keys.js';
import { Tokens } from './tokens.js';
import { readString, takeWord } from './values.js';

/** Its margin is the indentation of the line on which it opens. */
class Frame extends CollectionBuilder {
  /** The offset of the comma after its last entry, or -1. */
  comma = -1;
  /** Its last entry is broken, so that the comma after it is not worth a second message. */
  isShaken = false;
}

export class JsonReader implements DocumentReader {
  private readonly tokens: Tokens;
  private readonly brackets: Brackets;
  private readonly parents: Frame[] = [];
  private frame: Frame;

  constructor(
    private readonly reading: ParseState,
    start: number,
    private readonly limit: number,
  ) {
    this.tokens = new Tokens(reading.text, start, limit, (from, to, fault) => this.comment(from, to, fault));
    this.brackets = new Brackets(reading, this.tokens, start, limit);
    this.frame = new Frame(reading, 'array', true, start, 0, undefined);
  }

  get offset(): number {
    return this.tokens.end;
  }

  step(): boolean {
    const { tokens, frame } = this;
    const kind = tokens.peek();
    if (frame.depth === 0) return kind !== 'end' && this.readRoot();
    if (kind === 'end' || this.brackets.endsUnclosed(frame)) this.closeUnclosed();
    else if (kind === 'close') this.readCloser();
    else if (kind === 'comma') this.readComma();
    else if (kind === 'colon' && frame.kind === 'array') this.skipUnexpected();
    else this.readEntry();
    return true;
  }

  finish(): Placed | undefined {
    return this.frame.root();
  }

  end(): number {
    return this.limit;
  }

  private comment(start: number, end: number, fault?: 'unclosed' | 'hash'): void {
    const { reading } = this;
    if (fault === 'hash') reading.mistake('"#" does not start a comment in JSON.', start, end);
    else if (fault) reading.mistake('This comment is never closed. Add "*/".', start, start + 2);
    else reading.problems.push({ code: 'comment', message: 'JSON does not allow comments.', start, end });
  }

  private readRoot(): boolean {
    const { tokens, reading, frame } = this;
    if (frame.count === 0) {
      if (tokens.kind === 'close' || tokens.kind === 'comma' || tokens.kind === 'colon') this.skipUnexpected();
      else this.readItem();
      return true;
    }
    if (reading.mistakes > 0) return false;
    const text = quoted(reading.text.slice(tokens.start, tokens.end).replaceAll('"', ''));
    reading.mistake(`Unexpected ${text} after the end of the JSON value.`, tokens.start, tokens.end);
    return false;
  }

  private skipUnexpected(): void {
    const { start, end } = this.tokens;
    this.reading.mistake(`Unexpected "${this.reading.text[start]}". Remove it.`, start, end);
    this.frame.isShaken = this.frame.partial = true;
    this.tokens.take();
  }

  private readComma(): void {
    const { frame, tokens } = this;
    if (frame.comma >= 0 || frame.count === 0) {
      this.reading.mistake(EXTRA_COMMA, tokens.start, tokens.end);
      frame.isShaken = true;
    }
    frame.comma = tokens.start;
    tokens.take();
  }

  private readEntry(): void {
    const { frame, tokens, reading } = this;
    const { start, previousStart } = tokens;
    const lacksComma = frame.count > 0 && frame.comma < 0;
    if (lacksComma) reading.scar(start);
    const wasShaken = frame.isShaken;
    const lastEnd = frame.end;
    const isWhole = tokens.kind !== 'unclosed' && (frame.kind === 'array' || tokens.isBeforeColon);
    // An entry that is still being typed gets its own message.
    if (lacksComma && !wasShaken && (isWhole || !tokens.startsLine)) {
      reading.mistake(MISSING_COMMA, Math.min(previousStart, lastEnd - 1), lastEnd);
      if (!tokens.startsLine) frame.partial = true;
    }
    frame.comma = -1;
    frame.isShaken = false;
    if (frame.kind === 'array') this.readItem();
    else this.readMember(lacksComma && !tokens.startsLine);
  }

  private readItem(): void {
    const { tokens } = this;
    const { start, end } = tokens;
    if (tokens.kind !== 'simple' || !tokens.isBeforeColon) return this.readValue();
    this.reading.mistake('A key must stand inside braces. Add "{" before it.', start, end);
    this.frame.partial = true;
    this.add(broken(this.brackets.skipBareMembers() - start), start);
  }

  private readMember(isSuspect: boolean): void {
    const { frame, tokens, reading } = this;
    const { indent } = tokens;
    takeKey(reading, tokens, frame);
    if (isSuspect && frame.role === 'member' && !tokens.isBeforeColon) frame.role = 'unknown';
    const keyEnd = frame.keyStart + frame.key!.length;
    const hasColon = tokens.peek() === 'colon';
    const valueStart = hasColon ? tokens.end : keyEnd;
    if (hasColon) tokens.take();
    tokens.peek();
    const unopenedEnd = this.brackets.skipUnopened(indent);
    const hasValue = unopenedEnd < 0 && this.isAtValue() && (hasColon || !tokens.startsLine || tokens.kind === 'open');
    if (hasColon && hasValue) return this.readValue();
    const name = quoted(frame.name);
    const missing =
      unopenedEnd < 0 ? `A value is missing for ${name}.` : `An opening bracket is missing after ${name}.`;
    reading.mistake(hasColon ? missing : `A colon is missing after the key ${name}.`, frame.keyStart, keyEnd);
    frame.isShaken = true;
    if (hasValue) return this.readValue();
    if (!hasColon) frame.role = 'unknown';
    frame.add(broken(Math.max(0, unopenedEnd - valueStart)), valueStart);
  }

  /** False at the next key too, which shows that a value was left out. */
  private isAtValue(): boolean {
    const { kind, startsLine } = this.tokens;
    if (kind === 'simple' || kind === 'string' || (kind === 'word' && startsLine)) return !this.tokens.isBeforeColon;
    return kind === 'open' || kind === 'word' || kind === 'unclosed';
  }

  private readValue(): void {
    const { tokens, reading } = this;
    const { kind, start } = tokens;
    if (kind === 'word') return this.add(takeWord(reading, tokens), start);
    tokens.take();
    if (kind !== 'open') return this.add(readString(reading, tokens), start);
    const type = reading.text.charCodeAt(start) === OPEN_BRACE ? 'object' : 'array';
    const frame = new Frame(reading, type, true, start, this.frame.depth + 1, tokens.indent);
    this.parents.push(this.frame);
    this.frame = frame;
    this.resume();
  }

  private add(value: ValueNode, start: number): void {
    const { frame } = this;
    frame.add(value, start);
    if (value.kind === 'opaque') frame.isShaken = true;
    else if (frame.depth > 0) this.resume();
  }

  private resume(): void {
    if (!this.frame.resume()) return;
    this.frame.isShaken = false;
    this.tokens.takeUpTo(this.frame.end);
  }

  private readCloser(): void {
    const { frame, tokens, reading } = this;
    const { start, end } = tokens;
    if (this.brackets.isSurplus(frame)) return this.skipUnexpected();
    if (reading.text[start] !== closerOf(frame)) {
      reading.mistake(`Expected "${closerOf(frame)}" here, not "${reading.text[start]}".`, start, end);
    } else if (frame.comma >= 0 && !frame.isShaken) {
      const message = 'JSON does not allow a comma after the last entry.';
      reading.problems.push({ code: 'trailing-comma', message, start: frame.comma, end: frame.comma + 1 });
    }
    tokens.take();
    this.add(this.close(end), frame.start);
  }

  /** It reaches to the next line with a token, so that a cursor after its last entry is inside it. */
  private closeUnclosed(): void {
    const { frame, tokens, reading } = this;
    const isAtEnd = tokens.kind === 'end';
    reading.scar(frame.start);
    reading.scar(tokens.start);
    if (!frame.isShaken && !(isAtEnd && reading.mistakes > 0)) {
      reading.mistake(unclosedBracket(frame), frame.start, frame.start + 1);
    }
    frame.partial = true;
    const end = isAtEnd ? tokens.start : trimmedEnd(reading.text, frame.start, tokens.start);
    const node = this.close(Math.max(frame.end, end, tokens.startsLine ? tokens.lineStart - 1 : 0));
    this.frame.add(node, frame.start);
    this.frame.isShaken = true;
  }

  private close(end: number): ValueNode {
    const { frame } = this;
    this.frame = this.parents.pop()!;
    if (frame.start >= this.tokens.lineStart) frame.margin = ANY_MARGIN;
    return frame.finish(end);
  }
}
