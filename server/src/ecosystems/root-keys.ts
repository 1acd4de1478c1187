// Looks at a document's top-level keys, as `claims` does after each edit.
import { membersOf } from '../syntax/members.js';
import { resolve, type ResolvedNode, type ValueNode } from '../syntax/tree.js';

/** The keys that identify a document are among so many, and a file of data may have 100,000. */
const KEYS_SEARCHED = 200;

export function rootValue(root: ValueNode | undefined, name: string): ResolvedNode | undefined {
  const object = root && resolve(root);
  if (object?.kind !== 'object') return undefined;
  const members = membersOf(object);
  for (let index = 0; index < members.length && index < KEYS_SEARCHED; index++) {
    if (members[index]!.name === name) return resolve(members[index]!.value);
  }
  return undefined;
}

export function hasRootKey(root: ValueNode | undefined, ...names: string[]): boolean {
  for (let index = 0; index < names.length; index++) if (rootValue(root, names[index]!)) return true;
  return false;
}

/** A scalar as text. A value that is still to come, as in a template, is the empty string. */
export function rootText(root: ValueNode | undefined, name: string): string | undefined {
  const node = rootValue(root, name);
  return node?.kind === 'scalar' ? String(node.value ?? '') : node?.kind === 'opaque' ? '' : undefined;
}
