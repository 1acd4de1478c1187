// The subschemas that a written value is meant to follow.
import type { CursorPath } from '../../syntax/cursor/cursor-path.js';
import type { ResolvedNode } from '../../syntax/tree.js';
import { ANY, childExpression, unfold, type BranchSelector } from '../applicable/applicable.js';
import { INTENDED } from './schemas-at.js';
import { exemptSchemaKey } from '../evaluate/keywords/objects.js';
import type { Run } from '../evaluate/run.js';
import type { Schema } from '../schema.js';
import { NEAR_LEVELS, stubOf, stubsAlong } from './stubs.js';
import { matches } from '../evaluate/evaluate.js';
import { containedIn } from './candidates.js';
import { allOf, schemasIn, type SchemaExpression } from '../applicable/expression.js';

/** A collection of more characters than this is judged by its stub. */
const LARGEST_JUDGED = 50_000;

/** The value's expression, not unfolded, and the node to unfold it with. Uses every branch if the intended ones say nothing. */
export function intendedAt(root: Schema, cursorPath: CursorPath, value: ResolvedNode, run: Run) {
  const written = value.length > LARGEST_JUDGED ? stubOf(value, 'closed') : value;
  const stubAt = stubsAlong(cursorPath, 'closed', written);
  const walk = (selector: BranchSelector): SchemaExpression =>
    cursorPath.reduce<SchemaExpression>((expression, { node, step }, depth) => {
      const judged = node.length > LARGEST_JUDGED || cursorPath.length - depth > NEAR_LEVELS ? stubAt(depth) : node;
      if (depth === 0) exemptSchemaKey(judged);
      const unfolded = unfold(expression, judged, run, selector);
      const child = childExpression(unfolded, step!, run);
      if (typeof step !== 'number') return child;
      const item = cursorPath[depth + 1]?.node ?? value;
      return allOf([child, ...containedIn(unfolded).filter((schema) => matches(schema, item, run))]);
    }, root);
  const expression = walk(INTENDED);
  const isDescribed = schemasIn(expression).some((schema) => typeof schema.raw !== 'boolean');
  return { expression: isDescribed ? expression : walk(ANY), written };
}
