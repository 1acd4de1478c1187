import type { Host } from '../../base/host.js';
import { canonicalUri, encodePath } from '../../base/uri.js';
import { globFilter, SKIPPED_FOLDERS } from '../../base/walk-globs.js';
import { asFolder } from '../../workspace/locations.js';
import { Method } from '../protocol.js';
import { at, listOf } from '../untyped.js';
import type { Client } from './client.js';

/** Each folder is a request, and perhaps a download for the editor. */
const MAX_FOLDERS = 2000;

/** A host that asks the editor for the files whose URIs start with `prefix`. The editor also reports their changes. */
export function withEditorFiles(host: Host, client: Client, prefix: string): Host {
  return {
    ...host,
    async readFile(uri) {
      if (!uri.startsWith(prefix)) return host.readFile(uri);
      const text = await client.request(Method.readFile, { uri });
      return typeof text === 'string' ? text : undefined;
    },
    findFiles: (uri, globs) =>
      uri.startsWith(prefix) ? findFiles(client, asFolder(uri), globs) : host.findFiles(uri, globs),
    watch: (uri, onChange) => (uri.startsWith(prefix) ? () => undefined : host.watch(uri, onChange)),
  };
}

async function findFiles(client: Client, top: string, globs: readonly string[]): Promise<string[]> {
  const { wants, depth } = globFilter(globs);
  const uriOf = (path: string) => canonicalUri(top + encodePath(path));
  const found: string[] = [];
  let foldersLeft = MAX_FOLDERS;
  async function visit(folder: string, levelsLeft: number): Promise<void> {
    if (!levelsLeft || foldersLeft-- <= 0) return;
    const entries = listOf(await client.tryRequest(Method.readDirectory, { uri: uriOf(folder) }));
    const visits = entries.map(async (entry) => {
      const name = at(entry, 'name');
      if (typeof name !== 'string' || SKIPPED_FOLDERS.has(name)) return;
      if (at(entry, 'isFolder') === true) await visit(`${folder}${name}/`, levelsLeft - 1);
      else if (wants(folder + name)) found.push(uriOf(folder + name));
    });
    await Promise.all(visits);
  }
  await visit('', depth);
  return found.sort();
}
