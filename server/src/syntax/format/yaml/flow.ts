// Prints collections in brackets: on one line where they fit, and otherwise with an entry on each line.
import { childCount, childPlace, childPlaces, isKind, keyPlace, valuePlace, type Place } from '../../place.js';
import { skip } from '../../text.js';
import { RARE_FORM, type YamlPrinter } from './printer.js';
import { linesOf } from './scalars.js';

export const ANCHOR_OR_TAG = /!<[^>]*>|[&!][^\s,[\]{}]*/y;

/** The value under a tag, or else the value itself. */
export const untagged = (place: Place): Place => (isKind(place, 'opaque') && childPlace(place, 0)) || place;

/** `{{ name }}` parses as two mappings, but is meant for a template engine. */
export const isCollection = (text: string, { node, start }: Place): boolean =>
  'children' in node && !(node.flow && text.startsWith('{{', start));

/** Prints a key, a scalar or an alias that stands on one line. */
export function printWord(printer: YamlPrinter, place: Place): void {
  const lines = linesOf(printer, place);
  if (printer.next() !== place.start || lines.length > 1 || !lines[0]) throw RARE_FORM;
  printer.write(lines[0]);
  printer.at = place.end;
}

/** Prints a key and its colon, and says whether it has a colon. */
export function printKey(printer: YamlPrinter, key: Place): boolean {
  if (key.node.kind === 'object' || key.node.kind === 'array') throw RARE_FORM;
  printWord(printer, key);
  if (printer.peek() !== ':') return false;
  if (printer.breaks > 0) throw RARE_FORM;
  // A colon would become a part of an alias's name.
  if (key.node.kind === 'alias') printer.space();
  printer.copyTo(printer.next() + 1);
  return true;
}

/**
 * Prints a collection after what stands on the line.
 * @param column of its brackets, where they start a line
 * @param mayMoveDown it follows a key, and starts on the next line if it does not fit on this one
 * @param reserved the width of what follows it on its line
 */
export function printFlow(
  printer: YamlPrinter,
  place: Place,
  column: number,
  mayMoveDown: boolean,
  reserved = 0,
): void {
  const width = childCount(place.node) ? printer.layout.printWidth - reserved : Infinity;
  if (mayMoveDown && printer.attempt(() => (printer.space(), printOnOneLine(printer, place, width)))) return;
  // With a comment inside it takes several lines anyway, and a comment after its bracket stays on the key's line.
  if (mayMoveDown && holdsComment(printer.text, place)) printer.space();
  else if (mayMoveDown) printer.newLine(column);
  if (!printer.attempt(() => printOnOneLine(printer, place, width))) printOnLines(printer, place, column);
}

function holdsComment(text: string, place: Place): boolean {
  if (!isCollection(text, untagged(place)) && !isKind(place, 'property')) return false;
  let gap = place.start;
  for (const child of childPlaces(place)) {
    if (text.slice(gap, child.start).includes('#') || holdsComment(text, child)) return true;
    gap = child.end;
  }
  return text.slice(gap, place.end).includes('#');
}

function copyAnchorAndTag(printer: YamlPrinter, value: Place): boolean {
  let found = false;
  for (let at; (at = printer.next()) < value.start; found = true) {
    const end = skip(ANCHOR_OR_TAG, printer.text, at);
    if (end === at) throw RARE_FORM;
    if (found) printer.space();
    printer.copyTo(end);
  }
  return found;
}

const hasAnchorOrTag = (printer: YamlPrinter, value: Place): boolean => printer.next() < value.start;

function skipComma(printer: YamlPrinter): void {
  if (printer.peek() === ',') printer.at = printer.next() + 1;
}

/** False where it passes the width or holds a comment. */
function printOnOneLine(printer: YamlPrinter, written: Place, width: number): boolean {
  const place = untagged(written);
  if (copyAnchorAndTag(printer, place)) printer.space();
  if (isKind(place, 'property')) {
    const hasValue = printKey(printer, keyPlace(place));
    return hasValue ? (printer.space(), printOnOneLine(printer, valuePlace(place), width)) : printer.column <= width;
  }
  if (!isCollection(printer.text, place)) return (printWord(printer, place), printer.column <= width);
  // `[a: 1]` holds a mapping with no braces.
  if (!hasBrackets(place)) return printOnOneLine(printer, childPlace(place, 0)!, width);
  const count = childCount(place.node);
  const padding = count && isKind(place, 'object') && printer.layout.bracketSpacing ? ' ' : '';
  printer.copyTo(place.start + 1);
  for (let index = 0; index < count; index++) {
    printer.write(index ? ', ' : padding);
    if (!printOnOneLine(printer, childPlace(place, index)!, width)) return false;
    skipComma(printer);
  }
  if (printer.next() !== place.end - 1) return false;
  printer.write(padding);
  printer.copyTo(place.end);
  return printer.column <= width;
}

const hasBrackets = ({ node }: Place): boolean => 'flow' in node && node.flow;

function printOnLines(printer: YamlPrinter, place: Place, column: number): void {
  const inner = column + printer.layout.tabSize;
  const count = childCount(place.node);
  const copyComments = (): void => {
    if (printer.peek() === '#') printer.trailingComment();
    printer.commentLines(inner);
  };
  printer.copyTo(place.start + 1);
  copyComments();
  for (let index = 0; index < count; index++) {
    const comma = index < count - 1 || printer.layout.trailingComma ? ',' : '';
    if (index) printer.newLineAsInSource(inner);
    else printer.newLine(inner);
    printEntry(printer, childPlace(place, index)!, inner, comma.length);
    printer.write(comma);
    // Comments may stand on either side of the source's comma.
    copyComments();
    skipComma(printer);
    copyComments();
  }
  if (printer.next() !== place.end - 1) throw RARE_FORM;
  printer.newLine(column);
  printer.copyTo(place.end);
}

function printEntry(printer: YamlPrinter, entry: Place, column: number, reserved: number): void {
  const pair = isKind(entry, 'object') && !hasBrackets(entry) ? childPlace(entry, 0)! : entry;
  const isKeyed = isKind(pair, 'property');
  if (isKeyed && !printKey(printer, keyPlace(pair))) return;
  const value = untagged(isKeyed ? valuePlace(pair) : entry);
  const isNested = isCollection(printer.text, value);
  if (hasAnchorOrTag(printer, value)) {
    if (isKeyed) printer.space();
    copyAnchorAndTag(printer, value);
    if (!isKeyed) printer.space();
  }
  if (isNested) return printFlow(printer, value, isKeyed ? column + printer.layout.tabSize : column, isKeyed, reserved);
  if (isKeyed) printer.space();
  printWord(printer, value);
}
