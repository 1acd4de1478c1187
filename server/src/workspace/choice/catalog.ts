// Catalogs in SchemaStore's format: schemas by file name.
import { causeOf } from '../../schema/references/loader.js';
import { displayUri, isWebUri, resolveUri } from '../../base/uri.js';
import { DownloadError } from '../../base/host.js';
import { peerGlobs } from '../settings/associations.js';
import type { ChoiceNotice, KnownSchema, SchemaChoice } from './choice.js';
import { isGeneric, namesDotFile } from './generic-names.js';
import { GlobIndex, type GlobList } from '../globs.js';
import type { SchemaSources } from '../loading/schema-sources.js';
import { isSettingsObject, SettingsLookup } from '../settings/lookup.js';
import type { SourceSettings } from '../settings/settings.js';

interface Listing {
  readonly files: GlobList;
  /** As written. */
  readonly url: string;
  readonly get: SettingsLookup;
}

interface Catalog {
  /** After redirects. */
  readonly uri: string;
  readonly index: GlobIndex<Listing>;
  readonly notice?: ChoiceNotice;
}

export interface CatalogAnswer {
  readonly choice: SchemaChoice | undefined;
  /** About the catalogs that would not load. */
  readonly notices: readonly ChoiceNotice[];
}

/** Each may be a download. */
const MAX_RIVALS = 4;

const urisOf = ({ enable, url, extra }: SourceSettings['catalog']) => (enable ? [...extra, url] : extra);

/** Loads each catalog when a file first needs it. */
export class Catalogs {
  private readonly loaded = new Map<string, Promise<Catalog>>();

  constructor(private readonly sources: SchemaSources) {}

  /** The first catalog that lists the file decides, and in it the most specific pattern. */
  async lookUp(fileUri: string, settings: SourceSettings['catalog']): Promise<CatalogAnswer> {
    const notices: ChoiceNotice[] = [];
    for (const uri of urisOf(settings)) {
      const catalog = await this.at(uri);
      if (catalog.notice) notices.push(catalog.notice);
      const choice = choose(catalog, fileUri);
      if (choice) return { choice, notices };
    }
    return { choice: undefined, notices };
  }

  async list(settings: SourceSettings['catalog']): Promise<KnownSchema[]> {
    const catalogs = await Promise.all(urisOf(settings).map((uri) => this.at(uri)));
    return catalogs.flatMap(({ uri, index }) => index.entries.map((listing) => describe(listing, uri)));
  }

  /** False where it is no catalog that was loaded. */
  forget(uri: string): boolean {
    return this.loaded.delete(uri);
  }

  clear(): void {
    this.loaded.clear();
  }

  private at(uri: string): Promise<Catalog> {
    let catalog = this.loaded.get(uri);
    if (!catalog) this.loaded.set(uri, (catalog = this.load(uri)));
    return catalog;
  }

  private async load(uri: string): Promise<Catalog> {
    try {
      const found = await this.sources.read(uri);
      if (!found) throw new Error('there is no such file');
      return { uri: found.url ?? uri, index: new GlobIndex(listingsIn(found.text, uri)) };
    } catch (error) {
      const message = `Cannot load the schema catalog ${displayUri(uri)}: ${causeOf(error)}.`;
      const wasAskedFor = error instanceof DownloadError && error.reason === 'offline';
      return {
        uri,
        index: new GlobIndex([]),
        notice: wasAskedFor ? undefined : { code: 'catalog-unavailable', message },
      };
    }
  }
}

function listingsIn(text: string, uri: string): Listing[] {
  let content: unknown;
  try {
    content = JSON.parse(text.replace(/^\uFEFF/, ''));
  } catch {
    throw new Error(/^\s*</.test(text) ? 'it is an HTML or XML page, not a catalog' : 'it is not valid JSON');
  }
  if (!isSettingsObject(content) || !Array.isArray(content.schemas)) throw new Error('it has no list of "schemas"');
  const isRemote = isWebUri(uri);
  return content.schemas.filter(isSettingsObject).flatMap((entry) => {
    const { url, fileMatch } = entry;
    if (typeof url !== 'string' || (isRemote && !isSafeFromAfar(url, uri))) return [];
    return [{ files: peerGlobs(fileMatch, undefined), url, get: new SettingsLookup([entry]) }];
  });
}

/** A remote catalog may not point at local files. */
const isSafeFromAfar = (url: string, catalogUri: string) => isWebUri(url) || isWebUri(resolveUri(url, catalogUri));

function describe({ url, get }: Listing, catalogUri: string): KnownSchema {
  const versions = get
    .entries('versions')
    .flatMap(([label, each]): [string, string][] =>
      typeof each === 'string' && (!isWebUri(catalogUri) || isSafeFromAfar(each, catalogUri))
        ? [[label, resolveUri(each, catalogUri)]]
        : [],
    );
  return {
    uri: resolveUri(url, catalogUri),
    name: get.text('name'),
    description: get.text('description'),
    versions: versions.length ? Object.fromEntries(versions) : undefined,
    fromCatalog: true,
  };
}

function choose({ uri: catalogUri, index }: Catalog, fileUri: string): SchemaChoice | undefined {
  const matches = index.matches(fileUri).sort((a, b) => b.glob.specificity - a.glob.specificity);
  const distinct = matches.filter(({ entry }, at) => matches.findIndex((each) => each.entry.url === entry.url) === at);
  const [best, ...rivals] = distinct.slice(0, MAX_RIVALS + 1).map(({ entry, glob }): SchemaChoice => {
    const { uri, name, description } = describe(entry, catalogUri);
    const { written, specificity } = glob;
    const isContested = distinct.some((other) => other.entry !== entry && other.glob.specificity >= specificity);
    const guessed = isContested || isGeneric(written, `${name} ${uri} ${description}`);
    const byName = guessed || !namesDotFile(written);
    return { uris: [uri], origin: 'catalog', reason: `the catalog lists it for "${written}"`, name, byName, guessed };
  });
  return best && rivals.length ? { ...best, rivals } : best;
}
