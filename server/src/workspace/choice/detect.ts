// The schema of a document that nobody has named one for.
import { splitFragment } from '../../base/uri.js';
import { DEFAULT_DIALECT, META_SCHEMA_URIS } from '../../schema/dialect.js';
import { isMetaSchemaUri } from '../../schema/meta/meta-schemas.js';
import type { DocumentInFile, LoadedEcosystem } from '../ecosystem.js';
import type { CatalogAnswer } from './catalog.js';
import type { SchemaChoice } from './choice.js';
import { looksLikeSchema, mayBeSchema } from './schema-shape.js';
import { formatOfFile, withoutExtension } from '../../syntax/extensions.js';

const SCHEMA_BY_NAME: SchemaChoice = {
  uris: [META_SCHEMA_URIS[DEFAULT_DIALECT.draft]],
  origin: 'content',
  reason: 'its name says that it is a schema',
};

const SCHEMA_BY_CONTENT: SchemaChoice = { ...SCHEMA_BY_NAME, reason: 'its keys are those of a JSON Schema' };

interface CatalogLookup {
  catalog(): Promise<CatalogAnswer>;
}

/** Asks the first of the ecosystems, which may ask the rest in turn. */
export async function detect(
  subject: DocumentInFile,
  [tool, ...later]: readonly LoadedEcosystem[],
  lookup: CatalogLookup,
): Promise<SchemaChoice | undefined> {
  if (!tool) return detectWithoutTool(subject, lookup);
  const next = () => detect(subject, later, lookup);
  return tool.detect ? tool.detect(subject, next) : next();
}

async function detectWithoutTool(
  { uri, document }: DocumentInFile,
  lookup: CatalogLookup,
): Promise<SchemaChoice | undefined> {
  if (formatOfFile(uri) && /\.schema$/i.test(withoutExtension(uri)) && mayBeSchema(document.root))
    return SCHEMA_BY_NAME;
  const { choice: listed, notices } = await lookup.catalog();
  // Catalogs give every `*.schema.json` a meta-schema, which its content has just ruled out.
  const choice = listed && isMetaSchemaUri(splitFragment(listed.uris[0]!)[0]) ? undefined : listed;
  if (!choice && looksLikeSchema(document.root, uri)) return SCHEMA_BY_CONTENT;
  return notices.length
    ? { uris: [], origin: 'catalog', reason: 'the catalog would not load', ...choice, notices }
    : choice;
}
