// Finds where a bracket was lost or doubled. Indentation shows where, but is trusted only while the document's
// brackets do not add up, so valid JSON may be indented in any way.
import type { CollectionBuilder } from '../read/collection.js';
import { closerOf } from '../read/mistakes.js';
import type { ParseState } from '../read/parse-state.js';
import { countBrackets } from './balance.js';
import type { Tokens } from './tokens.js';

export class Brackets {
  /** Opening brackets less closing ones, without those already reported. Counted on first need. */
  private balance: number | undefined;

  constructor(
    private readonly state: ParseState,
    private readonly tokens: Tokens,
    private readonly start: number,
    private readonly end: number,
  ) {}

  /** Whether the collection should have been closed before the current token. */
  endsUnclosed(collection: CollectionBuilder): boolean {
    const { tokens } = this;
    const { kind } = tokens;
    const baseIndent = collection.baseIndent!;
    const isOutdented = tokens.startsLine && baseIndent > 0 && tokens.indent + (kind === 'close' ? 1 : 0) <= baseIndent;
    const isKeyInArray = collection.kind === 'array' && tokens.isKey;
    // A key in an array that is indented as its item has lost the opening brace instead.
    const isDoubtful = isOutdented || (isKeyInArray && !tokens.startsLine) || this.isWrongCloser(collection);
    return isDoubtful && collection.depth > 1 && this.useUpSurplus(1);
  }

  /** Whether the current token, a closing bracket, closes nothing. */
  isSurplus(collection: CollectionBuilder): boolean {
    const isIndented = collection.start < this.tokens.lineStart && this.tokens.indent > collection.baseIndent!;
    return (isIndented || this.isWrongCloser(collection)) && this.useUpSurplus(-1);
  }

  /** Passes over the deeper lines of a value that lost its opening bracket, and gives their end; otherwise -1. */
  skipUnopened(indent: number): number {
    const { tokens } = this;
    if (!tokens.startsLine || tokens.indent <= indent || tokens.kind === 'end' || !this.useUpSurplus(-1)) return -1;
    for (let end = tokens.start; ; end = tokens.end, tokens.take()) {
      const kind = tokens.peek();
      if (kind !== 'end' && (!tokens.startsLine || tokens.indent > indent)) continue;
      if (kind !== 'close' || tokens.indent < indent) return end;
      tokens.take();
      return tokens.end;
    }
  }

  /** Passes over keys and values that stand in no object, with the brace that closes them, and gives their end. */
  skipBareMembers(): number {
    const { tokens } = this;
    for (let [end, depth] = [tokens.end, 0]; ; end = tokens.end, tokens.take()) {
      const kind = tokens.peek();
      if (kind === 'open') depth++;
      if (kind !== 'end' && (kind !== 'close' || depth-- > 0)) continue;
      if (this.state.text[tokens.start] !== '}' || kind === 'end' || !this.useUpSurplus(-1)) return end;
      tokens.take();
      return tokens.end;
    }
  }

  private isWrongCloser(collection: CollectionBuilder): boolean {
    return this.tokens.kind === 'close' && this.state.text[this.tokens.start] !== closerOf(collection);
  }

  /** Counts one surplus opening (1) or closing (-1) bracket as dealt with, if there is one. */
  private useUpSurplus(surplus: 1 | -1): boolean {
    this.state.markForReparse(this.tokens.start);
    this.balance ??= this.count();
    if (Math.sign(this.balance) !== surplus) return false;
    this.balance -= surplus;
    return true;
  }

  private count(): number {
    const { state, start, end } = this;
    const isWhole = start === 0 && end === state.text.length;
    const brackets = countBrackets(state.text, start, end, this.tokens.isJson5, isWhole ? state.previous : undefined);
    if (isWhole) state.brackets = brackets;
    return brackets.total;
  }
}
