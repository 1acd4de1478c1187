// Which problems of a template hold however it is rendered.
import { firstFrom, firstIndex } from '../binary-search.js';
import type { SyntaxProblem } from '../source.js';
import { lineEnd, lineStart, trimmedEnd } from '../text.js';
import { maskIn, nextContent } from './mark-unknown.js';
import type { Mask, MaskKind, Template } from './template.js';

/** The first mask of one of these kinds that overlaps the span. */
function maskOfKind({ masks }: Template, kinds: readonly MaskKind[], start: number, end: number): Mask | undefined {
  const first = firstIndex(masks.length, (index) => masks[index]!.end > start);
  for (let index = first; (masks[index]?.start ?? end) < end; index++) {
    if (kinds.includes(masks[index]!.kind)) return masks[index];
  }
  return undefined;
}

const hasGapBetween = (template: Template, start: number, end: number): boolean =>
  maskOfKind(template, ['gap'], start, end) !== undefined;

/** The condition under which the offset's line is kept, as it is written; empty for a line that always is. */
function conditionAt(template: Template, offset: number): string {
  const end = lineEnd(template.text, offset);
  const mask = maskOfKind(template, ['condition'], offset, end);
  return mask ? template.text.slice(mask.start, end).replace(/\s/g, '') : '';
}

/** Where the last line with content before the offset's line starts. */
function previousLineStart(text: string, offset: number): number {
  let start = lineStart(text, offset);
  do start = lineStart(text, trimmedEnd(text, 0, start));
  while (start > 0 && nextContent(text, start) > lineEnd(text, start));
  return start;
}

export function holdsWhenRendered(template: Template, { code, start, end, related }: SyntaxProblem): boolean {
  const { text, alternatives, masks } = template;
  if (code === 'limit' || code === 'comment' || code === 'recursive-alias') return true;
  if (maskOfKind(template, ['gap', 'expression', 'placeholder'], start, end)) return false;
  if (related) {
    const hasSameCondition = conditionAt(template, related.start) === conditionAt(template, start);
    return hasSameCondition && !hasGapBetween(template, related.start, start);
  }
  // Any tag before an alias may write its anchor.
  if (code === 'undefined-alias') return !hasGapBetween(template, 0, start);
  if (masks.length === 0) return true;
  if (start < (alternatives[firstFrom(alternatives, start) - 1]?.end ?? 0)) return false;
  if (code === 'tab-indentation') return true;
  // A tag is reported by itself, but it is its value that does not fit.
  if (code === 'invalid-tag' && maskIn(template, start, lineEnd(text, end))) return false;
  const nearby = [previousLineStart(text, start), nextContent(text, lineEnd(text, end))] as const;
  return !maskOfKind(template, ['gap', 'expression', 'condition'], ...nearby);
}
