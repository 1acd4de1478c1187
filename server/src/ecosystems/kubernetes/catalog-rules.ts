// The public catalog of CRDs lags behind the operators, so a key or value that it does not know may be a newer one.
import { nearest } from '../../base/similarity.js';
import { namesIn } from '../../schema/evaluate/keywords/objects.js';
import type { ReviewedViolation, ToolRules } from '../../workspace/tool-rules.js';

/** Another letter case is no slip: CRDs do add `HTTPS` beside `https`. */
function isMisspeltValue({ node, problem }: ReviewedViolation): boolean {
  const text = node.kind === 'scalar' ? String(node.value) : '';
  const meant = nearest(text, namesIn(problem.rule?.schema.keywords.enum), 'sure');
  return meant !== undefined && meant.toLowerCase() !== text.toLowerCase();
}

export const CATALOG_RULES: ToolRules = {
  review(violation) {
    const { code } = violation.problem;
    const mayBeNew =
      code === 'unknown-key' ? !violation.isMisspelt : code === 'invalid-value' && !isMisspeltValue(violation);
    return mayBeNew && violation.path[0] === 'spec' ? 'unsure' : undefined;
  },
};
