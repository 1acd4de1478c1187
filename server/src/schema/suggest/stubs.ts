// Small stand-ins for the collections on the way to a cursor. Branches are tried on these, so that choosing among them
// costs the same in any size of file, and so that what is not typed yet rules nothing out.
import type { CursorPathStep, CursorPath } from '../../syntax/cursor/cursor-path.js';
import { membersOf } from '../../syntax/members.js';
import {
  resolve,
  UNKNOWN_VALUE,
  type ArrayNode,
  type ObjectNode,
  type PropertyNode,
  type ResolvedNode,
  type ValueNode,
} from '../../syntax/tree.js';
import { keyNode } from '../evaluate/keywords/objects.js';

/** An `open` stub may still get any key or item; a `closed` one has just those that are written. */
export type StubKind = 'open' | 'closed';

/** How many children are kept, by the levels that remain. */
const WIDTHS = [0, 12, 32];
const WIDTH_ON_PATH = 128;
/** Beside more siblings than this, only scalars and the kinds of collections count. */
const MAX_DETAILED_SIBLINGS = 24;
/** Levels further than this above the cursor leave out the child that leads to the cursor. */
export const NEAR_LEVELS = 32;

export const memberWith = (name: string, value: ValueNode): PropertyNode => ({
  kind: 'property',
  length: 0,
  name,
  role: 'member',
  key: keyNode(name),
  value,
  valueOffset: 0,
});

const MORE_KEYS: PropertyNode = { ...memberWith('', UNKNOWN_VALUE), role: 'unknown' };
const BARE = { length: 0, offsets: [], flow: false, hasAnchorOrAlias: false };

export function objectWith(members: readonly PropertyNode[], more: boolean): ObjectNode {
  return {
    ...BARE,
    kind: 'object',
    children: more ? [...members, MORE_KEYS] : members,
    regular: !more,
    partial: false,
  };
}

const arrayWith = (children: readonly ValueNode[], partial: boolean): ArrayNode => ({
  ...BARE,
  kind: 'array',
  children,
  partial,
});

/** Kept between requests, so that the evaluator's results for them are too. */
const stubs = new WeakMap<ResolvedNode, Record<string, ResolvedNode>>();

export function stubOf(written: ValueNode, kind: StubKind, depth = WIDTHS.length - 1): ResolvedNode {
  const node = resolve(written);
  // A skeleton leaves values empty until the user gets to them.
  if (node.kind === 'scalar') return node.style === 'empty' || node.value === '' ? UNKNOWN_VALUE : node;
  if (node.kind === 'opaque') return node;
  let known = stubs.get(node);
  if (!known) stubs.set(node, (known = {}));
  return (known[kind + depth] ??= truncated({ node, step: undefined, index: -1 }, WIDTHS[depth]!, depth - 1, kind));
}

/** The collection without the child at the cursor, and with `inner` at the level's step. */
function truncated(
  { node, step, index }: CursorPathStep,
  width: number,
  depth: number,
  kind: StubKind,
  inner?: ResolvedNode,
) {
  const more = kind === 'open' || node.partial || node.children.length > width;
  if (node.kind === 'array') {
    const items = node.children
      .slice(0, width)
      .map((item, at) => (at === index ? UNKNOWN_VALUE : stubOf(item, kind, depth)));
    if (inner) items.splice(step as number, index < 0 ? 0 : 1, inner);
    return arrayWith(items, more);
  }
  const merges = node.children.length <= width && !node.regular;
  const written = merges ? membersOf(node) : node.children;
  const members = written
    .slice(0, width)
    .filter((member) => member.role === 'member' && member !== node.children[index] && member.name !== step)
    .map((member): PropertyNode => ({ ...member, value: stubOf(member.value, kind, depth) }));
  if (inner && step !== undefined) members.push(memberWith(step as string, inner));
  return objectWith(members, more || written.length > width);
}

/** Gives the stub of the collection at each level of the cursor's path, and `last` past its end. */
export function stubsAlong(cursorPath: CursorPath, kind: StubKind, last: ResolvedNode = UNKNOWN_VALUE) {
  const made: ResolvedNode[] = [];
  const at = (depth: number): ResolvedNode => {
    const level = cursorPath[depth];
    if (!level) return last;
    const detail = level.node.children.length > MAX_DETAILED_SIBLINGS ? 0 : WIDTHS.length - 1;
    const isNear = cursorPath.length - depth <= NEAR_LEVELS;
    return (made[depth] ??= truncated(level, WIDTH_ON_PATH, detail, kind, isNear ? at(depth + 1) : UNKNOWN_VALUE));
  };
  return at;
}
