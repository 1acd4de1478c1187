// The path from a document's root to a place that need not be written yet.
import { withAliasKey } from '../members.js';
import { anchorAndAliasPlaces, childPlace, isKind, type Place } from '../place.js';
import type { Document } from '../source.js';
import type { ArrayNode, Node, ObjectNode } from '../tree.js';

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

/** The path to a value. Undefined inside a key that is a collection, which no schema describes. */
export function cursorPathTo(value: Place): CursorPathStep[] | undefined {
  const cursorPath: CursorPathStep[] = [];
  for (let at = value; at.parent; at = at.parent) {
    const { parent, node, index } = at;
    if (parent.node.kind === 'property' && index === 0) return undefined;
    if (parent.node.kind === 'opaque' && untagged(parent) === parent) return undefined;
    if (isKind(parent, 'array')) cursorPath.push({ node: parent.node, step: index, index });
    if (isKind(parent, 'object') && node.kind === 'property')
      cursorPath.push({ node: parent.node, step: withAliasKey(parent.node, node).name, index });
  }
  return cursorPath.reverse();
}

/** By convention, a tag that names a function has a capital: `!If [a, b]`. */
export const isFunctionCall = (node: Node): boolean => node.kind === 'opaque' && /^![A-Z]/.test(node.tag ?? '');

/**
 * The collection after a tag, or the place for one. A tag such as `!override` keeps the shape of its value. A scalar
 * after a tag only stands for the value, and so do the arguments of a function.
 */
export function untagged(place: Place): Place {
  const argument = place.node.kind === 'opaque' ? childPlace(place, 0) : undefined;
  if (!argument) return place;
  const mayHoldEntries = argument.node.kind === 'array' || argument.node.length === 0;
  return argument.node.kind === 'object' || (mayHoldEntries && !isFunctionCall(place.node)) ? argument : place;
}

const MAX_ALIAS_PATHS = 8;

/** For a path into an anchored value, the same path by way of its aliases. Only they may say what the value is for. */
export function pathsThroughAliases(document: Document, cursorPath: CursorPath): CursorPath[] {
  const paths = [cursorPath];
  for (const path of paths) {
    for (let depth = path.length - 1; depth >= 0; depth--) {
      const child = path[depth]!.node.children[path[depth]!.index];
      const value = child?.kind === 'property' ? child.value : child;
      for (const alias of value?.anchor ? anchorAndAliasPlaces(document).values() : []) {
        const head = alias.node.kind === 'alias' && alias.node.target === value && cursorPathTo(alias);
        if (head && paths.length <= MAX_ALIAS_PATHS) paths.push([...head, ...path.slice(depth + 1)]);
      }
    }
  }
  return paths.slice(1);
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
