// The text that belongs to each entry of an object: the entry itself and the comments about it.
import { commentsIn } from '../comments.js';
import { childPlaces, type Place } from '../place.js';
import type { Source, Span } from '../source.js';
import { isBreak, lineEnd, nextLine, skipBlanks } from '../text.js';
import type { ObjectNode } from '../tree.js';
import { blanksBefore, contentStart, indentAt, startsLine } from '../whitespace.js';

export interface EntryText {
  /** From the first comment above it to the end of its value; in a block, to the end of its last line. */
  readonly body: Span;
  /** The comments after it, and after its comma, that end the line. Empty in a block. */
  readonly trailingComment: Span;
}

/** Comments that speak of the file and must stay at its top. */
const HEADER = /^#!|^#cloud-config|\$schema\b|disable-file|copyright|licen[cs]e|spdx-|\bvim?:|-\*-|do not edit/i;

export class EntryFinder {
  private readonly text: string;
  private readonly byStart = new Map<number, Span>();
  private readonly byEnd = new Map<number, Span>();

  /** Serves the objects inside the span. */
  constructor(source: Source, span: Span) {
    this.text = source.text;
    for (const comment of commentsIn(source, span)) {
      this.byStart.set(comment.start, comment);
      this.byEnd.set(blanksBefore(this.text, comment.end), comment);
    }
  }

  /** The object has at least two entries. */
  entriesOf(object: Place<ObjectNode>): EntryText[] {
    return object.node.flow ? this.flowEntries(object) : this.blockEntries(object);
  }

  private blockEntries(object: Place): EntryText[] {
    const { text } = this;
    const entries = childPlaces(object);
    const column = indentAt(text, entries[1]!.start);
    let floor = object.document.start;
    return entries.map((entry) => {
      const own = contentStart(text, entry.start) + column;
      const start = this.withCommentsAbove(own, floor, !object.parent && entry.index === 0);
      const end = (floor = this.withDeeperComments(lineEnd(text, entry.end), column));
      return { body: { start, end }, trailingComment: { start: end, end } };
    });
  }

  private flowEntries(object: Place): EntryText[] {
    let floor = object.start + 1;
    return childPlaces(object).map((entry) => {
      const start = this.withCommentsAbove(this.skipTrivia(floor), floor, false);
      const next = this.skipTrivia(entry.end);
      const hasComma = this.text[next] === ',';
      const commaFollows = hasComma && this.skipComments(entry.end).next === next;
      const trailingComment = this.trailingCommentAt(commaFollows ? next + 1 : entry.end);
      floor = Math.max(trailingComment.end, hasComma ? next + 1 : 0);
      return { body: { start, end: commaFollows ? blanksBefore(this.text, next) : entry.end }, trailingComment };
    });
  }

  private trailingCommentAt(start: number): Span {
    const { end, next } = this.skipComments(start);
    return { start, end: isBreak(this.text.charCodeAt(next)) ? end : start };
  }

  /** Passes the comments that follow on the same line. */
  private skipComments(end: number): { end: number; next: number } {
    for (;;) {
      const next = skipBlanks(this.text, end);
      const comment = this.byStart.get(next);
      if (!comment) return { end, next };
      end = comment.end;
    }
  }

  private skipTrivia(offset: number): number {
    for (;;) {
      offset = this.skipComments(offset).next;
      if (!isBreak(this.text.charCodeAt(offset))) return offset;
      offset++;
    }
  }

  private withCommentsAbove(start: number, floor: number, opensDocument: boolean): number {
    const { text } = this;
    for (;;) {
      let end = blanksBefore(text, start);
      const isAbove = isBreak(text.charCodeAt(end - 1));
      if (isAbove) end = blanksBefore(text, end - (text.startsWith('\r\n', end - 2) ? 2 : 1));
      const comment = this.byEnd.get(end);
      if (!comment || comment.start < floor || (isAbove && !startsLine(text, comment.start))) return start;
      if (opensDocument && HEADER.test(text.slice(comment.start, comment.end))) return start;
      start = comment.start;
    }
  }

  /** Comments that are indented past the key are about its value. */
  private withDeeperComments(end: number, column: number): number {
    const { text } = this;
    for (let line = nextLine(text, end); line < text.length; line = nextLine(text, line)) {
      const first = skipBlanks(text, line);
      if (isBreak(text.charCodeAt(first))) continue;
      const comment = this.byStart.get(first);
      if (!comment || first - line <= column) break;
      end = comment.end;
    }
    return end;
  }
}
