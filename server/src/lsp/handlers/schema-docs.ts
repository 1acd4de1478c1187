import { isMetaSchemaUri } from '../../schema/meta/meta-schemas.js';
import { requireDocumentUri } from '../connection/params.js';
import type { ServerSession } from '../session.js';
import { schemaOfFile } from './open-schema.js';

/** The HTML reference of a file's schema. Those who ask in a schema mean that schema, and not its draft's. */
export async function schemaDocsPage(session: ServerSession, params: unknown): Promise<string> {
  const fileUri = requireDocumentUri(params);
  const schemaUri = await schemaOfFile(session, params);
  const location = isMetaSchemaUri(schemaUri) ? fileUri : schemaUri;
  return (await session.service.docs(location, { format: 'html', skipBrokenReferences: true })).text;
}
