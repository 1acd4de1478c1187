import { TextDocument } from 'vscode-languageserver-textdocument';
import type { Range, WorkspaceEdit } from 'vscode-languageserver-types';
import { Refusal } from '../../base/errors.js';
import { canonicalUri } from '../../base/uri.js';
import { folderOf, isWithin, resolveLocation } from '../../workspace/locations.js';
import { requireDocumentUri, requirePosition, requireString } from '../connection/params.js';
import { at } from '../untyped.js';
import { statusAt } from '../protocol.js';
import type { ServerSession } from '../session.js';

/** A file is shared with other machines, so it names a local schema by a relative path. */
function referenceFrom(fileUri: string, location: string): string {
  const root = /^file:\/\/[^/]*\/([a-z]%3A\/)?/.exec(fileUri)?.[0];
  if (!root || !location.startsWith(root)) return location;
  let [folder, up] = [folderOf(fileUri), ''];
  while (!location.startsWith(folder)) [folder, up] = [folderOf(folder.slice(0, -1)), `${up}../`];
  return (up || './') + location.slice(folder.length);
}

function replaceName(uri: string, text: string, range: Range, location: string, isValue: boolean): WorkspaceEdit {
  const reference = referenceFrom(canonicalUri(uri), location);
  const wasBare = /^[\w./]/.test(TextDocument.create(uri, '', 0, text).getText(range));
  const staysBare = !isValue || (wasBare && /^[\w./:%@#-]+$/.test(reference));
  return { changes: { [uri]: [{ range, newText: staysBare ? reference : JSON.stringify(reference) }] } };
}

async function rewriteProjectFile(
  { service }: ServerSession,
  fileUri: string,
  location: string,
): Promise<WorkspaceEdit> {
  const edit = await service.workspace.projectEdit(fileUri, location).catch((error: Error) => {
    throw new Refusal(error.message);
  });
  const before = TextDocument.create(edit.uri, '', 0, edit.before ?? '');
  const range = { start: before.positionAt(0), end: before.positionAt(before.getText().length) };
  return { changes: { [edit.uri]: [{ range, newText: edit.after }] } };
}

/** The edit that gives a document another schema, where a modeline, `$schema` or project file would override a setting. */
export async function pickEdit(session: ServerSession, params: unknown): Promise<WorkspaceEdit | null> {
  const { service } = session;
  const uri = requireDocumentUri(params);
  const position = requirePosition(at(params, 'position'));
  const written = requireString(at(params, 'schema'), 'schema');
  const text = service.textOf(uri) ?? '';
  const status = statusAt(await service.schemas(uri), position.line);
  const folder = service.workspace.folderUris.findLast((each) => isWithin(each, canonicalUri(uri))) ?? folderOf(uri);
  const location = resolveLocation(written, folder);
  if (status?.namedAt) return replaceName(uri, text, status.namedAt, location, status.origin === 'schema-key');
  return status?.origin === 'project' ? rewriteProjectFile(session, uri, location) : null;
}
