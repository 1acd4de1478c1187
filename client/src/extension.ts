import * as vscode from 'vscode';
import { indentOnEnter } from './indentation.js';
import { yamlLanguages } from './languages.js';
import { mentionRedHatOnce } from './other-extensions.js';
import { pickSchema } from './picker.js';
import { forgetPick } from './saved-picks.js';
import { Server } from './server.js';
import { affectsServer } from './settings.js';
import { StatusItem } from './status.js';

let running: Server | undefined;

export async function activate(context: vscode.ExtensionContext): Promise<void> {
  const { commands, extensions, workspace } = vscode;
  const log = vscode.window.createOutputChannel('Schemawise', { log: true });
  const server = (running = new Server(context.asAbsolutePath('server/bin/schemawise.js'), log));
  const opened = ({ languageId }: vscode.TextDocument) => {
    if (yamlLanguages().includes(languageId)) void mentionRedHatOnce(context.globalState);
  };
  // The client registers the server's own commands when it starts.
  context.subscriptions.push(
    log,
    new StatusItem(server),
    commands.registerCommand('schemawise.pickSchema', () => pickSchema(server)),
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
