// Which lines of block YAML may have caused a problem. The parser or the schema often objects only a few lines later.
import { blockLineAt, bodyColumn, isInside, linesBelow, outerLinesAbove, type BlockLine } from './block-lines.js';
import type { RepairCandidate, Symptom } from './candidate.js';
import { extraDash, indentSlips, missingDashes } from './indent-slips.js';
import { joinedDash, lineSlips, quotedValue } from './line-slips.js';

/** Of the keys above a line, how many could be the first of a list item that lost its dash. */
const MAX_DASHLESS_KEYS = 6;
/** Of the other lines that look suspect, how many are tried. */
const MAX_STRAY_LINES = 3;
/** What a line's key would be, even if its colon or a space is missing. */
const FIRST_WORD = /^-?["']?([^\s"':=]+)/;
/** Added to the cost of a mistake on another line than the problem's. */
const ELSEWHERE = 0.25;

const elsewhere = (candidates: RepairCandidate[]): RepairCandidate[] =>
  candidates.map((each) => ({ ...each, cost: each.cost + ELSEWHERE }));

/** @param unit gives the file's indentation for one level */
export function blockCandidates(text: string, symptom: Symptom, unit: () => number): RepairCandidate[] {
  const line = blockLineAt(text, symptom.start);
  if (!line) return [];
  const moves = (each: BlockLine) => indentSlips(text, each, unit());
  if (symptom.about === 'missing-key') {
    const isMissing = ({ body }: BlockLine) => symptom.missingKeys?.includes(FIRST_WORD.exec(body)?.[1] ?? '');
    const strays = linesOfObject(text, line).filter(isMissing).slice(0, MAX_STRAY_LINES);
    return elsewhere(strays.flatMap((each) => [...lineSlips(each), ...moves(each)]));
  }
  const next = linesBelow(text, line).next().value;
  if (symptom.about === 'value') {
    if (!line.opensBlock || !next) return lineSlips(line);
    // With room for an indented dash before it, the value has most likely lost one.
    const hasRoomForDash = next.indent >= bodyColumn(line) + 4;
    return elsewhere([...lineSlips(next), ...(hasRoomForDash ? missingDashes(next, 1) : []), ...moves(next)]);
  }
  if (symptom.scope === 'text' && symptom.about === 'syntax') return [...lineSlips(line), ...quotedValue(line)];
  const above = outerLinesAbove(text, line);
  const parent = above.find((each) => isInside(each, line));
  const inText = [...lineSlips(line), ...elsewhere(above.flatMap(joinedDash).slice(0, MAX_STRAY_LINES))];
  if (symptom.scope) return symptom.scope === 'text' ? inText : [...inText, ...moves(line)];
  const common = [...inText, ...moves(line), ...missingDashes(line, 1.3), ...dashesAbove(line, above)];
  if (symptom.about === 'key') return [...common, ...elsewhere(distinct(parent).flatMap(moves))];
  const [previous] = above;
  const sibling = above.find((each) => each.indent <= line.indent);
  return [
    ...common,
    ...quotedValue(line),
    ...extraDash(line),
    ...(line.hasTab ? [] : elsewhere(distinct(previous, sibling, parent).flatMap(moves))),
    ...elsewhere(distinct(previous, parent, next).flatMap(lineSlips)),
  ];
}

/** The lines of the object whose key or first key is on the line, and the one after it. */
function linesOfObject(text: string, head: BlockLine): BlockLine[] {
  const lines = [head];
  for (const line of linesBelow(text, head)) {
    lines.push(line);
    // At the margin, the line may be the first of the whole document.
    if (head.indent > 0 && line.indent <= head.indent) break;
  }
  return lines;
}

const distinct = (...lines: (BlockLine | undefined)[]): BlockLine[] =>
  [...new Set(lines)].filter((each) => each !== undefined);

/** Keys above the line that could start a list item: one of the line's own siblings, or of those before its dash. */
function dashesAbove(line: BlockLine, above: readonly BlockLine[]): RepairCandidate[] {
  const column = bodyColumn(line);
  const end = above.findIndex((each) => each.indent < column);
  const keys = above.slice(0, end < 0 ? undefined : end).filter((each) => each.indent === column);
  // Items tend to start with the same key.
  const firstKey = line.isItem ? line.key : above[end]?.key;
  const cost = (each: BlockLine) => (each.key === firstKey ? 0.9 : each === keys.at(-1) && line.isItem ? 1.1 : 1.5);
  const inList = line.isItem || above[end]?.isItem;
  const likeliest = inList ? [line, ...keys].sort((a, b) => cost(a) - cost(b)).slice(0, MAX_DASHLESS_KEYS) : [];
  return likeliest.flatMap((each) => missingDashes(each, cost(each)).slice(0, 1));
}
