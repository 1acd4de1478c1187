// Prints scalars: their quotes, and the indentation and wrapping of their lines.
import type { Place } from '../../place.js';
import { codeAt, isBreak, lineEnd, nextLine, SPACE } from '../../text.js';
import type { YamlPrinter } from './printer.js';
import { holdsExpression } from './templates.js';

const LINE_BREAK = /\r\n?|\n/;
const BLOCK_HEADER = /[|>][-+\d]{0,2}/y;
/** A line may be broken only at a single space, which folding puts back. */
const FOLDING_SPACE = /(?<=[^\s\\]) (?=\S)/;

export const isBlockScalar = (text: string, { start, end }: Place): boolean =>
  end > start && (text[start] === '|' || text[start] === '>');

/** The scalar's text in the preferred quotes, or in those that need fewer escapes. */
function requoted(written: string, singleQuote: boolean): string {
  const [quote, inner] = [written[0], written.slice(1, -1)];
  if (quote === "'" ? inner.includes('\\') : quote !== '"' || /\\[^"]/.test(inner)) return written;
  const content = quote === '"' ? inner.replaceAll('\\"', '"') : inner.replaceAll("''", "'");
  const takesSingle = content.includes('"') || (singleQuote && !content.includes("'"));
  return takesSingle ? `'${content.replaceAll("'", "''")}'` : `"${content}"`;
}

/** The lines of a plain or quoted scalar, or of an alias, without their indentation. */
export function linesOf({ text, layout }: YamlPrinter, { node, start, end }: Place): string[] {
  const source = text.slice(start, end);
  const isQuoted = node.kind === 'scalar' && node.style !== 'plain';
  const written = isQuoted && !holdsExpression(source) ? requoted(source, layout.singleQuote) : source;
  if (!LINE_BREAK.test(written)) return [written];
  // In double quotes, a backslash keeps the space after it.
  const trimmed = (line: string) => (written[0] === '"' && /\\[ \t]/.test(line) ? line : trimBlanksAtEnd(line));
  return written.split(LINE_BREAK).map((line) => trimmed(line.replace(/^[ \t]+/, '')));
}

function trimBlanksAtEnd(line: string): string {
  let end = line.length;
  while (line[end - 1] === ' ' || line[end - 1] === '\t') end--;
  return line.slice(0, end);
}

/** Joins the lines that folding joins, and breaks them again at the width. */
function rewrapped(lines: readonly string[], width: number): string[] {
  const isProse = (line = '') => /^\S/.test(line) && !/[\s\\]$/.test(line);
  const result: string[] = [];
  for (const [index, line] of lines.entries()) {
    let continues = isProse(line) && isProse(lines[index - 1]);
    for (const word of isProse(line) ? line.split(FOLDING_SPACE) : [line]) {
      if (continues && result.at(-1)!.length + word.length < width) result[result.length - 1] += ` ${word}`;
      else result.push(word);
      continues = true;
    }
  }
  return result;
}

function wrapped({ layout }: YamlPrinter, lines: string[], column: number): string[] {
  if (layout.proseWrap === 'preserve' || lines.some(holdsExpression)) return lines;
  return rewrapped(lines, layout.proseWrap === 'always' ? layout.printWidth - column : Infinity);
}

function printLines(printer: YamlPrinter, lines: readonly string[], column: number): void {
  for (const line of lines) {
    printer.newLine(line ? column : 0);
    printer.write(line);
  }
}

/**
 * Prints a plain or quoted scalar after what stands on the line.
 * @param column of its later lines
 * @param mayMoveDown it follows a key, and starts on the next line if it has several and the first is too long
 */
export function printScalar(printer: YamlPrinter, place: Place, column: number, mayMoveDown: boolean): void {
  const { printWidth, proseWrap } = printer.layout;
  const written = linesOf(printer, place);
  const [first = '', ...rest] = place.node.kind === 'scalar' ? wrapped(printer, written, column) : written;
  const isTooLong = printer.column + 1 + first.length > printWidth;
  const isWrapped = proseWrap === 'always' && (Boolean(rest[0]) || (isTooLong && FOLDING_SPACE.test(first)));
  if (mayMoveDown && (isWrapped || (isTooLong && rest.length > 0))) printer.newLine(column);
  else printer.space();
  printer.write(first);
  printLines(printer, rest, column);
  printer.at = place.end;
}

interface BlockScalarLines {
  readonly header: string;
  /** Without the block's indentation. */
  readonly lines: string[];
  readonly end: number;
}

/** @param parentColumn the column of the key or dash that it belongs to */
export function readBlockScalarLines(text: string, start: number, parentColumn: number): BlockScalarLines {
  BLOCK_HEADER.lastIndex = start;
  const header = BLOCK_HEADER.exec(text)![0];
  const indicator = /\d/.exec(header)?.[0];
  let indent = indicator ? parentColumn + Number(indicator) : undefined;
  const lines: string[] = [];
  let [count, end] = [0, lineEnd(text, start)];
  for (let line = nextLine(text, start); line < text.length; line = nextLine(text, line)) {
    let first = line;
    while (codeAt(text, first) === SPACE) first++;
    if (!isBreak(codeAt(text, first))) {
      indent ??= Math.max(first - line, parentColumn + 1);
      if (first - line < indent) break;
    }
    const last = lineEnd(text, first);
    lines.push(indent === undefined ? '' : text.slice(line + indent, last));
    // Only with `+` are the blank lines at the end a part of it.
    if (lines.at(-1) || (header.includes('+') && last < text.length)) [count, end] = [lines.length, last];
  }
  return { header, lines: lines.slice(0, count), end };
}

/** @param column the new column of its key or dash, and `sourceColumn` the old one */
export function printBlockScalar(printer: YamlPrinter, { start }: Place, column: number, sourceColumn: number): void {
  const { header, lines, end } = readBlockScalarLines(printer.text, start, sourceColumn);
  printer.copyTo(start + header.length);
  printer.trailingComment();
  const inner = column + Number(/\d/.exec(header)?.[0] ?? printer.layout.tabSize);
  printLines(printer, header[0] === '>' ? wrapped(printer, lines, inner) : lines, inner);
  printer.at = end;
}
