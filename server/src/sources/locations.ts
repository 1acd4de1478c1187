// What people write to name a schema or a file, as URIs. Pure, so Windows paths resolve the same on every system.
import { URI } from 'vscode-uri';
import { canonicalUri, decodeLeniently, resolveUri, splitFragment } from '../schema/uri.js';

/** The two words that may stand in place of a schema's location. */
export const NONE = 'none';
export const KUBERNETES = 'kubernetes';

const DRIVE = /^[a-z]:[\\/]/i;
const SCHEME = /^[a-z][\w+.-]+:/i;
/** In a path a `#` starts the fragment only after a file's extension, since folders may have one in their names. */
const PATH_AND_FRAGMENT = /^(.*?\.[a-z]\w*)#(\/.*|[\w.:-]*)$/is;

export const hasScheme = (location: string): boolean => SCHEME.test(location);

export const asFolder = (uri: string): string => (uri.endsWith('/') ? uri : `${uri}/`);

/** With its closing slash. */
export const folderOf = (uri: string): string => uri.replace(/[?#].*/s, '').replace(/[^/]*$/, '');

/** The folder above a folder, both with closing slashes. Undefined at the root, a drive or a network share. */
export function parentOf(folderUri: string): string | undefined {
  const isRoot = /^[\w+.-]+:\/\/(\/([a-z](%3A|:)\/)?|[^/]+\/([^/]+\/)?)$/i.test(folderUri);
  return isRoot ? undefined : /^(.+\/)[^/]+\/$/.exec(folderUri)?.[1];
}

/** A URI without its escapes, query and fragment: what globs are matched against. */
export const plainPath = (uri: string): string => decodeLeniently(uri.replace(/[?#].*/s, ''));

/** The plain path of `uri` from a folder, or undefined where it is not inside. */
export function pathWithin(folderUri: string, uri: string): string | undefined {
  const folder = asFolder(folderUri);
  const start = uri.slice(0, folder.length);
  const ignoresCase = /^file:\/\/\/[a-z]%3A/i.test(folder);
  const inside = start === folder || (ignoresCase && start.toLowerCase() === folder.toLowerCase());
  return inside ? plainPath(uri.slice(folder.length)) : undefined;
}

/** A path, absolute or relative to `baseUri`, as a URI. Every character of it is literal. */
export function resolvePath(path: string, baseUri: string | undefined): string {
  const slashed = path.replaceAll('\\', '/');
  if (DRIVE.test(path) || path.startsWith('\\\\')) return resolveUri('', new URL(URI.file(slashed).toString()).href);
  const escaped = slashed.replace(/[^/]+/g, (segment) => encodeURIComponent(segment.replace(/\p{Cs}/gu, '\uFFFD')));
  const base = baseUri && /^[\w+.-]+:\//.test(baseUri) ? baseUri : 'file:///';
  return resolveUri(escaped, base);
}

/** A URL, a path with an optional fragment, `none` or `kubernetes`. A folder as `baseUri` needs its closing slash. */
export function resolveLocation(written: string, baseUri: string | undefined): string {
  const location = written.trim();
  const word = location.toLowerCase();
  if (word === NONE || word === KUBERNETES) return word;
  if (hasScheme(location)) return canonicalUri(location);
  const [, path = location, fragment = ''] = PATH_AND_FRAGMENT.exec(location) ?? [];
  if (path.startsWith('#') && /^#(\/|$)/.test(path)) return resolveUri(path, baseUri ?? '');
  return resolvePath(path, baseUri) + (fragment && `#${fragment}`);
}

/** As `resolveLocation`, for `$schema`, whose value is a URI reference: `%20` there is a space. */
export function resolveReference(written: string, baseUri: string | undefined): string {
  if (hasScheme(written) || !written.includes('%')) return resolveLocation(written, baseUri);
  const [path, fragment] = splitFragment(written.trim());
  return resolvePath(decodeLeniently(path), baseUri) + (fragment && `#${fragment}`);
}
