// A schema file's tree as plain values. What an edit leaves alone keeps its identity, so results can be kept by value.
import { hasAllMembers, membersOf } from '../../syntax/members.js';
import { resolve, type ObjectNode, type ResolvedNode, type ValueNode } from '../../syntax/tree.js';
import { ExactNumber, type Value, type ValueMap } from '../../syntax/value.js';

const values = new WeakMap<ResolvedNode, Value>();
const nodes = new WeakMap<ValueMap, ObjectNode>();

export function plainValue(written: ValueNode): Value {
  const node = resolve(written);
  if (node.kind === 'opaque') return null;
  if (node.kind === 'scalar') return node.exact === undefined ? node.value : new ExactNumber(node.exact);
  let value = values.get(node);
  if (!value) values.set(node, (value = node.kind === 'array' ? node.children.map(plainValue) : plainMap(node)));
  return value;
}

function plainMap(node: ObjectNode): ValueMap {
  const map = Object.fromEntries(membersOf(node).map(({ name, value }) => [name, plainValue(value)]));
  nodes.set(map, node);
  return map;
}

/** Undefined for a map from another file. */
export const nodeOf = (map: ValueMap): ObjectNode | undefined => nodes.get(map);

/** False while a syntax error may hide some of its keys. */
export function isComplete(map: ValueMap): boolean {
  const node = nodes.get(map);
  return !node || hasAllMembers(node);
}
