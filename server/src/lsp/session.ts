import type { Host } from '../base/host.js';
import { LanguageService } from '../service/language-service.js';
import { clientSupportOf, type ClientSupport } from './editor/client-support.js';
import type { ServerConnection } from './connection/connection.js';
import { ClientSchemas } from './editor/client-schemas.js';
import type { Client } from './editor/client.js';
import { BuiltInJsonServer } from './editor/built-in-json.js';
import { DiagnosticsPublisher } from './diagnostics/publisher.js';
import { DownloadProgress } from './editor/download-progress.js';
import { initialFolders } from './editor/folders.js';
import { OpenFileLanguages } from './editor/open-files.js';
import { at } from './untyped.js';
import { Method } from './protocol.js';
import { EditorSettings } from './editor/settings.js';
import type { WorkspaceProblems } from './diagnostics/workspace-problems.js';

/** The server's state from `initialize` to `shutdown`. */
export class ServerSession {
  readonly supports: ClientSupport;
  readonly service: LanguageService;
  readonly settings: EditorSettings;
  readonly downloads: DownloadProgress;
  readonly clientSchemas: ClientSchemas;
  readonly builtInJson: BuiltInJsonServer;
  readonly files = new OpenFileLanguages();
  readonly diagnostics = new DiagnosticsPublisher(this);
  /** Present once the whole workspace has been checked. */
  workspaceProblems: WorkspaceProblems | undefined;
  /** The client wants `yaml/schema/store/initialized` after each change of settings. */
  announcesSettings = false;
  private refreshDue = false;
  private disposed = false;

  constructor(
    readonly connection: ServerConnection,
    readonly client: Client,
    readonly host: Host,
    initializeParams: unknown,
  ) {
    const options = at(initializeParams, 'initializationOptions');
    this.supports = clientSupportOf(initializeParams);
    this.settings = new EditorSettings(client, this.supports.configuration, options, () => this.settingsChanged());
    this.downloads = new DownloadProgress(connection);
    this.clientSchemas = new ClientSchemas(client, options, (uri) => this.downloads.start(uri));
    this.service = new LanguageService({
      host,
      client: this.supports.features,
      folders: initialFolders(initializeParams),
      settings: (scope) => this.settings.read(scope),
      readSchema: (uri) => this.clientSchemas.read(uri),
      provideSchemas: (uri) => this.clientSchemas.schemasFor(uri),
      onDownload: (url) => this.downloads.start(url),
      onInvalidate: () => this.invalidate(),
    });
    this.builtInJson = new BuiltInJsonServer(this.service, this.files, client);
    this.builtInJson.configure(at(options, 'complement'));
    const associations = at(options, 'schemaAssociations');
    if (associations) this.service.workspace.setAssociations(associations);
  }

  settingsChanged(): void {
    this.service.workspace.settingsChanged();
    if (this.announcesSettings) this.client.notify('yaml/schema/store/initialized', {});
  }

  /** Answers about open files may have changed without an edit. A burst of calls causes one refresh. */
  invalidate(): void {
    this.diagnostics.invalidate();
    // Early in start-up this spares the first file a second check.
    if (this.refreshDue || !this.service.openUris().length) return;
    this.refreshDue = true;
    void this.connection.idle().then(() => this.refresh());
  }

  dispose(): void {
    this.disposed = true;
    this.diagnostics.invalidate();
    this.service.dispose();
  }

  private refresh(): void {
    this.refreshDue = false;
    if (this.disposed) return;
    this.diagnostics.refresh();
    if (this.supports.refreshCodeLenses) void this.client.tryRequest('workspace/codeLens/refresh');
    if (this.supports.status) this.client.notify(Method.schemasChanged, {});
  }
}
