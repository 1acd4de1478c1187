// Reads a tool's file by the keys that the tool defines, following aliases and merges.
import { memberOf, membersOf } from '../syntax/members.js';
import { resolve, type PropertyNode, type ScalarValue, type ValueNode } from '../syntax/tree.js';

export function nodeAt(node: ValueNode | undefined, ...path: string[]): ValueNode | undefined {
  return path.reduce<ValueNode | undefined>((outer, name) => {
    const object = outer && resolve(outer);
    return object?.kind === 'object' ? memberOf(object, name)?.value : undefined;
  }, node);
}

/** Empty where there is no list. */
export function itemsAt(node: ValueNode | undefined, ...path: string[]): readonly ValueNode[] {
  const value = nodeAt(node, ...path);
  const list = value && resolve(value);
  return list?.kind === 'array' ? list.children : [];
}

/** The keys in effect. Empty where there is no mapping. */
export function membersAt(node: ValueNode | undefined, ...path: string[]): readonly PropertyNode[] {
  const value = nodeAt(node, ...path);
  const object = value && resolve(value);
  return object?.kind === 'object' ? membersOf(object) : [];
}

export function scalarAt(node: ValueNode | undefined, ...path: string[]): ScalarValue | undefined {
  const value = nodeAt(node, ...path);
  const scalar = value && resolve(value);
  return scalar?.kind === 'scalar' ? scalar.value : undefined;
}
