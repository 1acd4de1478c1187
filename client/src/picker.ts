import * as vscode from 'vscode';
import type { SchemaStatus } from '../../server/src/features/status.js';
import { Method, statusAt } from '../../server/src/lsp/protocol.js';
import type { KnownSchema } from '../../server/src/workspace/choice/choice.js';
import { forgetPick, hasPick, savePick } from './saved-picks.js';
import type { Server } from './server.js';
import { plainLabel } from './status.js';

interface PickerItem extends vscode.QuickPickItem {
  readonly action: 'use' | 'enter' | 'forget';
  readonly schema?: Pick<KnownSchema, 'uri' | 'versions'>;
}

const NONE: PickerItem = {
  label: '$(circle-slash) None',
  description: 'Check syntax only',
  action: 'use',
  schema: { uri: 'none' },
};
const ENTER: PickerItem = { label: '$(edit) Enter a URL or Path…', action: 'enter' };
const FORGET: PickerItem = {
  label: '$(discard) Automatic',
  description: 'Forget the schema picked for this file',
  action: 'forget',
};

function schemaItems(known: readonly KnownSchema[], current: SchemaStatus | undefined): PickerItem[] {
  const isCurrent = ({ uri, versions = {} }: KnownSchema) =>
    [uri, ...Object.values(versions)].some((each) => current?.uris.includes(each));
  const toItem = (schema: KnownSchema): PickerItem => ({
    label: (isCurrent(schema) ? '$(check) ' : '') + plainLabel(schema.name ?? schema.uri.replace(/.*\//, '')),
    description: schema.description,
    detail: schema.uri,
    action: 'use',
    schema,
  });
  return [...known.filter(isCurrent), ...known.filter((schema) => !isCurrent(schema))].map(toItem);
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

async function locationOf({ schema }: PickerItem): Promise<string | undefined> {
  if (!schema) {
    const prompt = "The schema's URL, or its path from the workspace folder";
    return (await vscode.window.showInputBox({ prompt }))?.trim() || undefined;
  }
  const versions = Object.entries(schema.versions ?? {}).map(([label, detail]) => ({ label, detail }));
  if (!versions.length) return schema.uri;
  const items = [{ label: 'Default', detail: schema.uri }, ...versions];
  return (await vscode.window.showQuickPick(items, { title: 'Version' }))?.detail;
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
  ]).then(([known, statuses]) => schemaItems(known, statusAt(statuses, selection.active.line)));
  const fixed = [...(hasPick(server, document) ? [FORGET] : []), NONE, ENTER];
  const item = await choose(`Schema for ${vscode.workspace.asRelativePath(document.uri)}`, fixed, schemas);
  const location = item && item.action !== 'forget' ? await locationOf(item) : undefined;
  // After a click on the status item, the focus would go back there.
  if (item) await vscode.commands.executeCommand('workbench.action.focusActiveEditorGroup');
  if (item?.action === 'forget') await forgetPick(server, document);
  else if (location) await savePick(server, document, selection.active, location);
}
