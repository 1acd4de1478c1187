// The entry for VS Code for the Web, where the server is a web worker.
import * as vscode from 'vscode';
import { BrowserMessageReader, BrowserMessageWriter, LanguageClient } from 'vscode-languageclient/browser';
import { activateWith } from './activate.js';

export { deactivate } from './activate.js';

declare const Worker: new (url: string) => { terminate(): void };

export async function activate(context: vscode.ExtensionContext): Promise<void> {
  // VS Code starts no worker from an extension's own URI where that is on a remote host.
  const script = await vscode.workspace.fs.readFile(
    vscode.Uri.joinPath(context.extensionUri, 'server/dist/browser.js'),
  );
  const url = URL.createObjectURL(new Blob([script], { type: 'text/javascript' }));
  let worker: InstanceType<typeof Worker> | undefined;
  const startWorker = () => {
    worker?.terminate();
    worker = new Worker(url);
    // The client would not recognise the worker itself, because VS Code replaces the class `Worker`.
    return Promise.resolve({ reader: new BrowserMessageReader(worker), writer: new BrowserMessageWriter(worker) });
  };
  context.subscriptions.push({ dispose: () => worker?.terminate() });
  return activateWith(context, {
    editorFiles: 'file:',
    createClient: (id, name, options) => new LanguageClient(id, name, startWorker, options),
  });
}
