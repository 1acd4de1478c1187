// A pick is saved where it takes effect: in the text or the project file where those name the schema, else in settings.
import * as vscode from 'vscode';
import type { WorkspaceEdit } from 'vscode-languageclient';
import { at, listOf } from '../../server/src/lsp/untyped.js';
import { Method } from '../../server/src/lsp/protocol.js';
import type { Server } from './server.js';
import { toServerUri } from './uris.js';

const asPattern = (path: string) => path.replace(/[*?[\]{}()]/g, '\\$&');

/** The entry of `schemawise.schemas` for this file alone, and the list that holds it. */
function savedPickOf({ uri }: vscode.TextDocument) {
  const folder = vscode.workspace.getWorkspaceFolder(uri);
  const settings = vscode.workspace.getConfiguration('schemawise', uri);
  const levels = settings.inspect('schemas');
  const entries = listOf(folder ? levels?.workspaceFolderValue : levels?.globalValue);
  const path = folder ? `./${vscode.workspace.asRelativePath(uri, false)}` : decodeURIComponent(toServerUri(uri));
  const files = asPattern(path);
  const others = entries.filter((entry) => at(entry, 'files') !== files);
  const target = folder ? vscode.ConfigurationTarget.WorkspaceFolder : vscode.ConfigurationTarget.Global;
  return {
    exists: others.length < entries.length,
    write(schema: string | undefined) {
      const list = schema === undefined ? others : [...others, { files, schema: portable(schema, folder) }];
      return settings.update('schemas', list.length ? list : undefined, target);
    },
  };
}

/** A folder's settings are shared, so a schema inside it is named by its path from there. */
function portable(location: string, folder: vscode.WorkspaceFolder | undefined): string {
  const base = folder && `${toServerUri(folder.uri).replace(/\/$/, '')}/`;
  return base && location.startsWith(base) ? `./${decodeURIComponent(location.slice(base.length))}` : location;
}

export function hasPick(server: Server, document: vscode.TextDocument): boolean {
  return document.isUntitled ? server.unsavedPicks.has(document.uri.toString()) : savedPickOf(document).exists;
}

export async function forgetPick(server: Server, document: vscode.TextDocument): Promise<void> {
  if (!document.isUntitled) await savedPickOf(document).write(undefined);
  else if (server.unsavedPicks.delete(document.uri.toString())) await server.settingsChanged();
}

/** The user's own file is left for them to save; a project file that they were not editing is saved. */
async function apply(edit: vscode.WorkspaceEdit, current: vscode.TextDocument): Promise<void> {
  const edited = await Promise.all(edit.entries().map(([uri]) => vscode.workspace.openTextDocument(uri)));
  const toSave = edited.filter((document) => document !== current && !document.isDirty);
  if (!(await vscode.workspace.applyEdit(edit))) throw new Error('The choice of schema could not be written.');
  for (const document of toSave) await document.save();
}

export async function savePick(
  server: Server,
  document: vscode.TextDocument,
  cursor: vscode.Position,
  schema: string,
): Promise<void> {
  const { client, unsavedPicks } = server;
  const params = { ...server.identify(document), position: client.code2ProtocolConverter.asPosition(cursor), schema };
  const edit = await client.sendRequest<WorkspaceEdit | null>(Method.pickEdit, params);
  if (edit) return apply(await client.protocol2CodeConverter.asWorkspaceEdit(edit), document);
  if (!document.isUntitled) return savedPickOf(document).write(schema);
  unsavedPicks.set(document.uri.toString(), schema);
  await server.settingsChanged();
}
