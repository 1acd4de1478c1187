// Answers `workspace/configuration`. This is where a repository's settings are kept from what only the user may set.
import * as vscode from 'vscode';
import type { ConfigurationItem } from 'vscode-languageclient';
import { isRecord, listOf } from '../../server/src/lsp/untyped.js';
import { jsonParticipants } from './languages.js';
import { hasBuiltInJson } from './other-extensions.js';
import { fromServerUri } from './uris.js';

type Section = Record<string, unknown>;

const WATCHED = ['schemawise', 'yaml', 'json', 'http', 'editor.tabSize', 'editor.detectIndentation'];

export const affectsServer = (event: vscode.ConfigurationChangeEvent): boolean =>
  WATCHED.some((section) => event.affectsConfiguration(section));

/** VS Code hands out read-only proxies. */
function copyOf(value: unknown): Section {
  return isRecord(value) ? (JSON.parse(JSON.stringify(value)) as Section) : {};
}

function userValue(settings: vscode.WorkspaceConfiguration, key: string): unknown {
  const levels = settings.inspect(key);
  return levels?.globalValue ?? levels?.defaultValue;
}

/** The server must tell a default from the same value that the user has chosen. */
function isSet(settings: vscode.WorkspaceConfiguration, key: string): boolean {
  const levels = Object.entries(settings.inspect(key) ?? {});
  return levels.some(([level, value]) => /^(global|workspace)/.test(level) && value !== undefined);
}

/** VS Code lets a workspace's list replace the user's, but associations add up. */
function allLevels(settings: vscode.WorkspaceConfiguration, key: string): unknown[] {
  const { globalValue, workspaceValue, workspaceFolderValue } = settings.inspect(key) ?? {};
  const entries = [globalValue, workspaceValue, workspaceFolderValue].flatMap(listOf);
  return [...new Map(entries.map((entry) => [JSON.stringify(entry), entry])).values()];
}

function ownSection(settings: vscode.WorkspaceConfiguration, picks: readonly unknown[]): Section {
  const offline =
    !vscode.workspace.isTrusted ||
    settings.get('schemawise.offline') === true ||
    userValue(settings, 'schemawise.offline') === true ||
    userValue(settings, 'json.schemaDownload.enable') === false;
  return {
    ...copyOf(settings.get('schemawise')),
    schemas: [...allLevels(settings, 'schemawise.schemas'), ...picks],
    yamlVersion: isSet(settings, 'schemawise.yamlVersion') ? settings.get('schemawise.yamlVersion') : undefined,
    offline,
    // A repository's own Git configuration can name programs to run.
    reportBreakingChanges: vscode.workspace.isTrusted && settings.get('schemawise.reportBreakingChanges') !== false,
  };
}

function jsonSection(settings: vscode.WorkspaceConfiguration): Section {
  const json = copyOf(settings.get('json'));
  const domains = settings.inspect('json.schemaDownload.trustedDomains');
  const trustedDomains = { ...copyOf(domains?.defaultValue), ...copyOf(domains?.globalValue) };
  return {
    ...json,
    schemas: allLevels(settings, 'json.schemas'),
    schemaDownload: { ...copyOf(json.schemaDownload), trustedDomains },
    // People turn these two off to silence the built-in support in favour of another.
    validate: { ...copyOf(json.validate), enable: true },
    format: { ...copyOf(json.format), ...(hasBuiltInJson() && { enable: true }) },
  };
}

function sectionOf(name: string, settings: vscode.WorkspaceConfiguration, picks: readonly unknown[]): Section {
  const some = (keys: string[], read: (key: string) => unknown) =>
    Object.fromEntries(keys.map((key) => [key, read(`${name}.${key}`)]));
  switch (name) {
    case 'schemawise':
      return ownSection(settings, picks);
    case 'json':
      return jsonSection(settings);
    case 'http':
      return some(['proxy', 'noProxy', 'proxyStrictSSL'], (key) => userValue(settings, key));
    case 'editor':
      return some(['tabSize', 'detectIndentation'], (key) => settings.get(key));
    default:
      return copyOf(settings.get(name));
  }
}

/** `picks` are entries of `schemawise.schemas` that are saved nowhere. */
export function answerConfiguration(items: readonly ConfigurationItem[], picks: readonly unknown[]): Section[] {
  // The server asks about one language at a time, and names it in the last section.
  const languageId = /^\[(.+)\]$/.exec(items.at(-1)?.section ?? '')?.[1] ?? 'yaml';
  const takesComments = jsonParticipants().some((each) => each.languageId === languageId && each.comments);
  return items.map(({ scopeUri, section = '' }) => {
    const uri = scopeUri ? fromServerUri(scopeUri) : undefined;
    const answer = sectionOf(section, vscode.workspace.getConfiguration(undefined, { uri, languageId }), picks);
    if (section === 'schemawise' && takesComments) answer.severity = { comment: 'off', ...copyOf(answer.severity) };
    return answer;
  });
}
