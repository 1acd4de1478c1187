// Reports a typing mistake once, where it was made, in place of all the problems that it causes.
import { isSyntaxError, documentAt } from '../../syntax/source.js';
import type { FixIntent, Problem } from '../../workspace/problem.js';
import type { FileContext } from '../context.js';
import { findRepair, type Repair } from './search.js';
import { mayBeSlip } from './symptom.js';

/** For one check of one file. Other problems are searched when their fixes are asked for. */
const MAX_SEARCHES = 4;

async function search(file: FileContext, problem: Problem, problems: readonly Problem[], isThorough: boolean) {
  const { source } = file;
  const documentSchema = await file.schemaOfDocument(documentAt(source, problem.start));
  return file.evaluate((run) => {
    try {
      return findRepair({ source, problem, problems, documentSchema, isThorough }, run);
    } catch (error) {
      // Too deep to validate, which is reported already.
      if (error instanceof RangeError) return undefined;
      throw error;
    }
  });
}

export async function withRepairs(file: FileContext, found: Problem[]): Promise<Problem[]> {
  const suspects = found.filter(mayBeSlip).sort((a, b) => Number(isSyntaxError(b)) - Number(isSyntaxError(a)));
  let problems = found;
  let searches = 0;
  for (const problem of suspects) {
    if (!problems.includes(problem)) continue;
    if (++searches > MAX_SEARCHES) break;
    const repair = await search(file, problem, problems, false);
    if (!repair || repair.confidence === 'possible') continue;
    const resolved = new Set(repair.resolves);
    const slip = {
      ...slipProblem(file, problem, repair),
      symptoms: [problem, ...repair.resolves.filter((each) => each !== problem)],
    };
    problems = problems.flatMap((each) => (each === problem ? slip : resolved.has(each) ? [] : each));
  }
  return problems;
}

function slipProblem({ source }: FileContext, problem: Problem, repair: Repair): Problem {
  const { span, message } = repair;
  const isAtProblem = span.start <= problem.end && problem.start <= span.end;
  const remedies = isAtProblem ? problem.remedies : undefined;
  const parsed = source.problems.find(({ start, kind }) => kind && start === problem.start);
  const parserAgrees =
    parsed?.kind === repair.kind && span.start === parsed.start && span.end === parsed.end && !repair.shift;
  if (!message || parserAgrees) return { ...problem, remedies };
  return { code: problem.code, rule: problem.rule, start: span.start, end: span.end, message, remedies };
}

/** The problem's fixes, with its repair if it has one. */
export async function intentsWithRepair(file: FileContext, problem: Problem): Promise<readonly FixIntent[]> {
  const { remedies = [] } = problem;
  const symptoms = problem.symptoms ?? [problem];
  const repair = mayBeSlip(symptoms[0]!) && (await search(file, symptoms[0]!, symptoms, true));
  if (!repair) return remedies;
  const { title, edits, confidence } = repair;
  // A mere possibility comes after a hint such as "Put it in quotes", but before any fix that deletes or invents text.
  const isBetter = ({ kind }: FixIntent) =>
    confidence === 'possible' && !['remove-key', 'remove-item', 'add-keys', 'wrap-in-list'].includes(kind);
  return [
    ...remedies.filter(isBetter),
    { kind: 'repair', title, edits, confidence },
    ...remedies.filter((each) => !isBetter(each)),
  ];
}
