import type { Host } from '../../base/host.js';
import { parse } from '../../syntax/parse.js';
import { resolve } from '../../syntax/tree.js';
import { ExactNumber, isValueList, isValueMap, type Value } from '../../syntax/value.js';
import { evaluate } from '../evaluate/evaluate.js';
import type { Outcome } from '../evaluate/outcome.js';
import { runUntilLoaded, type Run } from '../evaluate/run.js';
import type { SchemaPair } from './edits/pair.js';
import type { Formula } from './formula/formula.js';
import type { Formulas } from './formula/formulas.js';
import { Solver } from './solve/solver.js';

/** A confirmed example, or why none could be found or ruled out. Undefined is a proof that there is none. */
export type ExampleSearch = { readonly example: Value } | { readonly doubt: string } | undefined;

/** How much one search may do, and how much all those for edits may do before each gets only a little. */
const STEPS = { verdict: 10_000_000, edit: 1_000_000, allEdits: 10_000_000 };
const STEPS_BETWEEN_PAUSES = 100_000;

/** Finds documents that the old schema accepts and the new one refuses. */
export class ExampleFinder {
  private readonly solver: Solver;
  private lastPause = 0;

  constructor(
    formulas: Formulas,
    private readonly run: Run,
    private readonly pause: Host['pause'],
  ) {
    this.solver = new Solver(formulas);
  }

  /** An example among the documents that satisfy the formula. A verdict may take more work than one edit. */
  async find(documents: Formula, root: SchemaPair, purpose: 'verdict' | 'edit'): Promise<ExampleSearch> {
    const solution = await this.solve(documents, purpose);
    if (!solution) return undefined;
    // Even a guess may turn out right.
    if (await this.confirms(solution.value, root)) return { example: solution.value };
    return { doubt: solution.doubt ?? 'the example that was found could not be confirmed' };
  }

  /** Undefined where that could not be told. */
  async isSatisfiable(formula: Formula): Promise<boolean | undefined> {
    const solution = await this.solve(formula, 'edit');
    return solution?.doubt ? undefined : solution !== undefined;
  }

  private async solve(formula: Formula, purpose: 'verdict' | 'edit') {
    const { solver } = this;
    if (solver.steps - this.lastPause > STEPS_BETWEEN_PAUSES) {
      this.lastPause = solver.steps;
      await this.pause();
    }
    const isSpent = purpose === 'edit' && solver.steps > STEPS.verdict + STEPS.allEdits;
    const steps = isSpent ? STEPS.edit / 100 : STEPS[purpose];
    return runUntilLoaded(this.run.options, (run) => solver.solveWithin(steps, formula, run));
  }

  private async confirms(value: Value, { before, after }: SchemaPair): Promise<boolean> {
    const { documents, problems } = parse(jsonText(value), { format: 'json', yamlVersion: '1.2' });
    if (problems.length) return false;
    const node = resolve(documents[0]!.root!);
    const [old, current] = await runUntilLoaded(
      this.run.options,
      (run) => [evaluate(before[0]!, node, run), evaluate(after[0]!, node, run)] as const,
    );
    return isAccepted(old) && !old.unsure && !isAccepted(current);
  }
}

/** Where a dialect closes objects, the evaluator gives an unknown key as a notice on a valid outcome. */
export function isAccepted({ valid, details }: Outcome): boolean {
  return (
    valid &&
    details.every((each) =>
      'outcome' in each ? isAccepted(each.outcome) : !(each.kind === 'undeclared' && each.closed),
    )
  );
}

/** On one line, and with every digit of a number that a double cannot hold. */
export function jsonText(value: Value): string {
  if (isValueList(value)) return `[${value.map(jsonText).join(', ')}]`;
  if (!isValueMap(value)) return value instanceof ExactNumber ? value.digits : JSON.stringify(value);
  return `{${Object.entries(value)
    .map(([name, inner]) => `${JSON.stringify(name)}: ${jsonText(inner!)}`)
    .join(', ')}}`;
}
