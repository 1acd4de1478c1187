// Reads the block collections of one document, a line at a time.
import type { Placed, ParseState } from '../read/parse-state.js';
import { UNCLOSED_QUOTE } from '../read/unclosed.js';
import { isOpener, isQuote, lineEnd, skipBlanks, trimmedEnd } from '../text.js';
import { Frames, type Frame } from './frames.js';
import { Handover } from './fallback.js';
import { Indentation } from './indentation.js';
import { InlineReader, type InlineResult } from './inline.js';
import { endsLine, isColon, isDash, isExplicitKey, type Lines } from './lines.js';
import { missingColon } from './messages.js';
import { setKey } from './scalars.js';
import { keyEnd, startsKey } from './scan.js';

/** YAML allows 1024 characters before a key's colon; near that, the library decides. */
const LONG_KEY = 1000;

export class BlockReader {
  private readonly text: string;
  private readonly frames: Frames;
  private readonly inline: InlineReader;
  private readonly handover: Handover;
  private readonly indentation: Indentation;

  /** @param start where the content starts, after any directives and `---` */
  constructor(
    private readonly reading: ParseState,
    private readonly lines: Lines,
    documentStart: number,
    start: number,
  ) {
    this.text = reading.text;
    this.frames = new Frames(reading, start);
    this.indentation = new Indentation(reading, this.frames);
    this.inline = new InlineReader(reading, lines, this.frames, this.indentation);
    this.handover = new Handover(reading, lines, documentStart);
  }

  get offset(): number {
    return this.inline.flow?.offset ?? this.lines.start;
  }

  step(): boolean {
    if (this.inline.flow) this.follow(this.inline.continueFlow());
    else if (this.lines.hasEnded) return false;
    else this.readLine();
    return true;
  }

  finish(): Placed | undefined {
    return this.frames.finish();
  }

  /** Reads what follows a key's colon or `---` on its line. */
  readRestOfLine(from: number): void {
    const at = skipBlanks(this.text, from);
    this.frames.top.awaitedAt = from;
    if (endsLine(this.text, at)) this.lines.moveAfter(at);
    else this.follow(this.inline.read(at, -1));
  }

  /** Leaves the current entry, or at first the whole document, to the library. */
  handOver(): void {
    this.handover.toLibrary(this.frames.top);
  }

  private readLine(): void {
    const { lines, frames, text } = this;
    const { at, isTabbed } = lines;
    const { top } = frames;
    const isItem = isDash(text, at);
    const isAwaited = top.awaitedAt >= 0;
    // After enough spaces, tabs may stand before anything but a key or a dash.
    if (isTabbed && isAwaited && lines.indent > top.indent && !isItem && !startsKey(text, at)) {
      return isOpener(text.charCodeAt(at)) ? this.follow(this.inline.read(at, -1)) : this.handOver();
    }
    const column = isTabbed ? this.indentation.columnOfTabbed(lines) : lines.indent;
    if (isAwaited && (column > top.indent || (isItem && column === top.indent && top.kind === 'object'))) {
      return this.readValue(at, column, isTabbed);
    }
    const frame = frames.fitting(column, isItem);
    if (!frame) return this.readStray(at, column, isItem);
    frames.returnTo(frame);
    frame.isShaken = isTabbed;
    this.readEntry(frame, at, column);
  }

  /** At the start of a line or after a dash, where a block collection may begin. */
  private readValue(at: number, column: number, isShaken: boolean): void {
    const { text } = this;
    const isItem = isDash(text, at);
    if (!isItem && !startsKey(text, at) && !isExplicitKey(text, at)) return this.follow(this.inline.read(at, column));
    const frame = this.frames.open(isItem ? 'array' : 'object', at, column);
    frame.isShaken = isShaken;
    this.readEntry(frame, at, column);
  }

  private readEntry(frame: Frame, at: number, column: number): void {
    if (!frame.isShaken && frame.resume()) this.lines.moveAfter(frame.end);
    else if (frame.kind === 'array') this.readItem(frame, at, column);
    else this.readMember(frame, at, true);
  }

  private readItem(frame: Frame, dash: number, column: number): void {
    const { text } = this;
    frame.beginEntry(dash);
    frame.awaitedAt = dash + 1;
    const at = skipBlanks(text, dash + 1);
    if (endsLine(text, at)) this.lines.moveAfter(at);
    else if (at > dash + 2 ? text.slice(dash, at).includes('\t') : text[dash + 1] === '\t') this.handOver();
    else this.readValue(at, column + at - dash, false);
  }

  private readMember(frame: Frame, at: number, isSure: boolean): void {
    const { text } = this;
    frame.beginEntry(at);
    const end = keyEnd(text, at, false);
    if (end < 0) return isQuote(text.charCodeAt(at)) ? this.readUnclosedKey(frame, at) : this.handOver();
    const colon = skipBlanks(text, end);
    if (colon - at > LONG_KEY) return this.handOver();
    setKey(this.reading, frame, at, end);
    if (!isSure) frame.role = 'unknown';
    if (isColon(text, colon)) return this.readRestOfLine(colon + 1);
    this.awaitValueOfUnknown(frame, missingColon(frame.name, text[colon]), end);
    if (!endsLine(text, colon)) this.handover.giveUp(frame);
  }

  private readUnclosedKey(frame: Frame, at: number): void {
    const end = lineEnd(this.text, at);
    const name = this.reading.keep(at + 1, end);
    const style = this.text[at] === '"' ? 'double' : 'single';
    frame.setKey({ kind: 'scalar', length: end - at, value: name, style }, at, name, 'unknown');
    this.awaitValueOfUnknown(frame, UNCLOSED_QUOTE, end);
  }

  /** The deeper lines under a half-typed key are its value. */
  private awaitValueOfUnknown(frame: Frame, message: string, keyEnd: number): void {
    this.reading.mistake(message, frame.keyStart, keyEnd);
    frame.role = 'unknown';
    frame.awaitedAt = keyEnd;
    frame.isShaken = true;
    this.lines.moveAfter(keyEnd);
  }

  private readStray(at: number, column: number, isItem: boolean): void {
    const { frames, lines, text } = this;
    if (frames.top.depth === 0) {
      const message = 'This document already has a value. Start another with "---", or remove this.';
      this.reading.scar(at);
      if (this.reading.mistakes === 0) this.reading.mistake(message, at, trimmedEnd(text, at, lineEnd(text, at)));
      while (!lines.hasEnded) lines.moveAfter(lines.at);
      return;
    }
    const { frame, isSure } = this.indentation.homeOf(lines, column, isItem);
    frames.returnTo(frame);
    frame.isShaken = true;
    if ((frame.kind === 'array') !== isItem) {
      frame.beginEntry(at);
      this.handover.giveUp(frame);
    } else if (isItem) this.readItem(frame, at, column);
    else this.readMember(frame, at, isSure);
  }

  private follow(outcome: InlineResult): void {
    const { frames, inline } = this;
    if (outcome === 'read') return;
    if (outcome === 'doubtful') return this.handOver();
    if (outcome === 'broken') return this.handover.giveUp(frames.top);
    const { start, column } = inline;
    this.reading.retract(start);
    this.readMember(frames.open('object', start, column), start, true);
  }
}
