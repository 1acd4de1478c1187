// Where a request may go and what it may carry. All pure.
import { BlockList, isIP } from 'node:net';
import { DownloadError, type NetworkSettings } from '../../base/host.js';

/** A URL's host as sockets take it: without the brackets of IPv6 or the dot that may close a name. */
export const hostOf = (url: URL): string => url.hostname.replace(/^\[|[\].]$/g, '');

export const portOf = (url: URL): string => url.port || (url.protocol === 'https:' ? '443' : '80');

export const isLoopback = (host: string): boolean => /^(localhost|127(\.\d+){3}|::1)$/.test(host);

/** Whether a host is an address within a range such as `10.0.0.0/8`. IPv4 ranges cover their IPv6 mappings. */
export function isInRange(host: string, range: string): boolean {
  const [, network = '', bits] = /^(.*)\/(\d+)$/.exec(range) ?? [];
  const address = host.replace(/%.*/, '');
  if (!isIP(address) || !isIP(network) || !(Number(bits) <= (isIP(network) === 4 ? 32 : 128))) return false;
  const family = (each: string) => (isIP(each) === 4 ? 'ipv4' : 'ipv6');
  const list = new BlockList();
  list.addSubnet(network, Number(bits), family(network));
  return list.check(address, family(address));
}

/** The last two hold the IPv4 range as NAT64 and as IPv4-compatible addresses. */
const LINK_LOCAL = ['169.254.0.0/16', 'fe80::/10', '64:ff9b::a9fe:0/112', '::a9fe:0/112'];

const isLinkLocal = (host: string) => !isLoopback(host) && LINK_LOCAL.some((range) => isInRange(host, range));

const refusal = (cause: string) => new DownloadError(cause, 'refused');

export function checkAddresses(host: string, addresses: readonly string[]): DownloadError | undefined {
  const address = addresses.find(isLinkLocal);
  return address ? refusal(`${host} leads to the link-local address ${address}, and those are refused`) : undefined;
}

/** `from` is the URL that redirected here. */
export function checkUrl(url: URL, allowedHosts: readonly string[], from?: URL): DownloadError | undefined {
  const host = hostOf(url);
  const refuse = (what: string) => refusal(`it ${from ? 'redirects to' : 'is at'} ${what}`);
  if (!/^https?:$/.test(url.protocol)) return refuse(`a ${url.protocol} address; only http and https are downloaded`);
  if (from?.protocol === 'https:' && url.protocol === 'http:')
    return refuse('plain http, which is refused after https');
  if (isLinkLocal(host)) return refuse(`the link-local address ${host}, and those are refused`);
  if (allowedHosts.length && !allowedHosts.some((pattern) => allows(pattern.toLowerCase(), url))) {
    return refuse(`${host}, which is not among the allowed hosts`);
  }
  return undefined;
}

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
