// Arrays, item by item. A true `items` atom limits the items in its range. A false one, and each `contains` atom, is a
// quota: a least or a greatest number of items of some kind.
import type { Value } from '../../../syntax/value.js';
import type { Formula, FormulaOf } from '../formula/formula.js';
import { atomsOf, sizeRange, TOO_LARGE, type Conflict, type Literal, type Solution } from './answer.js';
import type { SolverContext, TypeSolver } from './answer.js';

interface Quota {
  readonly formula: Formula;
  readonly from: number;
  readonly to: number;
  readonly count: number;
  readonly upper: boolean;
}

/** What an item must satisfy beyond the atoms, given the items before it. */
type ExtraDemands = (earlier: readonly Solution[]) => Formula[];

const MAX_ITEMS = 1100;

export const solveArray: TypeSolver = (atoms, context) => new ArrayBuilder(atoms, context).build();

class ArrayBuilder {
  private readonly limits: FormulaOf<'items'>[] = [];
  private readonly quotas: Quota[] = [];
  private readonly size: { least: number; most: number };
  /** From this index on, all positions are alike. */
  private readonly tailStart: number = 0;

  constructor(
    private readonly atoms: readonly Literal[],
    private readonly context: SolverContext,
  ) {
    this.size = sizeRange(atoms);
    for (const { formula, truth } of atomsOf(atoms, 'items')) {
      const { from, to, parts } = formula;
      this.tailStart = Math.max(this.tailStart, to < Infinity ? to : from);
      if (truth) this.limits.push(formula);
      else this.quotas.push({ formula: context.formulas.not(parts[0]!), from, to, count: 1, upper: false });
    }
    for (const { formula, truth } of atomsOf(atoms, 'contains')) {
      const count = truth ? formula.least : formula.least - 1;
      this.quotas.push({ formula: formula.parts[0]!, from: 0, to: Infinity, count, upper: !truth });
    }
  }

  build(): Solution | Conflict {
    const { atoms, size } = this;
    const unique = atomsOf(atoms, 'unique')[0]?.truth;
    if (unique === false) size.least = Math.max(size.least, 2);
    if (size.least > size.most) return atoms;
    const longest = size.least + this.quotas.reduce((sum, { count, upper }) => sum + (upper ? 0 : count), 0);
    if (longest > MAX_ITEMS) return { value: [], doubt: TOO_LARGE };
    const solution = this.arrayWith(() => []);
    if (!solution) return atoms;
    if (unique === undefined) return solution;
    const isMet = this.context.holds(this.context.formulas.unique(), solution.value) === unique;
    return isMet ? solution : unique ? this.withoutRepeats(solution.value) : this.withRepeat(solution.value);
  }

  private withoutRepeats(guess: Value): Solution | Conflict {
    const { formulas } = this.context;
    let isGuessing = false;
    const solution = this.arrayWith((earlier) => {
      isGuessing ||= earlier.some(({ doubt }) => doubt);
      return [formulas.not(formulas.values(earlier.map(({ value }) => value)))];
    });
    if (solution) return solution;
    // Where all positions are alike, running out of values shows that there are too few.
    const isProof = !this.tailStart && !this.quotas.length && !isGuessing;
    return isProof ? this.atoms : { value: guess, doubt: 'no array was found whose items all differ' };
  }

  private withRepeat(guess: Value): Solution | Conflict {
    const { context } = this;
    let isPossible = false;
    for (let second = 1; second < Math.min(this.size.most, this.tailStart + 2); second++) {
      for (let first = 0; first < second; first++) {
        const both = [...this.limitsAt(first), ...this.limitsAt(second)];
        if (!context.solve(both)) continue;
        isPossible = true;
        // The repeated item may have to serve a quota as well.
        for (const served of [
          [],
          ...this.quotas.map(({ formula, upper }) => [upper ? context.formulas.not(formula) : formula]),
        ]) {
          const item = context.solve([...both, ...served]);
          const same = item ? [context.formulas.values([item.value])] : [context.formulas.never];
          const solution = this.arrayWith(
            ({ length }) => (length === first || length === second ? same : []),
            second + 1,
          );
          if (solution) return solution;
        }
      }
    }
    return isPossible ? { value: guess, doubt: 'no array was found with two equal items' } : this.atoms;
  }

  private limitsAt(index: number): Formula[] {
    return this.limits.filter(({ from, to }) => from <= index && index < to).map(({ parts }) => parts[0]!);
  }

  private arrayWith(extra: ExtraDemands, shortest = 0): Solution | undefined {
    const { quotas, size, tailStart } = this;
    const least = Math.max(size.least, shortest);
    const items: Solution[] = [];
    const deadEnds = new Set<string>();
    /** `counts` has, for each quota, how many of the items so far count towards it. */
    const extend = (counts: readonly number[]): boolean => {
      const index = items.length;
      const unmet = quotas.filter(({ count, upper }, at) => !upper && counts[at]! < count);
      if (!unmet.length && index >= least) return true;
      const state = `${index} ${counts.join()}`;
      if (index >= size.most || unmet.some(({ to }) => to <= index) || deadEnds.has(state)) return false;
      for (const [item, next] of this.itemsAt(index, [...this.limitsAt(index), ...extra(items)], counts, 0)) {
        // Past the positions that differ, an item is of use only for the length or for a quota that is not met.
        const isOfUse =
          index < Math.max(least, tailStart) || quotas.some(({ upper }, at) => !upper && next[at] !== counts[at]);
        if (!isOfUse) continue;
        items.push(item);
        if (extend(next)) return true;
        items.pop();
      }
      deadEnds.add(state);
      return false;
    };
    if (!extend(quotas.map(() => 0))) return undefined;
    return { value: items.map(({ value }) => value), doubt: items.find(({ doubt }) => doubt)?.doubt };
  }

  /** An item for each way of counting towards the quotas from `at` on, with the counts that follow. The best come first. */
  private *itemsAt(
    index: number,
    demands: readonly Formula[],
    counts: readonly number[],
    at: number,
  ): Generator<[Solution, readonly number[]], void, void> {
    const item = this.context.solve(demands);
    if (!item) return;
    const quota = this.quotas[at];
    if (!quota) return yield [item, counts];
    const { formula, from, to, count, upper } = quota;
    const hasRoom = from <= index && index < to && counts[at]! < count;
    const counted = counts.with(at, counts[at]! + 1);
    if (upper) yield* this.itemsAt(index, [...demands, this.context.formulas.not(formula)], counts, at + 1);
    if (hasRoom) yield* this.itemsAt(index, [...demands, formula], counted, at + 1);
    if (!upper) yield* this.itemsAt(index, demands, counts, at + 1);
  }
}
