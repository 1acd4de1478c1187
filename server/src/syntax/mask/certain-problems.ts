// Which problems of a template hold however it is rendered.
import { firstFrom } from '../binary-search.js';
import type { SyntaxProblem } from '../source.js';
import { lineEnd, lineStart, trimmedEnd } from '../text.js';
import { maskIn, nextContent } from './mark-unknown.js';
import type { Template } from './template.js';

function hasGapBetween({ masks }: Template, start: number, end: number): boolean {
  for (let index = firstFrom(masks, start); (masks[index]?.start ?? end) < end; index++) {
    if (masks[index]!.isGap) return true;
  }
  return false;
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
  if (related) return !maskIn(template, start, end) && !hasGapBetween(template, related.start, start);
  // Any tag before an alias may write its anchor.
  if (code === 'undefined-alias') return !maskIn(template, start, end) && !hasGapBetween(template, 0, start);
  if (masks.length === 0) return true;
  if (start < (alternatives[firstFrom(alternatives, start) - 1]?.end ?? 0)) return false;
  if (code === 'tab-indentation') return true;
  return !maskIn(template, previousLineStart(text, start), nextContent(text, lineEnd(text, end)));
}
