import type { Value } from '../../../syntax/value.js';
import { Paused, type Run } from '../../evaluate/run.js';
import { VALUE_TYPES, type Formula } from '../formula/formula.js';
import type { Formulas } from '../formula/formulas.js';
import { OutOfSteps, type Solution, type SolverContext } from './answer.js';
import { FormulaTester } from './holds.js';
import { TypeSearch } from './search.js';

/** Finds a small value that satisfies a formula, or proves that there is none. */
export class Solver implements SolverContext {
  /** All the work so far. Limits count this rather than time, so that answers are the same on every machine. */
  steps = 0;
  private limit = 0;
  private tester!: FormulaTester;
  private readonly answers = new Map<number, Solution | undefined>();
  /** The formulas being solved, and whether each has been met again inside itself. */
  private readonly inProgress = new Map<number, boolean>();
  /** The formulas found to have no solution since the outermost one began. */
  private readonly refuted: number[] = [];

  constructor(readonly formulas: Formulas) {}

  /**
   * Undefined is a proof that no value satisfies the formula. Past `steps`, or where `run` has to wait for a library,
   * the answer is a doubtful solution.
   */
  solveWithin(steps: number, formula: Formula, run: Run): Solution | undefined {
    this.tester = new FormulaTester(run, () => this.step());
    this.formulas.completeParts();
    this.limit = this.steps + steps;
    try {
      return this.solve([formula]);
    } catch (error) {
      // A RangeError is the stack running out.
      if (!(error instanceof OutOfSteps || error instanceof RangeError || error instanceof Paused)) throw error;
      this.retract(0);
      this.inProgress.clear();
      return { value: null, doubt: 'there are too many combinations to try' };
    } finally {
      this.refuted.length = 0;
    }
  }

  /**
   * A formula that is met again inside itself is taken to have no solution there: the smallest solution never holds
   * another one. That ends recursion. What was refuted meanwhile is taken back if the formula has a solution after all.
   */
  solve(parts: readonly Formula[]): Solution | undefined {
    this.step(parts.length);
    const formula = this.formulas.and(parts);
    const { id } = formula;
    if (this.answers.has(id)) return this.answers.get(id);
    if (this.inProgress.has(id)) return void this.inProgress.set(id, true);
    this.inProgress.set(id, false);
    const refutedBefore = this.refuted.length;
    const solution = this.tryEachType(formula);
    if (!solution) this.refuted.push(id);
    else if (this.inProgress.get(id)) this.retract(refutedBefore);
    this.inProgress.delete(id);
    this.answers.set(id, solution);
    return solution;
  }

  holds(formula: Formula, value: Value): boolean | undefined {
    return this.tester.holds(formula, value);
  }

  step(count = 1): void {
    if ((this.steps += count) > this.limit) throw new OutOfSteps();
  }

  private tryEachType(formula: Formula): Solution | undefined {
    let guess: Solution | undefined;
    for (const type of VALUE_TYPES) {
      const solution = new TypeSearch(type, this).solve(formula);
      if (solution && !solution.doubt) return solution;
      guess ??= solution;
    }
    return guess;
  }

  private retract(from: number): void {
    for (const id of this.refuted.splice(from)) this.answers.delete(id);
  }
}
