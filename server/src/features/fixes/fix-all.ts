// Applies every fix that needs no decision, round after round, for `check --fix` and `source.fixAll`.
import { DiagnosticSeverity } from 'vscode-languageserver-types';
import { LIMITS } from '../../base/limits.js';
import type { Edit } from '../../syntax/source.js';
import { applyEdits, composeEdits } from '../../syntax/text-edits.js';
import { startsLine } from '../../syntax/whitespace.js';
import type { Problem } from '../../workspace/problem.js';
import type { FileContext } from '../context.js';
import { diagnose } from '../diagnostics/diagnose.js';
import { isSyntaxError } from '../diagnostics/syntax-problems.js';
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

/** One version of the file, with its errors and warnings. */
interface CheckedText {
  readonly file: FileContext;
  readonly problems: readonly Problem[];
}

type Change = readonly Edit[];

/** Two changes of indentation that are nearer than this many characters may be cures of one mistake. */
const INDENTATION_SPACING = 500;

async function check(file: FileContext): Promise<CheckedText> {
  const serious = (await diagnose(file)).filter(({ diagnostic }) => diagnostic.severity! <= DiagnosticSeverity.Warning);
  return { file, problems: serious.map(({ problem }) => problem) };
}

/** It stops only when no fix helps any more, so running it again changes nothing. */
export async function fixAll(file: FileContext, { unsafe, withText }: FixAllOptions): Promise<FixResult> {
  let result: FixResult = { text: file.source.text, edits: [], count: 0 };
  if (file.source.problems.some(({ code }) => code === 'merge-conflict')) return result;
  const seen = new Set([result.text]);

  /** Applies as many of the changes as do help: all at once, or else a half of them. */
  const attempt = async (before: CheckedText, changes: readonly Change[]): Promise<CheckedText | undefined> => {
    if (!changes.length) return undefined;
    const batch = independent(result.text, changes);
    const edits = batch.flat();
    const text = applyEdits(result.text, edits);
    const next = seen.has(text) ? undefined : await withText(text);
    const after = next && (await check(next));
    if (after && isProgress(before.problems, after.problems)) {
      if (after.problems.length >= LIMITS.problemsPerFile) seen.add(text);
      result = { text, edits: composeEdits(result.edits, result.text, edits), count: result.count + batch.length };
      return after;
    }
    if (changes.length === 1) return undefined;
    const half = changes.length >> 1;
    return (await attempt(before, changes.slice(0, half))) ?? attempt(before, changes.slice(half));
  };

  for (let current: CheckedText | undefined = await check(file); current;) {
    const { certain, guessed } = await automaticFixes(current.file, current.problems, unsafe);
    current = (await attempt(current, certain)) ?? (await attempt(current, guessed));
  }
  return result;
}

/** A fix must never add to the problems. Curing a syntax error may uncover one, and past the limit the count stays. */
function isProgress(before: readonly Problem[], after: readonly Problem[]): boolean {
  if (after.length !== before.length) return after.length < before.length;
  return (
    after.length >= LIMITS.problemsPerFile || after.filter(isSyntaxError).length < before.filter(isSyntaxError).length
  );
}

/** Those of the changes that can be made together, in order. The others wait for the next round. */
function independent(text: string, changes: readonly Change[]): Change[] {
  const taken: Change[] = [];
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
