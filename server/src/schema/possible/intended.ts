// The subschemas that a written value is meant to follow.
import type { Trail } from '../../syntax/cursor/trail.js';
import type { ResolvedNode } from '../../syntax/tree.js';
import { ANY, childTerms, INTENDED, unfold, type Chooser } from '../applicable.js';
import { admitSchemaKey } from '../keywords/objects.js';
import type { Run } from '../run.js';
import type { Schema } from '../schema.js';
import { NEAR_LEVELS, sketch, sketchesAlong } from './sketch.js';
import { schemasIn, type Terms } from './terms.js';

/** A collection of more characters than this is judged by its sketch. */
const LARGEST_JUDGED = 50_000;

/** The value's terms, not unfolded, and the node to unfold them with. Failing intended branches, those of any. */
export function intendedAt(root: Schema, trail: Trail, value: ResolvedNode, run: Run) {
  const written = value.length > LARGEST_JUDGED ? sketch(value, 'closed') : value;
  const sketchAt = sketchesAlong(trail, 'closed', written);
  const walk = (chooser: Chooser): Terms =>
    trail.reduce<Terms>((terms, { node, step }, depth) => {
      const judged = node.length > LARGEST_JUDGED || trail.length - depth > NEAR_LEVELS ? sketchAt(depth) : node;
      if (depth === 0) admitSchemaKey(judged);
      return childTerms(unfold(terms, judged, run, chooser), step!, run);
    }, root);
  const terms = walk(INTENDED);
  const saysSomething = schemasIn(terms).some((schema) => typeof schema.raw !== 'boolean');
  return { terms: saysSomething ? terms : walk(ANY), written };
}
