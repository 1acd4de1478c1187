// Every way in which settings and editors tie files to schemas, read into one form.
import { canonicalUri } from '../../base/uri.js';
import { GlobList, ownGlob, peerGlob } from '../globs.js';
import type { LanguageFamily } from '../files/file-types.js';
import { hasScheme, isLocationWord, isWithin, NONE, resolveLocation, resolvePath } from '../locations.js';
import { isSettingsObject, listOf, stringsOf, type SettingsObject } from './lookup.js';

export interface Association {
  readonly files: GlobList;
  /** URIs, or location words such as `none`. */
  readonly locations: readonly string[];
  readonly name?: string;
  readonly description?: string;
  /** It applies only inside this folder. */
  readonly folderUri?: string;
  /** It applies only to files of this language. */
  readonly language?: LanguageFamily;
}

/** What the locations in one set of settings count from. */
export interface AssociationBase {
  /** For patterns, with its closing slash. Absent for a file outside every folder. */
  readonly folderUri: string | undefined;
  /** For paths: the folder, or else the first one. */
  readonly rootUri: string | undefined;
  readonly folders: readonly { readonly uri: string; readonly name: string }[];
  /** Serves a schema that is written out in the settings, under `uri` or else one of its own, which it returns. */
  inline(schema: unknown, uri?: string): string;
}

const isSchema = (value: unknown) => isSettingsObject(value) || typeof value === 'boolean';
const textOf = (value: unknown) => stringsOf(value)[0];

export const ownGlobs = (patterns: unknown, folderUri: string | undefined): GlobList =>
  new GlobList(stringsOf(patterns).map((each) => ownGlob(each, folderUri)));

export const peerGlobs = (patterns: unknown, folderUri: string | undefined, lastDecides = false): GlobList =>
  new GlobList(
    stringsOf(patterns).map((each) => peerGlob(each, folderUri)),
    lastDecides,
  );

/** `schemawise.schemas`, and `schemas` in a project file. */
export function ownAssociations(entries: readonly SettingsObject[], base: AssociationBase): Association[] {
  return entries.flatMap(({ files, schema }) => {
    const locations = listOf(schema).flatMap((each) =>
      isSettingsObject(each) ? base.inline(each) : stringsOf(each).map((text) => resolveLocation(text, base.rootUri)),
    );
    return locations.length ? [{ files: ownGlobs(files, base.folderUri), locations }] : [];
  });
}

/** `yaml.schemas`: patterns by location. */
export function yamlAssociations(entries: readonly [string, unknown][], base: AssociationBase): Association[] {
  return entries
    .filter(([location]) => location.trim())
    .map(([location, patterns]) => {
      // A location may start with the name of a workspace folder.
      const [first, ...rest] = location.split(/[\\/]/);
      const named = rest.length ? base.folders.find(({ name }) => name === first) : undefined;
      const uri = named ? resolveLocation(rest.join('/'), `${named.uri}/`) : resolveLocation(location, base.rootUri);
      return { files: peerGlobs(patterns, base.folderUri), locations: [uri] };
    });
}

/** `json.schemas`, and the list form of `json/schemaAssociations`, which says `uri` for `url`. */
export function jsonAssociations(entries: readonly SettingsObject[], base: AssociationBase): Association[] {
  return entries.flatMap((entry) => {
    const limit = textOf(entry.folderUri);
    const folderUri = limit && canonicalUri(limit).replace(/\/?$/, '/');
    const written = textOf(entry.url) ?? textOf(entry.uri);
    let location = written && jsonLocation(written, folderUri ?? base.rootUri);
    if (isSchema(entry.schema)) location = base.inline(entry.schema, location ?? idOf(entry.schema));
    if (!location) return [];
    const language = (['json', 'yaml'] as const).find((each) => each === entry.language);
    const files = peerGlobs(entry.fileMatch, folderUri ?? base.folderUri, language !== 'yaml');
    const [name, description] = [textOf(entry.name), textOf(entry.description)];
    return [{ files, locations: [location], folderUri, language, name, description }];
  });
}

function idOf(schema: unknown): string | undefined {
  const id = isSettingsObject(schema) ? textOf(schema.$id ?? schema.id) : undefined;
  return id && hasScheme(id) ? canonicalUri(id) : undefined;
}

/** VS Code joins `/x` to the folder, while other editors' users mean the file system's root. */
function jsonLocation(written: string, folderUri: string | undefined): string {
  const absolute = resolveLocation(written, folderUri);
  if (!folderUri || !/^\/[^/]/.test(written)) return absolute;
  const top = resolvePath(`/${written.split('/')[1]}`, folderUri);
  const isAbsolute = isWithin(top, folderUri) || SYSTEM_FOLDER.test(written);
  return isAbsolute ? absolute : resolveLocation(`.${written}`, folderUri);
}

const SYSTEM_FOLDER = /^\/(home|Users|usr|etc|opt|nix|var|tmp|mnt|srv|root|private|Volumes|Library)\//;

const isLocation = (text: string) =>
  (hasScheme(text) && !text.includes('*')) || (text !== NONE && isLocationWord(text.toLowerCase()));

/** `json/schemaAssociations`. The JSON server reads its map form as URIs by pattern, the YAML server the other way. */
export function clientAssociations(parameters: unknown, base: AssociationBase): Association[] {
  if (Array.isArray(parameters)) {
    // Some clients wrap the one parameter in a list.
    const entries = parameters.flat().filter(isSettingsObject);
    const isMap = (entry: SettingsObject) => !['uri', 'url', 'schema', 'fileMatch'].some((key) => key in entry);
    return entries.flatMap((entry) =>
      isMap(entry) ? clientAssociations(entry, base) : jsonAssociations([entry], base),
    );
  }
  return Object.entries(isSettingsObject(parameters) ? parameters : {}).flatMap(([key, value]) => {
    const values = stringsOf(value);
    if (!values.every(isLocation)) return yamlAssociations([[key, values]], base);
    return jsonAssociations(
      values.map((uri) => ({ uri, fileMatch: key })),
      base,
    );
  });
}
