// The text as the readers see it. Whatever is not JSON or YAML is cut off or masked, and no offset moves.
import { languageOf } from '../languages.js';
import type { ParseOptions, Span, SyntaxProblem } from '../source.js';
import { findConflicts } from './conflicts.js';
import { findFences } from './fences.js';
import { LINE_FILLER, overwritten } from './mask.js';
import { maskTemplate, type Template } from './template.js';

export interface MaskedText {
  readonly text: string;
  /** About the conflict markers and code fences that were masked. */
  readonly problems: readonly SyntaxProblem[];
  readonly template: Template | undefined;
}

/** @param mayConflict false where the text is known to hold no merge conflict, which saves the search */
export function maskText(whole: string, options: ParseOptions, mayConflict = true): MaskedText {
  let text = whole.slice(0, languageOf({ options }).embeddedEnd?.(whole));
  let problems: readonly SyntaxProblem[] = [];
  for (const find of mayConflict ? [findFences, findConflicts] : [findFences]) {
    const strayText = find(text);
    problems = problems.concat(strayText.problems);
    text = overwritten(text, strayText.hidden, () => LINE_FILLER);
  }
  const template = maskTemplate(text, options);
  return { text: template?.text ?? text, problems, template };
}

/** Comparing slices is many times faster than comparing characters. */
const CHUNK = 1024;

function commonLength(limit: number, agrees: (from: number, to: number) => boolean): number {
  let length = 0;
  while (length + CHUNK <= limit && agrees(length, length + CHUNK)) length += CHUNK;
  while (length < limit && agrees(length, length + 1)) length++;
  return length;
}

/** The span of `before` that holds both the edit and whatever it changed in the masks around it. */
export function changedSpan(before: string, after: string, edit: Span, unchangedTail: number): Span {
  const shortest = Math.min(before.length, after.length);
  const start = commonLength(
    Math.min(shortest, edit.start),
    (from, to) => before.slice(from, to) === after.slice(from, to),
  );
  const fromEnd = (text: string, from: number, to: number): string => text.slice(text.length - to, text.length - from);
  const tail = commonLength(
    Math.min(shortest - start, unchangedTail),
    (from, to) => fromEnd(before, from, to) === fromEnd(after, from, to),
  );
  return { start, end: before.length - tail };
}
