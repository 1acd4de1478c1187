// A backtracking search for a value of one type. It takes the atoms that must hold, has that type's solver make a value
// for them, and chooses an option of a disjunction only where that value violates it. After a conflict it jumps back
// over the choices that had no part in it.
import type { Value } from '../../../syntax/value.js';
import { typeOfValue } from '../../evaluate/keywords/values.js';
import type { Formula, ValueType } from '../formula/formula.js';
import { atomsOf, isConflict, type Conflict, type Literal, type Solution } from './answer.js';
import type { SolverContext, TypeSolver } from './answer.js';
import { solveArray } from './arrays.js';
import { solveNumber } from './numbers.js';
import { solveObject } from './objects.js';
import { solveString } from './strings.js';

const SOLVERS: Partial<Record<ValueType, TypeSolver>> = {
  string: solveString,
  number: solveNumber,
  object: solveObject,
  array: solveArray,
};
const ALL_VALUES: Partial<Record<ValueType, Value[]>> = { boolean: [true, false], null: [null] };

/** After this many doubtful solutions, the search stops looking for a sure one. */
const MAX_GUESSES = 12;

/** A solution, or the choices that together rule one out. */
type SearchResult = Solution | bigint;

export class TypeSearch {
  /** Every formula that has been asserted or denied, by id. */
  private readonly assigned = new Map<number, Literal>();
  private readonly history: number[] = [];
  private readonly atoms: Literal[] = [];
  /** The literals that can be met in more than one way: a true `or`, a false `and` and a false `several`. */
  private readonly disjunctions: Literal[] = [];
  private guesses = 0;

  constructor(
    private readonly type: ValueType,
    private readonly context: SolverContext,
  ) {}

  solve(formula: Formula): Solution | undefined {
    const result = this.assert(formula, true, 0n) ?? this.search(1n);
    return typeof result === 'bigint' ? undefined : result;
  }

  /** Gives the choices to blame where that contradicts what is assigned. */
  private assert(formula: Formula, truth: boolean, choices: bigint): bigint | undefined {
    this.context.step();
    if (formula.op === 'not') return this.assert(formula.parts[0]!, !truth, choices);
    const known = this.known(formula);
    if (known) return known.truth === truth ? undefined : known.choices | choices;
    const literal = { formula, truth, choices };
    this.assigned.set(formula.id, literal);
    this.history.push(formula.id);
    if (formula.op === 'several' && truth) return this.assertAnyTwo(formula.parts, choices);
    if (formula.op === (truth ? 'and' : 'or')) {
      for (const part of formula.parts) {
        const conflict = this.assert(part, truth, choices);
        if (conflict !== undefined) return conflict;
      }
    } else if (formula.op === 'and' || formula.op === 'or' || formula.op === 'several') this.disjunctions.push(literal);
    else this.atoms.push(literal);
    return undefined;
  }

  /** Spells "at least two" out as a disjunction, over those parts that can still hold. */
  private assertAnyTwo(all: readonly Formula[], choices: bigint): bigint | undefined {
    const { formulas } = this.context;
    const parts = all.filter((part) => {
      const known = this.known(part);
      if (known?.truth === false) choices |= known.choices;
      return known?.truth !== false;
    });
    this.context.step(all.length + parts.length ** 2);
    const options = parts.map((part, index) => formulas.and([part, formulas.or(parts.slice(index + 1))]));
    return this.assert(formulas.or(options), true, choices);
  }

  /** A formula's truth, where it has been assigned or the type alone settles it. */
  private known(formula: Formula): Omit<Literal, 'formula'> | undefined {
    if (formula.op === 'not') {
      const inner = this.known(formula.parts[0]!);
      return inner && { truth: !inner.truth, choices: inner.choices };
    }
    if (formula.op === 'type') return { truth: formula.types.includes(this.type), choices: 0n };
    if (formula.appliesTo && formula.appliesTo !== this.type) return { truth: true, choices: 0n };
    const isCollection = this.type === 'object' || this.type === 'array';
    return formula.op === 'scalars' && isCollection ? { truth: false, choices: 0n } : this.assigned.get(formula.id);
  }

  /** @param choice the bit that stands for the choice made at this depth */
  private search(choice: bigint): SearchResult {
    const contradiction = this.propagate();
    if (contradiction !== undefined) return contradiction;
    const candidate = this.candidate();
    if (isConflict(candidate)) return candidate.reduce((all, { choices }) => all | choices, 0n);
    const violated = this.mostConstrained(candidate.value);
    if (!violated) return this.withDoubts(candidate);

    let blamed = violated.choices;
    let guess: Solution | undefined;
    for (const option of this.optionsOf(violated, candidate.value)) {
      const result = this.attempt(option, violated.choices | choice, choice << 1n);
      if (typeof result === 'bigint') {
        if (!(result & choice)) return result;
        blamed |= result & ~choice;
      } else if (!result.doubt) return result;
      else guess ??= result;
      if (guess && this.guesses >= MAX_GUESSES) break;
    }
    return guess ?? blamed;
  }

  private attempt(option: Formula, choices: bigint, nextChoice: bigint): SearchResult {
    const before = [this.history.length, this.atoms.length, this.disjunctions.length] as const;
    const result = this.assert(option, true, choices) ?? this.search(nextChoice);
    for (const id of this.history.splice(before[0])) this.assigned.delete(id);
    [, this.atoms.length, this.disjunctions.length] = before;
    return result;
  }

  /** Asserts what follows without a choice. It goes through the disjunctions once, those that it adds included. */
  private propagate(): bigint | undefined {
    for (const literal of this.disjunctions) {
      const conflict = literal.formula.op === 'several' ? this.keepOthersOut(literal) : this.takeLastOption(literal);
      if (conflict !== undefined) return conflict;
    }
    return undefined;
  }

  private takeLastOption({ formula, truth, choices }: Literal): bigint | undefined {
    this.context.step(1 + (formula.parts.length >> 2));
    let last: Formula | undefined;
    for (const part of formula.parts) {
      const known = this.known(part);
      if (known ? known.truth === truth : last) return undefined;
      if (!known) last = part;
      else if (known.choices) choices |= known.choices;
    }
    return last ? this.assert(last, truth, choices) : choices;
  }

  /** Where at most one part may hold and one does, the others must not. */
  private keepOthersOut({ formula: { parts }, choices }: Literal): bigint | undefined {
    const index = parts.findIndex((part) => this.known(part)?.truth);
    if (index < 0) return undefined;
    const because = choices | this.known(parts[index]!)!.choices;
    for (const other of parts.toSpliced(index, 1)) {
      const conflict = this.assert(other, false, because);
      if (conflict !== undefined) return conflict;
    }
    return undefined;
  }

  private candidate(): Solution | Conflict {
    const { atoms, context, type } = this;
    context.step(atoms.length);
    const listing = atomsOf(atoms, 'scalars').find(({ truth }) => truth);
    const values = listing ? [...listing.formula.values.values()] : ALL_VALUES[type];
    if (!values) return SOLVERS[type]!(atoms, context);
    const conflict = new Set<Literal>(listing && [listing]);
    const literals = [...atoms, ...this.disjunctions];
    let guess: Solution | undefined;
    for (const value of values) {
      if (typeOfValue(value) !== type) continue;
      const broken = literals.find(({ formula, truth }) => context.holds(formula, value) === !truth);
      if (broken) conflict.add(broken);
      else if (literals.every(({ formula, truth }) => context.holds(formula, value) === truth)) return { value };
      else guess ??= { value };
    }
    return guess ?? [...conflict];
  }

  /** Of the disjunctions that the value violates, the one with the fewest options left. */
  private mostConstrained(value: Value): Literal | undefined {
    let [best, fewest]: [Literal | undefined, number] = [undefined, Infinity];
    for (const literal of this.disjunctions) {
      const open = this.openOptions(literal);
      if (open < fewest && this.context.holds(literal.formula, value) !== literal.truth)
        [best, fewest] = [literal, open];
    }
    return best;
  }

  /** Infinity where what is assigned meets the disjunction already. */
  private openOptions({ formula: { op, parts }, truth }: Literal): number {
    let [holding, failing] = [0, 0];
    for (const part of parts) {
      const known = this.known(part);
      if (known?.truth) holding++;
      else if (known) failing++;
    }
    const open = parts.length - holding - failing;
    const isMet = op === 'several' ? !open : (truth ? holding : failing) > 0;
    return isMet ? Infinity : open;
  }

  /** Formulas of which at least one must hold. */
  private optionsOf({ formula: { op, parts }, truth }: Literal, value: Value): Formula[] {
    const { formulas } = this.context;
    if (op !== 'several') return truth ? parts : parts.map((part) => formulas.not(part));
    // Too many parts hold. Either one of them must not, or it is the only one.
    const open = parts.filter((part) => !this.known(part));
    const part = open.find((each) => this.context.holds(each, value) !== false) ?? open[0]!;
    return [formulas.not(part), part];
  }

  private withDoubts({ value, doubt }: Solution): Solution {
    for (const { formula } of this.atoms) {
      if (formula.op === 'opaque') doubt ??= formula.reason;
      if (formula.op === 'pattern' && formula.pattern.error)
        doubt ??= `the pattern ${formula.pattern.source} cannot be used`;
    }
    if (doubt) this.guesses++;
    return { value, doubt };
  }
}
