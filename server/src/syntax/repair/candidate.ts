import type { MistakeKind } from '../mistake.js';
import type { Edit, Span } from '../source.js';

/** A small edit that might undo a typing mistake. Whether it does is judged later, by parsing and validating the result. */
export interface RepairCandidate {
  /** The mistake that it assumes. */
  readonly kind: MistakeKind;
  /** In order of position. */
  readonly edits: readonly Edit[];
  readonly title: string;
  /** Where the mistake is. */
  readonly span: Span;
  /** Describes the mistake. Absent where the problem's own message will do, or `shift` says it all. */
  readonly message?: string;
  /** For a change of indentation, the spaces added to the line; negative if they are removed. */
  readonly shift?: number;
  /** How unlikely the mistake is. One lost character costs 1. */
  readonly cost: number;
  /** It may give valid text without being what the author meant, so it is never applied unasked. */
  readonly isGuess?: boolean;
}

/** A problem to find the cause of. */
export interface Symptom extends Span {
  /** The parser refused the text, or else a key, a value or the absence of a key was refused. */
  readonly about: 'syntax' | 'key' | 'value' | 'missing-key';
  readonly missingKeys?: readonly string[];
  /** What the parser takes the mistake to be, for a syntax error. */
  readonly diagnosis?: MistakeKind;
  /** What is in question: only the text of the problem's line, its place too, or (by default) the lines around it too. */
  readonly scope?: 'text' | 'line';
}

export const replaceAt = (start: number, length: number, text: string): Edit[] => [
  { start, end: start + length, text },
];
