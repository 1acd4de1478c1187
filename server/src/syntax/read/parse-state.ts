// What the readers of both languages share during one pass over a text.
import { LIMITS } from '../../base/limits.js';
import type { Mistake } from '../mistake.js';
import type { ParseOptions, Span, SyntaxProblem, YamlVersion } from '../source.js';
import { lineEnd, lineStart } from '../text.js';
import type { OpaqueNode, ScalarNode } from '../tree.js';
import type { BracketBalance, Placed } from './parse-result.js';
import type { PreviousParse } from './previous-parse.js';

/** Reads one document, a line or an entry at a time, so that a long parse can pause. */
export interface DocumentReader {
  /** How far it has come. */
  readonly offset: number;
  /** False once the document has ended. */
  step(): boolean;
  /** The root with its start, after the last step. */
  finish(): Placed | undefined;
  /** Where the document ends, also when it was not read to there. */
  end(): number;
}

/** Thrown where a document passes a limit. The document then gets no tree. */
export class LimitExceeded extends Error {
  constructor(
    message: string,
    readonly span: Span,
  ) {
    super(message);
  }
}

export const tooDeep = (start: number): LimitExceeded =>
  new LimitExceeded(`Values are nested more than ${LIMITS.nestingDepth} deep here, so this document is not checked.`, {
    start,
    end: start + 1,
  });

export const broken = (length: number): OpaqueNode => ({ kind: 'opaque', reason: 'broken', length });

/** The same characters in a string of their own, which keeps no longer text alive. */
const copied = (slice: string): string => ` ${slice}`.slice(1);

/** A user's text in quotes, cut to fit a message. */
export const inQuotes = (text: string): string =>
  copied(`"${text.length > 60 ? `${text.slice(0, 57).replace(/[\ud800-\udbff]$/, '')}...` : text}"`);

/** V8 keeps a slice this long as a pointer into the whole text. */
const SHORTEST_SLICE = 13;
/** Files repeat few keys many times; past this many the keys are data, and sharing them saves nothing. */
const SHARED_KEYS = 2048;
/** A shorter text has too few repeats to pay for the map. */
const SHARES_KEYS_FROM = 4096;

export class ParseState {
  /** The problems of the current document, in no order. */
  problems: SyntaxProblem[] = [];
  /**
   * Offsets where the result depends on text outside the entry around them, as every error recovery does. The next
   * parse reads those entries again instead of reusing them.
   */
  reparsePoints: number[] = [];
  /** How many mistakes the current document has shown. */
  mistakeCount = 0;
  version: YamlVersion = '1.2';
  /** Set where error recovery had to count brackets, so that the next parse need not count them all again. */
  brackets: BracketBalance | undefined;
  /** The line of the last syntax error. */
  private reportedLine: Span | undefined;
  private readonly keys: Map<string, ScalarNode> | undefined;

  constructor(
    readonly text: string,
    readonly options: ParseOptions,
    readonly previous: PreviousParse | undefined,
  ) {
    if (text.length >= SHARES_KEYS_FROM) this.keys = new Map();
  }

  beginDocument(version: YamlVersion): void {
    this.problems = [];
    this.reparsePoints = [];
    this.mistakeCount = 0;
    this.version = version;
    this.reportedLine = undefined;
  }

  /** Text for the tree to keep. After an edit it is a copy, or each edit's nodes would hold on to a whole text. */
  slice(start: number, end: number): string {
    const slice = this.text.slice(start, end);
    return this.previous && end - start >= SHORTEST_SLICE ? copied(slice) : slice;
  }

  get sharesKeys(): boolean {
    return this.keys !== undefined;
  }

  /** The node of an earlier key with the same text. Sharing it saves memory. */
  knownKey(written: string): ScalarNode | undefined {
    return this.keys?.get(written);
  }

  /** Only for a key that reads the same in every version of YAML. */
  rememberKey(written: string, key: ScalarNode): void {
    if (this.keys && this.keys.size < SHARED_KEYS) this.keys.set(written, key);
  }

  markForReparse(offset: number): void {
    this.reparsePoints.push(offset);
  }

  /** Reports a syntax error, unless its line has one already: the later ones nearly always follow from the first. */
  report(mistake: Mistake, start: number, end: number): void {
    start = Math.min(start, this.text.length - 1);
    end = Math.max(end, start + 1);
    this.markForReparse(start);
    if (this.reportedLine && start >= this.reportedLine.start && start <= this.reportedLine.end) return;
    if (++this.mistakeCount >= LIMITS.problemsPerFile) {
      throw new LimitExceeded(`Too many syntax errors: this document is not read past here.`, { start, end });
    }
    this.reportedLine = { start: lineStart(this.text, start), end: lineEnd(this.text, start) };
    this.problems.push({ code: mistake.kind === 'tab' ? 'tab-indentation' : 'syntax', ...mistake, start, end });
  }

  /** Reports a problem that leaves the tree whole, and so does not count as a syntax error. */
  addProblem(problem: SyntaxProblem): void {
    this.markForReparse(problem.start);
    this.problems.push(problem);
  }

  /** For text that is about to be read again in another way. Tab errors stay, since they hold for any reading. */
  discardProblemsFrom(offset: number): void {
    const isDiscarded = (problem?: SyntaxProblem) =>
      problem && problem.start >= offset && problem.code !== 'tab-indentation';
    while (isDiscarded(this.problems.at(-1))) {
      if (this.problems.pop()!.code !== 'syntax') continue;
      this.mistakeCount--;
      this.reportedLine = undefined;
    }
  }
}
