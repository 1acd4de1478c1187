import type { Host } from '../../base/host.js';
import { causeOf } from '../../schema/references/loader.js';
import { canonicalUri } from '../../base/uri.js';
import type { AssociationBase } from './associations.js';
import type { DownloadRules } from '../loading/downloads.js';
import type { FileIdentity, LanguageFamily } from '../files/file-types.js';
import { asFolder, folderOf, isWithin } from '../locations.js';
import type { Project } from '../project/projects.js';
import type { Author, SchemaSources } from '../loading/schema-sources.js';
import { isSettingsObject, SettingsLookup } from './lookup.js';
import { parseNetwork, parseSettings } from './parse.js';
import type { RawSettings, Settings } from './settings.js';
import { layOver } from './shared.js';

export interface Folder {
  readonly uri: string;
  readonly name: string;
}

export interface SettingsScope {
  readonly folderUri: string | undefined;
  readonly languageId: string;
}

export interface SettingsOptions {
  readonly host: Host;
  readonly folders?: readonly Folder[];
  /** One value for all files, or a function that is asked once per folder and language until `settingsChanged`. */
  readonly settings?: RawSettings | ((scope: SettingsScope) => RawSettings | Promise<RawSettings>);
  /** Settings that outrank project files too, as command-line flags do. */
  readonly overrides?: RawSettings;
}

/** Asks for each folder's settings once, and lays project files over them. */
export class SettingsStore {
  folders: readonly Folder[] = [];
  /** Of `folders`: canonical, with closing slashes. */
  folderUris: readonly string[] = [];
  private readonly raw = new Map<string, Promise<RawSettings>>();
  private readonly parsed = new Map<string, Promise<Settings>>();
  private withProject = new WeakMap<Project, Map<Settings, Settings>>();

  constructor(
    private readonly options: SettingsOptions,
    private readonly sources: () => SchemaSources,
  ) {
    this.setFolders(options.folders ?? []);
  }

  setFolders(folders: readonly Folder[]): void {
    this.folders = folders;
    this.folderUris = folders.map(({ uri }) => asFolder(canonicalUri(uri)));
  }

  /** The innermost workspace folder that holds the file. */
  folderOf(uri: string): Folder | undefined {
    let innermost = '';
    for (const each of this.folderUris) if (each.length > innermost.length && isWithin(each, uri)) innermost = each;
    return this.folders[this.folderUris.indexOf(innermost)];
  }

  /** `file.uri` must be canonical. */
  async settingsFor(
    file: FileIdentity,
    language: LanguageFamily,
    project: Promise<Project | undefined>,
  ): Promise<Settings> {
    const below = await this.ofEditor(file, language);
    const found = await project;
    const settings = found ? this.layProjectOver(below, found) : below;
    return settings.sources.ignore.some((globs) => globs.match(file.uri)) ? { ...settings, ignored: true } : settings;
  }

  /** These belong to the user and to no folder, since all folders share their downloads. */
  async downloadRules(): Promise<DownloadRules> {
    const get = new SettingsLookup([
      this.options.overrides,
      await this.rawFor({ folderUri: undefined, languageId: 'yaml' }),
    ]);
    const domains = get.entries('json.schemaDownload.trustedDomains');
    return { network: parseNetwork(get), trustedDomains: domains.map(([pattern, on]) => [pattern, on !== false]) };
  }

  base(folderUri: string | undefined, author: Author): AssociationBase {
    const own = folderUri && asFolder(canonicalUri(folderUri));
    const rootUri = own ?? this.folderUris[0];
    return {
      folderUri: own,
      rootUri,
      folders: this.folders,
      inline: (schema, uri) =>
        uri ? this.sources().serve(uri, schema, author) : this.sources().serveUnnamed(schema, rootUri, author),
    };
  }

  clear(): void {
    this.raw.clear();
    this.parsed.clear();
    this.withProject = new WeakMap();
  }

  private ofEditor(file: FileIdentity, language: LanguageFamily): Promise<Settings> {
    const folderUri = this.folderOf(file.uri)?.uri;
    const languageId = file.languageId || language;
    const key = `${language} ${languageId} ${folderUri}`;
    let settings = this.parsed.get(key);
    if (!settings) {
      const { overrides = {} } = this.options;
      settings = this.rawFor({ folderUri, languageId }).then((raw) =>
        parseSettings(raw, overrides, language, languageId, this.base(folderUri, 'settings')),
      );
      this.parsed.set(key, settings);
    }
    return settings;
  }

  private rawFor(scope: SettingsScope): Promise<RawSettings> {
    const key = `${scope.languageId} ${scope.folderUri}`;
    let raw = this.raw.get(key);
    if (!raw) this.raw.set(key, (raw = this.ask(scope)));
    return raw;
  }

  private async ask(scope: SettingsScope): Promise<RawSettings> {
    const { settings, host } = this.options;
    try {
      const raw = typeof settings === 'function' ? await settings(scope) : settings;
      return isSettingsObject(raw) ? raw : {};
    } catch (error) {
      host.log(`Cannot get the settings, so the defaults apply: ${causeOf(error)}.`);
      return {};
    }
  }

  private layProjectOver(below: Settings, project: Project): Settings {
    let known = this.withProject.get(project);
    if (!known) this.withProject.set(project, (known = new Map<Settings, Settings>()));
    let settings = known.get(below);
    if (settings) return settings;
    settings = layOver(below, new SettingsLookup([project.content]), this.base(folderOf(project.uri), 'settings'));
    settings = layOver(
      settings,
      new SettingsLookup([this.options.overrides], 'schemawise.'),
      this.base(this.folders[0]?.uri, 'settings'),
    );
    const sources = { ...settings.sources, projectFile: project.uri, projectProblems: project.problems };
    known.set(below, (settings = { ...settings, sources }));
    return settings;
  }
}
