// The other files that a schema under edit refers to, as far as they are available without a download.
import { draftOf, DRAFTS } from '../../schema/dialect.js';
import { isMetaSchemaUri } from '../../schema/meta/meta-schemas.js';
import { MissingSchema } from '../../schema/references/loader.js';
import type { SchemaRegistry } from '../../schema/references/registry.js';
import { findFile, isLocal, resourceIn, type IndexedFile } from '../../schema/references/resolver.js';
import { FileIndex, type Resource } from '../../schema/references/resources.js';
import type { SchemaFile } from '../../schema/references/schema-file.js';
import { isValueMap } from '../../syntax/value.js';

const indexes = new WeakMap<SchemaFile, FileIndex>();

/** The search for an `$id` reads a whole folder, which is too slow to repeat at each keystroke. */
const searches = new WeakMap<SchemaRegistry, Map<string, Promise<string | undefined>>>();
const MAX_SEARCHES = 500;

/** `missing` only where the target is a local file that is not there. One that does not parse has its own diagnostics. */
export async function readNeighbour(
  registry: SchemaRegistry,
  target: string,
  from: IndexedFile<Resource>,
): Promise<Resource | 'missing' | undefined> {
  if (!isLocal(from.fileUri) && !isMetaSchemaUri(target)) return undefined;
  const open = async (uri: string): Promise<FileIndex | undefined> => {
    if (!isLocal(uri) && !isMetaSchemaUri(uri)) return undefined;
    try {
      return indexOf(await registry.fileAt(uri), from.root);
    } catch (error) {
      if (error instanceof MissingSchema) return undefined;
      throw error;
    }
  };
  async function* declaring(id: string, fromUri: string): AsyncIterable<FileIndex> {
    const uri = await search(registry, id, fromUri);
    const file = uri === undefined ? undefined : await open(uri);
    if (file) yield file;
  }
  try {
    const file = await findFile(target, from, { open, declaring });
    return file ? resourceIn(file, target) : isLocal(target) ? 'missing' : undefined;
  } catch {
    return undefined;
  }
}

function indexOf(file: SchemaFile, referrer: Resource): FileIndex {
  const draft = isValueMap(file.value) ? draftOf(file.value.$schema) : undefined;
  let index = indexes.get(file);
  if (!index) indexes.set(file, (index = new FileIndex(file, draft ? DRAFTS[draft] : referrer.dialect)));
  return index;
}

function search(registry: SchemaRegistry, id: string, fromUri: string): Promise<string | undefined> {
  let known = searches.get(registry);
  if (!known || known.size >= MAX_SEARCHES)
    searches.set(registry, (known = new Map<string, Promise<string | undefined>>()));
  const key = `${fromUri} ${id}`;
  if (!known.has(key)) known.set(key, registry.findById(id, fromUri));
  return known.get(key)!;
}
