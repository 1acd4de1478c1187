// One candidate repair, and how the text with it compares to the text without.
import type { MistakeKind } from '../../syntax/mistake.js';
import type { RepairCandidate } from '../../syntax/repair/candidate.js';
import type { Edit } from '../../syntax/source.js';
import { offsetAfter } from '../../syntax/text-edits.js';
import { haveSameValue, type Trial } from './trial.js';

/** Mistakes in where a line stands, rather than in what it says. The parser often takes one for another. */
export const STRUCTURAL = new Set<MistakeKind | undefined>([
  'indentation',
  'missing-dash',
  'extra-dash',
  'colon-in-value',
]);
/** The parser's recovery may have made an entry or two of the broken text itself. */
const MAX_LOST_ENTRIES = 2;
const EMPTY_VALUE_COST = 0.5;
const LOST_ENTRY_COST = 0.5;

export class Attempt {
  readonly after: Trial;
  /** How many syntax errors fewer there are. */
  readonly syntaxGain: number;

  /** @param edits the candidate's, in the text of `before` */
  constructor(
    readonly candidate: RepairCandidate,
    readonly edits: readonly Edit[],
    private readonly before: Trial,
  ) {
    this.after = before.after(edits);
    this.syntaxGain = before.syntaxErrors.length - this.after.syntaxErrors.length;
  }

  /** The candidate assumes the very mistake that the parser has reported. */
  get parserAgrees(): boolean {
    return this.candidate.kind === this.before.diagnosis && !STRUCTURAL.has(this.candidate.kind);
  }

  get declaresMoreKeys(): boolean {
    return this.after.evidence.declaredKeys > this.before.evidence.declaredKeys;
  }

  /** Errors also go away when a string swallows the lines that have them. Only the line in question may be text. */
  get keepsEntries(): boolean {
    if (!this.candidate.shift) return this.lostEntries <= MAX_LOST_ENTRIES;
    const movesOwnLine = this.edits.length === 1 && this.before.isOnLineOfProblem(this.edits[0]!.start);
    return this.lostEntries <= Number(movesOwnLine);
  }

  /** It neither guesses, nor makes text of an entry, nor leaves a key without a value. */
  get assumesNothing(): boolean {
    const { candidate, before, after } = this;
    const makesText = candidate.shift !== undefined && this.lostEntries > 0;
    return !candidate.isGuess && !makesText && after.evidence.emptyValues <= before.evidence.emptyValues;
  }

  /** Breaks a tie between equal results. */
  get cost(): number {
    const { emptyValues } = this.after.evidence;
    return this.candidate.cost + EMPTY_VALUE_COST * emptyValues + LOST_ENTRY_COST * Math.max(0, this.lostEntries);
  }

  /**
   * The parser keeps quiet about what may follow from an error. So while one is left, a wrong repair may hide others,
   * and the right one may uncover the next; the count alone does not tell.
   */
  curesSyntax(): boolean {
    const { candidate, before, after, syntaxGain } = this;
    const moved = offsetAfter(this.edits, before.offset);
    const remains = after.syntaxErrors.some(({ start, kind }) => start === moved && kind === before.diagnosis);
    if (syntaxGain < 0 || remains || !this.keepsEntries) return false;
    if (syntaxGain === 0) return this.parserAgrees;
    if (!after.syntaxErrors.length || !STRUCTURAL.has(candidate.kind)) return true;
    return STRUCTURAL.has(before.diagnosis) && this.lostEntries <= 0;
  }

  /** Violations also go away when their text is moved to where the schema does not look. */
  curesViolation(): boolean {
    const { before, after } = this;
    const staysChecked = after.evidence.declaredKeys >= before.evidence.declaredKeys;
    return this.keepsEntries && staysChecked && after.otherErrors < before.otherErrors;
  }

  /** Negative if this leaves fewer problems than the other, or fits the schema better. */
  compareResults(other: Attempt): number {
    const isUnsure = this.after.syntaxErrors.length > 0;
    return (
      other.syntaxGain - this.syntaxGain ||
      (isUnsure ? Number(other.parserAgrees) - Number(this.parserAgrees) : 0) ||
      this.after.otherErrors - other.after.otherErrors ||
      other.after.evidence.declaredKeys - this.after.evidence.declaredKeys
    );
  }

  /** Whether the other is about as likely, does as well, and gives other data. */
  isRivalledBy(other: Attempt): boolean {
    // One space too many is far likelier than three.
    const isFurther =
      this.candidate.shift && other.candidate.shift && other.candidate.cost > this.candidate.cost + 0.15;
    if (other.candidate.isGuess || isFurther || this.compareResults(other) !== 0) return false;
    return !haveSameValue(this.after.document.root, other.after.document.root);
  }

  private get lostEntries(): number {
    return this.before.evidence.entries - this.after.evidence.entries;
  }
}
