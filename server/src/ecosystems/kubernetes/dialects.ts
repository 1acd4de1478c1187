import type { Dialect } from '../../schema/dialect.js';
import type { ValueMap } from '../../syntax/value.js';
import { nullableBy } from '../openapi/openapi.js';

const withNull = nullableBy('nullable');

function types(keywords: ValueMap, declared: readonly string[] | undefined): readonly string[] | undefined {
  const isEither = keywords['x-kubernetes-int-or-string'] === true || keywords.format === 'int-or-string';
  return withNull(keywords, isEither ? ['integer', 'string'] : declared);
}

/** The branches of a structural schema may list properties but no `type`, and say nothing of other keys. */
const closes = (keywords: ValueMap): boolean =>
  keywords.type === 'object' &&
  keywords.properties !== undefined &&
  keywords['x-kubernetes-preserve-unknown-fields'] !== true &&
  keywords['x-kubernetes-embedded-resource'] !== true;

export const CRD: Dialect = { draft: 4, types, closes };

/** The catalog's schemas already say where they are closed. */
export const CATALOG_CRD: Dialect = { draft: 4, types };
