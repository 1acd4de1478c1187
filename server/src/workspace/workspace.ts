import type { Location } from 'vscode-languageserver-types';
import { canonicalUri } from '../base/uri.js';
import { SchemaRegistry } from '../schema/references/registry.js';
import type { Path } from '../syntax/place.js';
import type { Document, Source } from '../syntax/source.js';
import { CacheInvalidator } from './cache-invalidator.js';
import { Catalogs } from './choice/catalog.js';
import type { KnownSchema, SchemaChoice } from './choice/choice.js';
import { knownSchemas } from './choice/known-schemas.js';
import { EcosystemRegistry } from './ecosystem-registry.js';
import type { DefinedSchema, Ecosystem } from './ecosystem.js';
import { FileProfiles, type ChoiceOptions } from './files/file-profiles.js';
import { isEitherLanguage, type FileIdentity } from './files/file-types.js';
import { kindOf, type FileKind } from './files/kind.js';
import { LocalFiles, type OpenFiles } from './files/local-files.js';
import { uriWithSchema } from './files/profile.js';
import { tagsFor } from './files/tags.js';
import { GlobIndex } from './globs.js';
import { Downloads, type DownloadsOptions } from './loading/downloads.js';
import { SchemaSources, type SchemaSourceOptions } from './loading/schema-sources.js';
import type { ProjectEdit } from './project/edit.js';
import { Projects } from './project/projects.js';
import { clientAssociations } from './settings/associations.js';
import type { ReferenceConventions } from './reference-conventions.js';
import type { Settings } from './settings/settings.js';
import { SettingsStore, type Folder, type SettingsOptions, type SettingsScope } from './settings/store.js';
import { distinct } from '../base/lists.js';

export type { FileIdentity, FileKind, Folder, OpenFiles, ProjectEdit, SettingsScope };

export interface WorkspaceOptions extends SettingsOptions, SchemaSourceOptions, DownloadsOptions, ChoiceOptions {}

export interface ParsedFile extends FileIdentity {
  readonly source: Source;
  readonly settings: Settings;
}

/** Answers, for any file, which settings, syntax and schemas apply to it. It only wires up and asks its parts. */
export class Workspace {
  readonly registry: SchemaRegistry;
  readonly files: LocalFiles;
  readonly sources: SchemaSources;
  private readonly settings: SettingsStore;
  private readonly projects: Projects;
  private readonly catalogs: Catalogs;
  private readonly ecosystems: EcosystemRegistry;
  private readonly profiles: FileProfiles;
  private readonly invalidator: CacheInvalidator;

  constructor(options: WorkspaceOptions, open: OpenFiles, allEcosystems: readonly Ecosystem[]) {
    const { host } = options;
    const onChange = (uri: string) => this.fileChanged(uri);
    const invalidateSchemaChoices = () => this.invalidator.invalidateSchemaChoices();
    const parseOptionsFor = async (uri: string, text: string) => {
      const file = { uri, languageId: '' };
      return (await this.kindOf(file, text, await this.settingsFor(file)))?.parse;
    };
    const settings = (this.settings = new SettingsStore(options, () => this.sources));
    const files = (this.files = new LocalFiles(host, open, onChange, parseOptionsFor));
    const downloads = new Downloads(options, () => settings.downloadRules(), onChange);
    const forget = (uri: string) => this.registry.forget(uri);
    const sources = (this.sources = new SchemaSources(options, allEcosystems, files, downloads, forget));
    const registry = (this.registry = new SchemaRegistry(sources));
    const projects = (this.projects = new Projects(files, registry));
    const catalogs = (this.catalogs = new Catalogs(sources));
    const services = { host, registry, sources, catalogs, files, invalidateSchemaChoices };
    const ecosystems = (this.ecosystems = new EcosystemRegistry(allEcosystems, services));
    const profiles = (this.profiles = new FileProfiles(options, { files, settings, projects, catalogs, ecosystems }));
    const caches = { registry, files, downloads, settings, projects, catalogs, profiles, ecosystems };
    this.invalidator = new CacheInvalidator(caches, () => open.invalidate());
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
    return (await this.profiles.of(file)).profile.settings;
  }

  /** Called after every edit. Undefined for a file that we do not serve, such as Markdown with no schema. */
  async kindOf(file: FileIdentity, text: string, settings: Settings): Promise<FileKind | undefined> {
    return kindOf((await this.profiles.of(file)).profile, text, settings, this.ecosystems, this.files);
  }

  /** Whether a walk through folders should take the file: by its name, or because a pattern or an ecosystem wants it. */
  async serves(uri: string): Promise<boolean> {
    const { profile } = await this.profiles.of({ uri, languageId: '' });
    const { syntax, isAssociated, settings } = profile;
    if (settings.ignored || isAssociated || syntax) return !settings.ignored && (isAssociated || syntax !== 'markdown');
    return (
      isEitherLanguage(uri) ||
      (await kindOf(profile, '', settings, this.ecosystems, this.files))?.parse.format === 'text'
    );
  }

  /** One choice for each of `documents`, which are some or all of the file's. Called after every edit. */
  async choicesFor(file: ParsedFile, documents: readonly Document[]): Promise<readonly (SchemaChoice | undefined)[]> {
    const { source, settings } = file;
    const uri = canonicalUri(file.uri);
    const isCurrent = () => this.files.isOpenWith(uri, source.text);
    const isOpen = isCurrent();
    if (isOpen) for (const ecosystem of this.ecosystems.loaded) ecosystem.fileParsed?.(uri, source);
    const found = await (await this.profiles.of(file)).chooser.choose(source, documents);
    if (!isOpen || !this.files.isOpen(uri)) return found;
    const isWhole = documents.length === source.documents.length;
    const choices = await this.invalidator.urlDebouncer.settled(uri, found, isWhole, isCurrent);
    if (isCurrent()) this.invalidator.usage.record(uri, new Set(distinct(choices)), settings, isWhole);
    return choices;
  }

  /** `choicesFor`, as a list of the caller's own. */
  async chooseSchemas(file: ParsedFile, documents: readonly Document[]): Promise<(SchemaChoice | undefined)[]> {
    return [...(await this.choicesFor(file, documents))];
  }

  /** The next source's choice, for a document whose modeline names a schema that cannot be had. */
  async chooseWithoutModeline(file: ParsedFile, document: Document): Promise<SchemaChoice | undefined> {
    return (await this.profiles.of(file)).chooser.chooseWithoutModeline(file.source, document);
  }

  /** The catalogs' schemas and those that settings name. */
  async knownSchemas(file: FileIdentity): Promise<KnownSchema[]> {
    const { project, own, peer, catalog } = (await this.settingsFor(file)).sources;
    return knownSchemas([project, own, peer, this.profiles.contributed], await this.catalogs.list(catalog));
  }

  /** Where a part of a schema is written, if an ecosystem made the schema out of another local file. */
  writtenAt(schemaUri: string, path: Path): Promise<Location | undefined> {
    return this.ecosystems.writtenAt(schemaUri, path);
  }

  /** The schemas that a file in a tool's own format defines; none for an ordinary schema. Rejects with the cause. */
  schemasIn(fileUri: string): Promise<DefinedSchema[]> {
    return this.ecosystems.schemasIn(fileUri);
  }

  /** How the formats that embed JSON Schema refer to their parts. */
  referenceConventions(): Promise<ReferenceConventions[]> {
    return this.ecosystems.referenceConventions();
  }

  /** The custom YAML tags that make sense in this file, with their `!`. */
  tagsFor(file: ParsedFile): string[] {
    return tagsFor(file.settings.sources.customTags, this.claiming(file, file.source.documents[0]!));
  }

  /** Whether its path alone makes it some tool's file. Unlike a choice of schemas, this never waits for a download. */
  isClaimedByPath(file: ParsedFile): boolean {
    return this.claiming(file, { ...file.source.documents[0]!, root: undefined }).length > 0;
  }

  private claiming({ uri, languageId, source, settings }: ParsedFile, document: Document): Ecosystem[] {
    return this.ecosystems.claiming({
      uri,
      languageId,
      source,
      settings,
      document,
      folderUri: undefined,
      locations: [],
    });
  }

  /** A made-up file URI whose text is checked against this schema. */
  uriWithSchema(schemaUri: string): string {
    return uriWithSchema(schemaUri);
  }

  /** The project file that gives this one file that schema, or `none`. Rejects with the cause where there can be none. */
  projectEdit(fileUri: string, location: string): Promise<ProjectEdit> {
    const uri = canonicalUri(fileUri);
    return this.projects.associate(uri, canonicalUri(location), this.settings.folderOf(uri)?.uri);
  }

  setFolders(folders: readonly Folder[]): void {
    this.settings.setFolders(folders);
    this.settingsChanged();
  }

  settingsChanged(): void {
    this.sources.stopServing('settings');
    this.invalidator.settingsChanged();
  }

  /** Takes the parameters of `json/schemaAssociations`, in any of their forms. */
  setAssociations(associations: unknown): void {
    this.sources.stopServing('client');
    this.profiles.contributed = new GlobIndex(
      clientAssociations(associations, this.settings.base(undefined, 'client')),
    );
    this.invalidator.invalidateSchemaChoices();
  }

  /** A file was edited, opened, closed or changed on disk, or a schema at this URI is out of date. Called per keystroke. */
  fileChanged(uri: string): void {
    this.invalidator.fileChanged(canonicalUri(uri));
  }

  /** Forgets every schema and catalog, and asks their servers again on next use. */
  refresh(): void {
    this.invalidator.invalidateEverything();
  }

  /** Stops watching files. */
  dispose(): void {
    this.files.dispose();
    this.invalidator.usage.dispose();
  }
}
