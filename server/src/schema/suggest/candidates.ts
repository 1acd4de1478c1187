// The subschemas that can still apply where the user is typing.
import type { CursorPath } from '../../syntax/cursor/cursor-path.js';
import { memberOf } from '../../syntax/members.js';
import { UNKNOWN_VALUE, type ResolvedNode } from '../../syntax/tree.js';
import { ANY, childExpression, unfold, type BranchSelector } from './applicable.js';
import { intendedBranches } from '../explain/explain.js';
import { matches } from '../evaluate/evaluate.js';
import { testCondition } from '../evaluate/keywords/combinators.js';
import { discriminate } from '../evaluate/keywords/discriminator.js';
import { admitSchemaKey } from '../evaluate/keywords/objects.js';
import type { Run } from '../evaluate/run.js';
import type { Schema } from '../schema.js';
import { stubsAlong } from './stubs.js';
import { schemasIn, type SchemaExpression } from './expression.js';

export interface Candidates {
  /** For the value at the end of the trail, or for the object where the trail ends in a key. Not unfolded. */
  readonly terms: SchemaExpression;
  /** The same with all that they lead to and that is still possible. */
  readonly unfolded: SchemaExpression;
  /** The unfolded terms of the collection around it. */
  readonly outer: SchemaExpression | undefined;
  /** A sketch of it as it is written so far. */
  written(): ResolvedNode;
}

type Stub = () => ResolvedNode;

/** Only what is written rules a branch out. Where that is wrong for all of them, those that the author meant remain. */
function stillPossible(open: Stub, closed: Stub): BranchSelector {
  return {
    hints: true,
    branches(owner, keyword, written, run) {
      const all = owner.list(keyword);
      const node = open();
      const named = owner.keywords.discriminator && discriminate(owner, node, run);
      if (named && all.includes(named)) return [named];
      const possible = all.filter((branch) => matches(branch, node, run));
      if (possible.length) return possible;
      const isEmpty = 'children' in written && written.children.length === 0;
      return isEmpty ? all : intendedBranches(owner, keyword, node, run);
    },
    consequences(condition, _, run) {
      if (!testCondition(condition, open(), run).valid) return ['else'];
      const { valid, unsure } = testCondition(condition, closed(), run);
      return valid && !unsure && hasTestedKeys(condition, closed(), run) ? ['then'] : ['then', 'else'];
    },
    depends(name) {
      const node = closed();
      return node.kind === 'object' && memberOf(node, name) !== undefined;
    },
  };
}

/** A condition on a key that is absent holds for now, but may fail once the key is written. */
function hasTestedKeys(condition: Schema, node: ResolvedNode, run: Run): boolean {
  if (node.kind !== 'object') return true;
  const holding: BranchSelector = {
    ...ANY,
    branches: (owner, keyword) => owner.list(keyword).filter((branch) => matches(branch, node, run)),
  };
  const tested = schemasIn(unfold(condition, node, run, holding)).flatMap((schema) => schema.names('properties'));
  return tested.every((name) => memberOf(node, name));
}

const UNWRITTEN: BranchSelector = {
  ...ANY,
  depends: () => false,
};

/** Everything that the terms lead to, for a value that is not written at all. */
export const unfoldUnwritten = (terms: SchemaExpression, run: Run): SchemaExpression => unfold(terms, UNKNOWN_VALUE, run, UNWRITTEN);

export function candidatesAt(root: Schema, trail: CursorPath, run: Run): Candidates {
  const [open, closed] = [stubsAlong(trail, 'open'), stubsAlong(trail, 'closed')];
  const admitted = (sketches: typeof open, depth: number) => () => {
    if (depth === 0) admitSchemaKey(sketches(0));
    return sketches(depth);
  };
  let terms: SchemaExpression = root;
  let outer: SchemaExpression | undefined;
  for (const [depth, { node, step }] of trail.entries()) {
    const written = admitted(closed, depth);
    const unfolded = unfold(terms, node, run, stillPossible(admitted(open, depth), written));
    if (step === undefined) return { terms, unfolded, outer, written };
    [outer, terms] = [unfolded, childExpression(unfolded, step, run)];
  }
  return { terms, unfolded: unfoldUnwritten(terms, run), outer, written: () => UNKNOWN_VALUE };
}
