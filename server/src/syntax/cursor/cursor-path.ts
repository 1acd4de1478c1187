// The path from a document's root to a place that need not be written yet.
import { isKind, type Place } from '../place.js';
import type { ArrayNode, ObjectNode } from '../tree.js';

export interface CursorPathStep {
  readonly node: ObjectNode | ArrayNode;
  /** The key or index that leads on; undefined where the key is the thing being typed. */
  readonly step: string | number | undefined;
  /** The child that holds the cursor, or -1 where the cursor starts a new one. */
  readonly index: number;
}

export type CursorPath = readonly CursorPathStep[];

const EMPTY = { length: 0, children: [], offsets: [], flow: false, hasAnchorOrAlias: false, partial: false };
export const EMPTY_OBJECT: ObjectNode = { kind: 'object', regular: true, ...EMPTY };
export const EMPTY_ARRAY: ArrayNode = { kind: 'array', ...EMPTY };

export const NEW_KEY: CursorPathStep = { node: EMPTY_OBJECT, step: undefined, index: -1 };
export const FIRST_ITEM: CursorPathStep = { node: EMPTY_ARRAY, step: 0, index: -1 };

/** The path to a value. Undefined inside a tag's argument or a key that is a collection, which no schema describes. */
export function cursorPathTo(value: Place): CursorPathStep[] | undefined {
  const cursorPath: CursorPathStep[] = [];
  for (let at = value; at.parent; at = at.parent) {
    const { parent, node, index } = at;
    if (parent.node.kind === 'opaque' || (parent.node.kind === 'property' && index === 0)) return undefined;
    if (isKind(parent, 'array')) cursorPath.push({ node: parent.node, step: index, index });
    if (isKind(parent, 'object') && node.kind === 'property')
      cursorPath.push({ node: parent.node, step: node.name, index });
  }
  return cursorPath.reverse();
}

/** Whether the step goes into the value of `<<`, whose keys belong to the object itself. */
export const isMerge = (pathStep: CursorPathStep | undefined): boolean =>
  pathStep?.step === '<<' &&
  pathStep.node.kind === 'object' &&
  pathStep.node.children[pathStep.index]?.role !== 'member';

/** The path as a schema sees it. */
export const withoutMerges = (cursorPath: CursorPath): CursorPath =>
  cursorPath.filter(
    (pathStep, at) => !isMerge(pathStep) && !(pathStep.node.kind === 'array' && isMerge(cursorPath[at - 1])),
  );
