import type { Host } from '../host.js';
import { SchemaRegistry } from '../schema/registry.js';
import type { Document, ParseOptions, Source } from '../syntax/source.js';
import type { KnownSchema, SchemaChoice } from './choice.js';
import { DEFAULT_SETTINGS, type RawSettings, type Settings } from './settings/settings.js';

export interface Folder {
  readonly uri: string;
  readonly name: string;
}

export interface WorkspaceOptions {
  readonly host: Host;
  readonly folders?: readonly Folder[];
  /** One value for all files, or a function that is asked once per folder and language until `settingsChanged`. */
  readonly settings?: RawSettings | ((scope: SettingsScope) => RawSettings | Promise<RawSettings>);
  /** A schema URI for every file, above all other choices. */
  readonly schema?: string;
  /** Gives the text of a schema that the editor can read and we cannot; undefined leaves it to us. */
  readonly readSchema?: (uri: string) => Promise<string | undefined>;
  /** Asked for a file's schema URIs where the file itself names none. */
  readonly provideSchemas?: (fileUri: string) => Promise<readonly string[]>;
  /** Called when a download starts. Returns a function to call when it ends. */
  readonly onDownload?: (url: string) => () => void;
}

export interface SettingsScope {
  readonly folderUri: string | undefined;
  readonly languageId: string;
}

/** What the workspace needs from the service. */
export interface OpenFiles {
  /** The unsaved text of an open file. */
  textOf(uri: string): string | undefined;
  /** Settings, associations or schemas have changed, so that answers about open files may have too. */
  invalidate(): void;
}

export interface FileIdentity {
  readonly uri: string;
  /** The editor's; empty where the file name has to tell. */
  readonly languageId: string;
}

export interface FileKind {
  readonly parse: ParseOptions;
  /** Whether the tools that read this JSON file accept these. */
  readonly comments: boolean;
  readonly trailingCommas: boolean;
}

export interface ParsedFile extends FileIdentity {
  readonly source: Source;
  readonly settings: Settings;
}

/** Answers, for any file, which settings, syntax and schemas apply to it. */
export class Workspace {
  readonly registry: SchemaRegistry;

  constructor(
    private readonly options: WorkspaceOptions,
    private readonly open: OpenFiles,
  ) {
    this.registry = new SchemaRegistry({
      read: async (uri) => {
        const text = open.textOf(uri) ?? (await options.host.readFile(uri));
        if (text !== undefined) return { text };
        return /^http/.test(uri) ? options.host.download(uri, DEFAULT_SETTINGS.network) : undefined;
      },
    });
  }

  get folders(): readonly Folder[] {
    return this.options.folders ?? [];
  }

  /** Called on every request, so the answer is kept, and stays the same object until something changes. */
  settingsFor(file: FileIdentity): Promise<Settings> {
    void file;
    return Promise.resolve(DEFAULT_SETTINGS);
  }

  /** Called after every edit. Undefined for a file that we do not serve, such as Markdown with no schema. */
  kindOf(file: FileIdentity, text: string, settings: Settings): Promise<FileKind | undefined> {
    void text;
    const format = /^json/.test(file.languageId) || /\.jsonc?$/.test(file.uri) ? 'json' : 'yaml';
    const lax = file.uri.endsWith('.jsonc');
    return Promise.resolve({
      parse: { format, yamlVersion: settings.yamlVersion },
      comments: lax,
      trailingCommas: lax,
    });
  }

  /** One choice for each of `documents`, which are some or all of the file's. Called after every edit. */
  chooseSchemas(file: ParsedFile, documents: readonly Document[]): Promise<(SchemaChoice | undefined)[]> {
    void file;
    const { schema } = this.options;
    return Promise.resolve(
      documents.map(() => (schema ? { uris: [schema], origin: 'override', reason: 'it was asked for' } : undefined)),
    );
  }

  /** The catalogs' schemas and those that settings name. */
  knownSchemas(file: FileIdentity): Promise<KnownSchema[]> {
    void file;
    return Promise.resolve([]);
  }

  /** The custom YAML tags that make sense in this file, with their `!`. */
  tagsFor(file: ParsedFile): string[] {
    void file;
    return [];
  }

  setFolders(folders: readonly Folder[]): void {
    void folders;
  }

  settingsChanged(): void {
    this.open.invalidate();
  }

  /** Takes the parameters of `json/schemaAssociations`, in any of their forms. */
  setAssociations(associations: unknown): void {
    void associations;
  }

  /** A file was edited, opened, closed or changed on disk, or a schema at this URI is out of date. Called per keystroke. */
  fileChanged(uri: string): void {
    if (this.registry.forget(uri)) this.open.invalidate();
  }

  /** Forgets every schema and catalog, and asks their servers again on next use. */
  refresh(): void {
    this.registry.clear();
    this.open.invalidate();
  }

  /** Stops watching files. */
  dispose(): void {}
}
