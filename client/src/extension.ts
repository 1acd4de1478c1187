// The entry for VS Code on the desktop and on a remote host, where the server is a Node.js process.
import type * as vscode from 'vscode';
import { LanguageClient, TransportKind } from 'vscode-languageclient/node';
import { activateWith } from './activate.js';
import { VIRTUAL_FILES } from './uris.js';

export { deactivate } from './activate.js';

export function activate(context: vscode.ExtensionContext): Promise<void> {
  const server = { module: context.asAbsolutePath('server/bin/schemawise.js'), transport: TransportKind.ipc };
  return activateWith(context, {
    editorFiles: VIRTUAL_FILES,
    createClient: (id, name, options) => new LanguageClient(id, name, server, options),
  });
}
