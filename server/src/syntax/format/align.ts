import { commentsIn } from '../comments.js';
import type { Edit, Source, Span } from '../source.js';
import { alignedEdits } from './edits.js';
import { expressionsIn } from './templates.js';
import { saysTheSame } from './verify.js';
import { isLeaf, walk } from './walk.js';

/** The text's scalars, aliases and comments, in order. */
function landmarksOf(source: Source): (Span & { readonly isComment: boolean })[] {
  const found = commentsIn(source).map(({ start }) => ({ start, end: start + 1, isComment: true }));
  walk(source.documents, (place) => {
    if (isLeaf(place) && place.end > place.start) found.push({ start: place.start, end: place.end, isComment: false });
  });
  return found.sort((a, b) => a.start - b.start);
}

/** Small edits from one text to the other; undefined where a value, a comment's place or an expression differs. */
export function editsBetween(before: Source, after: Source, eol: string): Edit[] | undefined {
  if (!saysTheSame(before, after)) return undefined;
  const [old, fresh] = [landmarksOf(before), landmarksOf(after)];
  const expressionsAt = ({ text }: Source, { start, end }: Span) => expressionsIn(text.slice(start, end));
  const isKept = (landmark: (typeof old)[number], index: number) =>
    landmark.isComment === fresh[index]!.isComment &&
    expressionsAt(before, landmark) === expressionsAt(after, fresh[index]!);
  if (old.length !== fresh.length || !old.every(isKept)) return undefined;
  // Cutting both at the same landmarks keeps their comparison in step.
  const cutsOf = ({ text }: Source, landmarks: Span[]) => [0, ...landmarks.map(({ start }) => start), text.length];
  const [from, to] = [cutsOf(before, old), cutsOf(after, fresh)];
  return from.slice(1).flatMap((end, index) => {
    const edit = { start: from[index]!, end, text: after.text.slice(to[index], to[index + 1]) };
    return alignedEdits(before.text, edit, eol);
  });
}
