// Reads one collection in brackets, an entry at a time.
import { CollectionBuilder } from '../read/collection.js';
import { broken, quoted, type ParseState } from '../read/parse-state.js';
import { closerOf, EXTRA_COMMA, MISSING_COMMA, unclosedBracket } from '../read/unclosed.js';
import {
  codeAt,
  COLON,
  COMMA,
  isCloser,
  isOpener,
  isQuote,
  lineEnd,
  OPEN_BRACE,
  skipBlanks,
  trimmedEnd,
} from '../text.js';
import type { ValueNode } from '../tree.js';
import { endsLine, type Lines } from './lines.js';
import { readProperties, startsProperty, withProperties, type Properties } from './properties.js';
import { emptyScalar, readAlias, readFoldedPlain, readPlain, readQuoted, setKey } from './scalars.js';
import { keyEnd, plainEnd, startsKey, startsPlain } from './scan.js';

/** How many characters ahead to look for the closing bracket, on a line that is not indented enough. */
const CLOSER_SEARCH = 4096;
const ENDED = -1;

class Frame extends CollectionBuilder {
  hasComma = false;
  /** Its last entry is broken, so that the comma after it is not worth a second message. */
  isShaken = false;
  /** Of the value that comes next. */
  properties: Properties | undefined = undefined;
}

export class FlowReader {
  /** After the last token that was read. */
  offset: number;
  /** The whole collection, once it is closed. */
  result: ValueNode | undefined;
  private readonly text: string;
  private readonly parents: Frame[] = [];
  private frame: Frame;
  private isOutdented = false;
  private readonly mistakesBefore: number;

  /** @param margin the indentation of the block collection around it */
  constructor(
    private readonly reading: ParseState,
    private readonly lines: Lines,
    start: number,
    depth: number,
    private readonly margin: number,
  ) {
    this.text = reading.text;
    this.mistakesBefore = reading.mistakes;
    this.offset = start;
    this.frame = this.open(start, depth);
  }

  /** False where the text is not of the usual form, and the library must read it. */
  step(): boolean {
    const { frame, reading } = this;
    const at = this.nextToken(this.offset);
    const code = at === ENDED ? 0 : this.text.charCodeAt(at);
    if (at === ENDED) this.closeUnclosed();
    else if (isCloser(code)) this.readCloser(at);
    else if (code === COMMA) {
      if (frame.hasComma || frame.count === 0) reading.mistake(EXTRA_COMMA, at, at + 1);
      frame.hasComma = true;
      this.offset = at + 1;
    } else return code !== COLON && this.readEntry(at);
    return true;
  }

  private open(start: number, depth: number): Frame {
    const kind = this.text.charCodeAt(start) === OPEN_BRACE ? 'object' : 'array';
    const frame = new Frame(this.reading, kind, true, start, depth, this.margin);
    this.offset = frame.resume() ? frame.end : start + 1;
    return frame;
  }

  private nextToken(from: number): number {
    const { text, lines, margin } = this;
    const at = skipBlanks(text, from);
    if (!endsLine(text, at)) return at;
    if (lines.moveAfter(at).isDeeperThan(margin)) return lines.at;
    if (lines.hasEnded) return ENDED;
    // Like the library, let the last bracket line up with the key.
    if (lines.indent === margin && !lines.isTabbed && !this.parents.length && isCloser(text.charCodeAt(lines.at)))
      return lines.at;
    this.reading.scar(lines.at);
    if (!this.isClosedSoon(lines.at)) return ENDED;
    const message = 'This line is inside brackets, so it must be indented further than their key.';
    if (!this.isOutdented) this.reading.mistake(message, lines.at, trimmedEnd(text, lines.at, lineEnd(text, lines.at)));
    this.isOutdented = true;
    return lines.at;
  }

  private isClosedSoon(from: number): boolean {
    const end = Math.min(this.text.length, from + CLOSER_SEARCH);
    for (let at = from, open = 0; at < end; at++) {
      const code = this.text.charCodeAt(at);
      if (isOpener(code)) open++;
      else if (isCloser(code) && open-- === 0) return true;
    }
    return false;
  }

  private readEntry(at: number): boolean {
    const { frame, reading, text } = this;
    if (frame.count > 0 && !frame.hasComma) {
      if (text[at] === '#') return false;
      reading.scar(at);
      if (!frame.isShaken) reading.mistake(MISSING_COMMA, frame.end - 1, frame.end);
    }
    frame.hasComma = frame.isShaken = false;
    if (frame.kind === 'array') return this.readValue(at);
    const end = keyEnd(text, at, true);
    if (end < 0) return false;
    setKey(reading, frame, at, end);
    const colon = skipBlanks(text, end);
    const hasColon = codeAt(text, colon) === COLON;
    this.offset = hasColon ? colon + 1 : end;
    const next = this.nextToken(this.offset);
    if (!this.endsEntry(next)) return hasColon && this.readValue(next);
    if (next === ENDED && !hasColon) frame.role = 'unknown';
    return this.add(next === ENDED ? broken(0) : emptyScalar(), this.offset);
  }

  private endsEntry(at: number): boolean {
    return at === ENDED || this.text.charCodeAt(at) === COMMA || isCloser(this.text.charCodeAt(at));
  }

  private readValue(at: number): boolean {
    const { text, reading, frame } = this;
    if (startsProperty(text.charCodeAt(at))) {
      frame.properties = readProperties(reading, at);
      if (!frame.properties) return false;
      at = skipBlanks(text, frame.properties.end);
    }
    const code = codeAt(text, at);
    if (isOpener(code)) {
      this.parents.push(frame);
      this.frame = this.open(at, frame.depth + 1);
      return true;
    }
    if (isQuote(code)) return this.add(readQuoted(reading, at, this.margin, true), at);
    if (text[at] === '*') return !frame.properties && this.add(readAlias(reading, at), at);
    return code !== COLON && startsPlain(text, at, true) && this.readPlainValue(at);
  }

  private readPlainValue(start: number): boolean {
    const { text, reading, frame } = this;
    let end = plainEnd(text, start, true);
    const next = this.nextToken(end);
    if (!this.endsEntry(next)) {
      const isOnLine = next === skipBlanks(text, end);
      if (!isOnLine && !startsKey(text, next, true)) return this.readFoldedValue(start, end);
      if (frame.kind === 'array' || frame.properties || (isOnLine && text.charCodeAt(next) !== COLON)) return false;
      // The last word before a second colon is the next key.
      if (isOnLine) end = trimmedEnd(text, start, start + text.slice(start, end).lastIndexOf(' ') + 1);
    }
    if (end > start) return this.add(readPlain(reading, start, end), start);
    reading.mistake(`A value and a comma are missing after ${quoted(frame.name)}.`, frame.keyStart, this.offset);
    return this.add(broken(0), this.offset);
  }

  private readFoldedValue(start: number, end: number): boolean {
    const { text, lines } = this;
    for (let next; !this.endsEntry((next = this.nextToken(end))); end = plainEnd(text, next, true)) {
      if (next === skipBlanks(text, end) || lines.isAfterComment || !startsPlain(text, next, true)) return false;
    }
    return this.add(readFoldedPlain(this.reading, start, end), start);
  }

  private add(node: ValueNode, start: number): true {
    const { frame } = this;
    frame.add(frame.properties ? withProperties(this.reading, node, start, frame.properties) : node, start);
    frame.properties = undefined;
    frame.isShaken = !frame.resume() && node.kind === 'opaque';
    this.offset = frame.end;
    return true;
  }

  private readCloser(at: number): void {
    const { frame, text } = this;
    if (text[at] === closerOf(frame)) return this.close(at + 1);
    this.reading.scar(at);
    if (this.parents.some((parent) => closerOf(parent) === text[at])) return this.closeUnclosed();
    this.reading.mistake(`Expected "${closerOf(frame)}" here, not "${text[at]}".`, at, at + 1);
    this.close(at + 1);
  }

  /** It takes in the blanks after its last token, so that a cursor there is inside it. */
  private closeUnclosed(): void {
    const { frame, reading, text } = this;
    reading.scar(frame.start);
    if (reading.mistakes === this.mistakesBefore) reading.mistake(unclosedBracket(frame), frame.start, frame.start + 1);
    frame.partial = true;
    const end = skipBlanks(text, this.offset);
    reading.scar(end);
    this.close(text[end] === '#' ? this.offset : end);
  }

  private close(end: number): void {
    const { frame } = this;
    const node = frame.finish(end);
    this.offset = end;
    const parent = this.parents.pop();
    if (!parent) return void (this.result = node);
    this.frame = parent;
    this.add(node, frame.start);
  }
}
