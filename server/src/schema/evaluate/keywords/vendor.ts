// Keywords that a dialect adds to the standard ones.
import type { Code } from '../../../base/codes.js';
import { memberOf, membersOf } from '../../../syntax/members.js';
import type { Path } from '../../../syntax/place.js';
import { resolve, type ResolvedNode } from '../../../syntax/tree.js';
import type { Value } from '../../../syntax/value.js';
import type { Schema } from '../../schema.js';
import type { Check, Checks } from '../evaluation.js';
import type { DetailData, Rule } from '../outcome.js';
import type { Run } from '../run.js';

/** A failure that a vendor keyword has worded itself. */
export interface KeywordFailure {
  readonly code: Code;
  /** Whole sentences. */
  readonly message: string;
  /** From the checked node to the faulty one. Where a step does not exist, the failure stands on the node before it. */
  readonly path?: Path;
  /** Underlines the faulty node's key instead of its value. */
  readonly onKey?: boolean;
  /** Offered as a quick fix for the faulty node, or with `onKey` for its key. */
  readonly replacement?: Value;
}

export interface KeywordContext {
  /** To load something first, call `run.waitFor(promise)` and `unsure()`; the check is then run again. */
  readonly run: Run;
  fail(failure: KeywordFailure): void;
  /** The verdict depends on something unknown, such as an opaque value. `not`, `if` and `oneOf` then decide nothing. */
  unsure(): void;
}

/**
 * Compiles a keyword of one subschema, once for each kind of node that it meets; undefined means nothing to check.
 * Results are memoised by node, so the check may read only the node and what is inside it. The node is never opaque.
 */
export type VendorKeyword = (
  value: Value,
  schema: Schema,
  kind: 'scalar' | 'object' | 'array',
) => ((node: ResolvedNode, context: KeywordContext) => void) | undefined;

export function vendorChecks(schema: Schema, kind: 'scalar' | 'object' | 'array'): Checks {
  const { keywords } = schema.dialect;
  if (!keywords || schema.hidesSiblings) return [];
  return Object.entries(keywords).map(([keyword, compile]): Check | undefined => {
    const value = schema.keywords[keyword];
    const check = value === undefined ? undefined : compile(value, schema, kind);
    if (!check) return undefined;
    return (node, evaluation) =>
      check(node, {
        run: evaluation.run,
        fail: (failure) => evaluation.fail(keyword, detailAt(node, failure.path ?? [], failure, { schema, keyword })),
        unsure: () => evaluation.markUnsure(),
      });
  });
}

/** Wraps the failure in one `child` detail for each step, as if a subschema down there had reported it. */
function detailAt(node: ResolvedNode, [step, ...rest]: Path, failure: KeywordFailure, rule: Rule): DetailData {
  const child = step === undefined ? undefined : childAt(node, step);
  if (!child) return { kind: 'vendor', failure };
  const details = [{ ...detailAt(child.node, rest, failure, rule), ...rule }];
  return { kind: 'child', step: step!, ...child, outcome: { valid: false, unsure: false, details } };
}

function childAt(node: ResolvedNode, step: string | number): { node: ResolvedNode; index: number } | undefined {
  if (typeof step === 'number') {
    const item = node.kind === 'array' ? node.children[step] : undefined;
    return item && { node: resolve(item), index: step };
  }
  if (node.kind !== 'object') return undefined;
  const member = memberOf(node, step);
  return member && { node: resolve(member.value), index: membersOf(node).indexOf(member) };
}
