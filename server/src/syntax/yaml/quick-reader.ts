// Builds the tree of one flawless YAML document in the usual block style, and gives up on anything else.
import { LIMITS } from '../../base/limits.js';
import { hasRepeatedName, isRespeltKey } from '../read/duplicates.js';
import { flawlessArray, flawlessObject, member } from '../read/flawless.js';
import type { Placed } from '../read/parse-result.js';
import { LimitExceeded, ParseState } from '../read/parse-state.js';
import type { ParseOptions } from '../source.js';
import { codeAt, COLON, DASH, HASH, isOpener, isQuote, LF, skip, SPACE } from '../text.js';
import { holdsAnchorOrAlias, type PropertyNode, type ValueNode } from '../tree.js';
import { FlowReader } from './flow.js';
import { Lines } from './lines.js';
import { LONG_KEY } from './scan.js';
import { emptyScalar, plainScalar, readBlockScalar, readQuoted, skipSpaces } from './scalars.js';

/** A plain scalar on one line that starts as most do. */
const PLAIN = /(?!\.\.\.)(?:[\w$./(=+~^]|--?\w)[^\s:]*(?:(?::[^\s:]| +[^\s:#])[^\s:]*)*/y;
/** The rest of a line and the lines after it, as far as they hold at most a comment. */
const BLANK_LINES = /(?:(?: +|^)(?:#[^\r\n]*)?)?(?:\r?\n *(?:#[^\r\n]*)?)*/y;

export function readYamlQuickly(text: string, options: ParseOptions): Placed | undefined {
  const state = new ParseState(text, options, undefined);
  state.beginDocument(options.yamlVersion);
  try {
    const root = new QuickReader(state, text).readRoot();
    return state.problems.length ? undefined : root;
  } catch (error) {
    if (error instanceof LimitExceeded) return undefined;
    throw error;
  }
}

/** Each method that reads gives undefined where it gives up. */
class QuickReader {
  /** Where the next content starts. */
  private at = 0;
  /** Its column; -1 at the end of the text. */
  private column = 0;

  constructor(
    private readonly state: ParseState,
    private readonly text: string,
  ) {}

  readRoot(): Placed | undefined {
    const { text } = this;
    this.at = skip(BLANK_LINES, text, 0);
    if (this.at > 0 && text.charCodeAt(this.at - 1) !== LF) return undefined;
    if (text.startsWith('---', this.at) && !this.endLine(this.at + 3)) return undefined;
    const start = this.at;
    const node = this.readCollection(1);
    return node && this.column < 0 ? { node, start } : undefined;
  }

  /** Moves to the next line with content. False where this line has more. */
  private endLine(end: number): boolean {
    const { text } = this;
    const at = (this.at = skip(BLANK_LINES, text, end));
    const lineStart = text.lastIndexOf('\n', at - 1) + 1;
    this.column = at < text.length ? at - lineStart : -1;
    return lineStart > end || this.column < 0;
  }

  private isAtDash(): boolean {
    return codeAt(this.text, this.at) === DASH && codeAt(this.text, this.at + 1) === SPACE;
  }

  private readCollection(depth: number): ValueNode | undefined {
    if (depth > LIMITS.nestingDepth) return undefined;
    return this.isAtDash() ? this.readSequence(depth) : this.readMapping(depth);
  }

  private readSequence(depth: number): ValueNode | undefined {
    const { text, at: start, column } = this;
    const children: ValueNode[] = [];
    const offsets: number[] = [];
    let end: number;
    do {
      const at = skipSpaces(text, this.at + 2);
      this.column += at - this.at;
      this.at = at;
      const isKey = codeAt(text, skip(PLAIN, text, at)) === COLON;
      const item = isKey ? this.readCollection(depth + 1) : this.readInline(at, column, depth);
      if (!item) return undefined;
      children.push(item);
      offsets.push(at - start);
      end = at + item.length;
    } while (this.column === column && this.isAtDash());
    return this.column > column ? undefined : flawlessArray(children, offsets, end - start, false);
  }

  private readMapping(depth: number): ValueNode | undefined {
    const { at: start, column } = this;
    const children: PropertyNode[] = [];
    const offsets: number[] = [];
    let end: number;
    do {
      const { at } = this;
      const child = this.readMember(depth);
      if (!child) return undefined;
      children.push(child);
      offsets.push(at - start);
      end = at + child.length;
    } while (this.column === column);
    if (this.column > column || hasRepeatedName(children)) return undefined;
    return flawlessObject(children, offsets, end - start, false);
  }

  private readMember(depth: number): PropertyNode | undefined {
    const { text, at: start, column } = this;
    const colon = skip(PLAIN, text, start);
    if (colon === start || codeAt(text, colon) !== COLON || colon - start > LONG_KEY) return undefined;
    const name = text.slice(start, colon);
    const key = plainScalar(this.state, name, name.length);
    if (key.value !== name && isRespeltKey(key, name)) return undefined;

    let at = skipSpaces(text, colon + 1);
    const code = codeAt(text, at);
    const isInline = at > colon + 1 && code > SPACE && code !== HASH;
    if (!isInline) {
      if (!this.endLine(colon + 1)) return undefined;
      const isEmpty = this.column < column || (this.column === column && !this.isAtDash());
      if (isEmpty) return member(name, key, emptyScalar(), colon + 1 - start);
      at = this.at;
    }
    const value = isInline ? this.readInline(at, column, depth) : this.readCollection(depth + 1);
    return value && member(name, key, value, at - start);
  }

  /** A value that is no block collection, up to the end of its last line. */
  private readInline(start: number, indent: number, depth: number): ValueNode | undefined {
    const end = skip(PLAIN, this.text, start);
    const node =
      end > start
        ? plainScalar(this.state, this.text.slice(start, end), end - start)
        : this.readDelimited(start, indent, depth);
    return node && this.endLine(start + node.length) ? node : undefined;
  }

  private readDelimited(start: number, indent: number, depth: number): ValueNode | undefined {
    const { text, state } = this;
    const code = codeAt(text, start);
    if (isQuote(code)) return readQuoted(state, start, indent, false);
    if (text[start] === '|' || text[start] === '>') return readBlockScalar(state, start, indent);
    if (!isOpener(code)) return undefined;
    const flow = new FlowReader(state, new Lines(text), start, depth + 1, indent);
    while (flow.step() && !flow.result);
    return flow.result && !holdsAnchorOrAlias(flow.result) ? flow.result : undefined;
  }
}
