import type { Span, SyntaxProblem } from '../source.js';

/** Text that does not belong in a file: the problems to report, and the spans to mask. */
export interface StrayText {
  readonly problems: readonly SyntaxProblem[];
  readonly hidden: readonly Span[];
}

/** Masks text that is skipped. Blank lines mean nothing anywhere, while spaces would count as indentation. */
export const LINE_FILLER = '\n';

/** The text with each span filled with one character. The spans are in order and do not overlap. */
export function overwritten<S extends Span>(text: string, spans: readonly S[], fillOf: (span: S) => string): string {
  if (spans.length === 0) return text;
  const parts: string[] = [];
  let at = 0;
  for (const span of spans) {
    parts.push(text.slice(at, span.start), fillOf(span).repeat(span.end - span.start));
    at = span.end;
  }
  parts.push(text.slice(at));
  return parts.join('');
}
