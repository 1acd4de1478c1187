// The files that Compose may read together with one, and that may supply what it lacks.
import { fileNameOf } from '../../base/uri.js';
import { uriOfPath } from '../../names/paths.js';
import type { RelatedFiles, SharedFiles } from '../../names/rules.js';
import type { Source } from '../../syntax/source.js';
import { folderOf, parentOf, pathWithin } from '../../workspace/locations.js';
import { itemsAt, nodeAt, scalarAt } from '../tree-paths.js';

const DEFAULT_NAMES = ['compose', 'docker-compose'].flatMap((name) => [`${name}.yaml`, `${name}.yml`]);
const OVERRIDE_NAMES = DEFAULT_NAMES.map((name) => name.replace('.', '.override.'));
const FOLDERS_ABOVE = 4;

/** A path that is not a local file's, or not yet. */
export const NOT_LOCAL = /\$|^[\w+]+:\/\/|^git@|^[/~]|^[A-Za-z]:[\\/]/;

/**
 * Whether Compose takes the file by default. Any other is named on a command line, with files that we cannot know. So is
 * that of a dev container, which often extends the project's own.
 */
export const isDefaultFile = (uri: string): boolean =>
  uri.startsWith('file:') &&
  [...DEFAULT_NAMES, ...OVERRIDE_NAMES].includes(fileNameOf(uri)) &&
  !uri.includes('/.devcontainer/');

/** An undefined path is one that we cannot follow. */
function includedBy(source: Source): (string | undefined)[] {
  return source.documents
    .flatMap(({ root }) => itemsAt(root, 'include'))
    .flatMap((entry) => (itemsAt(entry, 'path').length ? itemsAt(entry, 'path') : (nodeAt(entry, 'path') ?? entry)))
    .map((path) => scalarAt(path))
    .map((path) => (typeof path === 'string' && !NOT_LOCAL.test(path) ? path : undefined));
}

/** The default files of the folders above that name this one, as an `include` or `extends` does. */
async function usersAbove(uri: string, files: RelatedFiles): Promise<string[]> {
  const users: string[] = [];
  let folder = parentOf(folderOf(uri));
  for (let level = 0; folder && level < FOLDERS_ABOVE; level++, folder = parentOf(folder)) {
    for (const other of DEFAULT_NAMES.map((name) => folder + name)) {
      if ((await files.source(other))?.text.includes(pathWithin(folder, uri)!)) users.push(other);
    }
  }
  return users;
}

/** The file itself, the Compose files beside it, those above that use it, and all that any of them includes. */
export async function projectOf({ uri, files }: { uri: string; files: RelatedFiles }): Promise<SharedFiles> {
  if (!uri.startsWith('file:')) return { uris: [uri] };
  const folder = folderOf(uri);
  // An override file is often one that Git ignores, which no search finds.
  const byName = [...DEFAULT_NAMES, ...OVERRIDE_NAMES].map((name) => folder + name);
  const found = await files.find(folder, ['*compose*.{yml,yaml}']);
  const candidates = new Set([uri, ...byName, ...found, ...(await usersAbove(uri, files))]);
  const included = new Set<string>();
  const uris: string[] = [];
  let open = false;
  for (const each of candidates) {
    const source = await files.source(each);
    if (source) uris.push(each);
    for (const path of source ? includedBy(source) : []) {
      if (path === undefined) open = true;
      else for (const set of [included, candidates]) set.add(uriOfPath(path, folderOf(each)));
    }
  }
  const lacksBase =
    OVERRIDE_NAMES.includes(fileNameOf(uri)) && !DEFAULT_NAMES.some((name) => uris.includes(folder + name));
  return { uris, open: open || lacksBase || [...included].some((each) => !uris.includes(each)) };
}
