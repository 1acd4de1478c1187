// How the API server reads the schema of a custom resource.
import type { Dialect } from '../../../schema/dialect.js';
import type { ValueMap } from '../../../syntax/value.js';
import { nullableBy } from '../../openapi/openapi.js';
import { compileGoRegex } from '../go/regex.js';
import { withDefaults } from './defaulting.js';
import { CRD_FORMATS } from './formats.js';
import { listType } from './list-type.js';
import { amendCatalogSchema } from './resource-schema.js';
import { PRESERVES_UNKNOWN } from './structure.js';
import { validations } from './validations.js';

const withNull = nullableBy('nullable');

function types(keywords: ValueMap, declared: readonly string[] | undefined): readonly string[] | undefined {
  const isEither = keywords['x-kubernetes-int-or-string'] === true || keywords.format === 'int-or-string';
  return withNull(keywords, isEither ? ['integer', 'string'] : declared);
}

/** The branches of a structural schema may list properties but no `type`, and say nothing of other keys. */
const closes = (keywords: ValueMap): boolean =>
  keywords.type === 'object' && keywords.properties !== undefined && keywords[PRESERVES_UNKNOWN] !== true;

export const CRD: Dialect = {
  draft: 4,
  types,
  closes,
  formats: CRD_FORMATS,
  compilePattern: compileGoRegex,
  keywords: { 'x-kubernetes-list-type': listType, 'x-kubernetes-validations': validations },
  // The whole resource gets its defaults first, since a rule or a `oneOf` may read those further down.
  coerce: ({ path, keywords }) => (path.length ? undefined : (node) => withDefaults(node, keywords)),
  fillsDefaults: true,
};

export const CATALOG_CRD: Dialect = { ...CRD, amend: amendCatalogSchema };
