// Up to draft 7, `$ref` replaces all that stands beside it.
import { hasKeyword, KEYWORDS } from '../../../schema/dialect.js';
import { equalsValue } from '../../../schema/evaluate/equality.js';
import { draftName } from '../../../schema/meta/keyword-docs.js';
import type { SchemaLocation } from '../../../schema/references/resources.js';
import { memberOf } from '../../../syntax/members.js';
import { isValueList, isValueMap, type ValueMap } from '../../../syntax/value.js';
import { removing, type LintFinding, type LintFix } from '../lint-finding.js';
import { nodeOf } from '../plain-values.js';
import type { LiveReferences } from '../live-references.js';
import type { Subschema } from '../subschemas.js';

const LONGEST_CHAIN = 16;

const APPLIES_TO = [
  [/items$|^contains$/i, 'array'],
  [/propert|^required$|^dependencies$/i, 'object'],
] as const;

export function ignoredSiblings(
  { summary: { raw, rules }, resource }: Subschema,
  references: LiveReferences,
): LintFinding[] {
  const { $ref } = raw;
  if (typeof $ref !== 'string' || rules.draft > 7 || !rules.declared) return [];
  const constraints = Object.keys(raw).filter(
    (name) => KEYWORDS.get(name)?.vocabulary && hasKeyword(resource.dialect, name),
  );
  if (!constraints.length) return [];
  const target = endOfChain(references.locationOf($ref, resource), references);
  const lost = constraints.filter((keyword) => !isHarmless(raw, keyword, target));
  const [first] = lost;
  if (first === undefined) return [];
  const subject = `${lost.map((keyword) => `"${keyword}"`).join(', ')} ${lost.length > 1 ? 'have' : 'has'}`;
  const message = `${subject} no effect: ${draftName(rules.draft)} ignores what stands beside "$ref". Move the "$ref" into "allOf".`;
  const fixes = [intoAllOf(raw, $ref), ...(lost.length === 1 ? [removing(first)] : [])];
  return [{ code: 'ignored-keyword', message, path: [first], onKey: true, fixes }];
}

function endOfChain(start: SchemaLocation | undefined, references: LiveReferences): ValueMap | undefined {
  let location = start;
  for (let hops = 0; hops < LONGEST_CHAIN && location && isValueMap(location.raw); hops++) {
    if (location.raw.$ref === undefined) return location.raw;
    location = references.locationOf(location.raw.$ref, location.resource);
  }
  return undefined;
}

/** Nothing is lost by ignoring a keyword that allows everything, is for another type, or that the target repeats. */
function isHarmless(raw: ValueMap, keyword: string, target: ValueMap | undefined): boolean {
  const value = raw[keyword];
  if (KEYWORDS.get(keyword)!.holds && keyword !== 'not') {
    if (value === true || (isValueMap(value) && Object.keys(value).length === 0)) return true;
  }
  if (keyword === 'uniqueItems' && value === false) return true;
  const [, type] = APPLIES_TO.find(([keywords]) => keywords.test(keyword)) ?? [];
  if (type && raw.type !== undefined && !typesOf(raw).includes(type)) return true;
  // Authors note a target's type beside the reference, and only a target of another type makes that matter.
  if (keyword === 'type') return !target || typesOf(target).every((each) => allowsType(typesOf(raw), each));
  return !!target && equalsValue(memberOf(nodeOf(raw)!, keyword)!.value, target[keyword]) !== false;
}

const typesOf = ({ type }: ValueMap) => (type === undefined ? [] : [type].flat());

const allowsType = (types: readonly unknown[], type: unknown) =>
  types.includes(type) || (type === 'integer' && types.includes('number'));

function intoAllOf({ allOf }: ValueMap, $ref: string): LintFix {
  const title = 'Move "$ref" into "allOf"';
  const path = ['$ref'];
  if (isValueList(allOf)) {
    return {
      title,
      steps: [
        { do: 'remove', path },
        { do: 'append', path: ['allOf'], value: { $ref } },
      ],
    };
  }
  return {
    title,
    steps: [
      { do: 'rename', path, name: 'allOf' },
      { do: 'set', path, value: [{ $ref }] },
    ],
  };
}
