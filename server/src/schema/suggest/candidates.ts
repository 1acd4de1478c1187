// The subschemas that can still apply where the user is typing.
import type { CursorPath } from '../../syntax/cursor/cursor-path.js';
import { memberOf } from '../../syntax/members.js';
import { UNKNOWN_VALUE, type ResolvedNode } from '../../syntax/tree.js';
import { ANY, childExpression, unfold, type BranchSelector } from '../applicable/applicable.js';
import { intendedBranches } from '../explain/explain.js';
import { matches } from '../evaluate/evaluate.js';
import { testCondition } from '../evaluate/keywords/combinators.js';
import { discriminate } from '../evaluate/keywords/discriminator.js';
import { exemptSchemaKey } from '../evaluate/keywords/objects.js';
import type { Run } from '../evaluate/run.js';
import { Schema } from '../schema.js';
import { stubsAlong } from './stubs.js';
import { allOf, hint, schemasIn, type SchemaExpression } from '../applicable/expression.js';

export interface Candidates {
  /** For the value at the cursor, or for the object if the cursor is at a key. Not unfolded. */
  readonly expression: SchemaExpression;
  /** The same, unfolded into the branches that are still possible. */
  readonly unfolded: SchemaExpression;
  /** The unfolded expression of the enclosing collection. */
  readonly outer: SchemaExpression | undefined;
  /** A stub of the value as it is written so far. */
  written(): ResolvedNode;
}

/** Ranking more failed branches than this would hold up a keystroke, so all of them stay. */
const MAX_RANKED_BRANCHES = 1000;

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
      return isEmpty || all.length > MAX_RANKED_BRANCHES ? all : intendedBranches(owner, keyword, node, run);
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

/** Keeping these also keeps what is cached for them, which counts where a `oneOf` has thousands of branches. */
const unwritten = new WeakMap<Schema, SchemaExpression>();

/** Unfolds into every branch, for a value that is not written yet. */
export function unfoldUnwritten(expression: SchemaExpression, run: Run): SchemaExpression {
  if (!(expression instanceof Schema)) return unfold(expression, UNKNOWN_VALUE, run, UNWRITTEN);
  const { assumptions } = run;
  const unfolded = unwritten.get(expression) ?? unfold(expression, UNKNOWN_VALUE, run, UNWRITTEN);
  if (run.assumptions === assumptions) unwritten.set(expression, unfolded);
  return unfolded;
}

/** What `contains` asks of some item of a list. */
export const containedIn = (unfolded: SchemaExpression): Schema[] =>
  schemasIn(unfolded).flatMap((schema) => schema.child('contains') ?? []);

export function candidatesAt(root: Schema, cursorPath: CursorPath, run: Run): Candidates {
  const [open, closed] = [stubsAlong(cursorPath, 'open'), stubsAlong(cursorPath, 'closed')];
  const exempted = (stubs: typeof open, depth: number) => () => {
    if (depth === 0) exemptSchemaKey(stubs(0));
    return stubs(depth);
  };
  let expression: SchemaExpression = root;
  let outer: SchemaExpression | undefined;
  for (const [depth, { node, step }] of cursorPath.entries()) {
    const written = exempted(closed, depth);
    const unfolded = unfold(expression, node, run, stillPossible(exempted(open, depth), written));
    if (step === undefined) return { expression, unfolded, outer, written };
    [outer, expression] = [unfolded, childExpression(unfolded, step, run)];
    // Any item may be the one that the list must contain.
    if (typeof step === 'number') expression = allOf([expression, hint(allOf(containedIn(unfolded)))]);
  }
  return { expression, unfolded: unfoldUnwritten(expression, run), outer, written: () => UNKNOWN_VALUE };
}
