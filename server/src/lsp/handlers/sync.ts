import { canonicalUri } from '../../base/uri.js';
import { registrations } from '../capabilities.js';
import { changedFolders } from '../folders.js';
import { at, changesOf, listOf, stringOf, stringsIn, uriOf, versionOf } from '../params.js';
import { Method } from '../protocol.js';
import type { Listeners } from '../router.js';
import type { ServerSession } from '../session.js';

/** Keeps the service in step with the editor's files, folders and settings. */
export function syncNotifications(session: ServerSession, onOpen: (length: number) => void): Listeners {
  const { client, diagnostics, files, service } = session;
  const { workspace } = service;
  return {
    initialized() {
      const wanted = registrations(session.abilities);
      if (wanted.length) void client.tryRequest('client/registerCapability', { registrations: wanted });
    },
    'textDocument/didOpen'(params) {
      const uri = uriOf(params);
      const text = stringOf(at(params, 'textDocument', 'text'), 'textDocument.text');
      const [languageId = ''] = stringsIn(at(params, 'textDocument', 'languageId'));
      onOpen(text.length);
      files.open(uri, languageId);
      service.open(uri, text, languageId, versionOf(params));
      session.workspaceProblems?.opened(uri);
      diagnostics.changed(uri);
    },
    'textDocument/didChange'(params) {
      const uri = uriOf(params);
      files.touch(uri);
      service.change(uri, changesOf(params), versionOf(params));
      diagnostics.changed(uri);
    },
    'textDocument/didClose'(params) {
      const uri = uriOf(params);
      files.close(uri);
      service.close(uri);
      diagnostics.closed(uri);
      return session.workspaceProblems?.changedOnDisk(uri);
    },
    'workspace/didChangeConfiguration'(params) {
      session.settings.push(at(params, 'settings'));
      session.settingsChanged();
    },
    'workspace/didChangeWorkspaceFolders'(params) {
      workspace.setFolders(changedFolders(workspace.folders, at(params, 'event')));
    },
    async 'workspace/didChangeWatchedFiles'(params) {
      const uris = stringsIn(listOf(at(params, 'changes')).map((change) => at(change, 'uri')));
      for (const uri of uris) workspace.fileChanged(canonicalUri(uri));
      for (const uri of uris) await session.workspaceProblems?.changedOnDisk(uri);
    },
    // No other progress of ours can be cancelled.
    'window/workDoneProgress/cancel': () => session.workspaceProblems?.cancel(),
    [Method.complement](params) {
      session.complement.configure(params);
      session.invalidate();
    },
  };
}
