// Nodes with positions. Places are made on the way down from a document's root and cost only the path walked.
import { memberOf } from './members.js';
import type { Document, Span } from './source.js';
import { holdsAnchorOrAlias, resolve, type Node, type PropertyNode, type ValueNode } from './tree.js';

export interface Place<N extends Node = Node> extends Span {
  readonly node: N;
  readonly document: Document;
  /** The place in whose text this one stands. */
  readonly parent: Place | undefined;
  /** Among the parent's children. In a property the key is 0 and the value is 1. */
  readonly index: number;
  /** The first alias that was followed to get here. */
  readonly via: Place | undefined;
}

export type Path = readonly (string | number)[];

export function rootPlace(document: Document): Place<ValueNode> | undefined {
  const { root: node, rootStart: start } = document;
  return node && { node, start, end: start + node.length, document, parent: undefined, index: 0, via: undefined };
}

function inside<N extends Node>(parent: Place, node: N, offset: number, index: number): Place<N> {
  const start = parent.start + offset;
  return { node, start, end: start + node.length, document: parent.document, parent, index, via: parent.via };
}

export const keyPlace = (property: Place<PropertyNode>): Place<ValueNode> => inside(property, property.node.key, 0, 0);

export const valuePlace = (property: Place<PropertyNode>): Place<ValueNode> =>
  inside(property, property.node.value, property.node.valueOffset, 1);

export function isKind<K extends Node['kind']>(
  place: Place | undefined,
  kind: K,
): place is Place<Extract<Node, { kind: K }>> {
  return place?.node.kind === kind;
}

export const isKey = (place: Place): boolean => place.parent?.node.kind === 'property' && place.index === 0;

export function childCount(node: Node): number {
  if (node.kind === 'object' || node.kind === 'array') return node.children.length;
  if (node.kind === 'property') return 2;
  return node.kind === 'opaque' && node.argument ? 1 : 0;
}

/** A child as written: aliases and merges are not followed. */
export function childPlace(place: Place, index: number): Place | undefined {
  const { node } = place;
  if (index < 0 || index >= childCount(node)) return undefined;
  if (node.kind === 'object' || node.kind === 'array') {
    return inside(place, node.children[index]!, node.offsets[index]!, index);
  }
  if (isKind(place, 'property')) return index === 0 ? keyPlace(place) : valuePlace(place);
  return node.kind === 'opaque' && node.argument ? inside(place, node.argument, 0, 0) : undefined;
}

export const childPlaces = (place: Place): Place[] =>
  Array.from({ length: childCount(place.node) }, (_, index) => childPlace(place, index)!);

/** The index of the last child that starts at or before `offset`, or -1. */
export function childIndexAt({ node, start }: Place, offset: number): number {
  if (node.kind === 'property') return offset - start >= node.valueOffset ? 1 : 0;
  if (node.kind !== 'object' && node.kind !== 'array') return childCount(node) - 1;
  let [low, high] = [0, node.offsets.length];
  while (low < high) {
    const middle = (low + high) >> 1;
    if (start + node.offsets[middle]! <= offset) low = middle + 1;
    else high = middle;
  }
  return low - 1;
}

/** The innermost place whose range holds the offset, either end included. */
export function placeAt(document: Document, offset: number): Place | undefined {
  let found: Place | undefined;
  let next: Place | undefined = rootPlace(document);
  while (next && next.start <= offset && offset <= next.end) {
    found = next;
    next = childPlace(next, childIndexAt(next, offset));
  }
  return found;
}

/** The keys and indexes that lead to the place, as written. A property, its key and its value share a path. */
export function pathOf(place: Place): Path {
  const path: (string | number)[] = [];
  for (let at: Place | undefined = place; at; at = at.parent) {
    if (at.node.kind === 'property') path.push(at.node.name);
    else if (at.parent?.node.kind === 'array') path.push(at.index);
  }
  return path.reverse();
}

const linksByDocument = new WeakMap<Document, ReadonlyMap<Node, Place<ValueNode>>>();

/** The places of a document's anchored values and aliases, in order of position. */
export function anchorAndAliasPlaces(document: Document): ReadonlyMap<Node, Place<ValueNode>> {
  const known = linksByDocument.get(document);
  if (known) return known;
  const links = new Map<Node, Place<ValueNode>>();
  const visit = (place: Place): void => {
    const { node } = place;
    if (node.kind !== 'property' && (node.kind === 'alias' || node.anchor)) links.set(node, place as Place<ValueNode>);
    for (let index = 0; index < childCount(node); index++) {
      if ('children' in node && !holdsAnchorOrAlias(node.children[index]!)) continue;
      visit(childPlace(place, index)!);
    }
  };
  const root = rootPlace(document);
  if (root && holdsAnchorOrAlias(root.node)) visit(root);
  linksByDocument.set(document, links);
  return links;
}

/** For an alias, the place of the anchored value; for anything else, the place itself. */
export function follow(place: Place<ValueNode>): Place<ValueNode> {
  const target =
    place.node.kind === 'alias' && place.node.target && anchorAndAliasPlaces(place.document).get(place.node.target);
  return target ? { ...target, via: place.via ?? place } : place;
}

/** Where a key in effect is written, through aliases and merges. `hint` is its likely index among the children. */
export function memberPlace(owner: Place<ValueNode>, name: string, hint = -1): Place<PropertyNode> | undefined {
  const object = follow(owner);
  if (!isKind(object, 'object')) return undefined;
  const { children } = object.node;
  const hinted = children[hint];
  const member = hinted?.role === 'member' && hinted.name === name ? hinted : memberOf(object.node, name);
  if (!member) return undefined;
  const own = member === hinted ? hint : children.indexOf(member);
  if (own >= 0) return childPlace(object, own) as Place<PropertyNode>;
  for (const [index, child] of children.entries()) {
    // A member whose key is an alias has its name only in `membersOf`.
    if (child.key === member.key && child.key.kind === 'alias') return { ...childPlace(object, index)!, node: member };
    if (child.role !== 'merge') continue;
    const merged = follow(valuePlace(childPlace(object, index) as Place<PropertyNode>));
    const sources = merged.node.kind === 'array' ? (childPlaces(merged) as Place<ValueNode>[]) : [merged];
    for (const source of sources) {
      const node = resolve(source.node);
      if (node.kind === 'object' && memberOf(node, name) === member) return memberPlace(source, name);
    }
  }
  return undefined;
}

/** The value one key or index further down, through aliases and merges. */
export function stepInto(owner: Place<ValueNode>, step: string | number): Place<ValueNode> | undefined {
  const place = follow(owner);
  if (place.node.kind === 'array') {
    return /^\d+$/.test(String(step)) ? (childPlace(place, Number(step)) as Place<ValueNode> | undefined) : undefined;
  }
  const property = memberPlace(place, String(step));
  return property && valuePlace(property);
}

export function placeOfPath(document: Document, path: Path): Place<ValueNode> | undefined {
  return path.reduce<Place<ValueNode> | undefined>((at, step) => at && stepInto(at, step), rootPlace(document));
}

/** The property whose value is the collection that holds this entry. */
export function holderOf(entry: Place): Place<PropertyNode> | undefined {
  const holder = entry.parent?.parent;
  return isKind(holder, 'property') ? holder : undefined;
}
