// Where a request may go.
import { BlockList, isIP } from 'node:net';
import { DownloadError } from '../../base/host.js';
import { hostOf, isAllowedHost, isLoopback } from '../../base/network-policy.js';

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
  if (!isAllowedHost(url, allowedHosts)) {
    return refuse(`${host}, which is not among the allowed hosts`);
  }
  return undefined;
}
