// The other files that a schema under edit refers to, as far as they can be had without a download.
import { draftOf, DRAFTS } from '../../schema/dialect.js';
import type { SchemaFile } from '../../schema/references/schema-file.js';
import { MissingSchema } from '../../schema/references/loader.js';
import { isMetaSchemaUri } from '../../schema/meta/meta-schemas.js';
import type { SchemaRegistry } from '../../schema/references/registry.js';
import { FileIndex, type Resource } from '../../schema/references/resources.js';
import { resolveUri } from '../../base/uri.js';
import { isValueMap } from '../../syntax/value.js';

const indexes = new WeakMap<SchemaFile, FileIndex>();

/** `missing` only where the target is a local file that is not there. One that does not parse has its own diagnostics. */
export async function readNeighbour(
  registry: SchemaRegistry,
  target: string,
  fileUri: string,
  root: Resource,
): Promise<Resource | 'missing' | undefined> {
  const uri = offlineUri(target, fileUri, root.uri);
  if (!uri) return undefined;
  try {
    const file = await registry.fileAt(uri);
    const draft = isValueMap(file.value) ? draftOf(file.value.$schema) : undefined;
    let index = indexes.get(file);
    if (!index) indexes.set(file, (index = new FileIndex(file, draft ? DRAFTS[draft] : root.dialect)));
    return index.root;
  } catch (error) {
    return error instanceof MissingSchema && uri === target ? 'missing' : undefined;
  }
}

/** The target itself, or the file that stands to this one as the target stands to its `$id`. */
function offlineUri(target: string, fileUri: string, id: string): string | undefined {
  if (isMetaSchemaUri(target)) return target;
  if (!fileUri.startsWith('file:')) return undefined;
  if (target.startsWith('file:')) return target;
  const folder = id.slice(0, id.lastIndexOf('/') + 1);
  return folder && target.startsWith(folder) ? resolveUri(`./${target.slice(folder.length)}`, fileUri) : undefined;
}
