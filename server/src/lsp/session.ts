import type { Host } from '../base/host.js';
import { LanguageService } from '../service/language-service.js';
import { abilitiesOf, type Abilities } from './abilities.js';
import { ClientSchemas } from './client-schemas.js';
import type { Client } from './client.js';
import { Complement } from './complement.js';
import { Diagnostics } from './diagnostics.js';
import { DownloadProgress } from './downloads.js';
import { initialFolders } from './folders.js';
import { OpenFileLanguages } from './open-files.js';
import { at } from './params.js';
import { Method } from './protocol.js';
import type { Router } from './router.js';
import { EditorSettings } from './settings.js';
import type { WorkspaceProblems } from './workspace-problems.js';

/** All that lives from `initialize` to `shutdown`, wired together. */
export class ServerSession {
  readonly abilities: Abilities;
  readonly service: LanguageService;
  readonly settings: EditorSettings;
  readonly downloads: DownloadProgress;
  readonly clientSchemas: ClientSchemas;
  readonly complement: Complement;
  readonly files = new OpenFileLanguages();
  readonly diagnostics = new Diagnostics(this);
  /** Present once the whole workspace has been checked. */
  workspaceProblems: WorkspaceProblems | undefined;
  /** The client wants `yaml/schema/store/initialized` after each change of settings. */
  announcesSettings = false;
  private refreshDue = false;
  private disposed = false;

  constructor(
    readonly client: Client,
    readonly router: Router,
    readonly host: Host,
    initializeParams: unknown,
  ) {
    const options = at(initializeParams, 'initializationOptions');
    this.abilities = abilitiesOf(initializeParams);
    this.settings = new EditorSettings(client, this.abilities.configuration, options, () => this.settingsChanged());
    this.downloads = new DownloadProgress(client, this.abilities.progress);
    this.clientSchemas = new ClientSchemas(client, options, (uri) => this.downloads.start(uri));
    this.service = new LanguageService({
      host,
      client: this.abilities.features,
      folders: initialFolders(initializeParams),
      settings: (scope) => this.settings.read(scope),
      readSchema: (uri) => this.clientSchemas.read(uri),
      provideSchemas: (uri) => this.clientSchemas.schemasFor(uri),
      onDownload: (url) => this.downloads.start(url),
      onInvalidate: () => this.invalidate(),
    });
    this.complement = new Complement(this.service, this.files);
    this.complement.configure(at(options, 'complement'));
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
    void this.router.idle().then(() => this.refresh());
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
    if (this.abilities.refreshCodeLenses) void this.client.tryRequest('workspace/codeLens/refresh');
    if (this.abilities.status) this.client.notify(Method.schemasChanged, {});
  }
}
