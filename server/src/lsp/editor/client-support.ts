import { InsertTextMode } from 'vscode-languageserver-types';
import type { ClientFeatures } from '../../features/context.js';
import { at, listOf } from '../untyped.js';

/** What the client can do, from its capabilities and initialization options. Any of them may be missing or malformed. */
export type ClientSupport = ReturnType<typeof clientSupportOf>;

/** These clients (lsp-mode calls itself Emacs) pull diagnostics only after an edit. Unless they can be asked to pull again, a changed schema would never show. */
const PULLS_ON_EDIT_ONLY = /^(neovim|eglot|emacs)$/i;

const positive = (value: unknown) => (typeof value === 'number' && value > 0 ? value : undefined);

export function clientSupportOf(initializeParams: unknown) {
  const capabilities = at(initializeParams, 'capabilities');
  const text = (...path: string[]) => at(capabilities, 'textDocument', ...path);
  const workspace = (...path: string[]) => at(capabilities, 'workspace', ...path);
  const option = (...path: string[]) => at(initializeParams, 'initializationOptions', ...path);
  const item = (...path: string[]) => text('completion', 'completionItem', ...path);
  const refreshDiagnostics = workspace('diagnostics', 'refreshSupport') === true;
  const name = at(initializeParams, 'clientInfo', 'name');
  const needsPush = !refreshDiagnostics && typeof name === 'string' && PULLS_ON_EDIT_ONLY.test(name);
  const features: ClientFeatures = {
    snippets: item('snippetSupport') === true,
    insertAsIs: listOf(item('insertTextModeSupport', 'valueSet')).includes(InsertTextMode.asIs),
    completionMarkdown: listOf(item('documentationFormat')).includes('markdown'),
    hoverMarkdown: listOf(text('hover', 'contentFormat')).includes('markdown'),
    createFiles:
      workspace('workspaceEdit', 'documentChanges') === true &&
      listOf(workspace('workspaceEdit', 'resourceOperations')).includes('create'),
  };
  return {
    features,
    pullDiagnostics: Boolean(text('diagnostic')) && !needsPush,
    refreshDiagnostics,
    relatedInformation:
      text('publishDiagnostics', 'relatedInformation') === true || text('diagnostic', 'relatedInformation') === true,
    // Neovim 0.7 answers without announcing it, and pushes no settings by itself.
    configuration: workspace('configuration') === true || name === 'Neovim',
    registerConfiguration: workspace('didChangeConfiguration', 'dynamicRegistration') === true,
    watchFiles: workspace('didChangeWatchedFiles', 'dynamicRegistration') === true,
    refreshCodeLenses: workspace('codeLens', 'refreshSupport') === true,
    showDocument: at(capabilities, 'window', 'showDocument', 'support') === true,
    nestedSymbols: text('documentSymbol', 'hierarchicalDocumentSymbolSupport') === true,
    definitionLinks: text('definition', 'linkSupport') === true,
    lineFoldingOnly: text('foldingRange', 'lineFoldingOnly') === true,
    foldLimit: positive(text('foldingRange', 'rangeLimit')),
    actionLiterals: Boolean(text('codeAction', 'codeActionLiteralSupport')),
    disabledActions: text('codeAction', 'disabledSupport') === true,
    prepareRename: text('rename', 'prepareSupport') === true,
    wantsFormatter: option('provideFormatter') !== false,
    editLimit: positive(option('customCapabilities', 'rangeFormatting', 'editLimit')),
    commands: listOf(option('clientCommands')),
    ruleLinks: option('ruleLinks') === true,
    status: option('statusNotifications') === true,
  };
}
