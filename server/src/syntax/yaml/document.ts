// One document of a YAML stream: its directives, its markers, and the content between them.
import type { Placed } from '../read/parse-result.js';
import type { DocumentReader, ParseState } from '../read/parse-state.js';
import type { YamlVersion } from '../source.js';
import { BOM, codeAt, lineEnd, nextLine, skipBlanks, trimmedEnd } from '../text.js';
import { BlockReader } from './block.js';
import { endsLine, Lines } from './lines.js';

const VERSION_DIRECTIVE = /^%YAML[ \t]+(1\.[12])(?:[ \t]+#.*)?$/;

export class YamlReader implements DocumentReader {
  private readonly lines: Lines;
  private readonly start: number;
  private block: BlockReader | undefined;
  /** A start of a line or later, from which the next marker ends this document. */
  private contentStart = 0;
  private knownEnd = -1;

  constructor(
    private readonly state: ParseState,
    start: number,
  ) {
    this.start = codeAt(state.text, start) === BOM ? start + 1 : start;
    this.lines = new Lines(state.text).moveTo(this.start);
  }

  get offset(): number {
    return this.block?.offset ?? this.start;
  }

  step(): boolean {
    if (this.block) return this.block.step();
    const { lines, state } = this;
    const isUsual = this.readDirectives();
    const hasMarker = lines.hasEnded && state.text[lines.at] === '-';
    this.contentStart = hasMarker ? lines.at + 3 : lines.at;
    this.block = new BlockReader(state, lines, this.start, this.contentStart);
    if (hasMarker && isUsual) this.block.readRestOfLine(this.contentStart);
    else if (hasMarker) this.block.readWithLibrary();
    return true;
  }

  finish(): Placed | undefined {
    const { text } = this.state;
    const marker = this.lines.at;
    this.knownEnd = this.endAt(marker);
    const rest = skipBlanks(text, marker + 3);
    if (text[marker] === '.' && !endsLine(text, rest)) {
      this.state.report(
        { kind: 'unexpected', message: 'Nothing but a comment may follow "..." on its line.' },
        rest,
        lineEnd(text, rest),
      );
    }
    return this.block!.finish();
  }

  end(): number {
    if (this.knownEnd >= 0) return this.knownEnd;
    const { lines } = this;
    if (this.block) lines.moveAfter(this.contentStart);
    else lines.moveAfter(lines.at);
    while (!lines.hasEnded) lines.moveAfter(lines.at);
    return (this.knownEnd = this.endAt(lines.at));
  }

  /** `...` is the last line of its document, and `---` the first of the next. */
  private endAt(marker: number): number {
    const { text } = this.state;
    return text[marker] === '.' ? nextLine(text, marker) : marker;
  }

  /** False if there is a directive that only the library knows. It misses the two errors that are reported here. */
  private readDirectives(): boolean {
    const { lines, state } = this;
    const { text } = state;
    let [isUsual, hasVersion] = [true, false];
    let last: { start: number; end: number } | undefined;
    for (; lines.at === lines.start && text[lines.at] === '%'; lines.moveAfter(lines.at)) {
      last = { start: lines.at, end: trimmedEnd(text, lines.at, lineEnd(text, lines.at)) };
      const directive = text.slice(last.start, last.end);
      const version = VERSION_DIRECTIVE.exec(directive)?.[1] as YamlVersion | undefined;
      if (version) state.version = version;
      else isUsual = false;
      if (!/^%YAML(?:\s|$)/.test(directive)) continue;
      if (hasVersion)
        state.report({ kind: 'other', message: 'A document can have only one %YAML directive.' }, last.start, last.end);
      hasVersion = true;
    }
    if (last && !(lines.hasEnded && text[lines.at] === '-')) {
      state.report({ kind: 'other', message: 'A line with "---" must follow this directive.' }, last.start, last.end);
    }
    return isUsual;
  }
}
