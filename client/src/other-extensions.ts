// The other extensions that serve the same files.
import * as vscode from 'vscode';
import type { ComplementParams } from '../../server/src/lsp/protocol.js';
import { jsonLanguages } from './languages.js';

const BUILT_IN_JSON = 'vscode.json-language-features';
const RED_HAT_YAML = 'redhat.vscode-yaml';
const JSON_OFFER_SHOWN = 'offeredJsonMessages';
const RED_HAT_NOTICE_SHOWN = 'toldOfRedHatYaml';

export const hasBuiltInJson = (): boolean => vscode.extensions.getExtension(BUILT_IN_JSON) !== undefined;

export function complementParams(): ComplementParams {
  const settings = vscode.workspace.getConfiguration();
  const mode = settings.get<string>('schemawise.builtInJson');
  const complements = mode === 'complement' || (mode !== 'replace' && hasBuiltInJson());
  return { languageIds: complements ? jsonLanguages() : [], validates: settings.get('json.validate.enable') !== false };
}

/** Turning off the built-in's validation leaves its completion, hover and formatting as they are. */
export async function offerOurMessagesOnce(state: vscode.Memento): Promise<void> {
  const settings = vscode.workspace.getConfiguration();
  if (state.get(JSON_OFFER_SHOWN) || settings.get('schemawise.builtInJson') === 'complement') return;
  await state.update(JSON_OFFER_SHOWN, true);
  const message =
    "VS Code's built-in JSON support reports the problems in this file, so Schemawise hides its own, which name the " +
    'likely cause. Switch? This turns off the setting json.validate.enable.';
  const accept = 'Switch to Schemawise';
  if ((await vscode.window.showInformationMessage(message, accept, 'Keep the Built-in')) !== accept) return;
  await settings.update('json.validate.enable', false, vscode.ConfigurationTarget.Global);
}

export async function mentionRedHatOnce(state: vscode.Memento): Promise<void> {
  if (!vscode.extensions.getExtension(RED_HAT_YAML) || state.get(RED_HAT_NOTICE_SHOWN)) return;
  await state.update(RED_HAT_NOTICE_SHOWN, true);
  const message =
    "Red Hat's YAML extension is also enabled, so problems and completions in YAML appear twice. " +
    'Schemawise reads the same settings, so you can disable it.';
  if (await vscode.window.showWarningMessage(message, 'Show That Extension')) {
    await vscode.commands.executeCommand('workbench.extensions.search', `@installed ${RED_HAT_YAML}`);
  }
}
