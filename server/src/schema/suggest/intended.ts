// The subschemas that a written value is meant to follow.
import type { CursorPath } from '../../syntax/cursor/cursor-path.js';
import type { ResolvedNode } from '../../syntax/tree.js';
import { ANY, childExpression, INTENDED, unfold, type BranchSelector } from './applicable.js';
import { admitSchemaKey } from '../evaluate/keywords/objects.js';
import type { Run } from '../evaluate/run.js';
import type { Schema } from '../schema.js';
import { NEAR_LEVELS, stubOf, stubsAlong } from './stubs.js';
import { schemasIn, type SchemaExpression } from './expression.js';

/** A collection of more characters than this is judged by its sketch. */
const LARGEST_JUDGED = 50_000;

/** The value's terms, not unfolded, and the node to unfold them with. Failing intended branches, those of any. */
export function intendedAt(root: Schema, trail: CursorPath, value: ResolvedNode, run: Run) {
  const written = value.length > LARGEST_JUDGED ? stubOf(value, 'closed') : value;
  const sketchAt = stubsAlong(trail, 'closed', written);
  const walk = (chooser: BranchSelector): SchemaExpression =>
    trail.reduce<SchemaExpression>((terms, { node, step }, depth) => {
      const judged = node.length > LARGEST_JUDGED || trail.length - depth > NEAR_LEVELS ? sketchAt(depth) : node;
      if (depth === 0) admitSchemaKey(judged);
      return childExpression(unfold(terms, judged, run, chooser), step!, run);
    }, root);
  const terms = walk(INTENDED);
  const saysSomething = schemasIn(terms).some((schema) => typeof schema.raw !== 'boolean');
  return { terms: saysSomething ? terms : walk(ANY), written };
}
