// The tree from before an edit, from which a reader of the new text reuses entries.
//
// A reader starts at the top of the edited document as always, and after each entry asks for the ones that follow.
// An entry with no reparse point reads the same wherever it stands, given its depth and base indentation, so reusing
// it gives what reading it would.
import { firstAtLeast, firstFrom } from '../binary-search.js';
import type { Document, Span, SyntaxCode, SyntaxProblem, YamlVersion } from '../source.js';
import { farLineEnd } from '../text.js';
import type { CollectionNode, Node } from '../tree.js';
import type { ParseResult, Placed } from './parse-result.js';
import type { ReusedRange } from './reused-ranges.js';
import { hasSameAliases } from './same-aliases.js';
import { sameNode } from './same-node.js';

/** What is known of a collection while it is being read. */
interface OpenCollection extends Pick<CollectionNode, 'kind' | 'flow' | 'baseIndent'> {
  readonly depth: number;
  /** How many entries it has so far, and where the last one ends. */
  readonly count: number;
  readonly end: number;
}

/** The base indentation of a collection on one line, which reads the same at any indentation. */
export const ANY_INDENT = -2;
/** An entry ends where the next begins, which its first two characters decide. */
const LOOKAHEAD = 2;
const ALIAS_CODES = new Set<SyntaxCode>(['undefined-alias', 'recursive-alias', 'invalid-merge', 'limit']);

export function shifted(problem: SyntaxProblem, shift: number): SyntaxProblem {
  if (shift === 0) return problem;
  const { start, end, related } = problem;
  if (!related) return { ...problem, start: start + shift, end: end + shift };
  const moved = { ...related, start: related.start + shift, end: related.end + shift };
  return { ...problem, start: start + shift, end: end + shift, related: moved };
}

export class PreviousParse {
  /** How much longer the text has become. */
  readonly shift: number;
  /** The edit may have moved the columns of what follows it on its line. */
  private readonly editedLineEnd: number;

  /** @param edit the span of the old text that was replaced */
  constructor(
    readonly result: ParseResult,
    readonly edit: Span,
    newLength: number,
  ) {
    this.shift = newLength - result.text.length;
    this.editedLineEnd = farLineEnd(result.text, edit.end);
  }

  /** The old entry that equals a newly read one and stood in its place, so that it keeps its identity. */
  equalOldEntry(entry: Node, start: number, depth: number): Node | undefined {
    const at = this.oldOffset(start);
    if (at < 0 || (start < this.edit.start && start + entry.length > this.edit.start)) return undefined;
    if (depth === 0) {
      const { root, rootStart } = this.documentAt(at);
      return rootStart === at && sameNode(root, entry) ? root : undefined;
    }
    const parent = this.collectionAt(at, depth);
    if (!parent) return undefined;
    const index = firstAtLeast(parent.node.offsets, at - parent.start);
    const old = parent.node.children[index];
    return parent.node.offsets[index] === at - parent.start && sameNode(old, entry) ? old : undefined;
  }

  /** The old entries that come next in a collection, up to the edit or a reparse point. The last entry is never among them. */
  reusableRangeAfter(collection: OpenCollection, version: YamlVersion, after: number): ReusedRange | undefined {
    const at = this.oldOffset(collection.end);
    const old = at >= 0 ? this.collectionAt(at, collection.depth) : undefined;
    if (!old || this.documentAt(at).yamlVersion !== version) return undefined;
    const { node, start } = old;
    if (node.kind !== collection.kind || node.flow !== collection.flow) return undefined;
    if (node.baseIndent !== collection.baseIndent && node.baseIndent !== ANY_INDENT) return undefined;
    const from = collection.count === 0 ? 0 : firstAtLeast(node.offsets, at - start + 1);
    const reached = from === 0 ? start : start + node.offsets[from - 1]! + node.children[from - 1]!.length;
    if (reached !== at || (from === 0 && collection.count > 0)) return undefined;
    const to = firstAtLeast(node.offsets, this.reuseLimitAfter(at) - start) - 1;
    return to > from ? { node, from, to, start: start + collection.end - at, after } : undefined;
  }

  /** Adds the comments and trailing commas of a reused range, which lies between these offsets of the new text. */
  copyProblems(start: number, end: number, into: SyntaxProblem[]): void {
    const { problems } = this.result;
    const shift = start - this.oldOffset(start);
    for (let index = firstFrom(problems, start - shift); index < problems.length; index++) {
      const problem = problems[index]!;
      if (problem.start + shift >= end) break;
      if (problem.code === 'comment' || problem.code === 'trailing-comma') into.push(shifted(problem, shift));
    }
  }

  /** Whether the aliases of a newly read document already point where they did, and without a problem. */
  keepsAliasTargets({ node, start }: Placed): boolean {
    const document = this.documentAt(this.oldOffset(start));
    const { problems } = this.result;
    for (
      let index = firstFrom(problems, document.start);
      (problems[index]?.start ?? Infinity) < document.end;
      index++
    ) {
      if (ALIAS_CODES.has(problems[index]!.code)) return false;
    }
    return hasSameAliases(document.root, node);
  }

  /** An offset of the new text as one of the old; -1 inside the text that the edit wrote. */
  oldOffset(offset: number): number {
    if (offset < this.edit.start) return offset;
    return offset - this.shift >= this.edit.end ? offset - this.shift : -1;
  }

  private reuseLimitAfter(at: number): number {
    const { reparsePoints, text } = this.result;
    const point = reparsePoints[firstAtLeast(reparsePoints, at)] ?? text.length;
    if (at < this.edit.start) return Math.min(point, this.edit.start - LOOKAHEAD);
    return at <= this.editedLineEnd ? Math.min(point, this.editedLineEnd) : point;
  }

  private documentAt(at: number): Document {
    const { documents } = this.result;
    return documents[Math.max(0, firstFrom(documents, at + 1) - 1)]!;
  }

  private collectionAt(at: number, depth: number): Placed<CollectionNode> | undefined {
    const document = this.documentAt(at);
    let node: Node | undefined = document.root;
    let start = document.rootStart;
    for (;;) {
      if (node?.kind === 'opaque') node = node.argument;
      if (node?.kind !== 'object' && node?.kind !== 'array') return undefined;
      if (--depth === 0) return { node, start };
      const index: number = firstAtLeast(node.offsets, at - start + 1) - 1;
      if (index < 0) return undefined;
      start += node.offsets[index]!;
      node = node.children[index];
      if (node?.kind !== 'property') continue;
      start += node.valueOffset;
      node = node.value;
    }
  }
}
