import type { DialectOverrides } from '../../schema/dialect.js';
import { anchorAndAliasPlaces, isKind } from '../../syntax/place.js';
import type { ResolvedNode } from '../../syntax/tree.js';
import type { Problem } from '../../workspace/problem.js';
import type { RuleContext, ToolRules } from '../../workspace/tool-rules.js';
import { ruleKeyword } from '../rule-keyword.js';
import { callProblems } from './calls.js';
import { EVENT_RULES } from './events.js';
import { matrixExclusions } from './matrix.js';
import { ACTION_NAMES, WORKFLOW_NAMES } from './names.js';
import { SCHEMA_URIS } from './schema-uris.js';

const listOf = (item: ResolvedNode): ResolvedNode => ({
  kind: 'array',
  children: [item],
  offsets: [0],
  length: item.length,
  flow: true,
  hasAnchorOrAlias: false,
  partial: false,
});

const dialect: DialectOverrides = {
  ...ruleKeyword({ ...EVENT_RULES, matrixExclusions }),
  // The catalog's schema knows each event's types only as the items of a list.
  coerce: ({ path, keywords }) =>
    path.at(-1) === 'types' && keywords.items
      ? (node) => (node.kind === 'scalar' && node.value ? listOf(node) : node)
      : undefined,
};

/** GitHub follows anchors and aliases, but takes `<<` for an ordinary key. */
function mergeProblems({ root }: RuleContext): Problem[] {
  const merges = [...anchorAndAliasPlaces(root.document).values()].flatMap(({ node, parent }) => {
    const holder = parent?.node.kind === 'array' ? parent.parent : parent;
    return node.kind === 'alias' && isKind(holder, 'property') && holder.node.role === 'merge' ? holder.start : [];
  });
  const message =
    'GitHub does not merge mappings with "<<". Write the keys out, or use an alias for the whole mapping.';
  return [...new Set(merges)].map((start) => ({ start, end: start + 2, code: 'not-allowed', message }));
}

export const WORKFLOW_RULES: ToolRules = {
  overlays: [SCHEMA_URIS.workflowOverlay],
  dialect,
  names: WORKFLOW_NAMES,
  documentRules: [mergeProblems],
  projectRules: [callProblems],
};
export const ACTION_RULES: ToolRules = { overlays: [SCHEMA_URIS.actionOverlay], names: ACTION_NAMES };
