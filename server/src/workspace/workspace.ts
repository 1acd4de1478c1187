import type { Location } from 'vscode-languageserver-types';
import { chartOf } from '../ecosystems/helm.js';
import type { Kubernetes } from '../ecosystems/kubernetes/kubernetes.js';
import { tagsOf } from '../ecosystems/tags.js';
import { causeOf } from '../schema/references/loader.js';
import { SchemaRegistry } from '../schema/references/registry.js';
import { canonicalUri } from '../base/uri.js';
import type { Path } from '../syntax/place.js';
import type { Document, Source } from '../syntax/source.js';
import { clientAssociations, type Association } from './settings/associations.js';
import { Catalogs, type CatalogAnswer } from './choice/catalog.js';
import type { KnownSchema, SchemaChoice } from './choice/choice.js';
import { SchemaChooser, type Authorities } from './choice/chooser.js';
import { Downloads, type DownloadsOptions } from './loading/downloads.js';
import { LocalFiles, type OpenFiles } from './files/local-files.js';
import { GlobIndex } from './globs.js';
import { kindOf, type FileKind } from './files/kind.js';
import { knownSchemas } from './choice/known-schemas.js';
import { isEitherLanguage, languageOf, syntaxOf, type FileIdentity } from './files/file-types.js';
import { asFolder, folderOf } from './locations.js';
import { FileProfileCache, type FileMemory } from './files/profile-cache.js';
import { profileOf, uriWithSchema, type FileProfile } from './files/profile.js';
import type { ProjectEdit } from './project/edit.js';
import { PROJECT_FILE_NAMES } from './project/names.js';
import { Projects } from './project/projects.js';
import { SchemaSources, type ReaderOptions } from './loading/schema-sources.js';
import type { Settings } from './settings/settings.js';
import { SettingsStore, type Folder, type SettingsOptions, type SettingsScope } from './settings/store.js';
import { CacheInvalidator } from './cache-invalidator.js';

export type { FileIdentity, FileKind, Folder, OpenFiles, ProjectEdit, SettingsScope };

export interface WorkspaceOptions extends SettingsOptions, ReaderOptions, DownloadsOptions {
  /** A schema's URI, `kubernetes` or `none` for every file, above all other choices. */
  readonly schema?: string;
  /** Asked once per version of a file for its schema URIs, which count where the file itself names none. */
  readonly provideSchemas?: (fileUri: string) => Promise<readonly string[]>;
}

export interface ParsedFile extends FileIdentity {
  readonly source: Source;
  readonly settings: Settings;
}

/** Answers, for any file, which settings, syntax and schemas apply to it. */
export class Workspace {
  readonly registry: SchemaRegistry;
  private readonly files: LocalFiles;
  private readonly downloads: Downloads;
  private readonly reader: SchemaSources;
  private readonly settings: SettingsStore;
  private readonly projects: Projects;
  private readonly catalogs: Catalogs;
  private readonly memory: FileProfileCache;
  private readonly upkeep: CacheInvalidator;
  private kubernetes: Kubernetes | undefined;
  private contributed = new GlobIndex<Association>([]);

  constructor(
    private readonly options: WorkspaceOptions,
    open: OpenFiles,
  ) {
    const changed = (uri: string) => this.fileChanged(uri);
    this.settings = new SettingsStore(options, () => this.reader);
    this.files = new LocalFiles(options.host, open, changed);
    this.downloads = new Downloads(options, () => this.settings.downloadRules(), changed);
    this.reader = new SchemaSources(options, this.files, this.downloads, (uri) => this.registry.forget(uri));
    this.registry = new SchemaRegistry(this.reader);
    this.projects = new Projects(this.files, this.registry);
    this.catalogs = new Catalogs(this.reader);
    this.memory = new FileProfileCache(this.files, (file) => this.study(file));
    const { registry, files, downloads, projects, catalogs, memory } = this;
    const kubernetes = () => this.kubernetes;
    const folderUris = () => this.folderUris;
    const keepers = { registry, files, downloads, projects, catalogs, memory, kubernetes, folderUris };
    this.upkeep = new CacheInvalidator(keepers, () => open.invalidate());
  }

  get folders(): readonly Folder[] {
    return this.settings.folders;
  }

  /** Of `folders`: canonical, with closing slashes. */
  get folderUris(): readonly string[] {
    return this.settings.folderUris;
  }

  /** Called on every request, so the answer is kept, and stays the same object until something changes. */
  async settingsFor(file: FileIdentity): Promise<Settings> {
    return (await this.memory.of(file)).profile.settings;
  }

  /** Called after every edit. Undefined for a file that we do not serve, such as Markdown with no schema. */
  async kindOf(file: FileIdentity, text: string, settings: Settings): Promise<FileKind | undefined> {
    return kindOf((await this.memory.of(file)).profile, text, settings);
  }

  /** Whether a walk through folders should take the file: by its name, or because a pattern spells that name out. */
  async serves(uri: string): Promise<boolean> {
    const { syntax, isAssociated, settings } = (await this.memory.of({ uri, languageId: '' })).profile;
    return !settings.ignored && (isAssociated || (syntax ? syntax !== 'markdown' : isEitherLanguage(uri)));
  }

  /** One choice for each of `documents`, which are some or all of the file's. Called after every edit. */
  async chooseSchemas(file: ParsedFile, documents: readonly Document[]): Promise<(SchemaChoice | undefined)[]> {
    const { source, settings } = file;
    const uri = canonicalUri(file.uri);
    const isCurrent = () => this.files.isOpenWith(uri, source.text);
    const isOpen = isCurrent();
    if (isOpen) this.kubernetes?.observe(uri, source);
    const found = await (await this.memory.of(file)).chooser.choose(source, documents);
    if (!isOpen || !this.files.isOpen(uri)) return found;
    const isWhole = documents.length === source.documents.length;
    const choices = await this.upkeep.typing.settled(uri, found, isWhole, isCurrent);
    const options = { checkFormats: settings.checkFormats, closeObjects: settings.disableAdditionalProperties };
    if (isCurrent()) this.upkeep.usage.note(uri, new Set(choices), options, isWhole);
    return choices;
  }

  /** The catalogs' schemas and those that settings name. */
  async knownSchemas(file: FileIdentity): Promise<KnownSchema[]> {
    const { sources } = await this.settingsFor(file);
    return knownSchemas(
      [sources.project, sources.own, sources.peer, this.contributed],
      await this.catalogs.list(sources.catalog),
    );
  }

  /** Where a part of a schema is written, if the schema was made out of another local file, such as a CRD. */
  async writtenAt(schemaUri: string, path: Path): Promise<Location | undefined> {
    return this.kubernetes?.writtenAt(schemaUri, path);
  }

  /** The custom YAML tags that make sense in this file, with their `!`. */
  tagsFor(file: ParsedFile): string[] {
    return tagsOf(file, file.source, file.settings.sources.customTags);
  }

  /** A made-up file URI whose text is checked against this schema. */
  uriWithSchema(schemaUri: string): string {
    return uriWithSchema(schemaUri);
  }

  /** The project file that gives this one file that schema, or `none`. Rejects with the cause where there can be none. */
  async projectEdit(fileUri: string, location: string): Promise<ProjectEdit> {
    const uri = canonicalUri(fileUri);
    if (!uri.startsWith('file:')) throw new Error('Only a saved file can be named in a project file.');
    const folder = asFolder(canonicalUri(this.settings.folderOf(uri)?.uri ?? folderOf(uri)));
    const projectUri = (await this.projects.nearest(uri))?.uri ?? folder + PROJECT_FILE_NAMES[0];
    const { withAssociation } = await import('./project/edit.js');
    return withAssociation(projectUri, await this.files.peek(projectUri), uri, canonicalUri(location));
  }

  setFolders(folders: readonly Folder[]): void {
    this.settings.setFolders(folders);
    this.settingsChanged();
  }

  settingsChanged(): void {
    this.settings.clear();
    this.reader.stopServing('settings');
    // What would not load may load now, as through a new proxy.
    this.registry.clear();
    this.catalogs.clear();
    this.upkeep.invalidateSchemaChoices();
  }

  /** Takes the parameters of `json/schemaAssociations`, in any of their forms. */
  setAssociations(associations: unknown): void {
    this.reader.stopServing('client');
    this.contributed = new GlobIndex(clientAssociations(associations, this.settings.base(undefined, 'client')));
    this.upkeep.invalidateSchemaChoices();
  }

  /** A file was edited, opened, closed or changed on disk, or a schema at this URI is out of date. Called per keystroke. */
  fileChanged(uri: string): void {
    this.upkeep.fileChanged(canonicalUri(uri));
  }

  /** Forgets every schema and catalog, and asks their servers again on next use. */
  refresh(): void {
    this.downloads.refresh();
    this.kubernetes = undefined;
    for (const each of [this.registry, this.projects, this.catalogs, this.files]) each.clear();
    this.upkeep.invalidateSchemaChoices();
  }

  /** Stops watching files. */
  dispose(): void {
    this.files.dispose();
    this.upkeep.usage.dispose();
  }

  private async study(file: FileIdentity): Promise<FileMemory> {
    const identity = { uri: canonicalUri(file.uri), languageId: file.languageId };
    const [rootUri] = this.folderUris;
    const syntax = syntaxOf(identity);
    // An untitled file belongs to the first folder's project.
    const placeUri = identity.uri.startsWith('untitled:') ? (rootUri ?? '') : identity.uri;
    const settings = await this.settings.settingsFor(identity, languageOf(syntax), this.projects.nearest(placeUri));
    const folderUri = this.settings.folderOf(placeUri)?.uri;
    const chart = languageOf(syntax) === 'yaml' ? await chartOf(identity.uri, this.files) : undefined;
    const { contributed, options } = this;
    const profile = profileOf(identity, settings, {
      syntax,
      chart,
      contributed,
      schema: options.schema,
      folderUri,
      rootUri,
    });
    return { profile, chooser: new SchemaChooser(profile, this.authoritiesFor(file.uri, profile)) };
  }

  private authoritiesFor(editorUri: string, { uri, settings }: FileProfile): Authorities {
    const { host, provideSchemas } = this.options;
    let listed: Promise<CatalogAnswer> | undefined;
    return {
      provideSchemas: async () => {
        try {
          return (await provideSchemas?.(editorUri)) ?? [];
        } catch (error) {
          host.log(`The editor gave no schema for ${editorUri}: ${causeOf(error)}.`);
          return [];
        }
      },
      catalog: () => (listed ??= this.catalogs.lookUp(uri, settings.sources.catalog)),
      kubernetes: async () => this.kubernetes ?? this.loadKubernetes(),
      intern: (choice) => this.memory.intern(choice),
    };
  }

  private async loadKubernetes(): Promise<Kubernetes> {
    const { Kubernetes } = await import('../ecosystems/kubernetes/kubernetes.js');
    const { registry, reader, files, options } = this;
    return (this.kubernetes ??= new Kubernetes({ registry, reader, files, host: options.host }, () =>
      this.upkeep.invalidateSchemaChoices(),
    ));
  }
}
