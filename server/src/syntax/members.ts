// The keys in effect in an object: merges followed, shadowed keys dropped. Nothing is copied but the list.
import { resolve, type ObjectNode, type PropertyNode, type ValueNode } from './tree.js';

interface EffectiveMembers {
  readonly members: readonly PropertyNode[];
  readonly complete: boolean;
}

/** Below this many keys a scan beats building an index. */
const INDEXED_FROM = 24;

const effectiveByObject = new WeakMap<ObjectNode, EffectiveMembers>();
const indexes = new WeakMap<ObjectNode, { lookups: number; byName?: Map<string, PropertyNode> }>();

export function membersOf(object: ObjectNode): readonly PropertyNode[] {
  return object.regular ? object.children : effectiveMembers(object).members;
}

/** Whether `membersOf` is sure to list every key, so that an absent key is really missing. */
export function hasAllMembers(object: ObjectNode): boolean {
  return !object.partial && (object.regular || effectiveMembers(object).complete);
}

export function memberOf(object: ObjectNode, name: string): PropertyNode | undefined {
  const members = membersOf(object);
  if (members.length >= INDEXED_FROM) {
    let index = indexes.get(object);
    if (!index) indexes.set(object, (index = { lookups: 0 }));
    // Each edit makes a new object, and most are asked for only a few names.
    if (++index.lookups > 16) return (index.byName ??= new Map(members.map((each) => [each.name, each]))).get(name);
  }
  for (let at = 0; at < members.length; at++) if (members[at]!.name === name) return members[at];
  return undefined;
}

/** A property whose key is an alias of a scalar, as a member of that name. Any other property stays as it is. */
export function withAliasKey(object: ObjectNode, property: PropertyNode): PropertyNode {
  const target = property.key.kind === 'alias' ? property.key.target : undefined;
  if (target?.kind !== 'scalar' || target.value === null) return property;
  const name = String(target.value);
  const isTaken = object.children.some((other) => other.role === 'member' && other.name === name);
  return isTaken ? property : { ...property, name, role: 'member' };
}

/** The string at `name`, where the node is an object that has one. */
export function stringAt(node: ValueNode | undefined, name: string): string | undefined {
  const object = node && resolve(node);
  const member = object?.kind === 'object' ? memberOf(object, name) : undefined;
  const value = member && resolve(member.value);
  return value?.kind === 'scalar' && typeof value.value === 'string' ? value.value : undefined;
}

function effectiveMembers(object: ObjectNode): EffectiveMembers {
  let effective = effectiveByObject.get(object);
  if (!effective) effectiveByObject.set(object, (effective = mergeMembers(object)));
  return effective;
}

function mergeMembers(object: ObjectNode): EffectiveMembers {
  const children = object.hasAnchorOrAlias
    ? object.children.map((child) => withAliasKey(object, child))
    : object.children;
  const members = children.filter((child) => child.role === 'member');
  let complete = true;
  let taken: Set<string> | undefined;
  for (const child of children) {
    if (child.role === 'unknown') complete = false;
    if (child.role !== 'merge') continue;
    taken ??= new Set(members.map((member) => member.name));
    const merged = resolve(child.value);
    for (const source of merged.kind === 'array' ? merged.children.map(resolve) : [merged]) {
      if (source.kind !== 'object' || !hasAllMembers(source)) complete = false;
      if (source.kind !== 'object') continue;
      for (const member of membersOf(source)) {
        if (!taken.has(member.name)) members.push(member);
        taken.add(member.name);
      }
    }
  }
  return { members, complete };
}
