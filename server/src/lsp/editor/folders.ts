import { URI } from 'vscode-uri';
import { fileNameOf } from '../../base/uri.js';
import type { Folder } from '../../workspace/workspace.js';
import { at, listOf } from '../untyped.js';

function foldersIn(list: unknown): Folder[] {
  return listOf(list).flatMap((each) => {
    const [uri, name] = [at(each, 'uri'), at(each, 'name')];
    if (typeof uri !== 'string' || !uri) return [];
    return [{ uri, name: typeof name === 'string' ? name : fileNameOf(uri.replace(/\/$/, '')) }];
  });
}

/** Clients from before workspace folders give `rootUri`, or `rootPath` alone. */
export function initialFolders(initializeParams: unknown): Folder[] {
  const folders = foldersIn(at(initializeParams, 'workspaceFolders'));
  if (folders.length) return folders;
  const path = at(initializeParams, 'rootPath');
  const uri = at(initializeParams, 'rootUri') ?? (typeof path === 'string' && path && URI.file(path).toString());
  return foldersIn([{ uri }]);
}

export function changedFolders(folders: readonly Folder[], event: unknown): Folder[] {
  const added = foldersIn(at(event, 'added'));
  const gone = new Set([...foldersIn(at(event, 'removed')), ...added].map(({ uri }) => uri));
  return [...folders.filter(({ uri }) => !gone.has(uri)), ...added];
}
