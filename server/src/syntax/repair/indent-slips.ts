// Mistakes in where a line of block YAML stands: a wrong indent, a tab, or a lost dash.
import { expandTabs } from '../edit/tabs.js';
import type { Edit } from '../source.js';
import { lineEnd, nextLine, skipBlanks } from '../text.js';
import {
  bodyColumn,
  headOfLine,
  isInside,
  linesBelow,
  MAX_LINES,
  outerLinesAbove,
  type BlockLine,
} from './block-lines.js';
import { replaceAt, type RepairCandidate } from './candidate.js';

/** Entries in a row that may have been misplaced together, short of all that follow. */
const MAX_MOVED_ENTRIES = 3;
const TAB_WIDTHS = [2, 4, 8];

const spaces = (count: number): string => ' '.repeat(count);

/** The columns at which the line would continue a collection above it, start one, or line up with the next lines. */
function likelyColumns(text: string, line: BlockLine, unit: number): number[] {
  const above = outerLinesAbove(text, line).filter(({ hasTab }) => !hasTab);
  const [previous] = above;
  const columns: number[] = [];
  let least = Infinity;
  for (const each of above) {
    if (line.isItem ? each.isItem : each.key !== undefined && bodyColumn(each) < least) {
      columns.push(line.isItem ? each.indent : bodyColumn(each));
    }
    least = each.indent;
  }
  const below = linesBelow(text, line);
  let next = below.next().value;
  if (previous?.opensBlock) {
    const parent = bodyColumn(previous);
    columns.push(parent + unit, ...(line.isItem ? [parent] : []));
  }
  // It may be a line of the text above.
  if (previous && previous.key === undefined && !previous.isItem) columns.push(previous.indent);
  // Its parent may be further up than the search goes, so the lines below count too.
  if (next && !next.hasTab) columns.push(line.isItem && !next.isItem ? next.indent - 2 : next.indent);
  if (next && !next.hasTab && line.opensBlock) columns.push(next.indent - unit);
  while (next && isInside(line, next)) next = below.next().value;
  if (next && !next.hasTab && next.isItem === line.isItem) columns.push(next.indent);
  return [...new Set([...columns, 0])].filter((column) => column >= 0);
}

/** Shifts each line from the first to the offset, comments included. */
function shiftLines(text: string, first: BlockLine, end: number, shift: number): Edit[] {
  const edits: Edit[] = [];
  for (let start = first.start; start < end; start = nextLine(text, start)) {
    const content = skipBlanks(text, start);
    if (content === lineEnd(text, content)) continue;
    const removed = Math.min(content - start, Math.max(0, -shift));
    if (shift > 0 || removed) edits.push({ start, end: start + removed, text: spaces(Math.max(0, shift)) });
  }
  return edits;
}

/** Where the line's entry ends, and then each of the entries after it at the same depth. Empty if it is too long. */
function entryEnds(text: string, line: BlockLine): number[] {
  const ends = [line.end];
  let entry = line;
  for (const next of linesBelow(text, line)) {
    if (!isInside(entry, next)) {
      if (next.indent < line.indent || next.isItem !== line.isItem) return ends;
      entry = next;
      ends.push(next.end);
    }
    ends[ends.length - 1] = next.end;
  }
  const isCutShort = text.slice(line.end, ends.at(-1)).split('\n').length >= MAX_LINES;
  return isCutShort ? ends.slice(0, -1) : ends;
}

/**
 * Moves the line to each likely column: alone, with the lines inside its entry, or with the entries after it.
 * @param unit the file's indentation for one level
 */
export function indentSlips(text: string, line: BlockLine, unit: number): RepairCandidate[] {
  if (line.hasTab) return tabSlips(text, line, unit);
  const ends = entryEnds(text, line);
  // Where the lines inside the entry are one level deeper than it, they were most likely misplaced with it.
  const child = linesBelow(text, line).next().value;
  const movesWhole = child?.indent === line.indent + (line.isItem ? 2 : unit) && ends[0] !== line.end;
  const extents = new Map([[line.end, movesWhole ? 0.3 : 0]]);
  ends.forEach((end, index) => {
    if (extents.has(end) || (index >= MAX_MOVED_ENTRIES && index < ends.length - 1)) return;
    extents.set(end, index ? 1 + Math.min(index, MAX_MOVED_ENTRIES) / 4 : movesWhole ? 0 : 0.3);
  });
  return likelyColumns(text, line, unit).flatMap((column) => {
    const shift = column - line.indent;
    if (!shift) return [];
    return [...extents].map(([end, extra]) => ({
      kind: 'indentation',
      edits: shiftLines(text, line, end, shift),
      title: `${shift > 0 ? 'Indent' : 'Unindent'} ${end === line.end ? 'the line' : 'these lines'} by ${Math.abs(shift)}`,
      span: headOfLine(line),
      shift,
      cost: 1 + Math.min(Math.abs(shift), 10) / 10 + extra,
    }));
  });
}

/** A lone tab may stand for any depth. In several lines, every tab has one width. */
function tabSlips(text: string, line: BlockLine, unit: number): RepairCandidate[] {
  const lines = [line];
  for (const next of linesBelow(text, line)) {
    if (!next.hasTab) break;
    lines.push(next);
  }
  const candidate = (indentOf: (each: BlockLine) => string, cost: number): RepairCandidate => ({
    kind: 'tab',
    edits: lines.map((each) => ({ start: each.start, end: each.first, text: indentOf(each) })),
    title: 'Indent with spaces',
    span: { start: line.start, end: line.first },
    cost,
  });
  const byWidth = [...new Set([unit, ...TAB_WIDTHS])].map((width, rank) =>
    candidate((each) => expandTabs(text.slice(each.start, each.first), width), 1.1 + rank / 20),
  );
  if (lines.length > 1) return byWidth;
  // The line is most likely as deep as the one above, which comes first.
  const columns = likelyColumns(text, line, unit).filter((column) => column > 0);
  const unindented = { ...candidate(() => '', 2), title: 'Remove the tab', isGuess: true };
  return [...columns.map((column, rank) => candidate(() => spaces(column), 1 + rank / 20)), ...byWidth, unindented];
}

/** Makes the line an item: with a dash in its indentation, or in front of it. */
export function missingDashes(line: BlockLine, cost: number): RepairCandidate[] {
  if (line.isItem || line.hasTab) return [];
  const candidate = (edits: Edit[], extra: number): RepairCandidate => ({
    kind: 'missing-dash',
    edits,
    title: 'Add the dash',
    span: headOfLine(line),
    message: 'This line starts a list item, so it needs "- " before it.',
    cost: cost + extra,
    isGuess: line.body.startsWith('-'),
  });
  const inIndentation = [2, 4].filter((width) => width <= line.indent);
  return [
    ...inIndentation.map((width) => candidate(replaceAt(line.first - width, 1, '-'), width === 2 ? 0 : 0.6)),
    candidate(replaceAt(line.first, 0, '- '), 0.4),
  ];
}

/** Makes the line's key one of the keys around it. */
export function extraDash(line: BlockLine): RepairCandidate[] {
  if (!line.isItem || line.key === undefined) return [];
  return ['', '  '].map((text) => ({
    kind: 'extra-dash',
    edits: replaceAt(line.first, 2, text),
    title: 'Remove the dash',
    span: headOfLine(line),
    cost: 1.6,
    isGuess: true,
  }));
}
