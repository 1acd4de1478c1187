// Finds the typing mistake behind a problem: tries the small edits that could undo one, and keeps the edit that
// leaves the fewest problems with the least change.
import type { Run } from '../../schema/evaluate/run.js';
import { languageOf } from '../../syntax/languages.js';
import type { RepairCandidate, Symptom } from '../../syntax/repair/candidate.js';
import { repairCandidates } from '../../syntax/repair/candidates.js';
import { excerptAround, type Excerpt } from '../../syntax/repair/excerpt.js';
import { isSyntaxError, type Source, type Span } from '../../syntax/source.js';
import { offsetAfter } from '../../syntax/text-edits.js';
import type { Problem } from '../../workspace/problem.js';
import type { DocumentSchema } from '../context.js';
import { Attempt, STRUCTURAL } from './attempt.js';
import { compareProblems } from './compare-problems.js';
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
  /** It leaves no problem nearby. */
  readonly curesAll: boolean;
}

export interface RepairRequest {
  readonly source: Source;
  readonly problem: Problem;
  /** All of the file's problems. */
  readonly problems: readonly Problem[];
  readonly documentSchema: DocumentSchema | undefined;
  /**
   * For a fix. A check, which runs on each keystroke, only needs to know which mistake it is: it stops at the first
   * edit that cures everything, and learns neither of guesses nor whether the repair is certain.
   */
  readonly isThorough: boolean;
}

const EFFORT = { thorough: { trials: 40, margin: 1.2 }, quick: { trials: 14, margin: 0.05 } };
/** One mistake can cause problems this many characters away. */
const CASCADE_REACH = 8000;
const MAX_CASCADE = 12;

export function findRepair(request: RepairRequest, run: Run): Repair | undefined {
  const { source, problem, documentSchema, isThorough } = request;
  const symptom = symptomOf(source, problem, documentSchema?.schema, isThorough, run);
  const repair = repairOf(symptom, request, run);
  // A line in the wrong place can also look like one that lacks a colon.
  const mayBeElsewhere =
    symptom.scope === 'line' ? !repair?.curesAll : !repair && symptom.scope && symptom.diagnosis === 'missing-colon';
  return mayBeElsewhere && languageOf(source).hasBlockStyle
    ? repairOf({ ...symptom, scope: undefined }, request, run)
    : repair;
}

function repairOf(symptom: Symptom, request: RepairRequest, run: Run): Repair | undefined {
  const { source, problem, problems, documentSchema, isThorough } = request;
  const { trials, margin } = isThorough ? EFFORT.thorough : EFFORT.quick;
  const candidates = repairCandidates(source, symptom).slice(0, trials);
  if (!candidates.length) return undefined;
  const distance = ({ start }: Span) => Math.abs(start - problem.start);
  const nearby = problems.filter((each) => distance(each) <= CASCADE_REACH).sort((a, b) => distance(a) - distance(b));
  const touched = candidates.flatMap(({ edits }) => edits);
  const excerpt = excerptAround(source, [problem, ...touched, ...nearby.slice(0, MAX_CASCADE)]);
  const offset = excerpt?.offsetOf(problem.start);
  if (!excerpt || offset === undefined) return undefined;

  const isSyntax = isSyntaxError(problem);
  // For a mistake within a line that causes no violation, the parser is judge enough of which one it is.
  const needsSchema = isThorough || !isSyntax || !nearby.every(isSyntaxError) || STRUCTURAL.has(symptom.diagnosis);
  const isEnough = ({ after, parserAgrees, syntaxGain }: Attempt) =>
    (!needsSchema && parserAgrees && syntaxGain > 0) || (!after.syntaxErrors.length && !after.otherErrors);
  const before = new Trial(excerpt.source, offset, needsSchema ? documentSchema : undefined, run);
  const helps = (attempt: Attempt): boolean => {
    if (isSyntax || attempt.syntaxGain !== 0) return attempt.curesSyntax();
    const mayBeLikely = nearby.length > 1 || attempt.declaresMoreKeys;
    return (isThorough || mayBeLikely) && attempt.curesViolation();
  };
  const [best, ...others] = rankedAttempts(candidates, excerpt, before, { helps, isEnough, margin });
  if (!best) return undefined;

  const { resolves, added } =
    isSyntax && !isThorough && nearby.length === 1
      ? { resolves: nearby, added: [] }
      : compareProblems(nearby, excerpt, before, best);
  if (!resolves.includes(problem) || (!isSyntax && added.length)) return undefined;
  const { candidate, after } = best;
  // Several violations may go away by chance, but not several repeated keys.
  const curesRepeats = resolves.filter(({ code }) => code === 'duplicate-key').length > 1;
  const curesText = candidate.kind === 'missing-space' && resolves.length > 1;
  const hidesTypo = resolves.some(({ remedies }) => remedies?.[0]?.kind === 'rename-key');
  const isLikely = isSyntax ? !candidate.isGuess : (best.declaresMoreKeys && !hidesTypo) || curesRepeats || curesText;
  const isCertain =
    isThorough &&
    (isSyntax || best.declaresMoreKeys) &&
    best.assumesNothing &&
    (best.parserAgrees || !added.some(isSyntaxError)) &&
    !others.some((other) => best.isRivalledBy(other));
  const moved = offsetAfter(best.edits, excerpt.offsetOf(candidate.span.start)!)!;
  const message = candidate.shift ? describeMove(after.document, moved, candidate.shift) : candidate.message;
  return {
    ...candidate,
    message,
    confidence: !isLikely ? 'possible' : isCertain ? 'certain' : 'likely',
    resolves,
    curesAll: isEnough(best),
  };
}

interface Criteria {
  readonly helps: (attempt: Attempt) => boolean;
  /** No other is likely to do better, so those that cost `margin` more are not tried. */
  readonly isEnough: (attempt: Attempt) => boolean;
  readonly margin: number;
}

/** The candidates that help, best first. Only those that parse best are shown to the schema. */
function rankedAttempts(
  candidates: readonly RepairCandidate[],
  { offsetOf }: Excerpt,
  before: Trial,
  { helps, isEnough, margin }: Criteria,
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
    if (isEnough(attempt)) maxCost = Math.min(maxCost, candidate.cost + margin);
  }
  return attempts.sort((a, b) => a.compareResults(b) || a.cost - b.cost);
}
