// The server looks for project files and other neighbours only at `file:` URIs. So the files of a virtual workspace,
// such as vscode-vfs://github/owner/repo/a.yaml, go by file:///.virtual/vscode-vfs/github/owner/repo/a.yaml there.
import * as vscode from 'vscode';

const ROOT = '/.virtual/';
const NO_AUTHORITY = '-';

export const VIRTUAL_FILES = `file://${ROOT}`;

function isVirtual({ scheme, authority, query }: vscode.Uri): boolean {
  const folders = vscode.workspace.workspaceFolders ?? [];
  return scheme !== 'file' && !query && folders.some(({ uri }) => uri.scheme === scheme && uri.authority === authority);
}

export function toServerUri(uri: vscode.Uri): string {
  if (!isVirtual(uri)) return uri.toString();
  const path = `${ROOT}${uri.scheme}/${encodeURIComponent(uri.authority) || NO_AUTHORITY}${uri.path}`;
  return vscode.Uri.from({ scheme: 'file', path, fragment: uri.fragment }).toString();
}

export function fromServerUri(text: string): vscode.Uri {
  const uri = vscode.Uri.parse(text);
  if (!text.startsWith(VIRTUAL_FILES)) return uri;
  const [scheme = '', authority = NO_AUTHORITY, ...path] = uri.path.slice(ROOT.length).split('/');
  if (!/^\w[\w+.-]*$/.test(scheme)) return uri;
  return uri.with({
    scheme,
    authority: authority === NO_AUTHORITY ? '' : decodeURIComponent(authority),
    path: `/${path.join('/').replace(/^\/+/, '')}`,
  });
}
