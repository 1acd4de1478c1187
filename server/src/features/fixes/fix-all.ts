// Applies every fix that needs no decision, round after round, for `check --fix` and `source.fixAll`.
import { DiagnosticSeverity } from 'vscode-languageserver-types';
import { isSyntaxError, type Edit, type SyntaxProblem } from '../../syntax/source.js';
import { applyEdits, composeEdits, offsetAfter } from '../../syntax/text-edits.js';
import { startsLine } from '../../syntax/whitespace.js';
import type { Problem } from '../../workspace/problem.js';
import type { FileContext } from '../context.js';
import { diagnose } from '../diagnostics/diagnose.js';
import { automaticFixes } from './automatic.js';

export interface FixAllOptions {
  /** Also applies best guesses, such as the nearest key or value. */
  readonly unsafe: boolean;
  /** The same file with another text. */
  readonly withText: (text: string) => Promise<FileContext | undefined>;
}

export interface FixResult {
  readonly text: string;
  /** From the given text to `text`, in order. */
  readonly edits: readonly Edit[];
  /** How many fixes were applied. */
  readonly count: number;
}

/** One version of the file, with its errors and warnings and the way to it. */
interface FixedVersion extends FixResult {
  readonly file: FileContext;
  readonly problems: readonly Problem[];
}

type EditList = readonly Edit[];

/** Two changes of indentation that are nearer than this many characters may be cures of one mistake. */
const INDENTATION_SPACING = 500;
/** Bounds the rounds in a row that leave as many problems as there were. */
const MAX_EVEN_ROUNDS = 200;

/** It stops only when no fix helps any more, so running it again changes nothing. The problems never grow in number. */
export async function fixAll(file: FileContext, options: FixAllOptions): Promise<FixResult> {
  const unchanged = { text: file.source.text, edits: [], count: 0 };
  if (file.source.problems.some(({ code }) => code === 'merge-conflict')) return unchanged;
  let current: FixedVersion = { ...unchanged, ...(await check(file)) };
  for (let evenRounds = 0; evenRounds < MAX_EVEN_ROUNDS;) {
    const { certain, guessed } = await automaticFixes(current.file, current.problems, options.unsafe);
    const next = (await someApplied(current, certain, options)) ?? (await someApplied(current, guessed, options));
    if (!next) break;
    evenRounds = next.problems.length < current.problems.length ? 0 : evenRounds + 1;
    current = next;
  }
  return { text: current.text, edits: current.edits, count: current.count };
}

async function check(file: FileContext): Promise<Pick<FixedVersion, 'file' | 'problems'>> {
  const serious = (await diagnose(file)).filter(({ diagnostic }) => diagnostic.severity! <= DiagnosticSeverity.Warning);
  return { file, problems: serious.map(({ problem }) => problem) };
}

/** Applies the changes all at once or, if that does not work out, a half of them. */
async function someApplied(
  before: FixedVersion,
  changes: readonly EditList[],
  options: FixAllOptions,
): Promise<FixedVersion | undefined> {
  const after = await followedThrough(before, changes, options);
  const half = changes.length >> 1;
  if (after || !half) return after;
  return (
    (await someApplied(before, changes.slice(0, half), options)) ?? someApplied(before, changes.slice(half), options)
  );
}

/**
 * A fix may uncover problems that its mistake had hidden, and those are fixed in turn. If a new syntax error stays, the
 * first fix was most likely wrong; then, or if more problems stay than there were, all of it is given up.
 */
async function followedThrough(before: FixedVersion, changes: readonly EditList[], options: FixAllOptions) {
  let current: FixedVersion | undefined = await applied({ ...before, edits: [] }, changes, options);
  for (let round = 0; current && round < MAX_EVEN_ROUNDS; round++) {
    const { file, edits, problems }: FixedVersion = current;
    const newErrors = startsOfNew(
      before.file.source.problems.filter(isSyntaxError),
      edits,
      file.source.problems.filter(isSyntaxError),
    );
    const newProblems = startsOfNew(before.problems, edits, problems);
    const uncovered = problems.filter(({ start }) => newErrors.has(start) || newProblems.has(start));
    if (!newErrors.size && problems.length <= before.problems.length) {
      return { ...current, edits: composeEdits(before.edits, before.text, edits) };
    }
    const { certain, guessed } = await automaticFixes(file, uncovered, options.unsafe);
    current = await applied(current, certain.length ? certain : guessed, options);
  }
  return undefined;
}

type Located = Pick<SyntaxProblem, 'start' | 'kind'> & Pick<Problem, 'code'>;

function startsOfNew(before: readonly Located[], edits: EditList, after: readonly Located[]): Set<number> {
  const known = new Set(before.map(({ code, kind, start }) => `${code} ${kind} ${offsetAfter(edits, start)}`));
  return new Set(
    after.filter(({ code, kind, start }) => !known.has(`${code} ${kind} ${start}`)).map(({ start }) => start),
  );
}

async function applied(before: FixedVersion, changes: readonly EditList[], { withText }: FixAllOptions) {
  const batch = independent(before.text, changes);
  const edits = batch.flat();
  const text = applyEdits(before.text, edits);
  const file = text === before.text ? undefined : await withText(text);
  if (!file) return undefined;
  const count = before.count + batch.length;
  return { text, edits: composeEdits(before.edits, before.text, edits), count, ...(await check(file)) };
}

/** Those of the changes that can be made together, in order. The others wait for the next round. */
function independent(text: string, changes: readonly EditList[]): EditList[] {
  const taken: EditList[] = [];
  let [end, lastIndented] = [-1, -Infinity];
  for (const change of changes.toSorted((a, b) => a[0]!.start - b[0]!.start)) {
    const [{ start, text: written }] = change as [Edit];
    const indents = startsLine(text, start) && /^[\s-]*$/.test(written);
    if (start <= end || (indents && start - lastIndented < INDENTATION_SPACING)) continue;
    taken.push(change);
    end = change.at(-1)!.end;
    if (indents) lastIndented = end;
  }
  return taken;
}
