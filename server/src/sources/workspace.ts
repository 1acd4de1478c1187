import { SchemaRegistry } from '../schema/registry.js';
import { canonicalUri } from '../schema/uri.js';
import type { Document, ParseOptions, Source } from '../syntax/source.js';
import { clientAssociations, type Association, type Base } from './associations.js';
import type { KnownSchema, Origin, SchemaChoice } from './choice.js';
import { LocalFiles, type OpenFiles } from './files.js';
import { GlobIndex } from './globs.js';
import { languageOf, leniencyOf, syntaxOf, type FileIdentity } from './languages.js';
import { NONE, pathWithin, resolveReference } from './locations.js';
import { marksOf, modelineOf, spanOfValue } from './marks.js';
import { Reader, type ReaderOptions } from './reader.js';
import { parseSettings } from './settings/parse.js';
import type { RawSettings, Settings } from './settings/settings.js';

export type { FileIdentity, OpenFiles };

export interface Folder {
  readonly uri: string;
  readonly name: string;
}

export interface WorkspaceOptions extends ReaderOptions {
  readonly folders?: readonly Folder[];
  /** One value for all files, or a function that is asked once per folder and language until `settingsChanged`. */
  readonly settings?: RawSettings | ((scope: SettingsScope) => RawSettings | Promise<RawSettings>);
  /** A schema URI for every file, above all other choices. */
  readonly schema?: string;
  /** Asked for a file's schema URIs where the file itself names none. */
  readonly provideSchemas?: (fileUri: string) => Promise<readonly string[]>;
}

export interface SettingsScope {
  readonly folderUri: string | undefined;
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

const choiceOf = (locations: readonly string[], origin: Origin, reason: string): SchemaChoice => ({
  uris: locations.includes(NONE) ? [] : [...new Set(locations)],
  origin,
  reason,
});

/** Answers, for any file, which settings, syntax and schemas apply to it. */
export class Workspace {
  readonly registry: SchemaRegistry;
  folders: readonly Folder[];
  private readonly files: LocalFiles;
  private readonly reader: Reader;
  private readonly settings = new Map<string, Promise<Settings>>();
  private contributed = new GlobIndex<Association>([]);

  constructor(
    private readonly options: WorkspaceOptions,
    private readonly open: OpenFiles,
  ) {
    const changed = (uri: string) => this.fileChanged(uri);
    this.folders = options.folders ?? [];
    this.files = new LocalFiles(options.host, open, changed);
    this.reader = new Reader(options, this.files, () => this.settingsFor({ uri: '', languageId: 'yaml' }), changed);
    this.registry = new SchemaRegistry(this.reader);
  }

  /** Called on every request, so the answer is kept, and stays the same object until something changes. */
  settingsFor(file: FileIdentity): Promise<Settings> {
    const folderUri = this.folders.find(({ uri }) => pathWithin(canonicalUri(uri), canonicalUri(file.uri)))?.uri;
    const language = languageOf(syntaxOf(file));
    const languageId = file.languageId || language;
    const key = `${language} ${languageId} ${folderUri}`;
    const load = async () => {
      const { settings = {} } = this.options;
      const raw = typeof settings === 'function' ? await settings({ folderUri, languageId }) : settings;
      return parseSettings(raw, language, languageId, this.base(folderUri));
    };
    if (!this.settings.has(key)) this.settings.set(key, load());
    return this.settings.get(key)!;
  }

  /** Called after every edit. Undefined for a file that we do not serve, such as Markdown with no schema. */
  kindOf(file: FileIdentity, text: string, settings: Settings): Promise<FileKind | undefined> {
    const syntax = syntaxOf(file) ?? (/^\s*[{[]/.test(text) ? 'json' : 'yaml');
    if (syntax === 'markdown') return Promise.resolve(undefined);
    const parse = { format: syntax === 'jsonc' ? 'json' : syntax, yamlVersion: settings.yamlVersion } as const;
    return Promise.resolve({ parse, ...leniencyOf(file.uri, syntax) });
  }

  /** One choice for each of `documents`, which are some or all of the file's. Called after every edit. */
  chooseSchemas(file: ParsedFile, documents: readonly Document[]): Promise<(SchemaChoice | undefined)[]> {
    const { schema } = this.options;
    const forced = schema ? choiceOf([schema], 'override', 'it was asked for') : undefined;
    const { own, peer } = file.settings.sources;
    const uri = canonicalUri(file.uri);
    const match = (index: GlobIndex<Association>, origin: Origin) => {
      const locations = index.matches(uri).flatMap(({ entry }) => entry.locations);
      return locations.length ? choiceOf(locations, origin, 'the settings name it') : undefined;
    };
    const associated = match(own, 'settings') ?? match(peer, 'peer-settings') ?? match(this.contributed, 'extension');
    const choose = (document: Document) => {
      const modeline = modelineOf(file.source, document);
      const location = modeline?.location ?? marksOf(document.root).$schema;
      if (!location) return associated;
      const choice = choiceOf(
        [resolveReference(location, uri)],
        modeline ? 'modeline' : 'schema-key',
        'the file names it',
      );
      return { ...choice, span: modeline?.span ?? spanOfValue(document, '$schema') };
    };
    return Promise.resolve(documents.map((document) => forced ?? choose(document)));
  }

  /** The catalogs' schemas and those that settings name. */
  knownSchemas(file: FileIdentity): Promise<KnownSchema[]> {
    void file;
    return Promise.resolve([]);
  }

  /** The custom YAML tags that make sense in this file, with their `!`. */
  tagsFor(file: ParsedFile): string[] {
    return file.settings.sources.customTags.map((tag) => tag.split(' ')[0]!);
  }

  setFolders(folders: readonly Folder[]): void {
    this.folders = folders;
    this.settingsChanged();
  }

  settingsChanged(): void {
    this.settings.clear();
    this.refresh();
  }

  /** Takes the parameters of `json/schemaAssociations`, in any of their forms. */
  setAssociations(associations: unknown): void {
    this.contributed = new GlobIndex(clientAssociations(associations, this.base(undefined)));
    this.open.invalidate();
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
  dispose(): void {
    this.files.dispose();
  }

  private base(folderUri = this.folders[0]?.uri): Base {
    return {
      folderUri: folderUri && canonicalUri(folderUri).replace(/\/?$/, '/'),
      folders: this.folders,
      inline: (schema, uri) => this.reader.inline(schema, uri),
    };
  }
}
