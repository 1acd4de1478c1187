// The nodes that the quick readers make. Their fields are in the order of `CollectionBuilder`'s, so V8 sees one shape.
import type { ArrayNode, ObjectNode, PropertyNode, ValueNode } from '../tree.js';

export function member(name: string, key: ValueNode, value: ValueNode, valueOffset: number): PropertyNode {
  return { kind: 'property', length: valueOffset + value.length, name, role: 'member', key, value, valueOffset };
}

export function flawlessObject(children: PropertyNode[], offsets: number[], length: number, flow: boolean): ObjectNode {
  return {
    kind: 'object',
    length,
    children,
    offsets,
    flow,
    hasAnchorOrAlias: false,
    partial: false,
    baseIndent: undefined,
    regular: true,
  };
}

export function flawlessArray(children: ValueNode[], offsets: number[], length: number, flow: boolean): ArrayNode {
  return {
    kind: 'array',
    length,
    children,
    offsets,
    flow,
    hasAnchorOrAlias: false,
    partial: false,
    baseIndent: undefined,
  };
}
