import { LIMITS } from '../base/limits.js';
import { mayMakeConflict } from './mask/conflicts.js';
import { PreviousParse, type ParseResult } from './read/previous-parse.js';
import { readStream } from './read-documents.js';
import { changedSpan, viewOf, type MaskedText } from './mask/masked-text.js';
import type { Edit, ParseOptions, Source, SyntaxProblem } from './source.js';
import { isCertain } from './mask/certain-problems.js';

/** A bracket alone on the first line, with an indented line after it. */
const INDENTED_JSON = /^\ufeff?[[{][\r\n]+[ \t]+\S/;

interface ReparseState {
  readonly result: ParseResult;
  readonly hasDebris: boolean;
}

/** Keeps what `reparse` needs beyond what a source shows. A WeakMap would carry every tree into the old generation. */
class ReadSource implements Source {
  readonly documents: Source['documents'];
  readonly #memory: ReparseState;

  constructor(
    readonly text: string,
    readonly options: ParseOptions,
    readonly problems: Source['problems'],
    memory: ReparseState,
  ) {
    this.documents = memory.result.documents;
    this.#memory = memory;
  }

  static memoryOf(source: Source): ReparseState | undefined {
    return #memory in source ? source.#memory : undefined;
  }
}

/** Always gives a tree and a list of problems; never throws. */
export const parse = (text: string, options: ParseOptions): Source => finished(parseInSteps(text, options));

/** `parse`, pausing now and then so that the caller can serve others meanwhile. */
export function* parseInSteps(text: string, options: ParseOptions): Generator<void, Source> {
  const refusal = refusalOf(text, options);
  if (refusal) return refused(text, options, refusal);
  const view = viewOf(text, options);
  return sourceOf(text, options, view, yield* readStream(view, options));
}

/** The same result as `parse(text)`, sharing the nodes that the edit left alone. `text` already has the edit. */
export function reparse(previous: Source, edit: Edit, text: string): Source {
  const { options } = previous;
  const last = ReadSource.memoryOf(previous);
  if (!last || refusalOf(text, options)) return parse(text, options);
  const isPlain = !last.hasDebris && options.format !== 'front-matter';
  const written = { start: edit.start, end: edit.start + edit.text.length };
  const view = viewOf(text, options, !isPlain || mayMakeConflict(text, written));
  const changed =
    isPlain && !view.template && view.problems.length === 0
      ? edit
      : changedSpan(last.result.text, view.text, edit, Math.max(0, last.result.text.length - edit.end));
  const earlier = new PreviousParse(last.result, changed, view.text.length);
  return sourceOf(text, options, view, finished(readStream(view, options, earlier)));
}

function finished<T>(steps: Generator<void, T>): T {
  for (;;) {
    const step = steps.next();
    if (step.done) return step.value;
  }
}

function sourceOf(
  text: string,
  options: ParseOptions,
  { problems: debris, template }: MaskedText,
  result: ParseResult,
): Source {
  let problems = template ? result.problems.filter((problem) => isCertain(template, problem)) : result.problems;
  if (debris.length) problems = [...debris, ...problems].sort((a, b) => a.start - b.start);
  return new ReadSource(text, options, problems, { result, hasDebris: debris.length > 0 });
}

/** Why a file is not read at all, if it is not. */
function refusalOf(text: string, { format }: ParseOptions): SyntaxProblem | undefined {
  if (text.length > LIMITS.fileSize) {
    const message = `This file is larger than ${LIMITS.fileSize / 2 ** 20} MB, so it is not checked.`;
    return { code: 'limit', message, start: 0, end: 1 };
  }
  if (format !== 'jsonl' || !INDENTED_JSON.test(text)) return undefined;
  const start = text.search(/[[{]/);
  const message = 'JSON Lines needs each value on one line. Join the lines, or save the file as .json.';
  return { code: 'syntax', message, start, end: start + 1 };
}

function refused(text: string, options: ParseOptions, problem: SyntaxProblem): Source {
  const root = { kind: 'opaque', reason: 'broken', length: text.length } as const;
  const document = { start: 0, end: text.length, root, rootStart: 0, yamlVersion: options.yamlVersion };
  return { text, options, documents: [document], problems: [problem] };
}
