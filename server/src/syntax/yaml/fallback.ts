// Ends an entry of a block collection that our own reader cannot follow: the `yaml` library reads it, or it is broken.
import { broken, type ParseState } from '../read/parse-state.js';
import type { Span } from '../source.js';
import { isCloser, lineEnd, nextLine, skipBlanks, trimmedEnd } from '../text.js';
import type { OpaqueNode } from '../tree.js';
import type { BlockFrame } from './frames.js';
import { LibraryParse } from './library.js';
import { isColon, isDash, isExplicitKey, Lines } from './lines.js';

/** How many characters of a long entry the library sees first. */
const SAMPLE = 2048;
const ANCHOR_NAME = /(?<=(?:^|[\s,[{])&)[^\s,[\]{}]+/g;

export class Fallback {
  /** @param directives where the document starts, for the library to see its directives */
  constructor(
    private readonly state: ParseState,
    private readonly lines: Lines,
    private readonly directives: number,
  ) {}

  readWithLibrary(frame: BlockFrame): void {
    const { state } = this;
    const { entryStart, depth, indent } = frame;
    const content = this.skipEntry(frame);
    state.discardProblemsFrom(entryStart + 1);
    const span = { start: depth === 0 ? this.directives : entryStart, end: this.lines.start };
    if (this.failsEarly(span, frame)) return this.fillBroken(frame, content);
    const parsed = new LibraryParse(state, span, Math.max(0, indent), depth);
    if (parsed.reportError()) return this.fillBroken(frame, content);
    if (depth === 0) {
      const root = parsed.root();
      if (root) frame.add(root.node, root.start);
    } else if (!parsed.addEntriesTo(frame)) {
      const end = Math.min(content.end, lineEnd(state.text, entryStart));
      state.report({ kind: 'missing-key', message: 'A key and a colon are expected here.' }, entryStart, end);
      return this.fillBroken(frame, content);
    }
    frame.stopWaiting();
    // The library passes over some stray lines in silence, where reading on from the entry's end would not.
    if (new Lines(state.text).moveAfter(frame.end).start !== span.end) state.markForReparse(frame.end);
  }

  /** After a mistake in it has been reported. */
  skipBrokenEntry(frame: BlockFrame): void {
    this.fillBroken(frame, this.skipEntry(frame));
  }

  /** A stray character can make one entry of the rest of a file. Its first lines are enough to find that mistake. */
  private failsEarly({ start, end }: Span, { indent, depth }: BlockFrame): boolean {
    if (end - start < 4 * SAMPLE) return false;
    const sample = { start, end: Math.min(end, nextLine(this.state.text, start + SAMPLE)) };
    // Errors near the cut may come from the cut.
    return new LibraryParse(this.state, sample, Math.max(0, indent), depth).reportError(start + SAMPLE / 2);
  }

  /** Moves to the line after the entry, which indentation alone decides, and gives the span of the entry's text. */
  private skipEntry({ entryStart, indent, kind, depth }: BlockFrame): Span {
    const { lines } = this;
    const { text } = this.state;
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

  private fillBroken(frame: BlockFrame, { start, end }: Span): void {
    this.state.markForReparse(start);
    this.state.markForReparse(end);
    if (frame.kind === 'object' && !frame.key) {
      frame.setKey(this.brokenWithAnchors(start, end), start, '', 'unknown');
      start = end;
    } else if (frame.pendingValueAt >= 0) {
      start = Math.min(end, skipBlanks(this.state.text, Math.max(start, frame.pendingValueAt)));
    }
    frame.fill(this.brokenWithAnchors(start, end), start);
  }

  private brokenWithAnchors(start: number, end: number): OpaqueNode {
    const lostAnchors = this.state.slice(start, end).match(ANCHOR_NAME);
    return lostAnchors ? { ...broken(end - start), lostAnchors: [...lostAnchors] } : broken(end - start);
  }
}
