// Few validators read more than one draft in a file, or a tool's dialect. So such parts are translated to one draft.
import { DRAFTS, hasKeyword, KEYWORDS, type Draft } from '../../schema/dialect.js';
import { itemRules } from '../../schema/evaluate/keywords/arrays.js';
import { refusesOtherTags } from '../../schema/evaluate/keywords/discriminator.js';
import { typesOf } from '../../schema/evaluate/keywords/values.js';
import type { Run } from '../../schema/evaluate/run.js';
import { Schema } from '../../schema/schema.js';
import { isValueMap } from '../../syntax/value.js';
import { conjunctsOf, subtypesOf } from '../../schema/subschemas.js';
import { addToAllOf, referenceTo, templateOf, type KeywordTemplates, type SchemaTemplate } from './template.js';

const isStandard = ({ dialect }: Schema) => dialect === DRAFTS[dialect.draft];

/** The draft to translate to: the latest among them, and at least 7. Undefined where all have one standard draft. */
export function commonDraft(subschemas: ReadonlySet<Schema>): Draft | undefined {
  const all = [...subschemas];
  const drafts = new Set(all.map(({ dialect }) => dialect.draft));
  return drafts.size === 1 && all.every(isStandard) ? undefined : (Math.max(7, ...drafts) as Draft);
}

export function translate(schema: Schema, draft: Draft, run: Run): KeywordTemplates {
  const keywords = withoutDiscriminator(schema, draft, run);
  translateDiscriminator(schema, keywords, draft, run);
  return keywords;
}

function withoutDiscriminator(schema: Schema, draft: Draft, run: Run): KeywordTemplates {
  const keywords = templateOf(schema, run);
  for (const keyword of Object.keys(keywords)) if (wouldGainMeaning(schema, keyword, draft)) delete keywords[keyword];
  translateBounds(keywords);
  if (draft >= 2019) translateDependencies(keywords);
  if (draft === 2020) translateItems(schema, keywords);
  if (!schema.hidesSiblings) translateDialect(schema, keywords);
  return keywords;
}

/** Whether a keyword that does nothing in its own dialect, or that `translateDialect` replaces, might act in `draft`. */
function wouldGainMeaning(schema: Schema, keyword: string, draft: Draft): boolean {
  const known = KEYWORDS.get(keyword);
  if (!known) return !isStandard(schema) && !keyword.startsWith('x-');
  const isAssertion = known.vocabulary !== undefined || /^\$(dynamic|recursive)Ref$/.test(keyword);
  if (!isAssertion || schema.active(keyword) !== undefined) return false;
  // Draft 7 ignores what stands beside a `$ref` too.
  return !(draft === 7 && isStandard(schema) && hasKeyword(schema.dialect, keyword));
}

function translateBounds(keywords: KeywordTemplates): void {
  for (const [exclusive, bound] of [
    ['exclusiveMinimum', 'minimum'],
    ['exclusiveMaximum', 'maximum'],
  ] as const) {
    if (typeof keywords[exclusive] !== 'boolean') continue;
    if (keywords[exclusive] && bound in keywords) rename(keywords, bound, exclusive);
    else delete keywords[exclusive];
  }
}

function translateDependencies(keywords: KeywordTemplates): void {
  if (!isValueMap(keywords.dependencies)) return;
  for (const [name, dependency] of Object.entries(keywords.dependencies)) {
    const keyword = dependency instanceof Schema ? 'dependentSchemas' : 'dependentRequired';
    const others = isValueMap(keywords[keyword]) ? keywords[keyword] : {};
    if (Object.hasOwn(others, name)) addToAllOf(keywords, { [keyword]: { [name]: dependency } });
    else keywords[keyword] = { ...others, [name]: dependency };
  }
  delete keywords.dependencies;
}

function translateItems(schema: Schema, keywords: KeywordTemplates): void {
  if (itemRules(schema).leadingKeyword === 'items') {
    rename(keywords, 'items', 'prefixItems');
    rename(keywords, 'additionalItems', 'items');
  }
  delete keywords.additionalItems;
}

function translateDialect(schema: Schema, keywords: KeywordTemplates): void {
  const { dialect } = schema;
  const types = dialect.types && typesOf(schema);
  if (types) keywords.type = types.length === 1 ? types[0] : [...new Set(types)];
  if (dialect.closes?.(schema.keywords)) keywords.additionalProperties ??= false;
  if (!dialect.ignoresNull) return;
  const orNull = (value: SchemaTemplate | undefined) =>
    value instanceof Schema && value.raw !== false ? { anyOf: [value, { type: 'null' }] } : value;
  if (keywords.additionalProperties) keywords.additionalProperties = orNull(keywords.additionalProperties);
  for (const keyword of ['properties', 'patternProperties']) {
    if (!isValueMap(keywords[keyword])) continue;
    const entries = Object.entries(keywords[keyword]);
    keywords[keyword] = Object.fromEntries(entries.map(([name, value]) => [name, orNull(value)]));
  }
}

/** A known tag chooses its subtype, and the branches decide for all other values. */
function translateDiscriminator(parent: Schema, keywords: KeywordTemplates, draft: Draft, run: Run): void {
  const subtypes = subtypesOf(parent, run);
  if (!subtypes) return;
  const { key, tags } = subtypes;
  const tagIn = (values: readonly string[]) => ({ properties: { [key]: { enum: values } } });
  const lessParent = (schema: Schema) => withoutAncestors(schema, [parent], draft, run);
  const otherwise: KeywordTemplates = refusesOtherTags(parent, key, run) ? { properties: { [key]: false } } : {};
  for (const keyword of ['oneOf', 'anyOf']) {
    if (keywords[keyword]) otherwise[keyword] = parent.list(keyword).map(lessParent);
    delete keywords[keyword];
  }
  addToAllOf(keywords, {
    if: { type: 'object', required: [key], ...tagIn([...tags.values()].flat()) },
    then: { oneOf: [...tags].map(([subtype, values]) => ({ ...tagIn(values), allOf: [lessParent(subtype)] })) },
    ...(Object.keys(otherwise).length > 0 && { else: otherwise }),
  });
}

/** A subtype may include the schema that chose it. Other validators would go round that circle for ever. */
function withoutAncestors(schema: Schema, ancestors: readonly Schema[], draft: Draft, run: Run): SchemaTemplate {
  if (ancestors.includes(schema)) return true;
  const conjuncts = conjunctsOf(schema, run);
  if (!ancestors.some((ancestor) => conjuncts.has(ancestor))) {
    return schema.hidesSiblings ? schema : referenceTo(schema);
  }
  const parts = [...schema.referenced(run), ...(schema.hidesSiblings ? [] : schema.list('allOf'))];
  const keywords = withoutDiscriminator(schema, draft, run);
  delete keywords.$ref;
  return { ...keywords, allOf: parts.map((part) => withoutAncestors(part, [...ancestors, schema], draft, run)) };
}

function rename(keywords: KeywordTemplates, from: string, to: string): void {
  if (from in keywords) keywords[to] = keywords[from];
  delete keywords[from];
}
