// Checks that a rewritten text has the same content. Every edit from this folder passes this check.
import { commentsIn } from '../comments.js';
import { parse } from '../parse.js';
import { childCount, childPlace, childPlaces, isKind, rootPlace, type Place } from '../place.js';
import type { Document, Edit, Source, Span, SyntaxCode } from '../source.js';
import { applyEdits } from '../text-edits.js';
import type { Node, PropertyNode } from '../tree.js';

/** With these the tree still holds all of the text. */
const READABLE = new Set<SyntaxCode>([
  'comment',
  'trailing-comma',
  'duplicate-key',
  'undefined-alias',
  'recursive-alias',
  'invalid-merge',
  'invalid-tag',
  'flow-indentation',
]);

const brokenBySource = new WeakMap<Source, ReadonlySet<Document>>();

/** Whether the document parsed. */
export function isWellFormed(source: Source, document: Document): boolean {
  let broken = brokenBySource.get(source);
  if (!broken) brokenBySource.set(source, (broken = brokenDocuments(source)));
  return !broken.has(document);
}

function brokenDocuments({ documents, problems }: Source): Set<Document> {
  const broken = new Set<Document>();
  let first = 0;
  for (const { code, start, end } of problems) {
    if (READABLE.has(code)) continue;
    // A problem with no text of its own may be the end of the document before it.
    while (first < documents.length - 1 && documents[first]!.end < start + Number(end > start)) first++;
    broken.add(documents[first]!);
    for (let index = first + 1; index < documents.length && documents[index]!.start < end; index++) {
      broken.add(documents[index]!);
    }
  }
  return broken;
}

/** The edits where they keep every value, spelling of a number, anchor, tag and comment; otherwise none. */
export function verified(source: Source, edits: readonly Edit[], order: Order = 'kept'): readonly Edit[] {
  if (!edits.length) return edits;
  return hasSameContent(source, parse(applyEdits(source.text, edits), source.options), order) ? edits : [];
}

/** Whether keys and comments must stay in their order. */
export type Order = 'kept' | 'free';

export function hasSameContent(before: Source, after: Source, order: Order = 'kept'): boolean {
  // Laying the text out cures `flow-indentation`.
  const problemCodes = ({ problems }: Source) =>
    problems.flatMap(({ code }) => (code === 'flow-indentation' ? [] : code)).sort();
  const comments = (source: Source) => {
    const texts = commentsIn(source).map((span) => textOf(source, span).trimEnd());
    return order === 'kept' ? texts : texts.sort();
  };
  const comparison = new Comparison(before, after, order);
  return (
    sameLists(problemCodes(before), problemCodes(after), Object.is) &&
    sameLists(before.documents, after.documents, (a, b) => comparison.documents(a, b)) &&
    sameLists(comments(before), comments(after), Object.is)
  );
}

const textOf = ({ text }: Source, { start, end }: Span): string => text.slice(start, end);

const sameLists = <T>(a: readonly T[], b: readonly T[], same: (a: T, b: T) => boolean): boolean =>
  a.length === b.length && a.every((item, index) => same(item, b[index]!));

function byName(a: Place, b: Place): number {
  const [first, second] = [(a.node as PropertyNode).name, (b.node as PropertyNode).name];
  return first < second ? -1 : Number(first > second);
}

class Comparison {
  private readonly counterparts = new Map<Node | undefined, Node>();
  private readonly targets: [Node | undefined, Node | undefined][] = [];

  constructor(
    private readonly before: Source,
    private readonly after: Source,
    private readonly order: Order,
  ) {}

  documents(a: Document, b: Document): boolean {
    const [first, second] = [rootPlace(a), rootPlace(b)];
    if (a.yamlVersion !== b.yamlVersion) return false;
    if (!first || !second) return first === second;
    return this.places(first, second) && this.targets.splice(0).every(([x, y]) => this.counterparts.get(x) === y);
  }

  private places(a: Place, b: Place): boolean {
    if (!this.alike(a, b) || childCount(a.node) !== childCount(b.node)) return false;
    if (this.order === 'free' && isKind(a, 'object')) {
      return sameLists(childPlaces(a).sort(byName), childPlaces(b).sort(byName), (x, y) => this.places(x, y));
    }
    for (let index = 0; index < childCount(a.node); index++) {
      if (!this.places(childPlace(a, index)!, childPlace(b, index)!)) return false;
    }
    return true;
  }

  /** All but the children. */
  private alike(first: Place, second: Place): boolean {
    const [a, b] = [first.node, second.node];
    if (a.kind === 'property' || b.kind === 'property') return 'role' in a && 'role' in b && a.role === b.role;
    if (a.anchor?.name !== b.anchor?.name) return false;
    if (a.anchor) this.counterparts.set(a, b);
    const sameText = () => textOf(this.before, first) === textOf(this.after, second);
    if (a.kind === 'scalar' && b.kind === 'scalar') {
      // Quotes matter to readers of other YAML versions even where they change nothing here.
      const samePlainness = (a.style === 'plain') === (b.style === 'plain');
      return Object.is(a.value, b.value) && samePlainness && (typeof a.value !== 'number' || sameText());
    }
    if (a.kind === 'alias' && b.kind === 'alias')
      return this.targets.push([a.target, b.target]) > 0 && a.name === b.name;
    if (a.kind === 'opaque' && b.kind === 'opaque') return a.tag === b.tag && (a.argument !== undefined || sameText());
    return a.kind === b.kind;
  }
}
