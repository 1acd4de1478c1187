import * as vscode from 'vscode';
import { State, type BaseLanguageClient, type LanguageClientOptions } from 'vscode-languageclient';
import { canonicalUri } from '../../server/src/base/uri.js';
import type { SchemaStatus } from '../../server/src/features/status.js';
import { Command, Method } from '../../server/src/lsp/protocol.js';
import { editorAssociations, registries, type EditorAssociation } from './associations.js';
import { CatalogNotice } from './catalog-notice.js';
import { EditorFiles } from './editor-files.js';
import { registerFormatters } from './formatters.js';
import { servedLanguages } from './languages.js';
import { complementParams } from './other-extensions.js';
import { answerConfiguration } from './settings.js';
import { fromServerUri, toServerUri } from './uris.js';

/** What differs between the desktop and the web. */
export interface ServerRuntime {
  /** The start of the URIs whose files the server cannot read by itself. */
  readonly editorFiles: string;
  createClient(id: string, name: string, options: LanguageClientOptions): BaseLanguageClient;
}

/** Runs the language server, and tells it of the editor's settings, schemas and files. */
export class Server {
  readonly client: BaseLanguageClient;
  /** The schemas picked for untitled files, by URI. They last until the file is closed. */
  readonly unsavedPicks = new Map<string, string>();
  private readonly changes = new vscode.EventEmitter<void>();
  /** The server has started or stopped, or its choice of schemas may have changed. */
  readonly onDidChange = this.changes.event;
  readonly catalogNotice = new CatalogNotice(() => this.changes.fire());
  private readonly files = new EditorFiles((uri) => void this.editorFileChanged(uri));
  private readonly languages = servedLanguages();
  private associations: EditorAssociation[] = [];
  /** True from activation on, also while the client has not yet been asked to start. */
  private isStarting = true;
  private formatters: vscode.Disposable | undefined;

  constructor(runtime: ServerRuntime, log: vscode.LogOutputChannel) {
    const client = runtime.createClient('schemawise', 'Schemawise', this.options(runtime, log));
    this.client = client;
    client.onRequest('vscode/content', (uri: string) => this.files.read(uri));
    client.onNotification(Method.schemasChanged, () => this.changes.fire());
    client.onNotification('yaml/resultLimitReached', (message: string) => {
      vscode.window.setStatusBarMessage(`$(info) ${message}`, 10_000);
    });
    client.onDidChangeState(() => {
      this.updateFormatters();
      this.changes.fire();
    });
  }

  get isRunning(): boolean {
    return this.client.state === State.Running;
  }

  get hasStopped(): boolean {
    return !this.isStarting && !this.isRunning && this.client.state !== State.Starting;
  }

  serves(document: vscode.TextDocument): boolean {
    return this.languages.includes(document.languageId);
  }

  async start(): Promise<void> {
    this.isStarting = true;
    try {
      await this.readAssociations();
      await this.client.start();
    } finally {
      this.isStarting = false;
      this.changes.fire();
    }
  }

  async restart(): Promise<void> {
    this.isStarting = true;
    // A server that hangs is ended all the same, and the log says so.
    if (this.isRunning) await this.client.stop().catch(() => {});
    await this.start();
  }

  /** Whether VS Code or an extension ties this schema to some files. */
  isContributed(schemaUri: string): boolean {
    return this.associations.some(({ uri }) => canonicalUri(uri) === schemaUri);
  }

  identify(document: vscode.TextDocument): { textDocument: { uri: string } } {
    return { textDocument: this.client.code2ProtocolConverter.asTextDocumentIdentifier(document) };
  }

  schemasOf(document: vscode.TextDocument): Promise<SchemaStatus[]> {
    return this.client.sendRequest(Method.schemas, this.identify(document));
  }

  async settingsChanged(): Promise<void> {
    this.updateFormatters();
    await this.notify(Method.complement, complementParams());
    await this.notify('workspace/didChangeConfiguration', { settings: null });
  }

  async associationsChanged(): Promise<void> {
    if (await this.readAssociations()) await this.notify('json/schemaAssociations', this.associations);
  }

  async dispose(): Promise<void> {
    this.files.dispose();
    await this.client.dispose();
  }

  private options({ editorFiles }: ServerRuntime, log: vscode.LogOutputChannel): LanguageClientOptions {
    const picks = () => [...this.unsavedPicks].map(([files, schema]) => ({ files, schema }));
    return {
      documentSelector: this.languages.map((language) => ({ language })),
      outputChannel: log,
      uriConverters: { code2Protocol: toServerUri, protocol2Code: fromServerUri },
      // Read at each start, also after a crash. The first file must not be checked without these.
      initializationOptions: () => ({
        provideFormatter: false,
        // This holds if a request for the settings goes unanswered.
        schemawise: { reportBreakingChanges: vscode.workspace.isTrusted },
        statusNotifications: true,
        ruleLinks: true,
        editorFiles,
        clientCommands: ['editor.action.triggerSuggest'],
        complement: complementParams(),
        schemaAssociations: this.associations,
      }),
      middleware: {
        handleDiagnostics: (uri, diagnostics, next) => next(uri, this.catalogNotice.takeFrom(uri, diagnostics)),
        provideDiagnostics: async (document, previousResultId, token, next) => {
          const report = await next(document, previousResultId, token);
          const uri = document instanceof vscode.Uri ? document : document.uri;
          return report && 'items' in report
            ? { ...report, items: this.catalogNotice.takeFrom(uri, report.items) }
            : report;
        },
        workspace: { configuration: ({ items }) => answerConfiguration(items, picks()) },
        // The extension tells the server of changed settings itself, and only of those that matter.
        handleRegisterCapability: ({ registrations }, next) => {
          const wanted = registrations.filter(({ method }) => method !== 'workspace/didChangeConfiguration');
          return next({ registrations: wanted }, new vscode.CancellationTokenSource().token) as Promise<void>;
        },
        executeCommand: (command, args, next) => next(command, this.argumentsFor(command, args)) as Promise<unknown>,
      },
    };
  }

  private argumentsFor(command: string, args: unknown[]): unknown[] {
    const editor = vscode.window.activeTextEditor;
    if (command !== Command.openSchema || typeof args[0] === 'string' || !editor) return args;
    const position = this.client.code2ProtocolConverter.asPosition(editor.selection.active);
    return [{ ...this.identify(editor.document), position }];
  }

  /** True where they have changed. */
  private async readAssociations(): Promise<boolean> {
    for (const registry of registries()) this.files.watch(registry);
    const associations = await editorAssociations();
    const changed = JSON.stringify(associations) !== JSON.stringify(this.associations);
    this.associations = associations;
    return changed;
  }

  private editorFileChanged(uri: string): Promise<void> {
    return registries().includes(uri) ? this.associationsChanged() : this.notify('json/schemaContent', uri);
  }

  private updateFormatters(): void {
    this.formatters?.dispose();
    this.formatters = this.isRunning ? registerFormatters(this.client) : undefined;
  }

  /** While the server starts, this waits for it. Before that, it will read everything anew. */
  private async notify(method: string, params: unknown): Promise<void> {
    if (this.isRunning || this.client.state === State.Starting) await this.client.sendNotification(method, params);
  }
}
