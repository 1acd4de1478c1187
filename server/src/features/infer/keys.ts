// Tells a dictionary, whose keys are data, from a record, whose keys belong in the schema.
import { membersOf } from '../../syntax/members.js';
import { resolve, type ValueNode } from '../../syntax/tree.js';

export type ValuesByKey = Map<string, ValueNode[]>;

/** Numbers, dates, versions, paths, addresses and hashes. */
const DATA_KEY = /^v?\d|[/@]|^[\da-f-]{16,}$/i;
/** No record has this many fields that are all of one type. */
const MANY_KEYS = 50;
/** Fewer keys than this are no evidence of a pattern. */
const SEVERAL_KEYS = 5;

export function isDictionary(byKey: ValuesByKey, objectCount: number): boolean {
  if (byKey.size < 2) return false;
  const values = [...byKey.values()].flat().map(resolve);
  const kinds = new Set(values.map((node) => (node.kind === 'scalar' ? typeof node.value : node.kind)));
  if (kinds.size > 1) return false;
  if (byKey.size >= MANY_KEYS || [...byKey.keys()].every((name) => DATA_KEY.test(name))) return true;
  if (byKey.size < SEVERAL_KEYS) return false;
  const keysSeldomRecur = objectCount >= 3 && [...byKey.values()].every(({ length }) => length <= objectCount / 3);
  const shapes = new Set(values.map(shapeOf));
  return keysSeldomRecur || (shapes.size === 1 && !shapes.has(''));
}

function shapeOf(node: ValueNode): string {
  const names = node.kind === 'object' ? membersOf(node).map(({ name }) => name) : [];
  return names.sort().join('\n');
}
