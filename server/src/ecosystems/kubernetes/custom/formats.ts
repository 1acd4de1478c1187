// The formats that the API server checks in custom resources. It ignores all others.
import type { FormatDefinition } from '../../../schema/evaluate/formats.js';
import { parseCidr, parseIp } from '../go/ip.js';
import { parseDate, parseLooseDuration } from '../go/time.js';
import { isRequestUri } from '../go/url.js';

interface StringFormat {
  readonly description: string;
  readonly test: (text: string) => boolean;
}

const format = (description: string, test: RegExp | StringFormat['test']): StringFormat => ({
  description,
  test: test instanceof RegExp ? (text) => test.test(text) : test,
});

/** The dashes are optional. */
function uuid(version = ''): StringFormat {
  const variant = version === '4' || version === '5' ? '[89ab]' : 'x';
  const source = `^x{8}-?x{4}-?${version || 'x'}x{3}-?${variant}x{3}-?x{12}$`.replaceAll('x', '[\\da-f]');
  const example = `123e4567-e89b-${version || 1}2d3-a456-426614174000`;
  return format(`a UUID${version && ` of version ${version}`} such as ${example}`, new RegExp(source, 'i'));
}

function isDateTime(text: string): boolean {
  const [date = '', time = ''] = text.toLowerCase().split('t');
  return parseDate(date) !== undefined && /^([01]\d|2[0-3])(:[0-5]\d){2}(.\d+)?(z|[+-]\d\d:\d\d)$/.test(time);
}

/** A name without dots may have one dash, and only after its first character. */
function isHostname(text: string): boolean {
  const byteLength = (part: string) => new TextEncoder().encode(part).length;
  const labels = text.split('.');
  if (byteLength(text) > 255 || labels.some((label) => byteLength(label) > 63)) return false;
  if (labels.length === 1) return /^[\d\p{S}\p{L}]-?[\d\p{S}\p{L}]*$/u.test(text);
  return /^\p{L}{2,}$/u.test(labels.pop()!) && labels.every((label) => /^(?!-)[\d\p{S}\p{L}-]+(?<!-)$/u.test(label));
}

/** Go also takes `Name <address>`. An address with quotes, comments or other rare forms is let through. */
function isEmail(text: string): boolean {
  if (text.includes('@') && /["([]|:.*;/.test(text)) return true;
  const parts = (/^[^<>@]*<([^<>]*)>$/.exec(text.trim())?.[1] ?? text).trim().split(/@\s*/);
  return parts.length === 2 && parts.every((part) => part.split('.').every((atom) => /^[^\s,:;<>)\]\\]+$/.test(atom)));
}

const isMac = (text: string) =>
  /^(xx([:-])xx(\2xx)*|xxxx(\.xxxx)*)$/.test(text.replace(/[\da-f]/gi, 'x')) &&
  [12, 16, 40].includes(text.replace(/[^\da-f]/gi, '').length);

const isBase64 = (text: string) => text.length % 4 === 0 && /^[A-Za-z\d+/]+={0,2}$/.test(text);

const digitSum = (digits: string, weigh: (digit: number, index: number) => number) =>
  [...digits].reduce((sum, digit, index) => sum + weigh(digit === 'X' ? 10 : Number(digit), index), 0);

function isIsbn10(text: string): boolean {
  const digits = text.replace(/[\s-]/g, '');
  return /^\d{9}[\dX]$/.test(digits) && digitSum(digits, (digit, index) => digit * (index + 1)) % 11 === 0;
}

function isIsbn13(text: string): boolean {
  const digits = text.replace(/[\s-]/g, '');
  return /^\d{13}$/.test(digits) && digitSum(digits, (digit, index) => digit * (index % 2 ? 3 : 1)) % 10 === 0;
}

/** By its length and Luhn's check digit. The API server also knows the issuers' prefixes. */
function isCardNumber(text: string): boolean {
  const digits = text.replace(/\D/g, '');
  const weigh = (digit: number, index: number) =>
    (digits.length - index) % 2 ? digit : digit * 2 - (digit > 4 ? 9 : 0);
  return /^[1-6]\d{12,15}$/.test(digits) && digitSum(digits, weigh) % 10 === 0;
}

function isRgbColor(text: string): boolean {
  const channels = /^rgb\((.*)\)$/s.exec(text)?.[1]!.split(',') ?? [];
  return channels.length === 3 && channels.every((each) => /^(0|[1-9]\d*)$/.test(each.trim()) && Number(each) < 256);
}

export const STRING_FORMATS: Readonly<Record<string, StringFormat>> = {
  bsonobjectid: format('an object ID of 24 hexadecimal digits', /^[\da-f]{24}$/i),
  byte: format('Base64 text', isBase64),
  cidr: format('a range of addresses such as 10.0.0.0/16', (text) => parseCidr(text, true) !== undefined),
  creditcard: format('a credit card number', isCardNumber),
  date: format('a date such as 2024-12-31', (text) => parseDate(text) !== undefined),
  datetime: format('a date and time such as 2024-12-31T23:59:00Z', isDateTime),
  duration: format('a duration such as 1h30m', (text) => parseLooseDuration(text) !== undefined),
  email: format('an email address', isEmail),
  hexcolor: format('a colour such as #1e90ff', /^#?([\da-f]{3}){1,2}$/i),
  hostname: format('a host name such as example.com', isHostname),
  ipv4: format('an IPv4 address such as 192.0.2.1', (text) => text.includes('.') && parseIp(text, true) !== undefined),
  ipv6: format('an IPv6 address such as 2001:db8::1', (text) => parseIp(text)?.width === 128),
  isbn: format('an ISBN', (text) => isIsbn10(text) || isIsbn13(text)),
  isbn10: format('an ISBN of 10 digits', isIsbn10),
  isbn13: format('an ISBN of 13 digits', isIsbn13),
  mac: format('a MAC address such as 00:00:5e:00:53:01', isMac),
  rgbcolor: format('a colour such as rgb(30,144,255)', isRgbColor),
  ssn: format('a social security number such as 000-00-0000', /^\d{3}[- ]\d{2}[- ]\d{4}$/),
  uri: format('a URL such as https://example.com/page, or an absolute path', isRequestUri),
  uuid: uuid(),
  uuid3: uuid('3'),
  uuid4: uuid('4'),
  uuid5: uuid('5'),
};

/** Dashes in a format's name do not count, so `date-time` is `datetime`. */
class CrdFormats extends Map<string, FormatDefinition> {
  override get(name: string): FormatDefinition | undefined {
    return super.get(name.replaceAll('-', ''));
  }
}

export const CRD_FORMATS: ReadonlyMap<string, FormatDefinition> = new CrdFormats(Object.entries(STRING_FORMATS));
