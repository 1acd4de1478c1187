// Lets an overlay call rules in code, as `"x-rule": "name"`. They are then memoised on their nodes as any keyword is.
import type { DialectOverrides } from '../schema/dialect.js';
import type { KeywordContext } from '../schema/evaluate/keywords/vendor.js';
import type { ResolvedNode } from '../syntax/tree.js';

/** It may read only the node and what is inside it. */
export type NodeRule = (node: ResolvedNode, context: KeywordContext) => void;

export const ruleKeyword = (
  rules: Readonly<Record<string, NodeRule>>,
): Required<Pick<DialectOverrides, 'keywords'>> => ({
  keywords: { 'x-rule': (name) => (typeof name === 'string' && Object.hasOwn(rules, name) ? rules[name] : undefined) },
});
