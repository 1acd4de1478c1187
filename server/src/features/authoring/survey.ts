// Finds a file's subschemas and runs the checks that need nothing else. After an edit only changed ones are redone.
import { draftOf, KEYWORDS, type Draft } from '../../schema/dialect.js';
import { IDENTIFIER_KEYWORDS } from '../../schema/references/resolver.js';
import type { Path } from '../../syntax/place.js';
import { isValueList, isValueMap, type Value, type ValueMap } from '../../syntax/value.js';
import { wrongDraftForms } from './checks/draft-forms.js';
import { wrongDraftKeywords } from './checks/draft-keywords.js';
import { contradictoryLimits } from './checks/limits.js';
import { invalidPatterns } from './checks/patterns.js';
import { undeclaredRequired } from './checks/required.js';
import { misspeltKeywords } from './checks/spelling.js';
import type { LintFinding } from './finding.js';

export interface Rules {
  readonly draft: Draft;
  /** False where the draft is only our guess, so that no keyword can be said to belong to another. */
  readonly declared: boolean;
}

export interface Survey {
  readonly raw: ValueMap;
  readonly rules: Rules;
  /** What the subschema shows by itself. */
  readonly findings: readonly LintFinding[];
  /** Those below it that have findings, or something to check against the rest of the file. */
  readonly children: readonly (readonly [steps: Path, survey: Survey])[];
  /** It and those below it, as far as they are listed. Zero where there is nothing to check. */
  readonly size: number;
  /** It or one below it has an `$id` or an anchor, or refers to another file. */
  readonly hasNames: boolean;
}

const DEPEND_ON_THE_FILE = [...IDENTIFIER_KEYWORDS, '$ref', '$dynamicRef', 'default', 'examples'];

const surveys = new WeakMap<ValueMap, Survey>();

export function surveyOf(raw: ValueMap, outer: Rules): Survey {
  const own = raw.$id === undefined && raw.id === undefined ? undefined : draftOf(raw.$schema);
  const rules = own && own !== outer.draft ? { draft: own, declared: true } : outer;
  const known = surveys.get(raw);
  if (known?.rules.draft === rules.draft && known.rules.declared === rules.declared) return known;

  const children: [Path, Survey][] = [];
  eachSubschema(raw, (child, keyword, key) => {
    const survey = surveyOf(child, rules);
    if (survey.size) children.push([key === undefined ? [keyword] : [keyword, key], survey]);
  });
  const findings = [
    ...misspeltKeywords(raw, rules.draft),
    ...(rules.declared ? wrongDraftKeywords(raw, rules.draft) : []),
    ...wrongDraftForms(raw, rules),
    ...invalidPatterns(raw),
    ...contradictoryLimits(raw),
  ];
  const matters =
    findings.length + children.length + undeclaredRequired(raw).length > 0 ||
    DEPEND_ON_THE_FILE.some((keyword) => raw[keyword] !== undefined);
  const size = children.reduce((sum, [, child]) => sum + child.size, Number(matters));
  const hasNames =
    IDENTIFIER_KEYWORDS.some((keyword) => raw[keyword] !== undefined) ||
    (typeof raw.$ref === 'string' && !raw.$ref.startsWith('#')) ||
    children.some(([, child]) => child.hasNames);
  const survey = { raw, rules, findings, children, size, hasNames };
  surveys.set(raw, survey);
  return survey;
}

function eachSubschema(raw: ValueMap, visit: (child: ValueMap, keyword: string, key?: string | number) => void): void {
  const offer = (value: Value | undefined, keyword: string, key?: string | number) =>
    isValueMap(value) && visit(value, keyword, key);
  for (const keyword in raw) {
    const holds = KEYWORDS.get(keyword)?.holds;
    const value = raw[keyword];
    if (holds === 'map' && isValueMap(value)) for (const key in value) offer(value[key], keyword, key);
    else if (holds === 'schemas' && isValueList(value)) value.forEach((item, index) => offer(item, keyword, index));
    else if (holds === 'schemas') offer(value, keyword);
  }
}
