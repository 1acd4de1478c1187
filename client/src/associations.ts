import * as vscode from 'vscode';
import { at, listOf, stringsIn } from '../../server/src/lsp/untyped.js';
import { contributions } from './contributions.js';

export interface EditorAssociation {
  readonly uri: string;
  readonly fileMatch: string[];
  readonly language: 'json' | 'yaml';
}

/** VS Code's own list. The built-in JSON support contributes it, so it is named here for when that is disabled. */
const CORE_REGISTRY = 'vscode://schemas-associations/schemas-associations.json';

const PATH_VARIABLES = {
  '%APP_SETTINGS_HOME%': '/User',
  '%MACHINE_SETTINGS_HOME%': '/Machine',
  '%APP_WORKSPACES_HOME%': '/Workspaces',
};

const expandVariables = (pattern: string) =>
  Object.entries(PATH_VARIABLES).reduce((text, [variable, folder]) => text.replace(variable, folder), pattern);

function association(uri: unknown, fileMatch: unknown, language: EditorAssociation['language']): EditorAssociation[] {
  return typeof uri === 'string' ? [{ uri, fileMatch: stringsIn(fileMatch).map(expandVariables), language }] : [];
}

/** Files that hold lists of associations, and may change. */
export function registries(): string[] {
  return [...new Set([CORE_REGISTRY, ...contributions('jsonValidationRegistry').flatMap(({ url }) => url ?? [])])];
}

async function registered(registry: string): Promise<EditorAssociation[]> {
  try {
    const bytes = await vscode.workspace.fs.readFile(vscode.Uri.parse(registry));
    const entries = listOf(at(JSON.parse(new TextDecoder().decode(bytes)), 'schemas'));
    return entries.flatMap((entry) => association(at(entry, 'url'), at(entry, 'fileMatch'), 'json'));
  } catch {
    // Older versions of VS Code have no such list, and an extension may write its own later.
    return [];
  }
}

/** The schemas that VS Code and its extensions tie to files. */
export async function editorAssociations(): Promise<EditorAssociation[]> {
  const contributed = (['json', 'yaml'] as const).flatMap((language) =>
    contributions(`${language}Validation`).flatMap(({ entry, url }) => association(url, entry.fileMatch, language)),
  );
  return [...contributed, ...(await Promise.all(registries().map(registered))).flat()];
}
