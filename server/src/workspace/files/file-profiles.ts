import type { Host } from '../../base/host.js';
import { canonicalUri } from '../../base/uri.js';
import { causeOf } from '../../schema/references/loader.js';
import type { CatalogAnswer, Catalogs } from '../choice/catalog.js';
import { ChoicePool } from '../choice/choice-pool.js';
import type { SchemaRequest } from '../choice/choice.js';
import { SchemaChooser, type ChooserServices } from '../choice/chooser.js';
import type { EcosystemRegistry } from '../ecosystem-registry.js';
import { GlobIndex } from '../globs.js';
import type { Projects } from '../project/projects.js';
import type { Association } from '../settings/associations.js';
import type { SettingsStore } from '../settings/store.js';
import { familyOf, syntaxOf, type FileIdentity } from './file-types.js';
import type { LocalFiles } from './local-files.js';
import { PerFileCache } from './per-file-cache.js';
import { overrideOf, profileOf, type FileProfile } from './profile.js';

export interface ChoiceOptions {
  readonly host: Host;
  /** A schema for every file, above all other choices: a URI, or a word such as `none`. */
  readonly schema?: string;
  /** Asked once per version of a file for its schema URIs, which count where the file itself names none. */
  readonly provideSchemas?: (fileUri: string) => Promise<readonly string[]>;
}

interface ProfileServices {
  readonly files: LocalFiles;
  readonly settings: SettingsStore;
  readonly projects: Projects;
  readonly catalogs: Catalogs;
  readonly ecosystems: EcosystemRegistry;
}

interface ProfiledFile {
  readonly profile: FileProfile;
  readonly chooser: SchemaChooser;
}

/** Works out each file's profile and schema chooser once, so that a keystroke repeats none of it. */
export class FileProfiles {
  readonly cache: PerFileCache<Promise<ProfiledFile>>;
  /** The associations that the editor and its extensions have sent. */
  contributed = new GlobIndex<Association>([]);
  private readonly choices = new ChoicePool();
  private override: { readonly rootUri: string | undefined; readonly request: SchemaRequest } | undefined;

  constructor(
    private readonly options: ChoiceOptions,
    private readonly services: ProfileServices,
  ) {
    this.cache = new PerFileCache(services.files, (file) => this.create(file));
  }

  of(file: FileIdentity): Promise<ProfiledFile> {
    return this.cache.of(file);
  }

  private async create(file: FileIdentity): Promise<ProfiledFile> {
    const { settings: store, projects } = this.services;
    const identity = { uri: canonicalUri(file.uri), languageId: file.languageId };
    const rootUri = store.folderUris[0];
    const syntax = syntaxOf(identity);
    // An untitled file belongs to the first folder's project.
    const placeUri = identity.uri.startsWith('untitled:') ? (rootUri ?? '') : identity.uri;
    const settings = await store.settingsFor(identity, familyOf(syntax), projects.nearest(placeUri));
    const profile = profileOf(identity, settings, {
      syntax,
      contributed: this.contributed,
      override: this.overrideUnder(rootUri),
      folderUri: store.folderOf(placeUri)?.uri,
      rootUri,
    });
    return { profile, chooser: new SchemaChooser(profile, this.chooserServices(file.uri, profile)) };
  }

  private overrideUnder(rootUri: string | undefined): SchemaRequest | undefined {
    const { schema } = this.options;
    if (!schema) return undefined;
    if (!this.override || this.override.rootUri !== rootUri)
      this.override = { rootUri, request: overrideOf(schema, rootUri) };
    return this.override.request;
  }

  /** @param editorUri the file's URI as the editor spells it */
  private chooserServices(editorUri: string, { uri, settings }: FileProfile): ChooserServices {
    const { host, provideSchemas } = this.options;
    const { catalogs, ecosystems } = this.services;
    let listed: Promise<CatalogAnswer> | undefined;
    return {
      ecosystems,
      provideSchemas:
        provideSchemas &&
        (async () => {
          try {
            return (await provideSchemas(editorUri)) ?? [];
          } catch (error) {
            host.log(`The editor gave no schema for ${editorUri}: ${causeOf(error)}.`);
            return [];
          }
        }),
      catalog: () => (listed ??= catalogs.lookUp(uri, settings.sources.catalog)),
      intern: (choice) => this.choices.intern(choice),
    };
  }
}
