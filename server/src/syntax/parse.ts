import { LIMITS } from '../base/limits.js';
import { languageOf } from './languages.js';
import { holdsWhenRendered } from './mask/certain-problems.js';
import { mayMakeConflict } from './mask/conflicts.js';
import { changedSpan, maskText, type MaskedText } from './mask/masked-text.js';
import { readDocuments } from './read-documents.js';
import type { ParseResult } from './read/parse-result.js';
import { PreviousParse } from './read/previous-parse.js';
import type { Edit, ParseOptions, Source, SyntaxProblem } from './source.js';
import { isRendered } from './source.js';

/** The quick readers never pause, and leave nothing for `reparse` to reuse. */
const QUICK_LENGTH = 64 * 1024;

interface ReparseState {
  readonly result: ParseResult;
  readonly hasStrayText: boolean;
  readonly hasForbiddenCharacters: boolean;
}

/** Keeps what `reparse` needs beyond what a source shows. A WeakMap would carry every tree into the old generation. */
class ParsedSource implements Source {
  readonly documents: Source['documents'];
  readonly #reparseState: ReparseState;

  constructor(
    readonly text: string,
    readonly options: ParseOptions,
    readonly problems: Source['problems'],
    reparseState: ReparseState,
  ) {
    this.documents = reparseState.result.documents;
    this.#reparseState = reparseState;
  }

  static reparseStateOf(source: Source): ReparseState | undefined {
    return #reparseState in source ? source.#reparseState : undefined;
  }
}

/** Always gives a tree and a list of problems; never throws. */
export const parse = (text: string, options: ParseOptions): Source => runToEnd(parseInSteps(text, options));

/** `parse`, pausing now and then so that the caller can serve others meanwhile. */
export function* parseInSteps(text: string, options: ParseOptions): Generator<void, Source> {
  const refusal = reasonNotToRead(text, options);
  if (refusal) return unreadSource(text, options, refusal);
  const masked = maskText(text, options);
  return sourceOf(text, options, masked, yield* readDocuments(masked, options));
}

/**
 * The same result as `parse`, in half the time, for a text that will not be edited. Undefined for one that is long, has
 * a problem or uses a rarer form.
 */
export function parseQuickly(text: string, options: ParseOptions): Source | undefined {
  if (text.length > QUICK_LENGTH || isRendered(options) || options.strippedRootKeys) return undefined;
  const { readQuickly, forbiddenCharacters } = languageOf({ options });
  const root = readQuickly?.(text, options);
  if (!root || forbiddenCharacters?.areIn(text)) return undefined;
  const { yamlVersion } = options;
  const document = { start: 0, end: text.length, root: root.node, rootStart: root.start, yamlVersion };
  return { text, options, documents: [document], problems: [] };
}

/** The same result as `parse(text)`, sharing the nodes that the edit left alone. `text` already has the edit. */
export function reparse(previous: Source, edit: Edit, text: string): Source {
  const { options } = previous;
  const last = ParsedSource.reparseStateOf(previous);
  if (!last || reasonNotToRead(text, options)) return parse(text, options);
  const isPlain = !last.hasStrayText && !languageOf(previous).embeddedEnd;
  const written = { start: edit.start, end: edit.start + edit.text.length };
  const masked = maskText(text, options, !isPlain || mayMakeConflict(text, written));
  const changed =
    isPlain && !isRendered(options) && masked.problems.length === 0
      ? edit
      : changedSpan(last.result.text, masked.text, edit, Math.max(0, last.result.text.length - edit.end));
  const previousParse = new PreviousParse(last.result, changed, masked.text.length);
  const result = runToEnd(readDocuments(masked, options, previousParse));
  const rewritten = masked.text.slice(changed.start, changed.end + previousParse.shift);
  return sourceOf(text, options, masked, result, last.hasForbiddenCharacters ? masked.text : rewritten);
}

function runToEnd<T>(steps: Generator<void, T>): T {
  for (;;) {
    const step = steps.next();
    if (step.done) return step.value;
  }
}

/** @param unchecked the part of the masked text that may hold a forbidden character */
function sourceOf(
  text: string,
  options: ParseOptions,
  masked: MaskedText,
  result: ParseResult,
  unchecked = masked.text,
): Source {
  const { template } = masked;
  const { forbiddenCharacters } = languageOf({ options });
  const hasForbiddenCharacters = forbiddenCharacters?.areIn(unchecked) === true;
  const added = hasForbiddenCharacters
    ? [...masked.problems, ...forbiddenCharacters.problems(result)]
    : masked.problems;
  let problems = template ? result.problems.filter((problem) => holdsWhenRendered(template, problem)) : result.problems;
  if (added.length) problems = [...added, ...problems].sort((a, b) => a.start - b.start);
  const hasStrayText = masked.problems.length > 0;
  return new ParsedSource(text, options, problems, { result, hasStrayText, hasForbiddenCharacters });
}

/** Why a file is not read at all, if it is not. */
function reasonNotToRead(text: string, options: ParseOptions): SyntaxProblem | undefined {
  if (text.length > LIMITS.fileSize) {
    const message = `This file is larger than ${LIMITS.fileSize / 2 ** 20} MB, so it is not checked.`;
    return { code: 'limit', message, start: 0, end: 1 };
  }
  return languageOf({ options }).reject?.(text);
}

function unreadSource(text: string, options: ParseOptions, problem: SyntaxProblem): Source {
  const root = { kind: 'opaque', reason: 'broken', length: text.length } as const;
  const document = { start: 0, end: text.length, root, rootStart: 0, yamlVersion: options.yamlVersion };
  return { text, options, documents: [document], problems: [problem] };
}
