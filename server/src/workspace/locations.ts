// What people write to name a schema or a file, as URIs. Pure, so Windows paths resolve the same on every system.
import { URI } from 'vscode-uri';
import {
  canonicalUri,
  decodeLeniently,
  encodePath,
  resolveUri,
  splitFragment,
  replaceLoneSurrogates,
  withoutQuery,
} from '../base/uri.js';

export const NONE = 'none';
export const KUBERNETES = 'kubernetes';

/** The words that settings and modelines take in place of a schema's location, each with its meaning. */
export const LOCATION_WORDS = { [NONE]: 'Use no schema.', [KUBERNETES]: 'Choose the schema by apiVersion and kind.' };

export const isLocationWord = (location: string): boolean => Object.hasOwn(LOCATION_WORDS, location);

const DRIVE = /^[a-z]:[\\/]/i;
const SCHEME = /^[a-z][\w+.-]+:/i;
/** Folders may have a `#` in their names, so it starts a fragment only after an extension or before a usual keyword. */
const PATH_AND_FRAGMENT =
  /^(.*?(?:\.[a-z]\w*|(?=#\/(?:definitions|\$defs|components|properties)\/)))#(\/.*|[\w.:-]*)$/is;

export const hasScheme = (location: string): boolean => SCHEME.test(location);

export const asFolder = (uri: string): string => (uri.endsWith('/') ? uri : `${uri}/`);

/** With its closing slash. */
export function folderOf(uri: string): string {
  const path = withoutQuery(uri);
  return path.slice(0, path.lastIndexOf('/') + 1);
}

/** The folder above a folder, both with closing slashes. Undefined at the root, a drive or a network share. */
export function parentOf(folderUri: string): string | undefined {
  const isRoot = /^[\w+.-]+:\/\/(\/([a-z](%3A|:)\/)?|[^/]+\/([^/]+\/)?)$/i.test(folderUri);
  return isRoot ? undefined : /^(.+\/)[^/]+\/$/.exec(folderUri)?.[1];
}

/** A URI without its escapes, query and fragment: what globs are matched against. */
export const plainPath = (uri: string): string => decodeLeniently(withoutQuery(uri));

/** On a drive or a network share of Windows. WSL's shares hold Linux files. */
export const isWindowsUri = (uri: string): boolean => /^file:\/\/(\/[a-z](%3A|:)|(?!wsl[.$%])[^/])/i.test(uri);

/** On Windows, letter case does not count. */
export function isWithin(folderUri: string, uri: string): boolean {
  const folder = asFolder(folderUri);
  if (uri.startsWith(folder)) return true;
  return isWindowsUri(folder) && uri.toLowerCase().startsWith(folder.toLowerCase());
}

/** The plain path of `uri` from a folder, or undefined where it is not inside. */
export function pathWithin(folderUri: string, uri: string): string | undefined {
  return isWithin(folderUri, uri) ? plainPath(uri.slice(asFolder(folderUri).length)) : undefined;
}

/** A path, absolute or relative to `baseUri`, as a URI. Every character of it is literal. */
export function resolvePath(path: string, baseUri: string | undefined): string {
  const slashed = path.replaceAll('\\', '/');
  if (DRIVE.test(path) || path.startsWith('\\\\')) return URI.file(replaceLoneSurrogates(slashed)).toString();
  const escaped = encodePath(slashed);
  const base = baseUri && /^[\w+.-]+:\//.test(baseUri) ? baseUri : 'file:///';
  const drive = slashed.startsWith('/') ? /^file:\/\/(\/[a-z]%3A)\//i.exec(base)?.[1] : undefined;
  return resolveUri(drive && !/^\/[a-z]:/i.test(slashed) ? drive + escaped : escaped, base);
}

/** A URL, a path with an optional fragment, or a location word. A folder as `baseUri` needs its closing slash. */
export function resolveLocation(written: string, baseUri: string | undefined): string {
  const location = written.trim();
  const word = location.toLowerCase();
  if (isLocationWord(word)) return word;
  if (hasScheme(location)) return canonicalUri(location);
  const [, path = location, fragment = ''] = PATH_AND_FRAGMENT.exec(location) ?? [];
  if (/^#(\/|$)/.test(location)) return resolveUri(location, baseUri ?? '');
  return resolvePath(path, baseUri) + (fragment && `#${fragment}`);
}

/** As `resolveLocation`, for `$schema`, whose value is a URI reference: `%20` there is a space. */
export function resolveReference(written: string, baseUri: string | undefined): string {
  if (hasScheme(written) || !written.includes('%')) return resolveLocation(written, baseUri);
  const [path, fragment] = splitFragment(written.trim());
  return resolvePath(decodeLeniently(path), baseUri) + (fragment && `#${fragment}`);
}

/** A short name for a text, to keep made-up URIs apart. */
export function hashOf(text: string): string {
  let [a, b] = [0x811c9dc5, 5381];
  for (let index = 0; index < text.length; index++) {
    const code = text.charCodeAt(index);
    a = Math.imul(a ^ code, 0x01000193);
    b = (Math.imul(b, 33) + code) | 0;
  }
  return (a >>> 0).toString(36) + (b >>> 0).toString(36);
}
