// Plain values, for schemas and settings. Documents are checked on the tree itself.
import { membersOf } from './members.js';
import { resolve, type ResolvedNode, type ValueNode } from './tree.js';

/** A number that a double cannot hold. */
export class ExactNumber {
  /** @param digits the number in JSON's spelling */
  constructor(readonly digits: string) {}

  toString(): string {
    return this.digits;
  }

  toJSON(): number {
    return Number(this.digits);
  }
}

export type Value = string | number | boolean | null | ExactNumber | readonly Value[] | ValueMap;
export interface ValueMap {
  readonly [key: string]: Value | undefined;
}

export function isValueMap(value: unknown): value is ValueMap {
  return typeof value === 'object' && value !== null && !Array.isArray(value) && !(value instanceof ExactNumber);
}

export const isValueList = (value: unknown): value is readonly Value[] => Array.isArray(value);

/** A key's value, never one inherited such as `constructor`. */
export const ownValue = (map: ValueMap, key: string): Value | undefined =>
  Object.hasOwn(map, key) ? map[key] : undefined;

/** Aliases become shared references, so the result is no larger than the tree. Opaque values become null. */
export function valueOf(root: ValueNode): Value {
  const shared = new Map<ResolvedNode, Value>();
  const convert = (written: ValueNode): Value => {
    const node = resolve(written);
    if (node.kind === 'opaque') return null;
    if (node.kind === 'scalar') return node.exact === undefined ? node.value : new ExactNumber(node.exact);
    let value = shared.get(node);
    if (value !== undefined) return value;
    value =
      node.kind === 'array'
        ? node.children.map(convert)
        : Object.fromEntries(membersOf(node).map((member) => [member.name, convert(member.value)]));
    shared.set(node, value);
    return value;
  };
  return convert(root);
}
