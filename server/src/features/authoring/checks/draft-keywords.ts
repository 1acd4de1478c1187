// Keywords that constrain a value in another draft, and are not part of this one.
import { KEYWORDS, META_SCHEMA_URIS, type Draft } from '../../../schema/dialect.js';
import { draftName } from '../../../schema/meta/keyword-docs.js';
import { isSchemaValue } from '../../../schema/schema.js';
import { isValueList, isValueMap, type Value, type ValueMap } from '../../../syntax/value.js';
import { removing, renaming, type LintFinding, type LintFix } from '../lint-finding.js';

/** Notes such as `examples` do no harm in an older draft, but without these a reference breaks. */
const CORE = /^\$?id$|^\$(?:anchor|recursive|dynamic)/;

/** A keyword's name in this draft, with the fix that puts it there. */
type Translation = readonly [name: string, fix: LintFix];

const renamed = (keyword: string, name: string): Translation => [name, renaming(keyword, name)];

const rewritten = (keyword: string, name: string, value: Value): Translation => [
  name,
  renaming(keyword, name, { do: 'set', path: [keyword], value }),
];

export function wrongDraftKeywords(raw: ValueMap, draft: Draft): LintFinding[] {
  return Object.keys(raw).flatMap((keyword) => {
    const period = whenItApplied(raw, keyword, draft);
    if (!period) return [];
    const [name, fix] = translate(raw, keyword, draft) ?? [];
    const { since = 4 } = KEYWORDS.get(keyword) ?? {};
    const upgrade = since > draft ? declaring(since) : undefined;
    const advice = name ? `Use "${name}".` : upgrade ? 'Declare a later draft in "$schema".' : '';
    const message = `"${keyword}" ${period}, so validators may ignore it in this ${draftName(draft)} schema. ${advice}`;
    const fixes = [fix, upgrade, removing(keyword)].filter((each) => each !== undefined);
    return { code: 'wrong-draft', message: message.trim(), path: [keyword], onKey: true, fixes };
  });
}

/** Says which drafts have the keyword, if this one does not and ignoring it changes a verdict. */
function whenItApplied(raw: ValueMap, keyword: string, draft: Draft): string | undefined {
  if (/^(?:divisibleBy|disallow)$/.test(keyword)) return 'is from draft 3';
  if (keyword === 'dependencies' && draft >= 2019) return 'ended with draft 7';
  // Beside an `items` list, the finding on that list covers it.
  if (keyword === 'additionalItems' && draft === 2020 && !isValueList(raw.items)) return 'ended with draft 2019-09';
  const facts = KEYWORDS.get(keyword);
  if (!facts || !(facts.vocabulary || CORE.test(keyword)) || isCoveredByAnother(raw, keyword)) return undefined;
  if (draft < facts.since) return `came with ${draftName(facts.since)}`;
  return draft > facts.until ? `ended with ${draftName(facts.until)}` : undefined;
}

function isCoveredByAnother(raw: ValueMap, keyword: string): boolean {
  if (keyword === 'then' || keyword === 'else') return raw.if !== undefined;
  if (keyword !== 'id' && keyword !== '$id') return false;
  // Both spellings side by side serve old and new validators alike.
  return typeof raw[keyword] !== 'string' || (raw.id !== undefined && raw.$id !== undefined);
}

function translate(raw: ValueMap, keyword: string, draft: Draft): Translation | undefined {
  const value = raw[keyword]!;
  switch (keyword) {
    case 'id':
      return renamed(keyword, '$id');
    case '$id':
      return renamed(keyword, 'id');
    case 'divisibleBy':
      return renamed(keyword, 'multipleOf');
    case 'const':
      return rewritten(keyword, 'enum', [value]);
    case 'dependentRequired':
    case 'dependentSchemas':
      return renamed(keyword, 'dependencies');
    case 'dependencies':
      return isValueMap(value) ? splitDependencies(value) : undefined;
    case 'prefixItems':
      return raw.items === undefined ? renamed(keyword, 'items') : undefined;
    case 'additionalItems':
      return raw.prefixItems !== undefined && raw.items === undefined ? renamed(keyword, 'items') : undefined;
    case '$anchor':
      return typeof value === 'string' ? rewritten(keyword, draft === 4 ? 'id' : '$id', `#${value}`) : undefined;
    case '$recursiveRef':
      return draft === 2020 ? rewritten(keyword, '$dynamicRef', '#meta') : undefined;
    case '$recursiveAnchor':
      return draft === 2020 ? rewritten(keyword, '$dynamicAnchor', 'meta') : undefined;
    default:
      return undefined;
  }
}

function splitDependencies(map: ValueMap): Translation | undefined {
  const values = Object.values(map);
  if (values.every(isValueList)) return renamed('dependencies', 'dependentRequired');
  if (values.every(isSchemaValue)) return renamed('dependencies', 'dependentSchemas');
  const lists = Object.keys(map).filter((name) => isValueList(map[name]));
  const steps = lists.map(
    (name) => ({ do: 'set', path: ['dependencies', name], value: { required: map[name] } }) as const,
  );
  return ['dependentSchemas', renaming('dependencies', 'dependentSchemas', ...steps)];
}

export const declaring = (draft: Draft): LintFix => ({
  title: `Declare ${draftName(draft)} in "$schema"`,
  steps: [{ do: 'set', path: ['$schema'], value: META_SCHEMA_URIS[draft] + (draft <= 7 ? '#' : '') }],
  fromRoot: true,
});
