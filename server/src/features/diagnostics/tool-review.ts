// A schema may be stricter than its tool. There the tool's ecosystem has the last word.
import { isViolation } from '../../base/codes.js';
import type { Finding } from '../../schema/explain/findings.js';
import { pathOf, type Place } from '../../syntax/place.js';
import type { Source } from '../../syntax/source.js';
import type { Problem } from '../../workspace/problem.js';
import type { ToolRules } from '../../workspace/tool-rules.js';

/** Undefined where the tool accepts what the schema refuses. */
export function reviewed(
  problem: Problem,
  { nodePath, fault, meant }: Finding,
  place: Place,
  source: Source,
  tools: readonly ToolRules[],
): Problem | undefined {
  if (!isViolation(problem.code) || !tools.some((rules) => rules.review)) return problem;
  const keys = 'member' in fault ? [fault.member.name] : fault.kind === 'missing' ? fault.options.flat() : [];
  const isMisspelt = meant !== undefined;
  const violation = { problem, source, place, path: pathOf(place), node: nodePath.node, keys, isMisspelt };
  const verdict = tools.map((rules) => rules.review?.(violation)).find((each) => each);
  if (!verdict) return problem;
  if (isMisspelt) return { ...problem, code: 'possible-typo' };
  return verdict === 'unsure' ? { ...problem, code: 'possible-violation' } : undefined;
}
