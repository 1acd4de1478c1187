// The text between nodes, which the tree does not hold: commas, dashes, anchors, tags and comments.
import { commentsIn } from '../comments.js';
import { anchorAndAliasPlaces, childCount, childPlace, type Place } from '../place.js';
import type { Edit, Span } from '../source.js';
import { isBlank, isBreak, lineEnd, lineStart, nextLine, skip, skipBlanks } from '../text.js';
import { blanksBefore, endsLine, startsLine } from '../whitespace.js';
import { columnIndent } from '../write/style.js';
import { isFlow, type Editor } from './editor.js';

/** An anchor, a tag or both, at the end of a text. */
const PROPERTIES = /(?<=^|[\s,[{])(?:[&!][^\s,[\]{}]*[ \t]+){1,2}$/;
/** A tag such as `!!map`, with nothing after it but white space, comments and an anchor. */
const TYPE_TAG = /(?<=^|[\s,[{])!(?:\w*!|<)\S+(?:\s+(?:#[^\r\n]*(?=[\r\n])|&\S+))*\s+$/;
const LONGEST_PROPERTIES = 300;

/** Past white space and comments. */
export const skipTrivia = ({ text, language }: Editor, offset: number): number => skip(language.trivia, text, offset);

export const isOneLine = (text: string, { start, end }: Span): boolean => !/[\r\n]/.test(text.slice(start, end));

/** Where a node starts together with the anchor and tag on its line. */
export function startWithProperties({ text, language }: Editor, { start }: Place): number {
  if (!language.hasAnchors) return start;
  const before = text.slice(lineStart(text, start, Math.max(0, start - LONGEST_PROPERTIES)), start);
  return start - (PROPERTIES.exec(before)?.[0].length ?? 0);
}

/** Whether a value at the offset has a tag that sets its type, and that another value would therefore not fit. */
export const followsTypeTag = ({ text, language }: Editor, offset: number): boolean =>
  language.hasAnchors && TYPE_TAG.test(text.slice(Math.max(0, offset - LONGEST_PROPERTIES), offset));

/** The comma that follows an entry between brackets. */
export function commaAfter(editor: Editor, entry: Place): number | undefined {
  const at = skipTrivia(editor, entry.end);
  return editor.text[at] === ',' ? at : undefined;
}

/** Where a child of a collection starts, with its dash, anchor or tag. Undefined where something else is in the way. */
export function entryStart(editor: Editor, entry: Place): number | undefined {
  const parent = entry.parent!;
  const previous = childPlace(parent, entry.index - 1);
  const head = startWithProperties(editor, entry);
  let gap = parent.start;
  if (!isFlow(parent)) gap = previous?.end ?? gap;
  else if (previous) gap = (commaAfter(editor, previous) ?? previous.end - 1) + 1;
  else if (hasBrackets(editor, parent)) gap++;
  const start = Math.min(skipTrivia(editor, gap), head);
  if (!editor.text.slice(start, head).includes('{')) return start;
  // A template's control lines stand in the gap, and must stay.
  if (isFlow(parent)) return undefined;
  if (entry.node.kind === 'property') return head;
  const dash = blanksBefore(editor.text, head) - 1;
  return editor.text[dash] === '-' ? dash : undefined;
}

/** False for YAML's single pair in a list, `[a: 1]`, and for a collection that is never closed. */
export function hasBrackets({ text }: Pick<Editor, 'text'>, collection: Place): boolean {
  const [open, close] = collection.node.kind === 'object' ? '{}' : '[]';
  const { node, start, end } = collection;
  const last = 'children' in node ? childPlace(collection, node.children.length - 1) : undefined;
  return text[start] === open && text[end - 1] === close && end > (last?.end ?? start + 1);
}

export const commentsWithin = ({ source, text }: Editor, span: Span): string[] =>
  commentsIn(source, span)
    .filter(({ start, end }) => start >= span.start && end <= span.end)
    .map(({ start, end }) => text.slice(start, end));

/** Whether an alias elsewhere needs an anchor that stands inside the place. */
export function isAliasedFromOutside(place: Place): boolean {
  const links = anchorAndAliasPlaces(place.document);
  const isInside = (other: Span | undefined) => !!other && other.start >= place.start && other.end <= place.end;
  return [...links.values()].some(
    (link) =>
      link.node.kind === 'alias' && link.node.target && !isInside(link) && isInside(links.get(link.node.target)),
  );
}

/** Deletes a span with the white space around it that is no longer needed, and its lines where nothing else is on them. */
export function erase(text: string, { start, end }: Span): Edit {
  const [before, after] = [blanksBefore(text, start), skipBlanks(text, end)];
  if (!endsLine(text, end)) return { start, end: after, text: '' };
  if (!startsLine(text, start)) return { start: before, end: after, text: '' };
  return { start: before, end: nextLine(text, end), text: '' };
}

/** As `erase`, but the comments inside the span stay, each on a line of its own. */
export function eraseKeepingComments(editor: Editor, span: Span): Edit {
  const { text, style } = editor;
  const comments = commentsWithin(editor, span);
  if (!comments.length) return erase(text, span);
  const newLine = style.eol + columnIndent(text, span.start);
  const space = startsLine(text, span.start) || isBlank(text.charCodeAt(span.start - 1)) ? '' : ' ';
  const rest = endsLine(text, span.end) ? '' : newLine;
  return { start: span.start, end: skipBlanks(text, span.end), text: space + comments.join(newLine) + rest };
}

/** The end of an entry's last line. The blank lines after a block scalar can be part of its value. */
export function blockEnd({ text }: Editor, entry: Place): number {
  const { node, start } = lastLeaf(entry);
  let end = entry.end;
  while (end > entry.start && isBreak(text.charCodeAt(end - 1))) end--;
  end = lineEnd(text, end);
  if (node.kind !== 'scalar' || node.style !== 'block') return end;
  const mayOwnBlanks = /^.\d?\+/.test(text.slice(start, start + 3)) || /(?:^|\n)[ \t]+\n?$/.test(String(node.value));
  for (
    let line = nextLine(text, end);
    mayOwnBlanks && line < text.length && endsLine(text, line);
    line = nextLine(text, end)
  ) {
    end = lineEnd(text, line);
  }
  return end;
}

function lastLeaf(place: Place): Place {
  const last = childPlace(place, childCount(place.node) - 1);
  return last ? lastLeaf(last) : place;
}
