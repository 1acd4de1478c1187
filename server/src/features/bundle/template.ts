// A subschema on its way into a bundle: its keywords, with the subschemas and references in them still to be filled in.
import { isWebUri, resolveUri } from '../../base/uri.js';
import { KEYWORDS } from '../../schema/dialect.js';
import type { Run } from '../../schema/evaluate/run.js';
import { isMetaSchemaUri } from '../../schema/meta/meta-schemas.js';
import { REFERENCE_KEYWORDS, Schema, type UnresolvedReference } from '../../schema/schema.js';
import { isValueList, isValueMap, type Value, type ValueMap } from '../../syntax/value.js';

/** The value of a `$ref`, which is written once the place of its target is known. */
export class PendingReference {
  constructor(readonly target: Schema) {}
}

/** The value of a `$ref` that leads nowhere. */
export class KeptReference {
  constructor(
    readonly uri: string,
    readonly cause: UnresolvedReference,
  ) {}
}

/** A value, such as a default, that is copied as it is, even if it looks like a schema. */
export class InstanceData {
  constructor(readonly value: Value) {}
}

export type SchemaTemplate =
  Value | Schema | PendingReference | KeptReference | InstanceData | readonly SchemaTemplate[] | KeywordTemplates;

export interface KeywordTemplates {
  [keyword: string]: SchemaTemplate | undefined;
}

/** With every reference a pointer into the bundle, these have no job left. */
const IDENTIFIERS = ['$schema', '$id', '$anchor', '$dynamicAnchor', '$recursiveAnchor', '$vocabulary'];
const DATA_KEYWORDS = ['const', 'enum', 'default', 'examples'];

export const referenceTo = (target: Schema): KeywordTemplates => ({ $ref: new PendingReference(target) });

export function addToAllOf(keywords: KeywordTemplates, part: SchemaTemplate): void {
  keywords.allOf = [...(Array.isArray(keywords.allOf) ? (keywords.allOf as SchemaTemplate[]) : []), part];
}

export function templateOf(schema: Schema, run: Run): KeywordTemplates {
  // Our copies of the meta-schemas describe more keywords beside a `$ref`, where some validators would check them.
  const written = schema.hidesSiblings && isMetaSchemaUri(schema.file.uri) ? { $ref: '' } : schema.keywords;
  const keywords: KeywordTemplates = Object.fromEntries(
    Object.entries(written).flatMap(([keyword, value = null]) => {
      const isIdentifier = IDENTIFIERS.includes(keyword) || (keyword === 'id' && typeof value === 'string');
      return isIdentifier ? [] : [[keyword, valueTemplate(schema, keyword, value)]];
    }),
  );
  // Each `Schema` belongs to one dynamic scope, so a dynamic reference has one target and can be a plain `$ref`.
  for (const keyword of REFERENCE_KEYWORDS) {
    const target = schema.follow(keyword, run);
    if (!target) continue;
    const $ref = target instanceof Schema ? new PendingReference(target) : kept(schema, keyword, target);
    if (keyword !== '$ref') delete keywords[keyword];
    if (keyword === '$ref' || keywords.$ref === undefined) keywords.$ref = $ref;
    else addToAllOf(keywords, { $ref });
  }
  return keywords;
}

function valueTemplate(schema: Schema, keyword: string, value: Value): SchemaTemplate {
  if (DATA_KEYWORDS.includes(keyword)) return new InstanceData(value);
  const holds = KEYWORDS.get(keyword)?.holds;
  if (!holds) return value;
  if (isValueList(value)) return value.map((item, index) => schema.child(keyword, index) ?? item);
  if (holds === 'schemas' || !isValueMap(value)) return schema.child(keyword) ?? value;
  const entries = Object.entries<ValueMap[string]>(value);
  return Object.fromEntries(entries.map(([name, inner]) => [name, schema.child(keyword, name) ?? inner]));
}

/** A web address is made absolute, so that it means the same in the bundle. A path would tell of this machine. */
function kept(schema: Schema, keyword: string, cause: UnresolvedReference): KeptReference {
  const written = schema.text(keyword)!;
  const absolute = resolveUri(written, schema.resource.uri);
  return new KeptReference(isWebUri(absolute) ? absolute : written, cause);
}
