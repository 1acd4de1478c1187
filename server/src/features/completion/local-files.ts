import { decodeLeniently, encodePath, resolveUri } from '../../base/uri.js';
import { EXTENSIONS_GLOB } from '../../syntax/extensions.js';
import type { FileContext } from '../context.js';

/**
 * The other JSON and YAML files in the folder that a relative path has reached, and one folder further down.
 * Each has its `name` within that folder, and the relative `uri` to write.
 */
export async function filesAt(file: FileContext, typed: string): Promise<{ name: string; uri: string }[]> {
  const folder = typed.includes('/') ? typed.slice(0, typed.lastIndexOf('/') + 1) : './';
  const folderUri = resolveUri(folder, file.uri);
  const globs = [`*.${EXTENSIONS_GLOB}`, `*/*.${EXTENSIONS_GLOB}`];
  const found = await file.host.findFiles(folderUri, globs).catch(() => []);
  return found
    .map(decodeLeniently)
    .filter((uri) => uri !== decodeLeniently(file.uri))
    .map((uri) => uri.slice(decodeLeniently(folderUri).length))
    .map((name) => ({ name, uri: folder + encodePath(name) }));
}
