// With no schema, the document is its own model: what stands at the same place in the entries nearby is offered.
import type { CursorPath, CursorPathStep } from '../../syntax/cursor/cursor-path.js';
import { memberOf } from '../../syntax/members.js';
import { resolve, type ResolvedNode } from '../../syntax/tree.js';

/** On each side of the cursor's entry. */
const NEIGHBOURS = 10;
/** How many levels above the cursor the entries may branch off. */
const MAX_LEVELS = 4;

function neighboursOf({ node, step, index }: CursorPathStep): ResolvedNode[] {
  const position = index >= 0 ? index : typeof step === 'number' ? step : node.children.length;
  const first = Math.max(0, position - NEIGHBOURS);
  return node.children
    .slice(first, position + NEIGHBOURS + 1)
    .filter((_, at) => first + at !== index)
    .map((child) => resolve(child.kind === 'property' ? child.value : child));
}

/** Any item of a list stands for the one on the path. */
function follow(node: ResolvedNode, { step }: CursorPathStep): ResolvedNode[] {
  if (typeof step === 'number') return node.kind === 'array' ? node.children.slice(0, NEIGHBOURS).map(resolve) : [];
  const member = node.kind === 'object' ? memberOf(node, step!) : undefined;
  return member ? [resolve(member.value)] : [];
}

/**
 * The values that a path leads to when one of its steps goes to a neighbouring entry instead.
 * @param varies which steps may; the innermost that gives any value counts
 */
export function valuesAtSamePlace(
  path: CursorPath,
  varies: (step: CursorPathStep, isLast: boolean) => boolean,
): ResolvedNode[] {
  for (let depth = path.length - 1; depth >= Math.max(0, path.length - MAX_LEVELS); depth--) {
    if (!varies(path[depth]!, depth === path.length - 1)) continue;
    const found = path
      .slice(depth + 1)
      .reduce((nodes, step) => nodes.flatMap((node) => follow(node, step)), neighboursOf(path[depth]!));
    if (found.length) return found;
  }
  return [];
}
