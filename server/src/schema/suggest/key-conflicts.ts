// Keys that exclude each other.
import { membersOf } from '../../syntax/members.js';
import { UNKNOWN_VALUE, type ObjectNode, type ResolvedNode } from '../../syntax/tree.js';
import { evaluate } from '../evaluate/evaluate.js';
import { activeChild, activeList } from '../evaluate/keywords/combinators.js';
import { namesIn } from '../evaluate/keywords/objects.js';
import type { Run } from '../evaluate/run.js';
import type { Schema } from '../schema.js';
import { memberWith, objectWith } from './stubs.js';

function holds(schema: Schema, node: ResolvedNode, run: Run): boolean {
  const { valid, unsure } = evaluate(schema, node, run, false);
  return valid && !unsure;
}

const matched = new WeakMap<ObjectNode, Map<Schema, Schema[]>>();

/** The branches of the `oneOf` whose required keys the object has. It is the same for each key that is asked about. */
function matchedBranches(schema: Schema, object: ObjectNode, run: Run): Schema[] {
  let known = matched.get(object);
  if (!known) matched.set(object, (known = new Map<Schema, Schema[]>()));
  if (!known.has(schema)) {
    known.set(
      schema,
      activeList(schema, 'oneOf').filter((branch) => branch.keywords.required && holds(branch, object, run)),
    );
  }
  return known.get(schema)!;
}

/** False where `conflicts` is false for every key. */
export const mayConflict = (schema: Schema, written: ResolvedNode, run: Run): written is ObjectNode =>
  written.kind === 'object' &&
  (schema.keywords.not !== undefined ||
    (schema.keywords.oneOf !== undefined && matchedBranches(schema, written, run).length > 0));

/** Whether a new key, whatever its value, would make a `not` hold, or a second branch of a `oneOf`. */
export function conflicts(schema: Schema, name: string, written: ResolvedNode, run: Run): boolean {
  if (!mayConflict(schema, written, run)) return false;
  const grown = objectWith([...membersOf(written), memberWith(name, UNKNOWN_VALUE)], !written.regular);
  const startsToHold = (part: Schema) => holds(part, grown, run) && !holds(part, written, run);
  const excluded = activeChild(schema, 'not');
  if (excluded && startsToHold(excluded)) return true;
  if (!matchedBranches(schema, written, run).some((branch) => holds(branch, grown, run))) return false;
  return activeList(schema, 'oneOf').some(
    (branch) => namesIn(branch.keywords.required).includes(name) && startsToHold(branch),
  );
}
