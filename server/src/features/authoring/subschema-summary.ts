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
import type { LintFinding } from './lint-finding.js';

export interface DraftInUse {
  readonly draft: Draft;
  /** False where the draft is only our guess, so that no keyword can be said to belong to another. */
  readonly declared: boolean;
}

export interface SubschemaSummary {
  readonly raw: ValueMap;
  readonly rules: DraftInUse;
  /** The findings that need no other part of the file. */
  readonly findings: readonly LintFinding[];
  /** Those below it that have findings, or something to check against the rest of the file. */
  readonly children: readonly (readonly [steps: Path, summary: SubschemaSummary])[];
  /** How many subschemas it and its `children` are. Zero where there is nothing to check. */
  readonly size: number;
  /** It or one below it has an `$id` or an anchor, or refers to another file. */
  readonly hasIdentifiers: boolean;
}

const DEPEND_ON_THE_FILE = [...IDENTIFIER_KEYWORDS, '$ref', '$dynamicRef', 'default', 'examples'];

const summaries = new WeakMap<ValueMap, SubschemaSummary>();

export function summarise(raw: ValueMap, outer: DraftInUse): SubschemaSummary {
  const own = raw.$id === undefined && raw.id === undefined ? undefined : draftOf(raw.$schema);
  const rules = own && own !== outer.draft ? { draft: own, declared: true } : outer;
  const known = summaries.get(raw);
  if (known?.rules.draft === rules.draft && known.rules.declared === rules.declared) return known;

  const children: [Path, SubschemaSummary][] = [];
  eachSubschema(raw, (child, keyword, key) => {
    const summary = summarise(child, rules);
    if (summary.size) children.push([key === undefined ? [keyword] : [keyword, key], summary]);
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
  const hasIdentifiers =
    IDENTIFIER_KEYWORDS.some((keyword) => raw[keyword] !== undefined) ||
    (typeof raw.$ref === 'string' && !raw.$ref.startsWith('#')) ||
    children.some(([, child]) => child.hasIdentifiers);
  const summary = { raw, rules, findings, children, size, hasIdentifiers };
  summaries.set(raw, summary);
  return summary;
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
