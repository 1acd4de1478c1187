// Ends the current entry of a block collection without the quick reader: through the library, or as broken.
import { broken, type ParseState } from '../read/parse-state.js';
import type { Span } from '../source.js';
import { isCloser, lineEnd, nextLine, skipBlanks, trimmedEnd } from '../text.js';
import type { OpaqueNode } from '../tree.js';
import type { Frame } from './frames.js';
import { FallbackRange } from './library.js';
import { isColon, isDash, isExplicitKey, Lines } from './lines.js';

/** How many characters of a long entry the library sees first. */
const SAMPLE = 2048;
const ANCHOR_NAME = /(?<=(?:^|[\s,[{])&)[^\s,[\]{}]+/g;

export class Handover {
  /** @param directives where the document starts, for the library to see its directives */
  constructor(
    private readonly reading: ParseState,
    private readonly lines: Lines,
    private readonly directives: number,
  ) {}

  toLibrary(frame: Frame): void {
    const { reading } = this;
    const { entryStart, depth, indent } = frame;
    const content = this.passEntry(frame);
    reading.retract(entryStart + 1);
    const span = { start: depth === 0 ? this.directives : entryStart, end: this.lines.start };
    if (this.failsEarly(span, frame)) return this.fillBroken(frame, content);
    const piece = new FallbackRange(reading, span, Math.max(0, indent), depth);
    if (piece.reportError()) return this.fillBroken(frame, content);
    if (depth === 0) {
      const root = piece.root();
      if (root) frame.add(root.node, root.start);
    } else if (!piece.addEntriesTo(frame)) {
      const end = Math.min(content.end, lineEnd(reading.text, entryStart));
      reading.mistake('A key and a colon are expected here.', entryStart, end);
      return this.fillBroken(frame, content);
    }
    frame.stopWaiting();
    // The library passes over some stray lines in silence, where reading on from the entry's end would not.
    if (new Lines(reading.text).moveAfter(frame.end).start !== span.end) reading.scar(frame.end);
  }

  /** After a mistake in it has been reported. */
  giveUp(frame: Frame): void {
    this.fillBroken(frame, this.passEntry(frame));
  }

  /** A stray character can make one entry of the rest of a file. Its first lines are enough to find that mistake. */
  private failsEarly({ start, end }: Span, { indent, depth }: Frame): boolean {
    if (end - start < 4 * SAMPLE) return false;
    const sample = { start, end: Math.min(end, nextLine(this.reading.text, start + SAMPLE)) };
    // Errors near the cut may come from the cut.
    return new FallbackRange(this.reading, sample, Math.max(0, indent), depth).reportError(start + SAMPLE / 2);
  }

  /** Moves to the line after the entry, which indentation alone decides, and gives the span of the entry's text. */
  private passEntry({ entryStart, indent, kind, depth }: Frame): Span {
    const { lines } = this;
    const { text } = this.reading;
    let awaitsColon = isExplicitKey(text, entryStart);
    let last = entryStart;
    for (; !lines.moveAfter(last).hasEnded; last = lines.at) {
      const { at } = lines;
      if (lines.indent > indent) continue;
      if (lines.indent < indent || lines.isTabbed) break;
      if (awaitsColon && isColon(text, at)) awaitsColon = false;
      else if (!isCloser(text.charCodeAt(at)) && !(kind === 'object' && isDash(text, at))) break;
    }
    const start = depth === 0 ? skipBlanks(text, entryStart) : entryStart;
    return { start, end: trimmedEnd(text, start, lineEnd(text, last)) };
  }

  private fillBroken(frame: Frame, { start, end }: Span): void {
    this.reading.scar(start);
    this.reading.scar(end);
    if (frame.kind === 'object' && !frame.key) {
      frame.setKey(this.lost(start, end), start, '', 'unknown');
      start = end;
    } else if (frame.awaitedAt >= 0) {
      start = Math.min(end, skipBlanks(this.reading.text, Math.max(start, frame.awaitedAt)));
    }
    frame.fill(this.lost(start, end), start);
  }

  private lost(start: number, end: number): OpaqueNode {
    const lostAnchors = this.reading.keep(start, end).match(ANCHOR_NAME);
    return lostAnchors ? { ...broken(end - start), lostAnchors: [...lostAnchors] } : broken(end - start);
  }
}
