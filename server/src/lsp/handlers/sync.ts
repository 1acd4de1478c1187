import { DidChangeWorkspaceFoldersNotification, WorkDoneProgressCancelNotification } from 'vscode-languageserver';
import { canonicalUri } from '../../base/uri.js';
import { changedFolders } from '../editor/folders.js';
import { Method } from '../protocol.js';
import type { ServerSession } from '../session.js';
import { dynamicRegistrations } from './capabilities.js';

/** Keeps the service in step with the editor's files, folders and settings. */
export function handleSynchronization(session: ServerSession): void {
  const { client, connection, diagnostics, files, service } = session;
  const { workspace } = service;

  connection.onInitialized(() => {
    const registrations = dynamicRegistrations(session.supports);
    if (registrations.length) void client.tryRequest('client/registerCapability', { registrations });
  });
  connection.onDidOpenTextDocument(({ textDocument: { uri, text, languageId, version } }) => {
    files.open(uri, languageId);
    service.open(uri, text, languageId, version);
    session.workspaceProblems?.opened(uri);
    diagnostics.changed(uri);
    return connection.idle().then(() => service.compareWithCommit(uri));
  });
  connection.onDidSaveTextDocument(({ textDocument: { uri } }) => service.compareWithCommit(uri));
  connection.onDidChangeTextDocument(({ textDocument: { uri, version }, contentChanges }) => {
    files.touch(uri);
    service.change(uri, contentChanges, version);
    diagnostics.changed(uri);
  });
  connection.onDidCloseTextDocument(async ({ textDocument: { uri } }) => {
    files.close(uri);
    service.close(uri);
    diagnostics.closed(uri);
    await session.workspaceProblems?.changedOnDisk(uri);
  });
  connection.onDidChangeConfiguration(({ settings }) => {
    session.settings.push(settings);
    session.settingsChanged();
  });
  connection.onDidChangeWatchedFiles(async ({ changes }) => {
    for (const { uri } of changes) workspace.fileChanged(canonicalUri(uri));
    for (const { uri } of changes) await session.workspaceProblems?.changedOnDisk(uri);
  });
  // The library's own event for this throws where a client has not announced workspace folders.
  connection.onNotification(DidChangeWorkspaceFoldersNotification.type, ({ event }) =>
    workspace.setFolders(changedFolders(workspace.folders, event)),
  );
  // No other progress of ours can be cancelled.
  connection.onNotification(WorkDoneProgressCancelNotification.type, () => session.workspaceProblems?.cancel());
  connection.onNotification(Method.complement, (params: unknown) => {
    session.builtInJson.configure(params);
    session.invalidate();
  });
}
