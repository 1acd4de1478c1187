// Reads a value that is no block collection, with its anchor and tag, and checks what follows it.
import { broken, type ParseState } from '../read/parse-state.js';
import { codeAt, isOpener, isQuote, lineEnd, skipBlanks, trimmedEnd } from '../text.js';
import type { ValueNode } from '../tree.js';
import { FlowReader } from './flow.js';
import type { BlockFrames } from './frames.js';
import type { Indentation } from './indentation.js';
import { endsLine, isColon, Lines } from './lines.js';
import { COLON_IN_VALUE, textAfterValue } from './mistakes.js';
import { readProperties, startsProperty, type Properties } from './properties.js';
import { readAlias, readBlockScalar, readFoldedPlain, readPlain, readQuoted } from './scalars.js';
import { nameEnd, plainEnd, startsPlain } from './scan.js';
import { isRefusedTag, refusedTag } from './tags.js';

/**
 * - `read`: the value is read, or a flow collection has begun.
 * - `rare`: the entry has a rare form, which the `yaml` library must read.
 * - `broken`: a mistake is reported, and the rest of the entry is skipped.
 * - `key`: it is no value but the first key of a mapping.
 */
export type InlineResult = 'read' | 'rare' | 'broken' | 'key';

export class InlineReader {
  flow: FlowReader | undefined;
  /** Of the value with its properties. The column is -1 where no block collection may begin. */
  start = 0;
  column = -1;
  private contentStart = 0;
  /** The anchor and tag on the value's own line. */
  private properties: Properties | undefined;
  private readonly text: string;

  constructor(
    private readonly state: ParseState,
    private readonly lines: Lines,
    private readonly frames: BlockFrames,
    private readonly indentation: Indentation,
  ) {
    this.text = state.text;
  }

  read(start: number, column: number): InlineResult {
    const { text, state } = this;
    const frame = this.frames.top;
    this.start = this.contentStart = start;
    this.column = column;
    this.properties = undefined;
    if (startsPlain(text, start, false)) return this.readPlainValue(start);
    if (!startsProperty(text.charCodeAt(start))) return this.readContent(start);
    if (text[start] === '!' && isRefusedTag(state, text.slice(start, nameEnd(text, start)))) {
      return this.reportRefusedTag(start);
    }
    this.properties = readProperties(state, start);
    if (!this.properties) return 'rare';
    const { end } = this.properties;
    const at = (this.contentStart = skipBlanks(text, end));
    if (!endsLine(text, at)) return this.readContent(at);
    if (!this.joinProperties()) return 'rare';
    frame.pendingValueAt = end;
    this.lines.moveAfter(at);
    return 'read';
  }

  continueFlow(): InlineResult {
    const flow = this.flow!;
    const isUsual = flow.step();
    if (isUsual && !flow.result) return 'read';
    this.flow = undefined;
    return flow.result ? this.endLine(flow.result) : 'rare';
  }

  private readContent(at: number): InlineResult {
    const { text, state } = this;
    const { indent, depth, properties } = this.frames.top;
    const code = codeAt(text, at);
    if (startsPlain(text, at, false)) return this.readPlainValue(at);
    if (isQuote(code)) return this.endLine(readQuoted(state, at, indent, false));
    if (isOpener(code)) {
      this.flow = new FlowReader(state, this.lines, at, depth + 1, indent);
      return 'read';
    }
    if (text[at] === '*') {
      const alias = readAlias(state, at);
      const isKey = isColon(text, skipBlanks(text, at + alias.length));
      return !isKey && (properties ?? this.properties) ? 'rare' : this.endLine(alias);
    }
    if (text[at] !== '|' && text[at] !== '>') return this.column >= 0 && isColon(text, at) ? 'key' : 'rare';
    const scalar = readBlockScalar(state, at, indent);
    if (!scalar) return 'rare';
    this.lines.moveAfter(at + scalar.length);
    const tabbedEnd = this.lines.isTabbed ? this.indentation.skipTabbedText(at, this.lines) : -1;
    return this.fill(tabbedEnd < 0 ? scalar : broken(tabbedEnd - at));
  }

  private readPlainValue(start: number): InlineResult {
    const { text, lines, state } = this;
    const { indent } = this.frames.top;
    const firstEnd = plainEnd(text, start, false);
    if (!endsLine(text, skipBlanks(text, firstEnd))) return this.reportTextAfterValue(firstEnd);
    let end = firstEnd;
    while (lines.moveAfter(end).isDeeperThan(indent) && !lines.isAfterComment) {
      const next = plainEnd(text, lines.at, false);
      const after = skipBlanks(text, next);
      if (endsLine(text, after)) end = next;
      // One word before a colon is a key at the wrong depth; several are more of the text.
      else if (/^(?:- +)*(?:\S*|["'].*)$/.test(text.slice(lines.at, next))) break;
      else return this.reportColonInValue(after);
    }
    if (this.lacksColon()) return 'key';
    return this.fill(end === firstEnd ? readPlain(state, start, end) : readFoldedPlain(state, start, end));
  }

  private endLine(node: ValueNode): InlineResult {
    const end = this.contentStart + node.length;
    if (!endsLine(this.text, skipBlanks(this.text, end))) return this.reportTextAfterValue(end);
    this.lines.moveAfter(end);
    if (isQuote(this.text.charCodeAt(this.start)) && this.lacksColon()) return 'key';
    if (node.kind === 'opaque' && this.lines.isDeeperThan(this.frames.top.indent)) return 'broken';
    return this.fill(node);
  }

  /** A scalar with more lines at its column or deeper is a key that is still being typed. */
  private lacksColon(): boolean {
    return this.column >= 0 && !this.properties && this.lines.isDeeperThan(this.column - 1);
  }

  /** Something other than a comment follows the value on its line. */
  private reportTextAfterValue(valueEnd: number): InlineResult {
    const { text } = this;
    const at = skipBlanks(text, valueEnd);
    if (isColon(text, at)) return this.column >= 0 ? 'key' : this.reportColonInValue(at);
    const end = trimmedEnd(text, at, lineEnd(text, at));
    this.state.report(textAfterValue(text.slice(at, end)), at, end);
    return 'broken';
  }

  /** The `!` was most likely meant as text, so what follows it gets no message of its own. */
  private reportRefusedTag(start: number): InlineResult {
    const { text, state } = this;
    const end = plainEnd(text, start, false);
    const next = new Lines(text).moveAfter(end);
    const isOneLine = endsLine(text, skipBlanks(text, end)) && !next.isDeeperThan(this.frames.top.indent);
    state.report(refusedTag(state, isOneLine ? state.slice(start, end) : undefined), start, end);
    return 'broken';
  }

  private reportColonInValue(colon: number): InlineResult {
    this.state.report(COLON_IN_VALUE, colon, colon + 1);
    return 'broken';
  }

  private fill(node: ValueNode): InlineResult {
    if (!this.joinProperties()) return 'rare';
    this.frames.top.fill(node, this.contentStart);
    return 'read';
  }

  /** Adds the properties on this line to those on earlier ones; false if that makes two of a kind. */
  private joinProperties(): boolean {
    const [frame, added] = [this.frames.top, this.properties];
    if (!added) return true;
    if ((added.anchor && frame.properties?.anchor) || (added.tag && frame.properties?.tag)) return false;
    frame.properties = { ...frame.properties, ...added };
    return true;
  }
}
