// Builds the tree of one document of JSON or JSON5, and keeps its structure right around a mistake.
import { CollectionBuilder } from '../read/collection.js';
import { closerOf, EXTRA_COMMA, MISSING_COMMA, unclosedBracket, wrongBracket } from '../read/mistakes.js';
import type { Placed } from '../read/parse-result.js';
import { broken, inQuotes, type DocumentReader, type ParseState } from '../read/parse-state.js';
import { ANY_INDENT } from '../read/previous-parse.js';
import { OPEN_BRACE, trimmedEnd } from '../text.js';
import type { ValueNode } from '../tree.js';
import { Brackets } from './brackets.js';
import { takeKey } from './keys.js';
import { incompleteMember } from './mistakes.js';
import { Tokens } from './tokens.js';
import { readString, takeWord } from './values.js';

/** An open object or array. Its base indentation is that of the line on which it opens. */
class JsonFrame extends CollectionBuilder {
  /** The offset of the comma after its last entry, or -1. */
  comma = -1;
  /** Its last entry is broken, so a missing comma after it is not reported as well. */
  isRecovering = false;
}

export class JsonReader implements DocumentReader {
  private readonly tokens: Tokens;
  private readonly brackets: Brackets;
  private readonly parents: JsonFrame[] = [];
  private frame: JsonFrame;

  constructor(
    private readonly state: ParseState,
    start: number,
    private readonly limit: number,
    isJson5 = false,
  ) {
    this.tokens = new Tokens(state.text, start, limit, isJson5, (from, to, error) => this.comment(from, to, error));
    this.brackets = new Brackets(state, this.tokens, start, limit);
    this.frame = new JsonFrame(state, 'array', true, start, 0, undefined);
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

  private comment(start: number, end: number, error?: 'unclosed' | 'hash'): void {
    const { state } = this;
    if (error === 'hash')
      state.report(
        {
          kind: 'other',
          message: `"#" does not start a comment in ${this.tokens.isJson5 ? 'JSON5. Use "//"' : 'JSON'}.`,
        },
        start,
        end,
      );
    else if (error)
      state.report({ kind: 'unclosed-comment', message: 'This comment is never closed. Add "*/".' }, start, start + 2);
    else state.problems.push({ code: 'comment', message: 'JSON does not allow comments.', start, end });
  }

  private readRoot(): boolean {
    const { tokens, state, frame } = this;
    if (frame.count === 0) {
      if (tokens.kind === 'close' || tokens.kind === 'comma' || tokens.kind === 'colon') this.skipUnexpected();
      else this.readItem();
      return true;
    }
    if (state.mistakeCount > 0) return false;
    const text = inQuotes(state.text.slice(tokens.start, tokens.end).replaceAll('"', ''));
    state.report(
      { kind: 'unexpected', message: `Unexpected ${text} after the end of the JSON value.` },
      tokens.start,
      tokens.end,
    );
    return false;
  }

  private skipUnexpected(): void {
    const { start, end } = this.tokens;
    this.state.report(
      { kind: 'unexpected', message: `Unexpected "${this.state.text[start]}". Remove it.` },
      start,
      end,
    );
    this.frame.isRecovering = this.frame.partial = true;
    this.tokens.take();
  }

  private readComma(): void {
    const { frame, tokens } = this;
    if (frame.comma >= 0 || frame.count === 0) {
      this.state.report(EXTRA_COMMA, tokens.start, tokens.end);
      frame.isRecovering = true;
    }
    frame.comma = tokens.start;
    tokens.take();
  }

  private readEntry(): void {
    const { frame, tokens, state } = this;
    const { start, previousStart } = tokens;
    const lacksComma = frame.count > 0 && frame.comma < 0;
    if (lacksComma) state.markForReparse(start);
    const wasRecovering = frame.isRecovering;
    const lastEnd = frame.end;
    const isWhole = lacksComma && tokens.kind !== 'unclosed' && (frame.kind === 'array' || tokens.isBeforeColon);
    // An entry that is still being typed gets its own message.
    if (lacksComma && !wasRecovering && (isWhole || !tokens.startsLine)) {
      state.report(MISSING_COMMA, Math.min(previousStart, lastEnd - 1), lastEnd);
      if (!tokens.startsLine) frame.partial = true;
    }
    frame.comma = -1;
    frame.isRecovering = false;
    if (frame.kind === 'array') this.readItem();
    else this.readMember(lacksComma && !tokens.startsLine);
  }

  private readItem(): void {
    const { tokens } = this;
    const { start, end } = tokens;
    if (!tokens.isKey) return this.readValue();
    this.state.report(
      { kind: 'unopened-bracket', message: 'A key must stand inside braces. Add "{" before it.' },
      start,
      end,
    );
    this.frame.partial = true;
    this.add(broken(this.brackets.skipBareMembers() - start), start);
  }

  private readMember(isDoubtful: boolean): void {
    const { frame, tokens, state } = this;
    const { indent } = tokens;
    takeKey(state, tokens, frame);
    if (isDoubtful && frame.role === 'member' && !tokens.isBeforeColon) frame.role = 'unknown';
    const keyEnd = frame.keyStart + frame.key!.length;
    const hasColon = tokens.peek() === 'colon';
    const valueStart = hasColon ? tokens.end : keyEnd;
    if (hasColon) tokens.take();
    tokens.peek();
    const unopenedEnd = this.brackets.skipUnopened(indent);
    const hasValue = unopenedEnd < 0 && this.isAtValue() && (hasColon || !tokens.startsLine || tokens.kind === 'open');
    if (hasColon && hasValue) return this.readValue();
    state.report(incompleteMember(frame.name, hasColon, unopenedEnd >= 0), frame.keyStart, keyEnd);
    frame.isRecovering = true;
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
    const { tokens, state } = this;
    const { kind, start } = tokens;
    if (kind === 'word') return this.add(takeWord(state, tokens), start);
    tokens.take();
    if (kind !== 'open') return this.add(readString(state, tokens), start);
    const type = state.text.charCodeAt(start) === OPEN_BRACE ? 'object' : 'array';
    const frame = new JsonFrame(state, type, true, start, this.frame.depth + 1, tokens.indent);
    this.parents.push(this.frame);
    this.frame = frame;
    this.reuseEntries();
  }

  private add(value: ValueNode, start: number): void {
    const { frame } = this;
    frame.add(value, start);
    if (value.kind === 'opaque') frame.isRecovering = true;
    else if (frame.depth > 0) this.reuseEntries();
  }

  private reuseEntries(): void {
    if (!this.state.previous || !this.frame.reuseEntries()) return;
    this.frame.isRecovering = false;
    this.tokens.takeUpTo(this.frame.end);
  }

  private readCloser(): void {
    const { frame, tokens, state } = this;
    const { start, end } = tokens;
    if (this.brackets.isSurplus(frame)) return this.skipUnexpected();
    if (state.text[start] !== closerOf(frame)) {
      state.report(wrongBracket(frame, state.text[start]!), start, end);
    } else if (frame.comma >= 0 && !frame.isRecovering) {
      const message = 'JSON does not allow a comma after the last entry.';
      state.problems.push({ code: 'trailing-comma', message, start: frame.comma, end: frame.comma + 1 });
    }
    tokens.take();
    this.add(this.close(end), frame.start);
  }

  /** It reaches to the next line with a token, so that a cursor after its last entry is inside it. */
  private closeUnclosed(): void {
    const { frame, tokens, state } = this;
    const isAtEnd = tokens.kind === 'end';
    state.markForReparse(frame.start);
    state.markForReparse(tokens.start);
    if (!frame.isRecovering && !(isAtEnd && state.mistakeCount > 0)) {
      state.report(unclosedBracket(frame), frame.start, frame.start + 1);
    }
    frame.partial = true;
    const end = isAtEnd ? tokens.start : trimmedEnd(state.text, frame.start, tokens.start);
    const node = this.close(Math.max(frame.end, end, tokens.startsLine ? tokens.lineStart - 1 : 0));
    this.frame.add(node, frame.start);
    this.frame.isRecovering = true;
  }

  private close(end: number): ValueNode {
    const { frame } = this;
    this.frame = this.parents.pop()!;
    if (frame.start >= this.tokens.lineStart) frame.baseIndent = ANY_INDENT;
    return frame.finish(end);
  }
}
