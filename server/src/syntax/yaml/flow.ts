// Reads one collection in brackets, an entry at a time.
import { CollectionBuilder } from '../read/collection.js';
import { closerOf, EXTRA_COMMA, MISSING_COMMA, unclosedBracket, wrongBracket } from '../read/mistakes.js';
import { broken, inQuotes, type ParseState } from '../read/parse-state.js';
import { codeAt, COLON, COMMA, isCloser, isOpener, isQuote, OPEN_BRACE, skipBlanks, trimmedEnd } from '../text.js';
import type { ValueNode } from '../tree.js';
import { endsLine, type Lines } from './lines.js';
import { readProperties, startsProperty, withProperties, type Properties } from './properties.js';
import { emptyScalar, readAlias, readFoldedPlain, readPlain, readQuoted, reportOutdented, setKey } from './scalars.js';
import { keyEnd, plainEnd, startsKey, startsPlain } from './scan.js';

/** How many characters ahead to look for the closing bracket, on a line that is not indented enough. */
const CLOSER_SEARCH = 4096;
const FAR_CLOSER_SEARCH = 65_536;
const ENDED = -1;

class FlowFrame extends CollectionBuilder {
  hasComma = false;
  /** Its last entry is broken, so a missing comma after it is not reported as well. */
  isRecovering = false;
  /** The anchor and tag of the value that comes next. */
  properties: Properties | undefined = undefined;
}

export class FlowReader {
  /** After the last token that was read. */
  offset: number;
  /** The whole collection, once it is closed. */
  result: ValueNode | undefined;
  private readonly text: string;
  private readonly parents: FlowFrame[] = [];
  private frame: FlowFrame;
  private isOutdented = false;
  /** The closing bracket that `findCloser` last found. */
  private closerAt = -1;
  private readonly mistakeCountBefore: number;

  /** @param baseIndent the indentation of the block collection around it */
  constructor(
    private readonly state: ParseState,
    private readonly lines: Lines,
    start: number,
    depth: number,
    private readonly baseIndent: number,
  ) {
    this.text = state.text;
    this.mistakeCountBefore = state.mistakeCount;
    this.offset = start;
    this.frame = this.open(start, depth);
  }

  /** False where the text is not of the usual form, and the library must read it. */
  step(): boolean {
    const { frame, state } = this;
    const at = this.nextToken(this.offset);
    const code = at === ENDED ? 0 : this.text.charCodeAt(at);
    if (at === ENDED) this.closeUnclosed();
    else if (isCloser(code)) this.readCloser(at);
    else if (code === COMMA) {
      if (frame.hasComma || frame.count === 0) state.report(EXTRA_COMMA, at, at + 1);
      frame.hasComma = true;
      this.offset = at + 1;
    } else return code !== COLON && this.readEntry(at);
    return true;
  }

  private open(start: number, depth: number): FlowFrame {
    const kind = this.text.charCodeAt(start) === OPEN_BRACE ? 'object' : 'array';
    const frame = new FlowFrame(this.state, kind, true, start, depth, this.baseIndent);
    this.offset = frame.reuseEntries() ? frame.end : start + 1;
    return frame;
  }

  private nextToken(from: number): number {
    const { text, lines, baseIndent } = this;
    const at = skipBlanks(text, from);
    if (!endsLine(text, at)) return at;
    if (lines.moveAfter(at).isDeeperThan(baseIndent)) return lines.at;
    if (lines.hasEnded) return ENDED;
    // Like the library, let the last bracket line up with the key.
    if (lines.indent === baseIndent && !lines.isTabbed && !this.parents.length && isCloser(text.charCodeAt(lines.at)))
      return lines.at;
    this.state.markForReparse(lines.at);
    if (lines.at > this.closerAt && !this.findCloser(lines.at, from)) return ENDED;
    if (!this.isOutdented) reportOutdented(this.state, 'is inside brackets', lines.at);
    this.isOutdented = true;
    return lines.at;
  }

  /** Whether a bracket follows that closes an open collection. After a comma or an opening bracket, one is likely. */
  private findCloser(from: number, lastTokenEnd: number): boolean {
    const { text } = this;
    const last = text.charCodeAt(lastTokenEnd - 1);
    const end = Math.min(text.length, from + (last === COMMA || isOpener(last) ? FAR_CLOSER_SEARCH : CLOSER_SEARCH));
    for (let at = from, open = 0; at < end; at++) {
      const code = text.charCodeAt(at);
      if (isOpener(code)) open++;
      else if (isCloser(code) && open-- === 0) {
        this.closerAt = at;
        return true;
      }
    }
    return false;
  }

  private readEntry(at: number): boolean {
    const { frame, state, text } = this;
    if (frame.count > 0 && !frame.hasComma) {
      if (text[at] === '#') return false;
      state.markForReparse(at);
      if (!frame.isRecovering) state.report(MISSING_COMMA, frame.end - 1, frame.end);
    }
    frame.hasComma = frame.isRecovering = false;
    if (frame.kind === 'array') return this.readValue(at);
    const end = keyEnd(text, at, true);
    if (end < 0) return false;
    setKey(state, frame, at, end);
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
    const { text, state, frame } = this;
    if (startsProperty(text.charCodeAt(at))) {
      frame.properties = readProperties(state, at);
      if (!frame.properties) return false;
      at = skipBlanks(text, frame.properties.end);
    }
    const code = codeAt(text, at);
    if (isOpener(code)) {
      this.parents.push(frame);
      this.frame = this.open(at, frame.depth + 1);
      return true;
    }
    if (isQuote(code)) return this.add(readQuoted(state, at, this.baseIndent, true), at);
    if (text[at] === '*') return !frame.properties && this.add(readAlias(state, at), at);
    return code !== COLON && startsPlain(text, at, true) && this.readPlainValue(at);
  }

  private readPlainValue(start: number): boolean {
    const { text, state, frame } = this;
    let end = plainEnd(text, start, true);
    const next = this.nextToken(end);
    if (!this.endsEntry(next)) {
      const isOnLine = next === skipBlanks(text, end);
      if (!isOnLine && !startsKey(text, next, true)) return this.readFoldedValue(start, end);
      if (frame.kind === 'array' || frame.properties || (isOnLine && text.charCodeAt(next) !== COLON)) return false;
      // The last word before a second colon is the next key.
      if (isOnLine) end = trimmedEnd(text, start, start + text.slice(start, end).lastIndexOf(' ') + 1);
    }
    if (end > start) return this.add(readPlain(state, start, end), start);
    state.report(
      { kind: 'missing-value', message: `A value and a comma are missing after ${inQuotes(frame.name)}.` },
      frame.keyStart,
      this.offset,
    );
    return this.add(broken(0), this.offset);
  }

  private readFoldedValue(start: number, end: number): boolean {
    const { text, lines } = this;
    for (let next; !this.endsEntry((next = this.nextToken(end))); end = plainEnd(text, next, true)) {
      if (next === skipBlanks(text, end) || lines.isAfterComment || !startsPlain(text, next, true)) return false;
    }
    return this.add(readFoldedPlain(this.state, start, end), start);
  }

  private add(node: ValueNode, start: number): true {
    const { frame } = this;
    frame.add(frame.properties ? withProperties(this.state, node, start, frame.properties) : node, start);
    frame.properties = undefined;
    frame.isRecovering = !frame.reuseEntries() && node.kind === 'opaque';
    this.offset = frame.end;
    return true;
  }

  private readCloser(at: number): void {
    const { frame, text } = this;
    if (text[at] === closerOf(frame)) return this.close(at + 1);
    this.state.markForReparse(at);
    if (this.parents.some((parent) => closerOf(parent) === text[at])) return this.closeUnclosed();
    this.state.report(wrongBracket(frame, text[at]!), at, at + 1);
    this.close(at + 1);
  }

  /** It takes in the blanks after its last token, so that a cursor there is inside it. */
  private closeUnclosed(): void {
    const { frame, state, text } = this;
    state.markForReparse(frame.start);
    if (state.mistakeCount === this.mistakeCountBefore)
      state.report(unclosedBracket(frame), frame.start, frame.start + 1);
    frame.partial = true;
    const end = skipBlanks(text, this.offset);
    state.markForReparse(end);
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
