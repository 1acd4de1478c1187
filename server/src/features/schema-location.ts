import type { Location } from 'vscode-languageserver-types';
import type { SchemaFile } from '../schema/references/schema-file.js';
import type { Path } from '../syntax/place.js';
import type { Workspace } from '../workspace/workspace.js';
import type { FileContext } from './context.js';

const copies = new WeakMap<SchemaFile, Promise<string>>();

/** A URI that an editor can open: the file itself where it is local, else a read-only copy. */
export function viewableUri({ host }: FileContext, file: SchemaFile): Promise<string> {
  if (file.uri.startsWith('file:')) return Promise.resolve(file.uri);
  let copy = copies.get(file);
  if (!copy) copies.set(file, (copy = host.readOnlyCopy(file.uri, file.text).catch(() => file.uri)));
  return copy;
}

/** Where `path` is written in a schema file: its key where it has one, else the start of its value. */
export async function writtenLocation(workspace: Workspace, file: SchemaFile, path: Path): Promise<Location> {
  const written = await workspace.writtenAt(file.uri, path);
  if (written) return written;
  return { uri: file.uri, range: file.rangeOf(file.spanOf(path)) };
}

/** `writtenLocation`, in a file that an editor can open. */
export async function schemaLocation(context: FileContext, file: SchemaFile, path: Path): Promise<Location> {
  const { uri, range } = await writtenLocation(context.workspace, file, path);
  return { uri: uri === file.uri ? await viewableUri(context, file) : uri, range };
}
