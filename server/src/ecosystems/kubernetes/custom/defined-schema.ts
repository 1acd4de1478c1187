import { encodePath } from '../../../base/uri.js';
import { placeOfPath } from '../../../syntax/place.js';
import type { DefinedSchema } from '../../../workspace/ecosystem.js';
import type { SchemaSources } from '../../../workspace/loading/schema-sources.js';
import { hashOf } from '../../../workspace/locations.js';
import type { Crd } from '../crds.js';
import { CRD } from './dialect.js';
import type { CrdOrigins } from '../origins.js';
import { customResourceSchema, withDefaultedKeysOptional } from './resource-schema.js';

/** One version of a CRD as a schema by itself. Its `metadata` is any object, so that nothing has to be downloaded. */
export function defineSchema(crd: Crd, sources: SchemaSources, origins: CrdOrigins): DefinedSchema {
  const { kind, apiVersion, fileUri, document, path } = crd;
  const uri = `schemawise://kubernetes/${hashOf(`${fileUri} ${apiVersion}`)}/${encodePath(kind)}.json`;
  sources.setDialect(uri, CRD);
  origins.add(uri, crd);
  sources.serve(uri, { title: kind, ...withDefaultedKeysOptional(customResourceSchema(crd, undefined)) }, 'ecosystem');
  // The version that the cluster stores is the main one.
  const storage = placeOfPath(document, [...path.slice(0, -2), 'storage'])?.node;
  const isDefault = storage?.kind === 'scalar' && storage.value === true;
  return { uri, name: `${kind}.${apiVersion.split('/')[1]}`, path, isDefault };
}
