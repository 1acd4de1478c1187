import type { ServerCapabilities } from 'vscode-languageserver';
import { EXTENSIONS_GLOB } from '../../syntax/extensions.js';
import type { ClientSupport } from '../editor/client-support.js';
import { Command } from '../protocol.js';

export function serverCapabilities(supports: ClientSupport): ServerCapabilities {
  const { openSchema, refreshSchemas, checkWorkspace, applyEdit } = Command;
  return {
    textDocumentSync: { openClose: true, change: 2, save: true },
    diagnosticProvider: supports.pullDiagnostics
      ? { identifier: 'schemawise', interFileDependencies: true, workspaceDiagnostics: false }
      : undefined,
    completionProvider: { triggerCharacters: ['"', ':', '*', '.'] },
    hoverProvider: true,
    codeActionProvider: supports.actionLiterals
      ? { codeActionKinds: ['quickfix', 'refactor', 'source', 'source.fixAll.schemawise'] }
      : true,
    codeLensProvider: { resolveProvider: false },
    documentSymbolProvider: true,
    foldingRangeProvider: true,
    selectionRangeProvider: true,
    documentLinkProvider: { resolveProvider: false },
    colorProvider: true,
    documentFormattingProvider: supports.wantsFormatter,
    documentRangeFormattingProvider: supports.wantsFormatter,
    documentOnTypeFormattingProvider: { firstTriggerCharacter: '\n' },
    definitionProvider: true,
    referencesProvider: true,
    documentHighlightProvider: true,
    renameProvider: supports.prepareRename ? { prepareProvider: true } : true,
    executeCommandProvider: {
      commands: [openSchema, refreshSchemas, checkWorkspace, ...(supports.actionLiterals ? [] : [applyEdit])],
    },
    workspace: { workspaceFolders: { supported: true, changeNotifications: true } },
  };
}

/** What a client sends only to servers that ask for it after `initialized`. */
export function dynamicRegistrations(supports: ClientSupport) {
  const watchers = [{ globPattern: `**/*.${EXTENSIONS_GLOB}` }];
  const register = (method: string, registerOptions: object) => ({ id: method, method, registerOptions });
  return [
    ...(supports.registerConfiguration ? [register('workspace/didChangeConfiguration', {})] : []),
    ...(supports.watchFiles ? [register('workspace/didChangeWatchedFiles', { watchers })] : []),
  ];
}
