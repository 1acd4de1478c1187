// Finds the typing mistake behind a problem: tries the small edits that could undo one, and keeps the edit that
// leaves the fewest problems with the least change.
import { DEFAULT_SEVERITIES, type Code } from '../../base/codes.js';
import type { Run } from '../../schema/evaluate/run.js';
import type { RepairCandidate } from '../../syntax/repair/candidate.js';
import { repairCandidates } from '../../syntax/repair/candidates.js';
import { excerptAround, type Excerpt } from '../../syntax/repair/excerpt.js';
import type { Source, Span } from '../../syntax/source.js';
import { offsetAfter } from '../../syntax/text-edits.js';
import type { Problem } from '../../workspace/problem.js';
import type { DocumentSchema } from '../context.js';
import { isSyntaxError } from '../diagnostics/syntax-problems.js';
import { Attempt } from './attempt.js';
import { describeMove } from './describe-move.js';
import { symptomOf } from './symptom.js';
import { Trial } from './trial.js';

export interface Repair extends RepairCandidate {
  /**
   * - `certain`: no other edit does as well.
   * - `likely`: it is the best of several, and its message replaces the problem's.
   * - `possible`: it removes the problem, but nothing shows that it is what the author meant.
   */
  readonly confidence: 'certain' | 'likely' | 'possible';
  /** The problems that go away with it, the one that it was found for among them. */
  readonly resolves: readonly Problem[];
}

export interface RepairRequest {
  readonly source: Source;
  readonly problem: Problem;
  /** All of the file's problems. */
  readonly problems: readonly Problem[];
  readonly documentSchema: DocumentSchema | undefined;
  /** Whether a repair that is only `possible` is wanted. Ruling those out is much cheaper. */
  readonly wantsGuesses: boolean;
}

const MAX_TRIALS = 40;
/** Once a candidate leaves no problem, those that cost this much more are not tried. */
const COST_MARGIN = 1.2;
/** One mistake can cause problems this many characters away. */
const CASCADE_REACH = 8000;
const MAX_CASCADE = 12;

export function findRepair(request: RepairRequest, run: Run): Repair | undefined {
  const { source, problem, problems, documentSchema, wantsGuesses } = request;
  const candidates = repairCandidates(source, symptomOf(source, problem, documentSchema?.schema, run)).slice(
    0,
    MAX_TRIALS,
  );
  if (!candidates.length) return undefined;
  const distance = ({ start }: Span) => Math.abs(start - problem.start);
  const nearby = problems.filter((each) => distance(each) <= CASCADE_REACH).sort((a, b) => distance(a) - distance(b));
  const touched = candidates.flatMap(({ edits }) => edits);
  const excerpt = excerptAround(source, [problem, ...touched, ...nearby.slice(0, MAX_CASCADE)]);
  const offset = excerpt?.offsetOf(problem.start);
  if (!excerpt || offset === undefined) return undefined;

  const before = new Trial(excerpt.source, offset, documentSchema, run);
  const isSyntax = isSyntaxError(problem);
  const helps = (attempt: Attempt): boolean => {
    if (isSyntax || attempt.syntaxGain !== 0) return attempt.curesSyntax();
    const mayBeLikely = nearby.length > 1 || attempt.declaresMoreKeys;
    return (wantsGuesses || mayBeLikely) && attempt.keepsEntries && attempt.after.otherErrors < before.otherErrors;
  };
  const [best, ...others] = rankedAttempts(candidates, excerpt, before, helps);
  if (!best) return undefined;

  const { resolves, added } = compareProblems(nearby, excerpt, before, best);
  if (!resolves.includes(problem) || (!isSyntax && added.length)) return undefined;
  const { candidate, after } = best;
  const isLikely = isSyntax ? !candidate.isGuess : best.declaresMoreKeys || resolves.length > 1;
  const isCertain =
    (isSyntax || best.declaresMoreKeys) &&
    best.assumesNothing &&
    (best.parserAgrees || !added.some(isSyntaxError)) &&
    !others.some((other) => best.isRivalledBy(other));
  const moved = offsetAfter(best.edits, excerpt.offsetOf(candidate.span.start)!)!;
  const message = candidate.shift ? describeMove(after.document, moved, candidate.shift) : candidate.message;
  return { ...candidate, message, confidence: !isLikely ? 'possible' : isCertain ? 'certain' : 'likely', resolves };
}

/** The candidates that help, best first. Only those that parse best are shown to the schema. */
function rankedAttempts(
  candidates: readonly RepairCandidate[],
  { offsetOf }: Excerpt,
  before: Trial,
  helps: (attempt: Attempt) => boolean,
): Attempt[] {
  const attempts: Attempt[] = [];
  let [bestGain, maxCost] = [0, Infinity];
  for (const candidate of candidates) {
    if (candidate.cost > maxCost) break;
    const edits = candidate.edits.map((edit) => ({ ...edit, start: offsetOf(edit.start)!, end: offsetOf(edit.end)! }));
    if (edits.some(({ start, end }) => start === undefined || end === undefined)) continue;
    const attempt = new Attempt(candidate, edits, before);
    if (attempt.syntaxGain < bestGain || !helps(attempt)) continue;
    bestGain = attempt.syntaxGain;
    attempts.push(attempt);
    const { after } = attempt;
    if (!after.syntaxErrors.length && !after.otherErrors) maxCost = Math.min(maxCost, candidate.cost + COST_MARGIN);
  }
  return attempts.sort((a, b) => a.compareResults(b) || a.cost - b.cost);
}

/** Which of the file's problems the attempt removes, and which new ones it brings. */
function compareProblems(problems: readonly Problem[], { offsetOf }: Excerpt, before: Trial, attempt: Attempt) {
  const idOf = (code: Code, start: number | undefined) => `${code} ${start}`;
  const after = new Map(attempt.after.problems().map((each) => [idOf(each.code, each.start) + each.kind, each]));
  const gone = new Set<string>();
  const added = new Map(after);
  for (const { code, start, kind } of before.problems()) {
    const moved = idOf(code, offsetAfter(attempt.edits, start)) + kind;
    if (after.has(moved)) added.delete(moved);
    else gone.add(idOf(code, start));
  }
  const resolves = problems.filter(({ code, start }) => gone.has(idOf(code, offsetOf(start))));
  return { resolves, added: [...added.values()].filter(({ code }) => DEFAULT_SEVERITIES[code] === 'error') };
}
