// What the search and the solvers for each type of value say to each other.
import type { Value } from '../../../syntax/value.js';
import type { Formula, FormulaOf } from '../formula/formula.js';
import type { Formulas } from '../formula/formulas.js';

/** A value that satisfies a formula. Where a solver gives undefined instead, it has proven that there is none. */
export interface Solution {
  readonly value: Value;
  /** Why the value is only a guess, as a clause in lower case. There may then be no solution at all. */
  readonly doubt?: string | undefined;
}

/** A formula that must hold, or must not. */
export interface Literal<F extends Formula = Formula> {
  readonly formula: F;
  readonly truth: boolean;
  /** The search's choices that led to it, a bit for each. */
  readonly choices: bigint;
}

/** Literals that cannot all be met. The fewer they are, the more the search can skip. */
export type Conflict = readonly Literal[];

/** What a solver for one type may ask of the search. */
export interface SolverContext {
  readonly formulas: Formulas;
  /** For a key, a member's value or an item: something smaller than the value in question. */
  solve(parts: readonly Formula[]): Solution | undefined;
  /** Undefined where an opaque test decides. */
  holds(formula: Formula, value: Value): boolean | undefined;
  /** Counts work, and throws `OutOfSteps` when there has been too much. */
  step(count?: number): void;
}

/** Finds a value of one type that meets some atoms. */
export type TypeSolver = (atoms: readonly Literal[], context: SolverContext) => Solution | Conflict;

export class OutOfSteps extends Error {}

export const isConflict = (answer: Solution | Conflict): answer is Conflict => Array.isArray(answer);

export const atomsOf = <Op extends Formula['op']>(atoms: readonly Literal[], op: Op): Literal<FormulaOf<Op>>[] =>
  atoms.filter((atom): atom is Literal<FormulaOf<Op>> => atom.formula.op === op);

/** No example has a string or a collection larger than this. */
export const MAX_SIZE = 100_000;
export const TOO_LARGE = 'an example would be too large';

/** The lengths, or the counts of items or members, that the atoms allow. */
export function sizeRange(atoms: readonly Literal[]): { least: number; most: number } {
  let [least, most] = [0, Infinity];
  for (const { formula, truth } of atomsOf(atoms, 'size')) {
    if (formula.upper === truth) most = Math.min(most, truth ? formula.limit : formula.limit - 1);
    else least = Math.max(least, truth ? formula.limit : formula.limit + 1);
  }
  return { least, most };
}
