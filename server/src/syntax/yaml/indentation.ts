// Finds the collection that a wrongly indented line was meant for.
import type { Mistake } from '../mistake.js';
import type { ParseState } from '../read/parse-state.js';
import { lineEnd, lineStart, skipBlanks, TAB, trimmedEnd } from '../text.js';
import type { BlockFrame, BlockFrames } from './frames.js';
import { endsLine, isDash, Lines } from './lines.js';
import { misplacedLine, TAB_INDENTATION } from './mistakes.js';
import { keyEnd, startsKey } from './scan.js';

/** Past this many columns from every collection of its kind, a line is passed over. */
const MAX_INDENT_ERROR = 2;
const TAB_WIDTHS = [2, 4, 8];

export interface IndentTarget {
  readonly frame: BlockFrame;
  /** False where the line may as well belong to another collection. */
  readonly isSure: boolean;
}

function columnOf(text: string, { start, at }: Lines, tabWidth: number): number {
  let column = 0;
  for (let index = start; index < at; index++)
    column += text.charCodeAt(index) === TAB ? tabWidth - (column % tabWidth) : 1;
  return column;
}

/** How well the next line goes with this one standing at a column: 2 as its child or sibling, 0 not at all. */
function fitWithNextLine(text: string, at: number, next: Lines, column: number): number {
  if (next.hasEnded || next.isTabbed) return 1;
  const isItem = isDash(text, at);
  if (isItem) return next.indent === column || next.indent === column + 2 ? 2 : 1;
  const value = startsKey(text, at) ? skipBlanks(text, skipBlanks(text, keyEnd(text, at, false)) + 1) : at;
  if (endsLine(text, value) || '|>&'.includes(text[value]!)) {
    return next.indent > column || (next.indent === column && isDash(text, next.at)) ? 2 : 0;
  }
  return next.indent === column ? 2 : next.indent < column ? 1 : 0;
}

export class Indentation {
  /** The first line after the tabs that were last reported: lines with tabs in a row are one mistake. */
  private afterTabs = -1;

  constructor(
    private readonly state: ParseState,
    private readonly frames: BlockFrames,
  ) {}

  /** Reports a line that is indented with tabs, and gives the column that it was likely meant for. */
  columnOfTabbed(line: Lines): number {
    const { frames } = this;
    const { text } = this.state;
    const { at } = line;
    this.reportTabs(line);
    const next = new Lines(text).moveAfter(at);
    const { pendingValueAt, indent } = frames.top;
    const fits = (column: number) =>
      (pendingValueAt >= 0 && column > indent) || frames.matching(column, isDash(text, at));
    const columns = TAB_WIDTHS.map((width) => columnOf(text, line, width));
    const likely = columns
      .filter(fits)
      .sort((a, b) => fitWithNextLine(text, at, next, b) - fitWithNextLine(text, at, next, a));
    return likely[0] ?? columns[0]!;
  }

  /** Passes over the lines of a block scalar that are indented with tabs, and gives their end; -1 if there are none. */
  skipTabbedText(header: number, lines: Lines): number {
    const { text } = this.state;
    const baseIndent = columnOf(text, new Lines(text).moveTo(lineStart(text, header)), 4);
    let end = -1;
    for (; lines.isTabbed && columnOf(text, lines, 4) > baseIndent; lines.moveAfter(end)) {
      this.reportTabs(lines);
      end = lineEnd(text, lines.at);
    }
    return end;
  }

  /** Reports a line that fits no open collection. Where none of its own kind is near, one of the other kind is chosen. */
  targetOf({ at, isTabbed }: Lines, column: number, isItem: boolean): IndentTarget {
    const { all, top } = this.frames;
    const { text } = this.state;
    const open = all.slice(1).reverse();
    const around = open.find((frame) => frame.indent <= column) ?? open.at(-1)!;
    const inner = all[around.depth + 1];
    const next = new Lines(text).moveAfter(at);
    const distance = (frame: BlockFrame): number =>
      frame.misplacedIndent === column ? 0 : Math.abs(frame.indent - column);
    const compare = (a: BlockFrame, b: BlockFrame): number =>
      distance(a) - distance(b) ||
      fitWithNextLine(text, at, next, b.indent) - fitWithNextLine(text, at, next, a.indent);
    const [nearest, second] = open.filter((frame) => (frame.kind === 'array') === isItem).sort(compare);
    const isNear = nearest && (distance(nearest) <= MAX_INDENT_ERROR || nearest === around || nearest === inner);
    const frame = isNear ? nearest : (inner ?? around);
    const isKnown =
      isTabbed ||
      frame.misplacedIndent === column ||
      open.some((each) => each.isRecovering && each.depth <= frame.depth);
    this.state.markForReparse(at);
    if (frame === nearest && !isKnown && this.isFirstMisplaced(frame, column)) {
      this.realign(frame, column);
      return { frame, isSure: true };
    }
    if (!isKnown) this.report(at, misplacedLine(frame, column, isItem));
    const isAmbiguous = second && distance(second) <= 1 && fitWithNextLine(text, at, next, second.indent) > 0;
    const isSure = frame === nearest && Math.abs(frame.indent - column) === 1 && !isAmbiguous;
    if (!isSure) for (const each of [top, around, frame, second ?? frame]) each.partial = true;
    frame.misplacedIndent = column;
    return { frame, isSure };
  }

  private reportTabs({ start, at }: Lines): void {
    this.state.markForReparse(at);
    if (start < this.afterTabs) return;
    this.state.report(TAB_INDENTATION, start, at);
    const line = new Lines(this.state.text).moveAfter(at);
    while (line.isTabbed) line.moveAfter(line.at);
    this.afterTabs = line.start;
  }

  /** Whether the one entry above is the misplaced one, and this line is where the collection's entries belong. */
  private isFirstMisplaced(frame: BlockFrame, column: number): boolean {
    const { all, top } = this.frames;
    const entries = frame.count + (frame === top && frame.pendingValueAt < 0 ? 0 : 1);
    if (entries !== 1 || column < all[frame.depth - 1]!.indent + (frame.kind === 'object' ? 1 : 0)) return false;
    if (frame.depth === 1) return column === 0;
    return Math.abs(frame.indent - column) === 1 && column % 2 === 0;
  }

  /** Moves the collections that start on the line of the frame's first entry, and reports that line. */
  private realign(frame: BlockFrame, column: number): void {
    const { text } = this.state;
    const line = lineStart(text, frame.start);
    const shift = column - frame.indent;
    const moved = this.frames.all.filter(({ start, depth }) => start >= line && depth > 0 && depth <= frame.depth);
    for (const each of moved) [each.indent, each.misplacedIndent] = [each.indent + shift, each.indent];
    const count = Math.abs(shift) === 1 ? 'one space' : `${Math.abs(shift)} spaces`;
    const advice = shift > 0 ? `not indented enough. Add ${count}` : `indented too far. Remove ${count}`;
    const message = `This line is ${advice} to line it up with those below.`;
    this.report(moved[0]!.start, { kind: 'indentation', message });
  }

  private report(at: number, mistake: Mistake): void {
    const { text } = this.state;
    const end = isDash(text, at) ? at + 1 : keyEnd(text, at, false);
    this.state.report(mistake, at, end > at ? end : trimmedEnd(text, at, lineEnd(text, at)));
  }
}
