import { URI } from 'vscode-uri';

export const isWebUri = (uri: string): boolean => /^https?:/i.test(uri);

/** The fragment comes without its `#` and still percent-encoded. */
export function splitFragment(uri: string): [base: string, fragment: string] {
  const hash = uri.indexOf('#');
  return hash < 0 ? [uri, ''] : [uri.slice(0, hash), uri.slice(hash + 1)];
}

/** The last result, since callers ask about the same URI many times in a row. */
let latest = { uri: '', canonical: '' };

/** One spelling for each file and web address, since editors differ in escapes and drive letters. */
export function canonicalUri(uri: string): string {
  if (uri !== latest.uri) latest = { uri, canonical: normalize(uri) };
  return latest.canonical;
}

function normalize(uri: string): string {
  if (/^file:\/\/\/[\w./-]*$/.test(uri)) return uri;
  const [base, fragment] = splitFragment(uri);
  try {
    const canonical = /^file:/i.test(base) ? URI.parse(base).toString() : isWebUri(base) ? new URL(base).href : base;
    return fragment ? `${canonical}#${fragment}` : canonical;
  } catch {
    return uri;
  }
}

/** Resolves a reference against a base, to a canonical URI. Where that is impossible, it gives the reference itself. */
export function resolveUri(reference: string, base: string): string {
  const [target, fragment] = splitFragment(reference);
  let resolved = splitFragment(base)[0];
  if (/^[a-z][\w+.-]*:/i.test(target)) resolved = target;
  else if (target) resolved = URL.canParse(target, base) ? new URL(target, base).href : target;
  return canonicalUri(resolved) + (fragment ? `#${fragment}` : '');
}

/** A JSON escape can write half of a surrogate pair, on which the engine's URI encoders throw. */
export const replaceLoneSurrogates = (text: string): string => text.replace(/\p{Cs}/gu, '\uFFFD');

/** Escapes every character of a path but its slashes. */
export const encodePath = (path: string): string => replaceLoneSurrogates(path).replace(/[^/]+/g, encodeURIComponent);

export function decodeLeniently(text: string): string {
  if (!text.includes('%')) return text;
  try {
    return decodeURIComponent(text);
  } catch {
    return text;
  }
}

/** The steps of a JSON Pointer that is written as a URI fragment. */
export const pointerSteps = (fragment: string): string[] =>
  decodeLeniently(fragment)
    .split('/')
    .slice(1)
    .map((step) => step.replaceAll('~1', '/').replaceAll('~0', '~'));

/** A path as a URI fragment, without the `#`. */
export const pointerTo = (path: readonly (string | number)[]): string =>
  path
    .map((step) => `/${String(step).replaceAll('~', '~0').replaceAll('/', '~1')}`)
    .join('')
    .replace(/[%# "<>\\^`{|}]/g, encodeURIComponent);

/** The URI without its query and fragment. */
export const withoutQuery = (uri: string): string =>
  uri.includes('?') || uri.includes('#') ? uri.replace(/[?#].*/s, '') : uri;

export function fileNameOf(uri: string): string {
  const whole = withoutQuery(uri);
  const path = whole.endsWith('/') ? whole.slice(0, -1) : whole;
  return decodeLeniently(path.slice(path.lastIndexOf('/') + 1));
}

/** A URI for messages: a path for a local file, and no password in a URL. */
export function displayUri(uri: string): string {
  const [base, fragment] = splitFragment(uri);
  const shown = base.startsWith('file:') ? URI.parse(base).fsPath : base.replace(/^(\w+:\/\/)[^/@]*@/, '$1');
  return fragment ? `${shown}#${fragment}` : shown;
}
