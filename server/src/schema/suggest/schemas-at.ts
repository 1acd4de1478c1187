// Which subschemas describe a place in a document. Only the path to it is walked.
import { memberOf } from '../../syntax/members.js';
import { isKind, valuePlace, type Place } from '../../syntax/place.js';
import { resolve, type ValueNode } from '../../syntax/tree.js';
import { childSchemas, expand, type BranchSelector } from '../applicable/applicable.js';
import { matches } from '../evaluate/evaluate.js';
import { testCondition } from '../evaluate/keywords/combinators.js';
import { discriminate } from '../evaluate/keywords/discriminator.js';
import { exemptSchemaKey } from '../evaluate/keywords/objects.js';
import type { Run } from '../evaluate/run.js';
import { intendedBranches } from '../explain/explain.js';
import type { Schema } from '../schema.js';

/** The branches that hold, or failing that, those that the author seems to have meant. */
export const INTENDED: BranchSelector = {
  branches(owner, keyword, node, run) {
    const all = owner.list(keyword);
    const named = discriminate(owner, node, run);
    if (named && all.includes(named)) return [named];
    const matched = all.filter((branch) => matches(branch, node, run));
    return matched.length ? matched : intendedBranches(owner, keyword, node, run);
  },
  consequences(condition, node, run) {
    const { valid, unsure } = testCondition(condition, node, run);
    return unsure ? ['then', 'else'] : [valid ? 'then' : 'else'];
  },
  depends: (name, node) => node.kind === 'object' && memberOf(node, name) !== undefined,
};

/** The expanded subschemas of the value at a place. For a key or a property, those of its value. */
export function schemasAt(root: Schema, place: Place, run: Run, selector: BranchSelector = INTENDED): Schema[] {
  const property = isKind(place, 'property') ? place : isKind(place.parent, 'property') ? place.parent : undefined;
  const value = property ? valuePlace(property) : (place as Place<ValueNode>);
  const node = resolve(value.node);
  const owner = property ? property.parent : value.parent;
  if (!owner) {
    exemptSchemaKey(node);
    return expand([root], node, run, selector);
  }
  // Nothing describes what a tag is given, or a key that is a collection.
  if (owner.node.kind === 'opaque' || (owner.parent?.node.kind === 'property' && owner.index === 0)) return [];
  const outer = schemasAt(root, owner, run, selector);
  const isMerged = (property ?? owner.parent)?.node;
  if (isMerged?.kind === 'property' && isMerged.role === 'merge') return outer;
  return expand(childSchemas(outer, property ? property.node.name : value.index, run), node, run, selector);
}
