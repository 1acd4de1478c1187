// The user's rules for downloads, which every host applies.
import type { NetworkSettings } from './host.js';

/** A URL's host as sockets take it: without the brackets of IPv6 or the dot that may close a name. */
export const hostOf = (url: URL): string => url.hostname.replace(/^\[|[\].]$/g, '');

export const portOf = (url: URL): string => url.port || (url.protocol === 'https:' ? '443' : '80');

export const isLoopback = (host: string): boolean => /^(localhost|127(\.\d+){3}|::1)$/.test(host);

/** An empty list allows every host. */
export const isAllowedHost = (url: URL, allowedHosts: readonly string[]): boolean =>
  !allowedHosts.length || allowedHosts.some((pattern) => allows(pattern.toLowerCase(), url));

function allows(pattern: string, url: URL): boolean {
  const names = [hostOf(url), url.hostname, `${url.hostname}:${portOf(url)}`, url.origin];
  if (pattern === '*' || pattern.startsWith('*.')) return names.some((name) => name.endsWith(pattern.slice(1)));
  return names.includes(pattern.replace(/\/$/, ''));
}

/** Asked anew for each step of a redirect, so that no header reaches an origin that it was not given for. */
export function headersFor(url: URL, configured: NetworkSettings['headers']): Record<string, string> {
  const entries = Object.entries(configured)
    .filter(([scope]) => covers(scope, url))
    .sort(([a], [b]) => a.length - b.length)
    .flatMap(([, headers]) => Object.entries(headers));
  return Object.fromEntries(entries.map(([name, value]) => [name.toLowerCase(), value]));
}

/** A bare host name stands for https, so that a token never travels in the clear by accident. */
function covers(scope: string, url: URL): boolean {
  const full = scope.includes('://') ? scope : `${isLoopback(hostOf(url)) ? url.protocol : 'https:'}//${scope}`;
  if (!URL.canParse(full)) return false;
  const { origin, pathname } = new URL(full);
  return origin === url.origin && `${url.pathname}/`.startsWith(pathname.replace(/\/?$/, '/'));
}
