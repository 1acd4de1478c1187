// Prints block collections. Comments, anchors, tags and the headers of block scalars stay on the lines that they have.
import { childCount, childPlace, isKind, keyPlace, valuePlace, type Place } from '../../place.js';
import { lineEnd, nextLine, skip } from '../../text.js';
import { contentStart, keyColumnAt } from '../../whitespace.js';
import { isBlockCollection } from '../walk.js';
import { ANCHOR_OR_TAG, isCollection, printFlow, printKey, untagged } from './flow.js';
import { RARE_FORM, type YamlPrinter } from './printer.js';
import { isBlockScalar, printBlockScalar, printScalar, readBlockScalarLines } from './scalars.js';

/** The key or dash that a value belongs to, or the start of its document. */
interface ValueOwner {
  readonly kind: 'key' | 'dash' | 'document';
  readonly column: number;
  readonly sourceColumn: number;
}

const SPACES = / */y;
const IGNORE_COMMENT = /^#\s*prettier-ignore$/;
const DIRECTIVE_OR_MARKER = /%.*|---(?=\s|$)/y;

export class BlockPrinter {
  /** @param flushLists a list's dashes stand in the column of its key */
  constructor(
    private readonly printer: YamlPrinter,
    private readonly flushLists: boolean,
  ) {}

  document(root: Place | undefined): void {
    const { printer } = this;
    for (let hasMarker = false; !hasMarker;) {
      printer.commentLines(0);
      const start = printer.next();
      const end = printer.peek() ? skip(DIRECTIVE_OR_MARKER, printer.text, start) : start;
      if (end === start) break;
      hasMarker = printer.text[start] === '-';
      printer.newLine(0);
      printer.copyTo(end);
    }
    if (root) this.value(untagged(root), { kind: 'document', column: 0, sourceColumn: -1 });
    else printer.trailingComment();
    printer.commentLines(0);
    if (printer.peek()) throw RARE_FORM;
  }

  /** Prints the entries `from..to` of a block, the first where the output stands. */
  entries(block: Place, column: number, from = 0, to = childCount(block.node)): void {
    const { printer } = this;
    for (let index = from; index < to; index++) {
      if (index > from) {
        printer.commentLines(column);
        printer.newLineAsInSource(column);
      }
      const entry = childPlace(block, index)!;
      const isIgnored = IGNORE_COMMENT.test(printer.lastComment?.text ?? '');
      if (isIgnored || !printer.attempt(() => this.entry(entry, column))) this.shiftEntry(entry, column);
    }
  }

  private entry(entry: Place, column: number): void {
    const { printer } = this;
    const sourceColumn = printer.sourceColumn(printer.next());
    if (isKind(entry, 'property')) {
      if (!printKey(printer, keyPlace(entry))) throw RARE_FORM;
      return this.value(untagged(valuePlace(entry)), { kind: 'key', column, sourceColumn });
    }
    if (printer.peek() !== '-') throw RARE_FORM;
    printer.copyTo(printer.next() + 1);
    this.value(untagged(entry), { kind: 'dash', column, sourceColumn });
  }

  private innerColumn(value: Place, { kind, column }: ValueOwner): number {
    if (kind !== 'key') return kind === 'dash' ? column + 2 : 0;
    const isFlush = this.flushLists && value.node.kind === 'array' && isBlockCollection(value);
    return isFlush ? column : column + this.printer.layout.tabSize;
  }

  private value(value: Place, owner: ValueOwner): void {
    const { printer } = this;
    const inner = this.innerColumn(value, owner);
    const last = this.beforeValue(value, inner, owner);
    const isEmpty = value.end === value.start;
    if (isEmpty) printer.trailingComment();
    else if (isBlockCollection(value)) {
      if (printer.next() > value.start) throw RARE_FORM;
      if (last === 'comment') this.lineAfterComment(inner);
      else if (last === 'nothing' && owner.kind === 'dash') printer.space();
      else printer.newLine(inner);
      this.entries(value, inner);
    } else this.inlineValue(value, inner, owner, last === 'comment');
    // Comments that are indented past the key or dash are about its value. In a block scalar they would be text.
    if (owner.kind !== 'document' && !isBlockScalar(printer.text, value))
      printer.commentLines(inner, owner.sourceColumn);
  }

  private inlineValue(value: Place, inner: number, owner: ValueOwner, isAfterComment: boolean): void {
    const { printer } = this;
    const { text } = printer;
    const isFlow = isCollection(text, value);
    if (printer.next() !== value.start || (owner.kind === 'document' && !isFlow)) throw RARE_FORM;
    const isBlockText = isBlockScalar(text, value);
    const startsLine = isAfterComment || (printer.breaks > 0 && (isBlockText || owner.kind === 'document'));
    const mayMoveDown = owner.kind === 'key' && !startsLine;
    if (startsLine) printer.newLine(inner);
    if (isBlockText || isFlow) {
      if (!(isFlow && mayMoveDown)) printer.space();
      if (isBlockText) return printBlockScalar(printer, value, owner.column, owner.sourceColumn);
      printFlow(printer, value, inner, mayMoveDown);
    } else {
      const isUnknown = value.node.kind !== 'scalar';
      if (isUnknown && lineEnd(text, value.start) < value.end) throw RARE_FORM;
      printScalar(printer, value, inner, mayMoveDown);
    }
    printer.commentAfterValue();
  }

  /** Copies the comments, anchor and tag before a value, and says what came last. */
  private beforeValue(value: Place, inner: number, owner: ValueOwner): 'nothing' | 'comment' | 'property' {
    const { printer } = this;
    const { text } = printer;
    // The comments at the top of a document are written already.
    const followsComment = owner.kind === 'document' && printer.lastComment !== undefined;
    let last: 'nothing' | 'comment' | 'property' = followsComment ? 'comment' : 'nothing';
    const isMapping = value.node.kind === 'object' && isBlockCollection(value);
    for (let at; (at = printer.next()) < value.start;) {
      const propertyEnd = skip(ANCHOR_OR_TAG, text, at);
      const isComment = text[at] === '#' || (propertyEnd === at && /^[{<]/.test(text[at]!));
      // What stands on the line of a mapping's first key belongs to that key.
      if (!isComment && (propertyEnd === at || (isMapping && lineEnd(text, at) > value.start))) break;
      // A list may stand in the column of its key, but its anchor may not.
      const column =
        !isComment && inner === owner.column && owner.kind === 'key' ? inner + printer.layout.tabSize : inner;
      if (printer.breaks === 0) printer.space();
      else if (last === 'comment') this.lineAfterComment(column);
      else printer.newLine(column);
      if (isComment) printer.copyComment();
      else printer.copyTo(propertyEnd);
      last = isComment ? 'comment' : 'property';
    }
    return last;
  }

  /** A blank line after a comment stays, unless that comment ends the line of the key. */
  private lineAfterComment(column: number): void {
    const { printer } = this;
    if (printer.lastComment?.startsLine) printer.newLineAsInSource(column);
    else printer.newLine(column);
  }

  /** Keeps an entry as it is written, and only moves its lines to the column. */
  private shiftEntry(entry: Place, column: number): void {
    const { printer } = this;
    const { text } = printer;
    const start = printer.next();
    const shift = column - printer.sourceColumn(start);
    const end = endOfLines(text, entry, start);
    printer.copyTo(lineEnd(text, start));
    for (let line = nextLine(text, start); printer.at < end; line = nextLine(text, line)) {
      printer.at = lineEnd(text, line);
      const first = skip(SPACES, text, line);
      printer.newLine(printer.at > line ? Math.max(0, first - line + shift) : 0);
      printer.write(text.slice(first, printer.at));
    }
  }
}

/** The blank lines after a block scalar can be a part of it. */
function endOfLines(text: string, entry: Place, start: number): number {
  let last = entry;
  while (childCount(last.node)) last = childPlace(last, childCount(last.node) - 1)!;
  const end = lineEnd(text, Math.max(start, entry.end));
  if (!isBlockScalar(text, last)) return end;
  const owner = isKind(last.parent, 'opaque') ? last.parent.parent! : last.parent!;
  const column = isKind(owner, 'property')
    ? keyColumnAt(text, owner.start)
    : owner.start - contentStart(text, owner.start);
  return Math.max(end, readBlockScalarLines(text, last.start, column).end);
}
