// The drafts' own schemas, bundled so that they work offline.
import { isValueMap, type ValueMap } from '../../syntax/value.js';
import { draftOf, META_SCHEMA_URIS } from '../dialect.js';
import type { SchemaText } from '../references/loader.js';

const VOCABULARY = /^https?:\/\/json-schema\.org\/draft\/(2019-09|2020-12)\/meta\/[a-z-]+$/;

export const isMetaSchemaUri = (uri: string): boolean => draftOf(uri) !== undefined || VOCABULARY.test(uri);

export async function metaSchemaText(uri: string): Promise<SchemaText | undefined> {
  const draft = draftOf(uri);
  const url = draft ? META_SCHEMA_URIS[draft] : uri.replace(/^http:/, 'https:');
  const [{ META_SCHEMAS }, { documented }] = await Promise.all([
    import('./meta-schema-data.js'),
    import('./meta-schema-docs.js'),
  ]);
  const bundled = META_SCHEMAS.get(url);
  if (!isValueMap(bundled)) return undefined;
  const schema = draft === 4 ? withRelativeIds(bundled) : bundled;
  return { text: JSON.stringify(documented(schema, draftOf(schema.$schema)!, draft !== undefined), null, 2), url };
}

/** The bundled copy of draft 4 wants an absolute `id`, while the draft itself has `"id": "#name"`. */
const withRelativeIds = (meta: ValueMap): ValueMap => ({
  ...meta,
  properties: { ...(meta.properties as ValueMap), id: { type: 'string' } },
});
