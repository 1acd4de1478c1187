// Reads a virtual workspace for the server, and shows the server's in-memory copies of schemas.
import * as vscode from 'vscode';
import type { BaseLanguageClient } from 'vscode-languageclient';
import { COPY_SCHEME, Method } from '../../server/src/lsp/protocol.js';
import { fromServerUri } from './uris.js';

const ABSENT = ['FileNotFound', 'FileNotADirectory'];

async function unlessAbsent<T>(reading: Thenable<T>): Promise<T | undefined> {
  try {
    return await reading;
  } catch (error) {
    if (error instanceof vscode.FileSystemError && ABSENT.includes(error.code)) return undefined;
    throw error;
  }
}

/** The server also looks above a workspace folder, where a virtual file system may fail in any way. */
const isOutside = (uri: vscode.Uri) => !vscode.workspace.getWorkspaceFolder(uri);

async function readFile(uri: vscode.Uri): Promise<string | null> {
  const bytes = await unlessAbsent(vscode.workspace.fs.readFile(uri)).catch((error: unknown) => {
    if (!isOutside(uri)) throw error;
  });
  return bytes ? new TextDecoder().decode(bytes) : null;
}

async function readDirectory(uri: vscode.Uri) {
  const entries = (await unlessAbsent(vscode.workspace.fs.readDirectory(uri))) ?? [];
  return entries.flatMap(([name, type]) => {
    const isFolder = type === vscode.FileType.Directory;
    return isFolder || type & vscode.FileType.File ? [{ name, isFolder }] : [];
  });
}

export function serveWorkspaceFiles(client: BaseLanguageClient): vscode.Disposable {
  client.onRequest(Method.readFile, ({ uri }: { uri: string }) => readFile(fromServerUri(uri)));
  client.onRequest(Method.readDirectory, ({ uri }: { uri: string }) => readDirectory(fromServerUri(uri)));
  return vscode.workspace.registerTextDocumentContentProvider(COPY_SCHEME, {
    provideTextDocumentContent: (uri) =>
      client.sendRequest(Method.readCopy, { uri: uri.with({ fragment: '' }).toString() }),
  });
}
