// A key that is unknown where it stands may only be indented wrongly.
import { memberOf, membersOf } from '../../syntax/members.js';
import { resolve, type ObjectNode } from '../../syntax/tree.js';
import type { Run } from '../evaluate/run.js';
import type { Declarations } from './declarations.js';
import type { NodePath } from './findings.js';

/** The object that would take the key: one further out, or the value of a key beside it. */
export type IntendedParent = { readonly outer: NodePath; readonly beside: string } | { readonly inside: string };

const MAX_SIBLINGS = 50;

export function intendedParentOf<T extends NodePath & { readonly parent: T | undefined }>(
  name: string,
  nodePath: T,
  declarationsAt: (nodePath: T) => Declarations,
  run: Run,
): IntendedParent | undefined {
  return (
    parentInside(name, nodePath.node as ObjectNode, declarationsAt(nodePath), run) ??
    parentOutside(name, nodePath, declarationsAt)
  );
}

/** A key that is indented too little belongs to the nearest collection before it. */
function parentInside(name: string, object: ObjectNode, declared: Declarations, run: Run): IntendedParent | undefined {
  const members = membersOf(object).slice(0, MAX_SIBLINGS);
  const position = members.findIndex((member) => member.name === name);
  const sibling = members.slice(0, Math.max(0, position)).findLast((member) => declared.declares(member.name, run));
  const value = sibling && resolve(sibling.value);
  const hasRoom =
    value?.kind === 'object' ? !memberOf(value, name) : value?.kind === 'scalar' && value.style === 'empty';
  return sibling && hasRoom && declared.at(sibling.name, run).names.has(name) ? { inside: sibling.name } : undefined;
}

function parentOutside<T extends NodePath & { readonly parent: T | undefined }>(
  name: string,
  nodePath: T,
  declarationsAt: (nodePath: T) => Declarations,
): IntendedParent | undefined {
  const inner = nodePath.parent?.node.kind === 'array' ? nodePath.parent : nodePath;
  const outer = inner.parent;
  if (outer?.node.kind !== 'object' || memberOf(outer.node, name)) return undefined;
  return declarationsAt(outer).names.has(name) ? { outer, beside: String(inner.step) } : undefined;
}
