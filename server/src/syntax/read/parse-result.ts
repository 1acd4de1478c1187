import type { Document, SyntaxProblem } from '../source.js';
import type { ValueNode } from '../tree.js';

/** A node with its offset in the text. */
export interface Placed<N = ValueNode> {
  readonly node: N;
  readonly start: number;
}

/** How many more brackets open than close in a JSON text: in all, and before each of some offsets. */
export interface BracketBalance {
  readonly total: number;
  readonly offsets: readonly number[];
  readonly balances: readonly number[];
}

/** What one pass of the readers gave, and the next pass may reuse. */
export interface ParseResult {
  /** As the readers saw it, with its masks. */
  readonly text: string;
  readonly documents: readonly Document[];
  readonly problems: readonly SyntaxProblem[];
  /** See `ParseState.reparsePoints`. */
  readonly reparsePoints: readonly number[];
  readonly brackets: BracketBalance | undefined;
}
