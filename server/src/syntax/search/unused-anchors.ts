// Each node remembers the anchors and aliases in it that are not matched within it, so an edit costs only its own path.
import { rootsOf } from '../document-list.js';
import { languageOf } from '../languages.js';
import type { Source } from '../source.js';
import { holdsAnchorOrAlias, type CollectionNode, type Node, type ValueNode } from '../tree.js';
import type { AnchorName } from './anchors.js';
import { ListFilter } from './list-filter.js';

interface Unmatched {
  /** Offsets count from the start of the node that was asked about. */
  readonly anchored: readonly { readonly node: ValueNode; readonly offset: number }[];
  /** An alias without a target, as inside its own anchor, is listed by its name. */
  readonly targets: readonly (ValueNode | string)[];
}

const SHORT_LIST = 16;
const NONE: Unmatched = { anchored: [], targets: [] };
const known = new WeakMap<CollectionNode, Unmatched>();
const contributingChildren = new ListFilter();
const rootsWithUnused = new ListFilter();

/** The anchors that no alias uses, in order. */
export function* unusedAnchors(source: Source): Generator<AnchorName> {
  // Remembering anything would keep a small file's tree alive for longer than it takes to check it.
  const { documents } = source;
  if (!languageOf(source).hasAnchors) return;
  if (documents.length < SHORT_LIST && !documents.some(({ root }) => root && holdsAnchorOrAlias(root))) return;
  const roots = rootsOf(source);
  for (const index of rootsWithUnused.items(roots, (at) => unmatchedIn(roots[at]).anchored.length > 0)) {
    for (const { node, offset } of unmatchedIn(roots[index]).anchored) {
      const { name, offset: sign } = node.anchor!;
      const start = source.documents[index]!.rootStart + offset + sign + 1;
      yield { name, start, end: start + name.length };
    }
  }
}

function unmatchedIn(node: Node | undefined): Unmatched {
  if (!node || !holdsAnchorOrAlias(node)) return NONE;
  if (node.kind === 'alias') return { anchored: [], targets: [node.target ?? node.name] };
  if (node.kind === 'property') {
    const value = holdsAnchorOrAlias(node.key) ? undefined : unmatchedIn(node.value);
    return value?.anchored.length === 0 ? value : joined([node.key, node.value], [0, node.valueOffset], [0, 1]);
  }
  const inner = node.kind === 'opaque' ? unmatchedIn(node.argument) : node.kind === 'scalar' ? NONE : inside(node);
  if (!node.anchor || inner.targets.includes(node.anchor.name)) return inner;
  return { anchored: [{ node, offset: 0 }, ...inner.anchored], targets: inner.targets };
}

function inside(collection: CollectionNode): Unmatched {
  let unmatched = known.get(collection);
  if (unmatched) return unmatched;
  const { children, offsets } = collection;
  const addsSomething = (index: number) => {
    const { anchored, targets } = unmatchedIn(children[index]);
    if (anchored.length || !targets.length) return anchored.length > 0;
    // Long lists repeat the same few aliases, so an item adds nothing that the one before it has.
    const before = unmatchedIn(children[index - 1]).targets;
    return targets.some((target, at) => before[at] !== target);
  };
  const indexes =
    children.length < SHORT_LIST ? [...children.keys()] : contributingChildren.items(children, addsSomething);
  known.set(collection, (unmatched = joined(children, offsets, indexes)));
  return unmatched;
}

function joined(nodes: readonly Node[], offsets: readonly number[], indexes: readonly number[]): Unmatched {
  const waiting = new Map<ValueNode | string, Unmatched['anchored'][number]>();
  const targets = new Set<ValueNode | string>();
  for (const index of indexes) {
    const unmatched = unmatchedIn(nodes[index]);
    for (const target of unmatched.targets) if (!waiting.delete(target)) targets.add(target);
    for (const { node, offset } of unmatched.anchored) waiting.set(node, { node, offset: offset + offsets[index]! });
  }
  return waiting.size || targets.size ? { anchored: [...waiting.values()], targets: [...targets] } : NONE;
}
