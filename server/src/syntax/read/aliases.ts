// Points each alias at its anchor, and checks the merges. Only the nodes above an alias whose target has changed are made anew.
import { LIMITS } from '../../base/limits.js';
import type { SyntaxCode, SyntaxProblem } from '../source.js';
import type { AliasNode, CollectionNode, Node, ResolvedNode, ValueNode } from '../tree.js';
import { checkMerge } from './merges.js';
import { inQuotes } from './parse-state.js';

/** How deep and how large a value is with its aliases written out. */
interface Extent {
  readonly depth: number;
  readonly size: number;
}

interface Anchored {
  /** Absent while the walk is inside it. */
  node: ResolvedNode | undefined;
  extent?: Extent;
  /** It stands in text that did not parse. */
  isLost?: boolean;
}

const LEAF: Extent = { depth: 0, size: 1 };
const extents = new WeakMap<CollectionNode, Extent>();

function extentOf(node: Node | undefined): Extent {
  if (!node || node.kind === 'scalar') return LEAF;
  if (node.kind === 'alias') return extentOf(node.target);
  if (node.kind === 'property') return extentOf(node.value);
  if (node.kind === 'opaque') return extentOf(node.argument);
  const known = extents.get(node);
  if (known) return known;
  const extent = { depth: 1, size: 1 };
  for (const child of node.children) {
    const { depth, size } = extentOf(child);
    extent.depth = Math.max(extent.depth, depth + 1);
    extent.size += size;
  }
  extents.set(node, extent);
  return extent;
}

function undefinedMessage(name: string): string {
  if (!name) return 'The name of an anchor is missing after "*". To mean the character, put it in quotes.';
  if (!/^[\p{L}\p{N}_]/u.test(name))
    return `A value that starts with "*" is an alias. Put ${inQuotes(`*${name}`)} in quotes.`;
  return `No anchor ${inQuotes(`&${name}`)} comes before this alias in its document.`;
}

class AliasResolver {
  private readonly anchors = new Map<string, Anchored>();
  private refused = false;

  constructor(private readonly problems: SyntaxProblem[]) {}

  value(node: ValueNode, start: number, depth: number): ValueNode {
    if (node.kind === 'alias') {
      const target = this.targetOf(node, start, depth);
      return target === node.target ? node : { kind: 'alias', length: node.length, name: node.name, target };
    }
    if (!node.anchor) return this.inside(node, start, depth);
    const anchored: Anchored = { node: undefined };
    this.anchors.set(node.anchor.name, anchored);
    return (anchored.node = this.inside(node, start, depth));
  }

  private inside(node: ResolvedNode, start: number, depth: number): ResolvedNode {
    if (node.kind === 'scalar') return node;
    if (node.kind === 'opaque') {
      for (const name of node.lostAnchors ?? []) this.anchors.set(name, { node: undefined, isLost: true });
      const argument = node.argument && this.value(node.argument, start, depth);
      return argument === node.argument ? node : { ...node, argument };
    }
    if (!node.hasAnchorOrAlias) return node;
    let children: Node[] | undefined;
    for (let index = 0; index < node.children.length; index++) {
      const child = node.children[index]!;
      const resolved = this.entry(child, start + node.offsets[index]!, depth + 1);
      if (resolved !== child) (children ??= node.children.slice())[index] = resolved;
    }
    return children ? ({ ...node, children } as CollectionNode) : node;
  }

  private entry(node: Node, start: number, depth: number): Node {
    if (node.kind !== 'property') return this.value(node, start, depth);
    const key = this.value(node.key, start, depth);
    const value = this.value(node.value, start + node.valueOffset, depth);
    if (node.role === 'merge') checkMerge(node, value, start, this.problems);
    return key === node.key && value === node.value ? node : { ...node, key, value };
  }

  private targetOf({ name, length }: AliasNode, start: number, depth: number): ResolvedNode | undefined {
    const anchored = this.anchors.get(name);
    if (!anchored) return this.report('undefined-alias', undefinedMessage(name), start, length);
    if (anchored.isLost) return undefined;
    if (!anchored.node) {
      const message = `This alias stands inside the value of ${inQuotes(`&${name}`)} itself, so it is not checked.`;
      return this.report('recursive-alias', message, start, length);
    }
    const extent = (anchored.extent ??= extentOf(anchored.node));
    const isTooLarge = extent.size > LIMITS.aliasExpansion;
    if (!isTooLarge && depth + extent.depth <= LIMITS.nestingDepth) return anchored.node;
    if (this.refused) return undefined;
    this.refused = true;
    const excess = isTooLarge
      ? `stands for more than ${LIMITS.aliasExpansion / 1e6} million values`
      : `nests values more than ${LIMITS.nestingDepth} deep`;
    return this.report('limit', `This alias ${excess}, so it is not checked.`, start, length);
  }

  private report(code: SyntaxCode, message: string, start: number, length: number): undefined {
    this.problems.push({ code, message, start, end: start + length });
    return undefined;
  }
}

export const resolveAliases = (root: ValueNode, start: number, problems: SyntaxProblem[]): ValueNode =>
  new AliasResolver(problems).value(root, start, 0);
