// Kubernetes' libraries for URLs, IP addresses and address ranges.
import { containsIp, formatIp, maskedBits, parseCidr, parseIp, type Cidr, type Ip } from '../../go/ip.js';
import { escapedPath, isRequestUri, parseUrl, queryValues, splitHost, unescape, type GoUrl } from '../../go/url.js';
import { Boxed, CelMap, orError } from '../values.js';
import type { Overloads } from './overloads.js';

/** The library refuses IPv4 addresses that are written as IPv6, such as `::ffff:192.0.2.1`. */
const unlessMapped = <T extends Ip>(ip: T | undefined) =>
  ip?.width === 128 && ip.bits >> 32n === 0xffffn ? undefined : ip;

const ipIn = (text: string) => orError(unlessMapped(parseIp(text)), `${JSON.stringify(text)} is not an IP address`);
const cidrIn = (text: string) =>
  orError(unlessMapped(parseCidr(text)), `${JSON.stringify(text)} is not a range of IP addresses`);
const urlIn = (text: string) =>
  orError(isRequestUri(text) ? parseUrl(text) : undefined, `${JSON.stringify(text)} is not a URL`);

const boxIp = (ip: Ip) => new Boxed('ip', ip, formatIp(ip));
const boxCidr = (cidr: Cidr) => new Boxed('cidr', cidr, `${formatIp(cidr)}/${cidr.prefixLength}`);

function isIn(...ranges: string[]): (ip: Boxed<Ip>) => boolean {
  const cidrs = ranges.map(cidrIn);
  return ({ value }) => cidrs.some((cidr) => containsIp(cidr, value));
}

const isUnspecified = isIn('0.0.0.0/32', '::/128');
const isLoopback = isIn('127.0.0.0/8', '::1/128');
const isLinkLocalUnicast = isIn('169.254.0.0/16', 'fe80::/10');
const isMulticastOrBroadcast = isIn('224.0.0.0/4', '255.255.255.255/32', 'ff00::/8');
const isLinkLocalMulticastV4 = isIn('224.0.0.0/24');

const containsCidr = (outer: Cidr, inner: Cidr) => outer.prefixLength <= inner.prefixLength && containsIp(outer, inner);

export const NETWORK: Overloads = {
  'isURL(string)': isRequestUri,
  'url(string)': (text: string) => new Boxed('url', urlIn(text), text),
  '.getScheme(url)': ({ value }: Boxed<GoUrl>) => value.scheme,
  '.getHost(url)': ({ value }: Boxed<GoUrl>) => unescape(value.host),
  '.getHostname(url)': ({ value }: Boxed<GoUrl>) => unescape(splitHost(value)[0]),
  '.getPort(url)': ({ value }: Boxed<GoUrl>) => splitHost(value)[1],
  '.getEscapedPath(url)': ({ value }: Boxed<GoUrl>) => escapedPath(value),
  '.getQuery(url)': ({ value }: Boxed<GoUrl>) => new CelMap(queryValues(value)),

  'isIP(string)': (text: string) => unlessMapped(parseIp(text)) !== undefined,
  'ip(string)': (text: string) => boxIp(ipIn(text)),
  'ip.isCanonical(string)': (text: string) => formatIp(ipIn(text)) === text,
  'string(ip)': ({ identity }: Boxed<Ip>) => identity as string,
  '.family(ip)': ({ value }: Boxed<Ip>) => (value.width === 32 ? 4n : 6n),
  '.isUnspecified(ip)': isUnspecified,
  '.isLoopback(ip)': isLoopback,
  '.isLinkLocalUnicast(ip)': isLinkLocalUnicast,
  '.isLinkLocalMulticast(ip)': (ip: Boxed<Ip>) =>
    isLinkLocalMulticastV4(ip) || ((ip.value.bits >> 112n) & 0xff0fn) === 0xff02n,
  '.isGlobalUnicast(ip)': (ip: Boxed<Ip>) =>
    ![isUnspecified, isLoopback, isLinkLocalUnicast, isMulticastOrBroadcast].some((test) => test(ip)),

  'isCIDR(string)': (text: string) => unlessMapped(parseCidr(text)) !== undefined,
  'cidr(string)': (text: string) => boxCidr(cidrIn(text)),
  'string(cidr)': ({ identity }: Boxed<Cidr>) => identity as string,
  '.ip(cidr)': ({ value }: Boxed<Cidr>) => boxIp(value),
  '.prefixLength(cidr)': ({ value }: Boxed<Cidr>) => BigInt(value.prefixLength),
  '.masked(cidr)': ({ value }: Boxed<Cidr>) => boxCidr({ ...value, bits: maskedBits(value, value.prefixLength) }),
  '.containsIP(cidr, ip)': (range: Boxed<Cidr>, ip: Boxed<Ip>) => containsIp(range.value, ip.value),
  '.containsIP(cidr, string)': (range: Boxed<Cidr>, text: string) => containsIp(range.value, ipIn(text)),
  '.containsCIDR(cidr, cidr)': (outer: Boxed<Cidr>, inner: Boxed<Cidr>) => containsCidr(outer.value, inner.value),
  '.containsCIDR(cidr, string)': (outer: Boxed<Cidr>, text: string) => containsCidr(outer.value, cidrIn(text)),
};
