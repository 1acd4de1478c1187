// Sorts keys by moving their text. Commas, blank lines and loose comments stay where they are.
import { childPlaces, isKind, rootPlace, type Place } from '../place.js';
import type { Edit, Source, Span } from '../source.js';
import { isRendered } from '../source.js';
import { applyEdits, lineBreakOf, narrowed } from '../text-edits.js';
import { isBreak, skipBlanks } from '../text.js';
import type { Node, ObjectNode } from '../tree.js';
import { blanksBefore, contentStart, startsLine } from '../whitespace.js';
import { lineIndent } from '../write/style.js';
import { EntryFinder, type EntryText } from './entries.js';
import { sortedOrder } from './key-order.js';
import { isWellFormed, verified } from './verify.js';

/** Sorts every object of every document that parses. */
export function sortAll(source: Source): readonly Edit[] {
  const sorter = new Sorter(source, { start: 0, end: source.text.length });
  const edits = source.documents.flatMap((document) => {
    const root = rootPlace(document);
    return root && isWellFormed(source, document) ? sorter.deep(root) : [];
  });
  return finished(source, edits);
}

/** Sorts one object and leaves those inside it. */
export function sortObject(source: Source, object: Place<ObjectNode>): readonly Edit[] {
  return finished(source, new Sorter(source, object.document).shallow(object, []));
}

function finished(source: Source, edits: readonly Edit[]): readonly Edit[] {
  const small = edits.flatMap((edit) => narrowed(source.text, edit));
  return verified(source, small, 'free');
}

/** Control lines of a template stand between its entries, and would not move with them. */
function isConditional(node: Node): boolean {
  if (node.kind === 'property') return isConditional(node.value);
  return 'children' in node && (node.partial || node.children.some(isConditional));
}

class Sorter {
  private readonly finder: EntryFinder;
  private readonly eol: string;

  constructor(
    private readonly source: Source,
    span: Span,
  ) {
    this.finder = new EntryFinder(source, span);
    this.eol = lineBreakOf(source.text);
  }

  deep(place: Place): Edit[] {
    // The order of a tag's argument is the tag's business.
    if (place.node.kind === 'opaque') return [];
    const children = childPlaces(place).slice(isKind(place, 'property') ? 1 : 0);
    const inner = children.map((child) => this.deep(child));
    return isKind(place, 'object') ? this.shallow(place, inner) : inner.flat();
  }

  /** `inner` has the edits inside each entry. */
  shallow(object: Place<ObjectNode>, inner: readonly Edit[][]): Edit[] {
    const order = sortedOrder(object, this.source.text);
    const isSorted = order.every((from, to) => from === to);
    if (isSorted || (isRendered(this.source.options) && isConditional(object.node))) return inner.flat();
    const entries = this.finder.entriesOf(object);
    return order.flatMap((from, to) => {
      const edits = inner[from] ?? [];
      if (from === to) return edits;
      const [entry, slot] = [entries[from]!, entries[to]!];
      const body = applyEdits(this.source.text, edits, entry.body);
      return object.node.flow ? this.intoFlow(body, entry, slot) : [this.intoBlock(body, entry.body, slot.body)];
    });
  }

  /** A comment need not stand in its key's column, so indentation moves with the text. */
  private intoBlock(body: string, from: Span, slot: Span): Edit {
    const { text } = this.source;
    if (!startsLine(text, slot.start)) return { ...slot, text: body };
    const indent = text.slice(contentStart(text, from.start), from.start).replace(/\S/g, ' ');
    return { start: contentStart(text, slot.start), end: slot.end, text: indent + body };
  }

  private intoFlow(body: string, entry: EntryText, slot: EntryText): Edit[] {
    const { text } = this.source;
    const needsSpace = body.startsWith('#') && /\S/.test(text[slot.body.start - 1]!);
    const moved = { ...slot.body, text: needsSpace ? ` ${body}` : body };
    const trailingComment = text.slice(entry.trailingComment.start, entry.trailingComment.end);
    const next = skipBlanks(text, slot.trailingComment.end);
    if (!trailingComment || isBreak(text.charCodeAt(next)))
      return [moved, { ...slot.trailingComment, text: trailingComment }];
    const indent = lineIndent(text, slot.body.start) + (startsLine(text, slot.body.start) ? '' : '  ');
    return [moved, { start: blanksBefore(text, next), end: next, text: trailingComment + this.eol + indent }];
  }
}
