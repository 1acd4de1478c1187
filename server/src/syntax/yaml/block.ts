// Reads the block collections of one document, a line at a time.
import type { Mistake } from '../mistake.js';
import { UNCLOSED_QUOTE } from '../read/mistakes.js';
import type { Placed } from '../read/parse-result.js';
import type { ParseState } from '../read/parse-state.js';
import { isOpener, isQuote, lineEnd, skipBlanks, trimmedEnd } from '../text.js';
import { Fallback } from './fallback.js';
import { BlockFrames, type BlockFrame } from './frames.js';
import { Indentation } from './indentation.js';
import { InlineReader, type InlineResult } from './inline.js';
import { endsLine, isColon, isDash, isExplicitKey, type Lines } from './lines.js';
import { missingColon } from './mistakes.js';
import { setKey } from './scalars.js';
import { keyEnd, LONG_KEY, startsKey } from './scan.js';

export class BlockReader {
  private readonly text: string;
  private readonly frames: BlockFrames;
  private readonly inline: InlineReader;
  private readonly fallback: Fallback;
  private readonly indentation: Indentation;

  /** @param start where the content starts, after any directives and `---` */
  constructor(
    private readonly state: ParseState,
    private readonly lines: Lines,
    documentStart: number,
    start: number,
  ) {
    this.text = state.text;
    this.frames = new BlockFrames(state, start);
    this.indentation = new Indentation(state, this.frames);
    this.inline = new InlineReader(state, lines, this.frames, this.indentation);
    this.fallback = new Fallback(state, lines, documentStart);
  }

  get offset(): number {
    return this.inline.flow?.offset ?? this.lines.start;
  }

  step(): boolean {
    if (this.inline.flow) this.handleInline(this.inline.continueFlow());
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
    this.frames.top.pendingValueAt = from;
    if (endsLine(this.text, at)) this.lines.moveAfter(at);
    else this.handleInline(this.inline.read(at, -1));
  }

  /** Leaves the current entry, or at first the whole document, to the library. */
  readWithLibrary(): void {
    this.fallback.readWithLibrary(this.frames.top);
  }

  private readLine(): void {
    const { lines, frames, text } = this;
    const { at, isTabbed } = lines;
    const { top } = frames;
    const isItem = isDash(text, at);
    const isValuePending = top.pendingValueAt >= 0;
    // After enough spaces, tabs may stand before anything but a key or a dash.
    if (isTabbed && isValuePending && lines.indent > top.indent && !isItem && !startsKey(text, at)) {
      return isOpener(text.charCodeAt(at)) ? this.handleInline(this.inline.read(at, -1)) : this.readWithLibrary();
    }
    const column = isTabbed ? this.indentation.columnOfTabbed(lines) : lines.indent;
    if (isValuePending && (column > top.indent || (isItem && column === top.indent && top.kind === 'object'))) {
      return this.readValue(at, column, isTabbed);
    }
    const frame = frames.matching(column, isItem);
    if (!frame) return this.readMisplaced(at, column, isItem);
    frames.returnTo(frame);
    frame.isRecovering = isTabbed;
    this.readEntry(frame, at, column);
  }

  /** At the start of a line or after a dash, where a block collection may begin. */
  private readValue(at: number, column: number, isRecovering: boolean): void {
    const { text } = this;
    const isItem = isDash(text, at);
    if (!isItem && !startsKey(text, at) && !isExplicitKey(text, at))
      return this.handleInline(this.inline.read(at, column));
    const frame = this.frames.open(isItem ? 'array' : 'object', at, column);
    frame.isRecovering = isRecovering;
    this.readEntry(frame, at, column);
  }

  private readEntry(frame: BlockFrame, at: number, column: number): void {
    if (!frame.isRecovering && frame.reuseEntries()) this.lines.moveAfter(frame.end);
    else if (frame.kind === 'array') this.readItem(frame, at, column);
    else this.readMember(frame, at, true);
  }

  private readItem(frame: BlockFrame, dash: number, column: number): void {
    const { text } = this;
    frame.beginEntry(dash);
    frame.pendingValueAt = dash + 1;
    const at = skipBlanks(text, dash + 1);
    if (endsLine(text, at)) this.lines.moveAfter(at);
    else if (at > dash + 2 ? text.slice(dash, at).includes('\t') : text[dash + 1] === '\t') this.readWithLibrary();
    else this.readValue(at, column + at - dash, false);
  }

  private readMember(frame: BlockFrame, at: number, isSure: boolean): void {
    const { text } = this;
    frame.beginEntry(at);
    const end = keyEnd(text, at, false);
    if (end < 0) return isQuote(text.charCodeAt(at)) ? this.readUnclosedKey(frame, at) : this.readWithLibrary();
    const colon = skipBlanks(text, end);
    if (colon - at > LONG_KEY) return this.readWithLibrary();
    setKey(this.state, frame, at, end);
    if (!isSure) frame.role = 'unknown';
    if (isColon(text, colon)) return this.readRestOfLine(colon + 1);
    this.awaitValueOfUnknown(frame, missingColon(frame.name, text[colon]), end);
    if (!endsLine(text, colon)) this.fallback.skipBrokenEntry(frame);
  }

  private readUnclosedKey(frame: BlockFrame, at: number): void {
    const end = lineEnd(this.text, at);
    const name = this.state.slice(at + 1, end);
    const style = this.text[at] === '"' ? 'double' : 'single';
    frame.setKey({ kind: 'scalar', length: end - at, value: name, style }, at, name, 'unknown');
    this.awaitValueOfUnknown(frame, UNCLOSED_QUOTE, end);
  }

  /** The deeper lines under a half-typed key are its value. */
  private awaitValueOfUnknown(frame: BlockFrame, mistake: Mistake, keyEnd: number): void {
    this.state.report(mistake, frame.keyStart, keyEnd);
    frame.role = 'unknown';
    frame.pendingValueAt = keyEnd;
    frame.isRecovering = true;
    this.lines.moveAfter(keyEnd);
  }

  private readMisplaced(at: number, column: number, isItem: boolean): void {
    const { frames, lines, text } = this;
    if (frames.top.depth === 0) {
      const message = 'This document already has a value. Start another with "---", or remove this.';
      this.state.markForReparse(at);
      if (this.state.mistakeCount === 0)
        this.state.report({ kind: 'unexpected', message }, at, trimmedEnd(text, at, lineEnd(text, at)));
      while (!lines.hasEnded) lines.moveAfter(lines.at);
      return;
    }
    const { frame, isSure } = this.indentation.targetOf(lines, column, isItem);
    frames.returnTo(frame);
    frame.isRecovering = true;
    if ((frame.kind === 'array') !== isItem) {
      frame.beginEntry(at);
      this.fallback.skipBrokenEntry(frame);
    } else if (isItem) this.readItem(frame, at, column);
    else this.readMember(frame, at, isSure);
  }

  private handleInline(result: InlineResult): void {
    const { frames, inline } = this;
    if (result === 'read') return;
    if (result === 'rare') return this.readWithLibrary();
    if (result === 'broken') return this.fallback.skipBrokenEntry(frames.top);
    const { start, column } = inline;
    this.state.discardProblemsFrom(start);
    this.readMember(frames.open('object', start, column), start, true);
  }
}
