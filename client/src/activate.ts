import * as vscode from 'vscode';
import { Method } from '../../server/src/lsp/protocol.js';
import { indentOnEnter } from './indentation.js';
import { yamlLanguages } from './languages.js';
import { mentionRedHatOnce, offerOurMessagesOnce } from './other-extensions.js';
import { pickSchema } from './picker.js';
import { forgetPick } from './saved-picks.js';
import { showSchemaDocs } from './schema-docs.js';
import { Server, type ServerRuntime } from './server.js';
import { affectsServer } from './settings.js';
import { StatusItem } from './status.js';
import { serveWorkspaceFiles } from './workspace-files.js';

let running: Server | undefined;

export async function activateWith(context: vscode.ExtensionContext, runtime: ServerRuntime): Promise<void> {
  const { commands, extensions, workspace } = vscode;
  const log = vscode.window.createOutputChannel('Schemawise', { log: true });
  const server = (running = new Server(runtime, log));
  const opened = ({ languageId }: vscode.TextDocument) => {
    if (yamlLanguages().includes(languageId)) void mentionRedHatOnce(context.globalState);
  };
  // The client registers the server's own commands when it starts.
  context.subscriptions.push(
    log,
    new StatusItem(server),
    serveWorkspaceFiles(server.client),
    server.client.onNotification(Method.problemsLeftOut, () => offerOurMessagesOnce(context.globalState)),
    commands.registerCommand('schemawise.pickSchema', () => pickSchema(server)),
    commands.registerCommand('schemawise.showSchemaDocs', () => showSchemaDocs(server)),
    commands.registerCommand('schemawise.restart', () => server.restart()),
    commands.registerCommand('schemawise.showLog', () => log.show()),
    workspace.onDidChangeConfiguration((event) => affectsServer(event) && server.settingsChanged()),
    workspace.onDidGrantWorkspaceTrust(() => server.settingsChanged()),
    workspace.onDidOpenTextDocument(opened),
    workspace.onDidCloseTextDocument(
      (document) => document.isUntitled && document.isClosed && forgetPick(server, document),
    ),
    extensions.onDidChange(() => Promise.all([server.associationsChanged(), server.settingsChanged()])),
  );
  workspace.textDocuments.forEach(opened);
  context.subscriptions.push(await indentOnEnter());
  await server.start();
}

export function deactivate(): Promise<void> | undefined {
  return running?.dispose();
}
