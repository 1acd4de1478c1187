// Each node remembers the anchors and aliases in it that have not met their partner, so an edit costs its own path.
import type { Source } from '../source.js';
import { holdsAnchorOrAlias, type CollectionNode, type Node, type ValueNode } from '../tree.js';
import type { AnchorName } from './anchors.js';
import { ListFilter } from './list-filter.js';
import { rootsOf } from './cached-node-search.js';

interface LooseEnds {
  /** Offsets count from the start of the node that was asked about. */
  readonly anchored: readonly { readonly node: ValueNode; readonly offset: number }[];
  /** An alias without a target, as inside its own anchor, is listed by its name. */
  readonly targets: readonly (ValueNode | string)[];
}

const SHORT_LIST = 16;
const NONE: LooseEnds = { anchored: [], targets: [] };
const known = new WeakMap<CollectionNode, LooseEnds>();
const telling = new ListFilter();
const untidy = new ListFilter();

/** The anchors that no alias uses, in order. */
export function* unusedAnchors(source: Source): Generator<AnchorName> {
  // Remembering anything would keep a small file's tree alive for longer than it takes to check it.
  const { documents } = source;
  if (documents.length < SHORT_LIST && !documents.some(({ root }) => root && holdsAnchorOrAlias(root))) return;
  const roots = rootsOf(source);
  for (const index of untidy.items(roots, (at) => looseEndsOf(roots[at]).anchored.length > 0)) {
    for (const { node, offset } of looseEndsOf(roots[index]).anchored) {
      const { name, offset: sign } = node.anchor!;
      const start = source.documents[index]!.rootStart + offset + sign + 1;
      yield { name, start, end: start + name.length };
    }
  }
}

function looseEndsOf(node: Node | undefined): LooseEnds {
  if (!node || !holdsAnchorOrAlias(node)) return NONE;
  if (node.kind === 'alias') return { anchored: [], targets: [node.target ?? node.name] };
  if (node.kind === 'property') {
    const value = holdsAnchorOrAlias(node.key) ? undefined : looseEndsOf(node.value);
    return value?.anchored.length === 0 ? value : joined([node.key, node.value], [0, node.valueOffset], [0, 1]);
  }
  const inner = node.kind === 'opaque' ? looseEndsOf(node.argument) : node.kind === 'scalar' ? NONE : inside(node);
  if (!node.anchor || inner.targets.includes(node.anchor.name)) return inner;
  return { anchored: [{ node, offset: 0 }, ...inner.anchored], targets: inner.targets };
}

function inside(collection: CollectionNode): LooseEnds {
  let ends = known.get(collection);
  if (ends) return ends;
  const { children, offsets } = collection;
  const addsSomething = (index: number) => {
    const { anchored, targets } = looseEndsOf(children[index]);
    if (anchored.length || !targets.length) return anchored.length > 0;
    // Long lists repeat the same few aliases, and the item before speaks for them.
    const before = looseEndsOf(children[index - 1]).targets;
    return targets.some((target, at) => before[at] !== target);
  };
  const indexes = children.length < SHORT_LIST ? [...children.keys()] : telling.items(children, addsSomething);
  known.set(collection, (ends = joined(children, offsets, indexes)));
  return ends;
}

function joined(nodes: readonly Node[], offsets: readonly number[], indexes: readonly number[]): LooseEnds {
  const waiting = new Map<ValueNode | string, LooseEnds['anchored'][number]>();
  const targets = new Set<ValueNode | string>();
  for (const index of indexes) {
    const ends = looseEndsOf(nodes[index]);
    for (const target of ends.targets) if (!waiting.delete(target)) targets.add(target);
    for (const { node, offset } of ends.anchored) waiting.set(node, { node, offset: offset + offsets[index]! });
  }
  return waiting.size || targets.size ? { anchored: [...waiting.values()], targets: [...targets] } : NONE;
}
