import type { ResolvedNode } from '../syntax/tree.js';
import { isValueMap, type Value, type ValueMap } from '../syntax/value.js';
import type { FormatDefinition } from './evaluate/formats.js';
import type { VendorKeyword } from './evaluate/keywords/vendor.js';
import type { PatternCompiler } from './evaluate/patterns.js';
import type { Schema } from './schema.js';

export type Draft = 4 | 6 | 7 | 2019 | 2020;

export type Vocabulary = 'applicator' | 'unevaluated' | 'validation' | 'format';

/** The rules that a schema is read by: a draft, and what an ecosystem changes about it. */
export interface Dialect extends DialectOverrides {
  readonly draft: Draft;
  /** Absent where all are on. */
  readonly vocabularies?: ReadonlySet<Vocabulary>;
  /** Corrects or completes a published file as it loads. Its URI and text stay, so links still lead to the original. */
  readonly amend?: ((root: Value) => Value) | undefined;
}

/** How a tool departs from the standard. Keep each in a constant: schemas are compiled once for each object. */
export interface DialectOverrides {
  /** Keywords beyond the standard ones, by name. */
  readonly keywords?: Readonly<Record<string, VendorKeyword>>;
  /** Replaces the standard formats. */
  readonly formats?: ReadonlyMap<string, FormatDefinition>;
  /** Replaces JavaScript's regular expressions in `pattern` and `patternProperties`. */
  readonly compilePattern?: PatternCompiler;
  /**
   * Compiles a conversion that a node goes through before this subschema judges it, such as from a number to text. It
   * must return the same node where nothing changes.
   */
  readonly coerce?: (schema: Schema) => ((node: ResolvedNode) => ResolvedNode) | undefined;
  /** Says that `coerce` fills in the `default` of absent keys and null values, and drops other nulls. */
  readonly fillsDefaults?: boolean;
  /** Whether this subschema's `enum`, `const` and `pattern` take a string in any letter case. */
  readonly ignoresCase?: (keywords: ValueMap) => boolean;
  /** Compiles a lookup from another spelling of a key to the name that this subschema's `properties` has for it. */
  readonly keyAliases?: (schema: Schema) => ((key: string) => string | undefined) | undefined;
  /** Changes the types that a subschema allows, as `nullable` does. Undefined allows any. */
  readonly types?: (keywords: ValueMap, declared: readonly string[] | undefined) => readonly string[] | undefined;
  /** Whether keys that no applicable subschema declares are errors in this subschema's objects. */
  readonly closes?: (keywords: ValueMap) => boolean;
  /** A member whose value is null counts as not given, so its subschema does not judge it. */
  readonly ignoresNull?: boolean;
  /** Makes `discriminator` decide the verdict. A tag's value names a schema under this pointer, such as `#/definitions/`. */
  readonly discriminatorBase?: string;
}

export const withOverrides = (dialect: Dialect, overrides: DialectOverrides): Dialect => ({
  ...dialect,
  ...overrides,
  keywords: { ...dialect.keywords, ...overrides.keywords },
});

export const DRAFTS: Readonly<Record<Draft, Dialect>> = {
  4: { draft: 4 },
  6: { draft: 6 },
  7: { draft: 7 },
  2019: { draft: 2019 },
  2020: { draft: 2020 },
};

/** For a schema that names none. Older forms that are invalid in this draft, such as an `items` list, still work. */
export const DEFAULT_DIALECT = DRAFTS[2020];

export const META_SCHEMA_URIS: Readonly<Record<Draft, string>> = {
  4: 'http://json-schema.org/draft-04/schema',
  6: 'http://json-schema.org/draft-06/schema',
  7: 'http://json-schema.org/draft-07/schema',
  2019: 'https://json-schema.org/draft/2019-09/schema',
  2020: 'https://json-schema.org/draft/2020-12/schema',
};

const DRAFT_BY_PATH = new Map<string, Draft>([
  ['draft-03/', 4],
  ['draft-04/', 4],
  ['draft-05/', 4],
  ['draft-06/', 6],
  ['draft-07/', 7],
  ['draft/2019-09/', 2019],
  ['draft/2020-12/', 2020],
  ['', 2020],
]);

/** The draft that a `$schema` value names, in any of the spellings that people use. */
export function draftOf(uri: unknown): Draft | undefined {
  const match =
    typeof uri === 'string' &&
    /^https?:\/\/(?:www\.)?json-schema\.org\/(.*?)(?:hyper-)?schema(?:\.json)?\/?#?$/.exec(uri);
  return match ? DRAFT_BY_PATH.get(match[1]!) : undefined;
}

/** The dialect that a custom meta-schema describes. */
export function dialectFromMetaSchema(meta: Value): Dialect | undefined {
  const draft = isValueMap(meta) ? draftOf(meta.$schema) : undefined;
  if (!draft || !isValueMap(meta)) return undefined;
  if (draft < 2019 || !isValueMap(meta.$vocabulary)) return DRAFTS[draft];
  const names = Object.keys(meta.$vocabulary).map((uri) => /\/vocab\/([a-z]+)[a-z-]*$/.exec(uri)?.[1]);
  if (draft === 2019 && names.includes('applicator')) names.push('unevaluated');
  const all: Vocabulary[] = ['applicator', 'unevaluated', 'validation', 'format'];
  return { draft, vocabularies: new Set(all.filter((name) => names.includes(name))) };
}

export interface KeywordFacts {
  /** The first and last draft that give it a meaning. */
  readonly since: Draft;
  readonly until: Draft;
  /** Absent for the core keywords and for annotations. */
  readonly vocabulary?: Vocabulary;
  /** Where it has subschemas: one or a list of them, or a map of them by name. */
  readonly holds?: 'schemas' | 'map';
}

function facts(names: string, known: Partial<KeywordFacts>): [string, KeywordFacts][] {
  return names.split(' ').map((name) => [name, { since: 4, until: 2020, ...known }]);
}

const applicator = { vocabulary: 'applicator', holds: 'schemas' } as const;

/** Every standard keyword. */
export const KEYWORDS: ReadonlyMap<string, KeywordFacts> = new Map([
  ...facts('$schema $ref title description default', {}),
  ...facts('id', { until: 4 }),
  ...facts('$id examples', { since: 6 }),
  ...facts('$comment readOnly writeOnly contentEncoding contentMediaType', { since: 7 }),
  ...facts('$anchor $vocabulary deprecated', { since: 2019 }),
  ...facts('$recursiveRef $recursiveAnchor', { since: 2019, until: 2019 }),
  ...facts('$dynamicRef $dynamicAnchor', { since: 2020 }),
  ...facts('definitions', { holds: 'map' }),
  ...facts('$defs', { since: 2019, holds: 'map' }),
  ...facts('contentSchema', { since: 2019, holds: 'schemas' }),
  ...facts('allOf anyOf oneOf not items additionalItems additionalProperties', applicator),
  ...facts('contains propertyNames', { ...applicator, since: 6 }),
  ...facts('if then else', { ...applicator, since: 7 }),
  ...facts('prefixItems', { ...applicator, since: 2020 }),
  ...facts('properties patternProperties dependencies', { ...applicator, holds: 'map' }),
  ...facts('dependentSchemas', { ...applicator, since: 2019, holds: 'map' }),
  ...facts('unevaluatedItems unevaluatedProperties', { since: 2019, vocabulary: 'unevaluated', holds: 'schemas' }),
  ...facts('type enum required pattern uniqueItems multipleOf', { vocabulary: 'validation' }),
  ...facts('minimum maximum exclusiveMinimum exclusiveMaximum', { vocabulary: 'validation' }),
  ...facts('minLength maxLength minItems maxItems minProperties maxProperties', { vocabulary: 'validation' }),
  ...facts('const', { since: 6, vocabulary: 'validation' }),
  ...facts('minContains maxContains dependentRequired', { since: 2019, vocabulary: 'validation' }),
  ...facts('format', { vocabulary: 'format' }),
]);

/**
 * Published draft 4 and 6 schemas use these later keywords, and the common validators honour them there. Ignoring them
 * would reject right files: a `oneOf` of `const`s would match every branch.
 */
const BACKPORTED = new Set(['const', 'contains', 'propertyNames', 'if', 'then', 'else']);

/** Whether the dialect gives a standard keyword its meaning. */
export function hasKeyword({ draft, vocabularies }: Dialect, keyword: string): boolean {
  const known = KEYWORDS.get(keyword);
  if (!known || (draft < known.since && !BACKPORTED.has(keyword)) || draft > known.until) return false;
  return !known.vocabulary || !vocabularies || vocabularies.has(known.vocabulary);
}
