import * as vscode from 'vscode';
import type { SchemaStatus } from '../../server/src/features/status.js';
import { Method, statusAt } from '../../server/src/lsp/protocol.js';
import type { KnownSchema } from '../../server/src/workspace/choice/choice.js';
import { hasScheme, isLocationWord, KUBERNETES, NONE, resolveLocation } from '../../server/src/workspace/locations.js';
import { forgetPick, hasPick, savePick } from './saved-picks.js';
import type { Server } from './server.js';
import { plainLabel } from './status.js';
import { fromServerUri, toServerUri } from './uris.js';

interface PickerItem extends vscode.QuickPickItem {
  readonly action?: 'enter' | 'forget';
  readonly schema?: Pick<KnownSchema, 'uri' | 'versions'>;
}

const FORGET: PickerItem = {
  label: '$(discard) Automatic',
  description: 'Forget the schema picked for this file',
  action: 'forget',
};

const ALWAYS_OFFERED: PickerItem[] = [
  { label: '$(circle-slash) None', description: 'Check syntax only', schema: { uri: NONE } },
  { label: '$(edit) Enter a URL or Path…', action: 'enter' },
  { label: '$(server) Kubernetes', description: 'By apiVersion and kind', schema: { uri: KUBERNETES } },
];

const GROUPS = ['In use', 'In this workspace', 'From settings', 'From the catalog', 'From extensions'] as const;

/** The schemas of VS Code's own files, and those that the server made up, suit no other file. */
const isInternal = (uri: string) => /^(vscode|schemawise):/.test(uri);

function schemaItems(server: Server, known: readonly KnownSchema[], current: SchemaStatus | undefined): PickerItem[] {
  function groupOf({ uri, versions = {}, fromCatalog }: KnownSchema): (typeof GROUPS)[number] | undefined {
    if ([uri, ...Object.values(versions)].some((each) => each === current?.uris[0])) return 'In use';
    if (isInternal(uri)) return undefined;
    if (vscode.workspace.getWorkspaceFolder(fromServerUri(uri))) return 'In this workspace';
    if (fromCatalog) return 'From the catalog';
    return server.isContributed(uri) ? 'From extensions' : 'From settings';
  }
  function toItem(schema: KnownSchema, isInUse: boolean): PickerItem {
    const { uri, name = uri.replace(/.*\//, ''), description } = schema;
    const detail = uri.startsWith('file:') ? vscode.workspace.asRelativePath(fromServerUri(uri)) : uri;
    return { label: (isInUse ? '$(check) ' : '') + plainLabel(name), description, detail, schema };
  }
  const groups = known.map(groupOf);
  return GROUPS.flatMap((group) => {
    const items = known.filter((_, index) => groups[index] === group).map((each) => toItem(each, group === 'In use'));
    return items.length ? [{ label: group, kind: vscode.QuickPickItemKind.Separator }, ...items] : [];
  });
}

/** The fixed items are there at once, since the catalog may have to be downloaded. */
function choose(title: string, fixed: PickerItem[], later: Promise<PickerItem[]>): Promise<PickerItem | undefined> {
  const picker = vscode.window.createQuickPick<PickerItem>();
  Object.assign(picker, { title, items: fixed, busy: true, matchOnDescription: true, matchOnDetail: true });
  picker.placeholder = 'Search by name, description or URL';
  void later.then((items) => Object.assign(picker, { items: [...fixed, ...items], busy: false }));
  picker.show();
  return new Promise<PickerItem | undefined>((resolve) => {
    picker.onDidAccept(() => resolve(picker.selectedItems[0]));
    picker.onDidHide(() => resolve(undefined));
  }).finally(() => picker.dispose());
}

/** Why a location cannot be saved. A URL is not tried, since it may need a network that is not there now. */
async function problemWith(location: string): Promise<string | undefined> {
  if (isLocationWord(location) || !location.startsWith('file:')) return undefined;
  const uri = fromServerUri(location).with({ fragment: '' });
  const type = await vscode.workspace.fs.stat(uri).then(
    (stat) => stat.type,
    () => vscode.FileType.Unknown,
  );
  if (type & vscode.FileType.File) return undefined;
  // A message of an input box makes a link of `[text](target)`.
  const path = vscode.workspace.asRelativePath(uri).replaceAll('](', '] (');
  return type & vscode.FileType.Directory ? `${path} is a folder.` : `There is no file ${path}.`;
}

async function askForLocation({ uri, isUntitled }: vscode.TextDocument): Promise<string | undefined> {
  const folder = isUntitled ? vscode.workspace.workspaceFolders?.[0] : vscode.workspace.getWorkspaceFolder(uri);
  const base = folder ? `${toServerUri(folder.uri).replace(/\/$/, '')}/` : toServerUri(uri);
  const resolve = (typed: string) => (hasScheme(typed.trim()) ? typed.trim() : resolveLocation(typed, base));
  const typed = await vscode.window.showInputBox({
    prompt: `The schema's URL, or its path from ${folder ? 'the workspace folder' : "this file's folder"}`,
    validateInput: (text) => (text.trim() ? problemWith(resolve(text)) : undefined),
  });
  return typed?.trim() ? resolve(typed) : undefined;
}

async function askForVersion({
  uri,
  versions = {},
}: Pick<KnownSchema, 'uri' | 'versions'>): Promise<string | undefined> {
  const items = Object.entries(versions).map(([label, detail]) => ({ label, detail }));
  if (!items.length) return uri;
  return (await vscode.window.showQuickPick([{ label: 'Default', detail: uri }, ...items], { title: 'Version' }))
    ?.detail;
}

/** Lets the user pick the active file's schema, and saves the choice. */
export async function pickSchema(server: Server): Promise<void> {
  const editor = vscode.window.activeTextEditor;
  if (!editor || !server.serves(editor.document)) {
    return void vscode.window.showInformationMessage('Open a JSON or YAML file to pick a schema for it.');
  }
  const { document, selection } = editor;
  const schemas = Promise.all([
    server.client.sendRequest<KnownSchema[]>(Method.knownSchemas, server.identify(document)).catch(() => []),
    server.schemasOf(document).catch(() => []),
  ]).then(([known, statuses]) => schemaItems(server, known, statusAt(statuses, selection.active.line)));
  const fixed = [...(hasPick(server, document) ? [FORGET] : []), ...ALWAYS_OFFERED];
  const item = await choose(`Schema for ${vscode.workspace.asRelativePath(document.uri)}`, fixed, schemas);
  if (!item) return;
  const location =
    item.action === 'enter' ? await askForLocation(document) : item.schema && (await askForVersion(item.schema));
  // After a click on the status item, the focus would go back there.
  await vscode.commands.executeCommand('workbench.action.focusActiveEditorGroup');
  if (item.action === 'forget') await forgetPick(server, document);
  else if (location) await savePick(server, document, selection.active, location);
}
