// A schema may be stricter than its tool. There the tool's ecosystem has the last word.
import { isViolation } from '../../base/codes.js';
import { nearest } from '../../base/similarity.js';
import type { Finding } from '../../schema/explain/findings.js';
import { pathOf, type Place } from '../../syntax/place.js';
import type { Source } from '../../syntax/source.js';
import type { Problem } from '../../workspace/problem.js';
import type { ToolRules } from '../../workspace/tool-rules.js';

/** Another number is more likely a newer version, and many tools take any letter case. */
function isMisspeltValue({ code, remedies: [remedy] = [] }: Problem): boolean {
  const node = code === 'invalid-value' && remedy?.kind === 'replace-value' ? remedy.place.node : undefined;
  if (node?.kind !== 'scalar' || remedy?.kind !== 'replace-value' || typeof remedy.value !== 'string') return false;
  const [written, allowed] = [String(node.value), remedy.value].map((text) =>
    text.toLowerCase().replace(/\d/g, ''),
  ) as [string, string];
  return written !== allowed && nearest(written, [allowed], 'sure') !== undefined;
}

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
  const isMisspelt = meant !== undefined || isMisspeltValue(problem);
  const violation = { problem, source, place, path: pathOf(place), node: nodePath.node, keys, isMisspelt };
  const verdict = tools.map((rules) => rules.review?.(violation)).find((each) => each);
  if (!verdict) return problem;
  if (isMisspelt) return { ...problem, code: 'possible-typo' };
  return verdict === 'unsure' ? { ...problem, code: 'possible-violation' } : undefined;
}
