import * as vscode from 'vscode';
import { Method } from '../../server/src/lsp/protocol.js';
import type { Server } from './server.js';

/** Opens the reference of the active editor's schema beside it. */
export async function showSchemaDocs(server: Server): Promise<void> {
  const { window } = vscode;
  const editor = window.activeTextEditor;
  if (!editor || !server.serves(editor.document))
    return void window.showInformationMessage('Open a JSON or YAML file first.');
  const position = server.client.code2ProtocolConverter.asPosition(editor.selection.active);
  const html = await server.client.sendRequest<string>(Method.schemaDocs, {
    ...server.identify(editor.document),
    position,
  });
  const title = `Schema of ${editor.document.uri.path.split('/').at(-1)}`;
  // The page's own policy lets only its search run, and lets it load nothing.
  const options = { enableScripts: true, localResourceRoots: [], retainContextWhenHidden: true };
  window.createWebviewPanel('schemawise.schemaDocs', title, vscode.ViewColumn.Beside, options).webview.html = html;
}
