// Ports, addresses and host names.
import { parseCidr, parseIp } from '../go/ip.js';
import { asDnsLabel, asSubdomain, isDnsLabel, isSubdomain } from './names.js';
import { syntaxOf, type ValueSyntax } from './value-syntax.js';

/** Leading zeros pass: the server's older fields only warn of them. */
const widthOf = (text: string) => parseIp(text, true)?.width;
const isIPv4 = (text: string) => widthOf(text) === 32;
const isIPv6 = (text: string) => widthOf(text) === 128;
export const isIp = (text: string): boolean => widthOf(text) !== undefined;

/** Loopback, link-local and unspecified addresses. */
const LOCAL = /^(127\.|169\.254\.|224\.0\.0\.|0\.0\.0\.0$|::1?$|fe[89ab][\da-f]:|ff02:)/i;

const portName = syntaxOf(
  'invalid-name',
  'a port name',
  (text) => text.length <= 15 && isDnsLabel(text) && /[a-z]/.test(text) && !text.includes('--'),
  'Use at most 15 lower-case letters, digits and single "-" between them, with at least one letter.',
  asDnsLabel,
);

const port = (least: number): ValueSyntax => ({
  code: 'invalid-value',
  noun: 'a port',
  advise: (text) => (/^\d+$/.test(text) ? 'Write a port number without quotes.' : portName.advise(text)),
  adviseNumber: (number) => (number >= least && number <= 65535 ? undefined : 'Write a number from 1 to 65535.'),
  repair: (text) => (/^\d+$/.test(text) ? Number(text) : asDnsLabel(text)),
});

const address = (noun: string, test: (text: string) => boolean, advice: string, repair?: ValueSyntax['repair']) =>
  syntaxOf('invalid-format', noun, test, advice, repair);

const asCidr = (text: string) => `${text}/${isIPv4(text) ? 32 : 128}`;
const CIDR_ADVICE = 'Write an address and a prefix length, such as 10.0.0.0/16.';
const IP_ADVICE = 'Write one such as 192.0.2.1 or 2001:db8::1.';

export const NETWORK_SYNTAXES = {
  'port-name': portName,
  'port-or-name': port(1),
  /** 0 stands for the default. */
  'optional-port-or-name': port(0),
  ip: address('an IP address', isIp, IP_ADVICE),
  ipv4: address('an IPv4 address', isIPv4, 'Write one such as 192.0.2.1.'),
  ipv6: address('an IPv6 address', isIPv6, 'Write one such as 2001:db8::1.'),
  'routable-ip': address(
    'a usable IP address',
    (text) => isIp(text) && !LOCAL.test(text),
    `${IP_ADVICE} Loopback and link-local addresses are refused.`,
  ),
  'cluster-ip': address(
    'an IP address or None',
    (text) => text === 'None' || isIp(text),
    'Write None for a headless Service, or leave it out.',
    (text) => (/^none$/i.test(text) ? 'None' : undefined),
  ),
  cidr: address('a range of addresses', (text) => parseCidr(text.trim(), true) !== undefined, CIDR_ADVICE, asCidr),
  'absolute-host': address(
    'a host name',
    (text) => isSubdomain(text.replace(/\.$/, '')),
    'Write a lower-case name such as db.example.com.',
    asSubdomain,
  ),
  'search-domain': address(
    'a domain',
    (text) => text === '.' || isSubdomain(text.replace(/\.$/, '').replaceAll('_', 'a')),
    'Write a lower-case name such as svc.example.com.',
    asSubdomain,
  ),
  'wildcard-host': address(
    'a host name',
    (text) => isSubdomain(text.replace(/^\*\./, '')),
    'Write a lower-case name such as shop.example.com or *.example.com, with no scheme or port.',
    (text) => text.toLowerCase().replace(/^https?:\/\/|(:\d+)?\/?$/g, ''),
  ),
  'https-url': address(
    'a webhook address',
    (text) => /^https:\/\/[^/@?#\s]+(\/[^?#]*)?$/i.test(text),
    'Write an https URL with no user, query or fragment.',
    (text) => text.replace(/^http:/, 'https:'),
  ),
} satisfies Record<string, ValueSyntax>;
