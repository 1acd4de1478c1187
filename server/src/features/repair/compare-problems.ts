import { DEFAULT_SEVERITIES, type Code } from '../../base/codes.js';
import type { Excerpt } from '../../syntax/repair/excerpt.js';
import { offsetAfter } from '../../syntax/text-edits.js';
import type { Problem } from '../../workspace/problem.js';
import type { Attempt } from './attempt.js';
import type { Trial } from './trial.js';

/** Which of the file's problems the attempt removes, and which new ones it brings. */
export function compareProblems(problems: readonly Problem[], { offsetOf }: Excerpt, before: Trial, attempt: Attempt) {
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
