// Finds the collection that a wrongly indented line was meant for.
import { quoted, type Reading } from '../read/reading.js';
import { lineEnd, TAB, trimmedEnd } from '../text.js';
import type { Frame, Frames } from './frames.js';
import { isDash, Lines } from './lines.js';
import { TAB_INDENTATION } from './messages.js';
import { keyEnd } from './scan.js';

/** Past this many columns from every collection of its kind, a line is passed over. */
const FURTHEST_SLIP = 2;
const TAB_WIDTHS = [2, 4, 8];

export interface Home {
  readonly frame: Frame;
  /** False where the line may as well belong to another collection. */
  readonly isSure: boolean;
}

const spaces = (count: number): string => (count === 1 ? '1 space' : `${count} spaces`);

export class Indentation {
  /** The line after the last one with tabs: lines with tabs in a row are one mistake. */
  private afterTabs = -1;

  constructor(
    private readonly reading: Reading,
    private readonly frames: Frames,
  ) {}

  /** Reports a line that is indented with tabs, and gives the column that it was likely meant for. */
  columnOfTabbed({ start, at }: Lines): number {
    const { reading, frames } = this;
    const { text } = reading;
    reading.scar(at);
    if (start !== this.afterTabs) reading.mistake(TAB_INDENTATION, start, at, 'tab-indentation');
    const next = new Lines(text).moveAfter(at);
    this.afterTabs = next.start;
    const columns = TAB_WIDTHS.map((width) => {
      let column = 0;
      for (let index = start; index < at; index++)
        column += text.charCodeAt(index) === TAB ? width - (column % width) : 1;
      return column;
    });
    const { top } = frames;
    if (top.awaitedAt < 0) return columns.findLast((column) => frames.fitting(column, isDash(text, at))) ?? columns[0]!;
    const deeper = columns.filter((column) => column > top.indent);
    if (columns[0] === top.indent && !deeper.includes(next.indent)) return top.indent;
    return deeper.find((column) => column === next.indent && !next.isTabbed) ?? deeper[0] ?? columns[0]!;
  }

  /** Reports a line that fits no open collection. Its home is of the other kind where none of its own is near. */
  homeOf({ at, isTabbed }: Lines, column: number, isItem: boolean): Home {
    const { all, top } = this.frames;
    const open = all.slice(1).reverse();
    const distance = (frame: Frame): number => (frame.strayIndent === column ? 0 : Math.abs(frame.indent - column));
    const around = open.find((frame) => frame.indent <= column) ?? open.at(-1)!;
    const alike = open.filter((frame) => (frame.kind === 'array') === isItem).sort((a, b) => distance(a) - distance(b));
    const inner = all[around.depth + 1];
    const [nearest, second] = alike;
    const isNear = nearest && (distance(nearest) <= FURTHEST_SLIP || nearest === around || nearest === inner);
    const frame = isNear ? nearest : (inner ?? around);
    const slip = Math.abs(frame.indent - column);
    const isSure = frame === nearest && slip === 1 && (!second || distance(second) > 1);
    this.reading.scar(at);
    if (!isTabbed && frame.strayIndent !== column && !open.some((each) => each.isShaken && each.depth <= frame.depth)) {
      this.report(at, frame, column, isItem);
    }
    if (!isSure) for (const each of [top, around, frame, second ?? frame]) each.partial = true;
    frame.strayIndent = column;
    // With one entry above, that one may be the misplaced one, and the lines below will follow this.
    const isFirstAbove = frame.count + (frame === top && frame.awaitedAt < 0 ? 0 : 1) === 1;
    if (frame === nearest && isFirstAbove && column < frame.indent && column > all[frame.depth - 1]!.indent) {
      [frame.indent, frame.strayIndent] = [column, frame.indent];
    }
    return { frame, isSure };
  }

  private report(at: number, frame: Frame, column: number, isItem: boolean): void {
    const { text } = this.reading;
    const key = isItem ? at + 1 : keyEnd(text, at, false);
    const end = key > at ? key : trimmedEnd(text, at, lineEnd(text, at));
    this.reading.mistake(this.messageFor(frame, column, isItem), at, end);
  }

  private messageFor(frame: Frame, column: number, isItem: boolean): string {
    if (isItem && frame.kind === 'object')
      return 'A list item cannot stand among keys. Remove the dash, or put the list under a key.';
    if (!isItem && frame.kind === 'array') return 'This line stands in a list, so it must start with "- ".';
    const above = isItem ? 'the dash above' : frame.name ? quoted(frame.name) : 'the key above';
    const advice = `Indent it by ${spaces(frame.indent)} to line up with ${above}`;
    if (column < frame.indent) return `This line is not indented enough. ${advice}.`;
    return `This line is indented too far. ${frame.indent === 0 ? `Line it up with ${above}` : advice}.`;
  }
}
