import type { CollectionNode, Node } from '../tree.js';

function sameEntries(a: CollectionNode, b: CollectionNode): boolean {
  if (a.flow !== b.flow || a.partial !== b.partial || a.baseIndent !== b.baseIndent) return false;
  if (a.children.length !== b.children.length) return false;
  for (let index = 0; index < a.children.length; index++) {
    if (a.offsets[index] !== b.offsets[index] || !sameNode(a.children[index], b.children[index])) return false;
  }
  return true;
}

/** Whether two nodes are equal. The targets of aliases are left out, since they are set afterwards. */
export function sameNode(a: Node | undefined, b: Node | undefined): boolean {
  if (a === b) return true;
  if (!a || !b || a.length !== b.length) return false;
  if (a.kind === 'property' || b.kind === 'property') {
    if (a.kind !== 'property' || b.kind !== 'property') return false;
    if (a.name !== b.name || a.role !== b.role || a.valueOffset !== b.valueOffset) return false;
    return sameNode(a.key, b.key) && sameNode(a.value, b.value);
  }
  if (a.anchor?.name !== b.anchor?.name || a.anchor?.offset !== b.anchor?.offset) return false;
  switch (a.kind) {
    case 'alias':
      return b.kind === 'alias' && a.name === b.name;
    case 'opaque':
      if (b.kind !== 'opaque' || a.lostAnchors?.join() !== b.lostAnchors?.join()) return false;
      return a.reason === b.reason && a.tag === b.tag && sameNode(a.argument, b.argument);
    case 'scalar':
      if (b.kind !== 'scalar' || !Object.is(a.value, b.value)) return false;
      return a.style === b.style && a.exact === b.exact && a.float === b.float;
    default:
      return b.kind === a.kind && sameEntries(a, b);
  }
}
