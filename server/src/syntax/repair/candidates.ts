// The few small edits that could have caused a problem. All are found by reading the text near it.
import { languageOf } from '../languages.js';
import { placeAt } from '../place.js';
import { documentAt, type Source } from '../source.js';
import { styleOf } from '../write/style.js';
import { blockCandidates } from './block-candidates.js';
import type { RepairCandidate, Symptom } from './candidate.js';
import { flowCandidates, proposedByParser } from './flow-candidates.js';

/** Likeliest first, each edit once. */
export function repairCandidates(source: Source, symptom: Symptom): RepairCandidate[] {
  const { text, problems } = source;
  const { hasBlockStyle } = languageOf(source);
  const problem =
    symptom.about === 'syntax' ? problems.find(({ start, kind }) => kind && start === symptom.start) : undefined;
  const inBrackets = !hasBlockStyle || isInBrackets(source, symptom.start);
  const isFlowProblem = problem && (inBrackets || /[\]}]/.test(text[problem.start] ?? ''));
  const all = problem ? (isFlowProblem ? flowCandidates : proposedByParser)(source, problem) : [];
  if (hasBlockStyle && (problem || !inBrackets)) {
    let unit: number | undefined;
    const unitOf = () => (unit ??= Math.max(2, styleOf(source, undefined, symptom.start).unit.length));
    all.push(...blockCandidates(text, symptom, unitOf));
  }
  const byEdits = new Map<string, RepairCandidate>();
  for (const candidate of all.sort((a, b) => a.cost - b.cost)) {
    const key = JSON.stringify(candidate.edits);
    if (candidate.edits.length && !byEdits.has(key)) byEdits.set(key, candidate);
  }
  return [...byEdits.values()];
}

function isInBrackets(source: Source, offset: number): boolean {
  for (let place = placeAt(documentAt(source, offset), offset); place; place = place.parent) {
    if ('flow' in place.node && place.node.flow) return true;
  }
  return false;
}
