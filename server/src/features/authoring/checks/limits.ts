import { namesIn } from '../../../schema/evaluate/keywords/objects.js';
import { compareNumbers, isNumeric } from '../../../schema/evaluate/numbers.js';
import type { ValueMap } from '../../../syntax/value.js';
import { removing, type LintFinding, type LintFix } from '../lint-finding.js';

const PAIRS = [
  ['minimum', 'maximum', 'number'],
  ['minimum', 'exclusiveMaximum', 'number'],
  ['exclusiveMinimum', 'maximum', 'number'],
  ['exclusiveMinimum', 'exclusiveMaximum', 'number'],
  ['minLength', 'maxLength', 'string'],
  ['minItems', 'maxItems', 'list'],
  ['minContains', 'maxContains', 'list'],
  ['minContains', 'maxItems', 'list'],
  ['minProperties', 'maxProperties', 'object'],
] as const;

export function contradictoryLimits(raw: ValueMap): LintFinding[] {
  return [...PAIRS.flatMap(([lower, upper, what]) => crossed(raw, lower, upper, what)), ...tooManyRequired(raw)];
}

function crossed(raw: ValueMap, lower: string, upper: string, what: string): LintFinding[] {
  const [least, most] = [raw[lower], raw[upper]];
  if (!isNumeric(least) || !isNumeric(most)) return [];
  const excess = compareNumbers(least, most);
  const hasFlag = raw.exclusiveMinimum === true || raw.exclusiveMaximum === true;
  const isExclusive = what === 'number' && (hasFlag || /exclusive/.test(lower + upper));
  if (!(excess > 0 || (excess === 0 && isExclusive))) return [];
  const relation = excess > 0 ? 'is above' : 'leaves no room below';
  const message = `"${lower}" (${String(least)}) ${relation} "${upper}" (${String(most)}), so no ${what} can be valid.`;
  const swap: LintFix = {
    title: `Swap "${lower}" and "${upper}"`,
    steps: [
      { do: 'set', path: [lower], value: most },
      { do: 'set', path: [upper], value: least },
    ],
  };
  const fixes = [...(excess > 0 ? [swap] : []), removing(lower), removing(upper)];
  return [{ code: 'contradictory-limits', message, path: [lower], fixes }];
}

function tooManyRequired({ required, maxProperties }: ValueMap): LintFinding[] {
  if (typeof maxProperties !== 'number' || maxProperties < 0) return [];
  const { size } = new Set(namesIn(required));
  if (size <= maxProperties) return [];
  const path = ['maxProperties'];
  const message = `"maxProperties" is ${maxProperties} but "required" lists ${size}, so no object can be valid.`;
  const raise: LintFix = { title: `Change to ${size}`, steps: [{ do: 'set', path, value: size }] };
  return [{ code: 'contradictory-limits', message, path, fixes: [raise, removing('maxProperties')] }];
}
