// Finds the typing mistake behind a problem: tries the small edits that could undo one, and keeps the edit that
// leaves the fewest problems with the least change.
import { DEFAULT_SEVERITIES, type Code } from '../../base/codes.js';
import type { Run } from '../../schema/evaluate/run.js';
import type { RepairCandidate } from '../../syntax/repair/candidate.js';
import { repairCandidates } from '../../syntax/repair/candidates.js';
import { excerptAround, offsetAfter, type Excerpt } from '../../syntax/repair/excerpt.js';
import type { Edit, Source, Span } from '../../syntax/source.js';
import type { Problem } from '../../workspace/problem.js';
import type { DocumentSchema } from '../context.js';
import { isSyntaxError } from '../diagnostics/syntax-problems.js';
import { describeMove } from './describe-move.js';
import { symptomOf } from './symptom.js';
import { haveSameValue, Trial } from './trial.js';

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
const EMPTY_VALUE_COST = 0.5;
/** One mistake can cause problems this many characters away. */
const CASCADE_REACH = 8000;
const MAX_CASCADE = 12;

interface Attempt {
  readonly candidate: RepairCandidate;
  /** The candidate's edits, in the excerpt. */
  readonly edits: readonly Edit[];
  readonly trial: Trial;
}

export function findRepair(request: RepairRequest, run: Run): Repair | undefined {
  const { source, problem, problems, documentSchema, wantsGuesses } = request;
  const schema = documentSchema?.schema;
  const candidates = repairCandidates(source, symptomOf(source, problem, schema, run)).slice(0, MAX_TRIALS);
  if (!candidates.length) return undefined;
  const distance = ({ start }: Span) => Math.abs(start - problem.start);
  const nearby = problems.filter((each) => distance(each) <= CASCADE_REACH).sort((a, b) => distance(a) - distance(b));
  const touched = candidates.flatMap(({ edits }) => edits);
  const excerpt = excerptAround(source, [problem, ...touched, ...nearby.slice(0, MAX_CASCADE)]);
  const offset = excerpt?.offsetOf(problem.start);
  if (!excerpt || offset === undefined) return undefined;

  const before = new Trial(excerpt.source, offset, documentSchema, run);
  const isSyntax = isSyntaxError(problem);
  const hasEvidence = (trial: Trial) => trial.evidence.declaredKeys > before.evidence.declaredKeys;
  const improves = (trial: Trial): boolean => {
    const gain = before.syntaxErrors.length - trial.syntaxErrors.length;
    if (isSyntax || gain !== 0) return gain > 0;
    return (wantsGuesses || nearby.length > 1 || hasEvidence(trial)) && trial.otherErrors < before.otherErrors;
  };
  const [best, ...others] = rankedAttempts(candidates, excerpt, before, improves);
  if (!best) return undefined;

  const { resolves, added } = compareProblems(nearby, excerpt, before, best);
  if (!resolves.includes(problem) || (!isSyntax && added.length)) return undefined;
  const { candidate, trial } = best;
  const isLikely = isSyntax ? !candidate.isGuess : hasEvidence(trial) || resolves.length > 1;
  const hasRival = others.some(
    (other) =>
      !other.candidate.isGuess &&
      compareResults(other.trial, trial) === 0 &&
      !haveSameValue(other.trial.document.root, trial.document.root),
  );
  const isCertain = !hasRival && !candidate.isGuess && !added.some(isSyntaxError) && (isSyntax || hasEvidence(trial));
  const confidence = !isLikely ? 'possible' : isCertain ? 'certain' : 'likely';
  const lineStart = offsetAfter(best.edits, excerpt.offsetOf(candidate.span.start)!)!;
  const message = candidate.shift ? describeMove(trial.document, lineStart, candidate.shift) : candidate.message;
  return { ...candidate, message, confidence, resolves };
}

/** The candidates that improve the text, best first. Only those that parse best are shown to the schema. */
function rankedAttempts(
  candidates: readonly RepairCandidate[],
  { offsetOf }: Excerpt,
  before: Trial,
  improves: (trial: Trial) => boolean,
): Attempt[] {
  const attempts: Attempt[] = [];
  let [fewest, maxCost] = [Infinity, Infinity];
  for (const candidate of candidates) {
    if (candidate.cost > maxCost) break;
    const edits = candidate.edits.map((edit) => ({ ...edit, start: offsetOf(edit.start)!, end: offsetOf(edit.end)! }));
    if (edits.some(({ start, end }) => start === undefined || end === undefined)) continue;
    const trial = before.after(edits);
    if (trial.syntaxErrors.length > fewest || !improves(trial)) continue;
    fewest = trial.syntaxErrors.length;
    attempts.push({ candidate, edits, trial });
    if (fewest === 0 && trial.otherErrors === 0) maxCost = Math.min(maxCost, candidate.cost + COST_MARGIN);
  }
  const costOf = ({ candidate, trial }: Attempt) => candidate.cost + EMPTY_VALUE_COST * trial.evidence.emptyValues;
  return attempts.sort((a, b) => compareResults(a.trial, b.trial) || costOf(a) - costOf(b));
}

const compareResults = (a: Trial, b: Trial): number =>
  a.syntaxErrors.length - b.syntaxErrors.length ||
  a.otherErrors - b.otherErrors ||
  b.evidence.declaredKeys - a.evidence.declaredKeys;

/** Which of the file's problems the attempt removes, and which new ones it brings. */
function compareProblems(
  problems: readonly Problem[],
  { offsetOf }: Excerpt,
  before: Trial,
  { edits, trial }: Attempt,
) {
  const idOf = (code: Code, start: number | undefined) => `${code} ${start}`;
  const after = new Map(trial.problems().map((each) => [idOf(each.code, each.start), each]));
  const gone = new Set<string>();
  const added = new Map(after);
  for (const { code, start } of before.problems()) {
    const moved = idOf(code, offsetAfter(edits, start));
    if (after.has(moved)) added.delete(moved);
    else gone.add(idOf(code, start));
  }
  const resolves = problems.filter(({ code, start }) => gone.has(idOf(code, offsetOf(start))));
  return { resolves, added: [...added.values()].filter(({ code }) => DEFAULT_SEVERITIES[code] === 'error') };
}
