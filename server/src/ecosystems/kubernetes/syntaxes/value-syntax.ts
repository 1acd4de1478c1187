import type { Code } from '../../../base/codes.js';

/** A form that the API server demands of a string, or of a value that may be a string or a number. */
export interface ValueSyntax {
  readonly code: Code;
  /** Follows "is not" in a message. */
  readonly noun: string;
  /** A sentence on what to write, or undefined where the text is right. */
  readonly advise: (text: string) => string | undefined;
  /** The same for a number. Absent where numbers are left to the schema's `type`. */
  readonly adviseNumber?: (number: number) => string | undefined;
  /** What the author may have meant. It is offered only if it has this syntax. */
  readonly repair?: (text: string) => string | number | undefined;
}

/** A syntax with one sentence of advice for every mistake. */
export const syntaxOf = (
  code: Code,
  noun: string,
  test: RegExp | ((text: string) => boolean),
  advice: string,
  repair?: ValueSyntax['repair'],
): ValueSyntax => ({
  code,
  noun,
  advise: (text) => ((test instanceof RegExp ? test.test(text) : test(text)) ? undefined : advice),
  repair,
});
