import type { ServerCapabilities } from 'vscode-languageserver';
import type { Abilities } from './abilities.js';
import { Command } from './protocol.js';

export function serverCapabilities(abilities: Abilities): ServerCapabilities {
  const { openSchema, refreshSchemas, checkWorkspace, applyEdit } = Command;
  return {
    textDocumentSync: { openClose: true, change: 2 },
    diagnosticProvider: abilities.pullDiagnostics
      ? { identifier: 'schemawise', interFileDependencies: true, workspaceDiagnostics: false }
      : undefined,
    completionProvider: { triggerCharacters: ['"', ':', '*'] },
    hoverProvider: true,
    codeActionProvider: abilities.actionLiterals ? { codeActionKinds: ['quickfix', 'refactor', 'source'] } : true,
    codeLensProvider: { resolveProvider: false },
    documentSymbolProvider: true,
    foldingRangeProvider: true,
    selectionRangeProvider: true,
    documentLinkProvider: { resolveProvider: false },
    colorProvider: true,
    documentFormattingProvider: abilities.wantsFormatter,
    documentRangeFormattingProvider: abilities.wantsFormatter,
    documentOnTypeFormattingProvider: { firstTriggerCharacter: '\n' },
    definitionProvider: true,
    referencesProvider: true,
    documentHighlightProvider: true,
    renameProvider: abilities.prepareRename ? { prepareProvider: true } : true,
    executeCommandProvider: {
      commands: [openSchema, refreshSchemas, checkWorkspace, ...(abilities.actionLiterals ? [] : [applyEdit])],
    },
    workspace: { workspaceFolders: { supported: true, changeNotifications: true } },
  };
}

/** What a client sends only to servers that ask for it after `initialized`. */
export function registrations(abilities: Abilities) {
  const watchers = [{ globPattern: '**/*.{json,jsonc,yaml,yml}' }];
  const register = (method: string, registerOptions: object) => ({ id: method, method, registerOptions });
  return [
    ...(abilities.registerConfiguration ? [register('workspace/didChangeConfiguration', {})] : []),
    ...(abilities.watchFiles ? [register('workspace/didChangeWatchedFiles', { watchers })] : []),
  ];
}
