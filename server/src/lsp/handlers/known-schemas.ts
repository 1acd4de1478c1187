import { draftOf } from '../../schema/dialect.js';
import { EXTENSIONS_GLOB, formatOfFile } from '../../syntax/extensions.js';
import { stringAt } from '../../syntax/members.js';
import { parse } from '../../syntax/parse.js';
import type { KnownSchema } from '../../workspace/choice/choice.js';
import { looksLikeSchema } from '../../workspace/choice/schema-shape.js';
import type { ServerSession } from '../session.js';

const MAX_FILES_READ = 2000;
const CONCURRENT_READS = 50;
/** Every schema has one of these words, and most other files need not be parsed. */
const SCHEMA_WORDS = /json-schema\.org|properties|\$defs|definitions|items/;

/** The schemas that a user can pick for a file: those of settings and catalogs, and the workspace's own schema files. */
export async function pickableSchemas(session: ServerSession, uri: string): Promise<KnownSchema[]> {
  const [known, local] = await Promise.all([
    session.service.workspace.knownSchemas({ uri, languageId: session.files.languageOf(uri) }),
    workspaceSchemas(session),
  ]);
  const listed = new Set([uri, ...known.map((schema) => schema.uri)]);
  return [...known, ...local.filter((schema) => !listed.has(schema.uri))];
}

async function workspaceSchemas(session: ServerSession): Promise<KnownSchema[]> {
  const { host, service } = session;
  const found = await Promise.all(
    service.workspace.folderUris.map((folder) => host.findFiles(folder, [`**/*.${EXTENSIONS_GLOB}`]).catch(() => [])),
  );
  const isLikely = (uri: string) => Number(/schema[^/]*(\/[^/]*)?$/i.test(uri));
  const uris = [...new Set(found.flat())].sort((a, b) => isLikely(b) - isLikely(a)).slice(0, MAX_FILES_READ);
  const schemas: KnownSchema[] = [];
  for (let start = 0; start < uris.length; start += CONCURRENT_READS) {
    const batch = uris.slice(start, start + CONCURRENT_READS);
    schemas.push(...(await Promise.all(batch.map((uri) => schemaIn(session, uri)))).flat());
  }
  return schemas;
}

async function schemaIn({ host, service }: ServerSession, uri: string): Promise<KnownSchema[]> {
  const text = service.textOf(uri) ?? (await host.readFile(uri).catch(() => undefined));
  if (!text || !SCHEMA_WORDS.test(text)) return [];
  const root = parse(text, { format: formatOfFile(uri) ?? 'json', yamlVersion: '1.2' }).documents[0]?.root;
  if (!root || !(draftOf(stringAt(root, '$schema')) || looksLikeSchema(root, uri))) return [];
  return [{ uri, name: stringAt(root, 'title'), description: stringAt(root, 'description'), fromCatalog: false }];
}
