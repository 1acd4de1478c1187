// Indents the line that Enter has just started.
import { commentAt, commentsIn } from '../comments.js';
import { languageOf } from '../languages.js';
import { isKey, placeAt, type Place } from '../place.js';
import { documentAt, type Edit, type Source } from '../source.js';
import { narrowed } from '../text-edits.js';
import { lineEnd, lineStart, nextLine, skipBlanks } from '../text.js';
import { blanksBefore, contentStart, indentAt, keyColumnAt, startsLine } from '../whitespace.js';
import { lineIndent } from '../write/style.js';
import type { Layout } from './layout.js';
import { isLeaf } from './walk.js';

export function indentNewLine(source: Source, offset: number, layout: Layout): Edit[] {
  const { text } = source;
  const language = languageOf(source);
  const start = lineStart(text, offset);
  if (start === 0 || !startsLine(text, offset) || language.hasLineDocuments || commentAt(source, offset)) return [];
  const end = skipBlanks(text, offset);
  const document = documentAt(source, start - 1);
  const around = placeAt(document, start);
  if (around && isLeaf(around) && around.start < start && start < around.end && around.node.kind !== 'opaque')
    return [];
  // The rest of a Markdown file is not ours.
  if (start > document.end) return [];
  const brackets = bracketsAround(around, start);
  const isEmptyLine = end === lineEnd(text, end);
  let lead: string | undefined;
  if (brackets) lead = indentInBrackets(source, brackets, end, layout);
  else if (isEmptyLine && language.hasBlockStyle) lead = indentInBlock(source, start, layout.tabSize);
  return lead === undefined ? [] : narrowed(text, { start, end, text: lead });
}

function bracketsAround(place: Place | undefined, offset: number): Place | undefined {
  for (; place; place = place.parent) {
    if ('flow' in place.node && place.node.flow && place.start < offset && offset < place.end) return place;
  }
  return undefined;
}

function indentInBrackets(source: Source, brackets: Place, next: number, layout: Layout): string {
  const { text } = source;
  const { hasBlockStyle } = languageOf(source);
  const outer = hasBlockStyle ? ' '.repeat(keyColumnAt(text, brackets.start)) : lineIndent(text, brackets.start);
  if (next === brackets.end - 1 && (text[next] === '}' || text[next] === ']')) return outer;
  const [first] = 'offsets' in brackets.node ? brackets.node.offsets : [];
  const sibling = first === undefined ? next : brackets.start + first;
  if (sibling !== next && startsLine(text, sibling)) return lineIndent(text, sibling);
  return outer + (hasBlockStyle || layout.insertSpaces ? ' '.repeat(layout.tabSize) : '\t');
}

/** A line that ends so has its value on the lines below. */
const OPEN_END = /(?::|^ *(?:- +)*-(?= +\S))(?: +[&!]\S*)*(?: +[|>][-+\d]{0,2})?$/;

function indentInBlock(source: Source, line: number, step: number): string | undefined {
  const { text } = source;
  const previous = contentStart(text, line - (text.startsWith('\r\n', line - 2) ? 2 : 1));
  const comment = commentsIn(source, { start: previous, end: lineEnd(text, previous) }).find(
    (c) => c.start >= previous,
  );
  const end = blanksBefore(text, comment?.start ?? lineEnd(text, previous));
  const column = keyColumnAt(text, end);
  const content = text.slice(previous + column, end);
  if (end <= previous + column || content === '-' || /^(?:---|\.\.\.)/.test(content)) return undefined;
  const document = documentAt(source, previous);
  const first = placeAt(document, previous + column + /^(?:[&!]\S* +)*/.exec(content)![0].length);
  const isKeyed = first !== undefined && isKey(first);
  // The later lines of a scalar are the writer's own.
  if (first && isLeaf(first) && first.start < previous) return undefined;
  const isItem = column > indentAt(text, end);
  if (!isKeyed && !isItem) return undefined;
  if (OPEN_END.test(text.slice(previous, end))) return ' '.repeat(indentOfValue(text, line, column, isKeyed, step));
  if (isKeyed) return ' '.repeat(column);
  const lead = text.slice(previous, previous + column);
  return lead.replace(/-(?=.*-)/g, ' ');
}

/** Where the value already has lines, their column. */
function indentOfValue(text: string, line: number, column: number, isKeyed: boolean, step: number): number {
  let next = nextLine(text, line);
  while (next < text.length && skipBlanks(text, next) === lineEnd(text, next)) next = nextLine(text, next);
  const below = next < text.length ? indentAt(text, next) : -1;
  if (!isKeyed) return Math.max(column, below);
  return below > column || (below === column && text.startsWith('- ', next + below)) ? below : column + step;
}
