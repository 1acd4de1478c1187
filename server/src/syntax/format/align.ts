import { commentsIn } from '../comments.js';
import type { Edit, Source } from '../source.js';
import { alignedEdits } from '../text-edits.js';
import { expressionsIn } from './templates.js';
import { hasSameContent } from './verify.js';
import { isLeaf, walk } from './walk.js';

interface TokenStart {
  readonly start: number;
  readonly isComment: boolean;
}

/** The text's scalars, aliases and comments, in order. */
function tokenStartsOf(source: Source): TokenStart[] {
  const found = commentsIn(source).map(({ start }) => ({ start, isComment: true }));
  walk(source.documents, (place) => {
    if (isLeaf(place) && place.end > place.start) found.push({ start: place.start, isComment: false });
  });
  return found.sort((a, b) => a.start - b.start);
}

/** Small edits from one text to the other; undefined where a value, a comment's place or an expression differs. */
export function editsBetween(before: Source, after: Source, eol: string): Edit[] | undefined {
  if (!hasSameContent(before, after) || expressionsIn(before) !== expressionsIn(after)) return undefined;
  const [old, fresh] = [tokenStartsOf(before), tokenStartsOf(after)];
  if (old.length !== fresh.length || old.some(({ isComment }, at) => isComment !== fresh[at]!.isComment))
    return undefined;
  // Cutting both at the same landmarks keeps their comparison in step.
  const cutsOf = ({ text }: Source, tokens: TokenStart[]) => [0, ...tokens.map(({ start }) => start), text.length];
  const [from, to] = [cutsOf(before, old), cutsOf(after, fresh)];
  return from.slice(1).flatMap((end, index) => {
    const edit = { start: from[index]!, end, text: after.text.slice(to[index], to[index + 1]) };
    return alignedEdits(before.text, edit, eol);
  });
}
