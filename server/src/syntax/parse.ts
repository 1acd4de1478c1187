import { LIMITS } from '../limits.js';
import { mayMakeConflict } from './read/conflicts.js';
import { Earlier, type Result } from './read/earlier.js';
import { readStream } from './read/stream.js';
import { changedSpan, viewOf, type View } from './read/view.js';
import type { Edit, ParseOptions, Source, SyntaxProblem } from './source.js';
import { isCertain } from './template/certainty.js';

/** What `reparse` needs of a source beyond what it shows. */
const readings = new WeakMap<Source, { readonly result: Result; readonly hasConflicts: boolean }>();

/** Always gives a tree and a list of problems; never throws. */
export const parse = (text: string, options: ParseOptions): Source => finished(parseInSteps(text, options));

/** `parse`, pausing now and then so that the caller can serve others meanwhile. */
export function* parseInSteps(text: string, options: ParseOptions): Generator<void, Source> {
  if (text.length > LIMITS.fileSize) return tooLarge(text, options);
  const view = viewOf(text, options);
  return sourceOf(text, options, view, yield* readStream(view, options));
}

/** The same result as `parse(text)`, sharing the nodes that the edit left alone. `text` already has the edit. */
export function reparse(previous: Source, edit: Edit, text: string): Source {
  const { options } = previous;
  const last = readings.get(previous);
  if (!last || text.length > LIMITS.fileSize) return parse(text, options);
  const isPlain = !last.hasConflicts && options.format !== 'front-matter';
  const written = { start: edit.start, end: edit.start + edit.text.length };
  const view = viewOf(text, options, !isPlain || mayMakeConflict(text, written));
  const changed =
    isPlain && !view.template && view.conflicts.length === 0
      ? edit
      : changedSpan(last.result.text, view.text, edit, Math.max(0, last.result.text.length - edit.end));
  const earlier = new Earlier(last.result, changed, view.text.length);
  return sourceOf(text, options, view, finished(readStream(view, options, earlier)));
}

function finished<T>(steps: Generator<void, T>): T {
  for (;;) {
    const step = steps.next();
    if (step.done) return step.value;
  }
}

function sourceOf(text: string, options: ParseOptions, { conflicts, template }: View, result: Result): Source {
  let problems = template ? result.problems.filter((problem) => isCertain(template, problem)) : result.problems;
  if (conflicts.length) problems = [...conflicts, ...problems].sort((a, b) => a.start - b.start);
  const source = { text, options, documents: result.documents, problems };
  readings.set(source, { result, hasConflicts: conflicts.length > 0 });
  return source;
}

function tooLarge(text: string, options: ParseOptions): Source {
  const message = `This file is larger than ${LIMITS.fileSize / 2 ** 20} MB, so it is not checked.`;
  const problem: SyntaxProblem = { code: 'limit', message, start: 0, end: 1 };
  const root = { kind: 'opaque', reason: 'broken', length: text.length } as const;
  const document = { start: 0, end: text.length, root, rootStart: 0, yamlVersion: options.yamlVersion };
  return { text, options, documents: [document], problems: [problem] };
}
