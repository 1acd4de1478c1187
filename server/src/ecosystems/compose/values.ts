// The short forms that Compose reads inside strings: ports, mounts, durations, sizes and references to services.
import type { NameOccurrence, StringContent, StringLanguage } from '../../names/rules.js';
import { interpolated, UNKNOWN } from './interpolation.js';

const mistake = (text: string, message: string, replacement?: string): StringContent => ({
  problems: [{ start: 0, end: text.length, code: 'invalid-format', message, replacement }],
});

function matching(pattern: RegExp, expected: string, mend?: (text: string) => string): StringLanguage {
  return interpolated((text) => {
    if (text.includes(UNKNOWN) || pattern.test(text)) return undefined;
    const mended = mend?.(text);
    const meant = mended !== undefined && pattern.test(mended) ? mended : undefined;
    return mistake(text, `"${text}" is not ${expected}.${meant ? ` Did you mean "${meant}"?` : ''}`, meant);
  });
}

const NUMBER = String.raw`(?:\d+\.?\d*|\.\d+)`;
const DURATION = new RegExp(`^[-+]?(?:0|(?:${NUMBER}(?:ns|us|µs|μs|ms|s|m|h|d|w))+)$`);
const SIZE = new RegExp(`^(?:-\\d+|\\+?${NUMBER}(?:e\\d+)? ?(?:[kmgtp]i?b|[kmgtpb])?)$`, 'i');

const asDuration = (text: string) =>
  text
    .toLowerCase()
    .replace(/\s/g, '')
    .replace(/(?<=\d)(sec|min|hour|hr|day)[a-z]*/g, (unit) => unit[0]!)
    .replace(/^[\d.]+$/, '$&s');

const LAST_PORT = 65535;

function rangeOf(text: string): [first: number, last: number] | undefined {
  const [, first, last = first] = /^(\d+)(?:-(\d+))?$/.exec(text) ?? [];
  return Number(first) <= Number(last) && Number(last) <= LAST_PORT ? [Number(first), Number(last)] : undefined;
}

const isAddress = (text: string) =>
  /^\[?[\da-f:.]*:[\da-f:.]*\]?$/i.test(text) ||
  (/^\d+(?:\.\d+){3}$/.test(text) && text.split('.').every((part) => Number(part) < 256));

function portMistake(text: string): string | undefined {
  if (text.includes(UNKNOWN))
    return /[^\w\0:./[\]-]/.test(text) ? 'Expected a port mapping such as "8080:80".' : undefined;
  const parts = text.split(':');
  const [container = '', protocol] = parts.pop()!.split('/');
  const [host, address] = [parts.pop(), parts.join(':')];
  const [inner, outer] = [rangeOf(container), host ? rangeOf(host) : undefined];
  if (!inner || (host && !outer))
    return `"${inner ? host : container}" is not a port from 0 to ${LAST_PORT}, or a range of them.`;
  if (protocol && !/^(?:tcp|udp|sctp)$/i.test(protocol))
    return `The protocol must be tcp, udp or sctp, not "${protocol}".`;
  if (address && !isAddress(address)) return `"${address}" is not an IP address.`;
  const length = inner[1] - inner[0];
  return outer && length && outer[1] - outer[0] !== length
    ? 'The two ranges of ports must have the same length.'
    : undefined;
}

const reference = (kind: string, name: string, start: number): NameOccurrence[] =>
  name.includes(UNKNOWN) ? [] : [{ role: 'reference', kind, name, start, end: start + name.length }];

const IS_PATH = /^(?:[./~]|\\\\|\p{L}:)/u;

/** `source:target:options`, where a source that is no path names a volume. */
function readMount(text: string): StringContent | undefined {
  if (!text) return mistake(text, 'A mount cannot be empty.');
  // One letter before a colon is a drive of Windows.
  const parts = text.replace(/(?<=^\p{L}|:\p{L}):/gu, '/').split(':');
  if (text.length > 2 && (parts.length > 3 || parts.includes('')))
    return mistake(text, 'Expected a mount as "source:target" or "source:target:options".');
  return parts.length < 2 || IS_PATH.test(text) ? undefined : { occurrences: reference('volume', parts[0]!, 0) };
}

/** A service that this one depends on, between a prefix and any `:suffix`. */
function serviceAfter(prefix: string, except?: RegExp): StringLanguage {
  const nameIn = (text: string) =>
    text.startsWith(prefix) && !except?.test(text) ? text.slice(prefix.length).split(':')[0] : undefined;
  return {
    ...interpolated((text) => {
      const occurrences = nameIn(text) ? reference('service', nameIn(text)!, prefix.length) : [];
      return {
        occurrences: occurrences.flatMap((each) => [each, { ...each, role: 'declaration', kind: 'dependency' }]),
      };
    }),
    expectedAt: (text, offset) => expecting('service', prefix.length, nameIn(text), offset),
  };
}

const expecting = (kind: string, start: number, name: string | undefined, offset: number) =>
  name !== undefined && start <= offset && offset <= start + name.length
    ? [{ kind, start, end: start + name.length }]
    : [];

export const LANGUAGES: Readonly<Record<string, StringLanguage>> = {
  text: interpolated(),
  duration: matching(DURATION, 'a duration such as "30s" or "1m30s"', asDuration),
  size: matching(SIZE, 'a size such as "512m" or "1.5gb"', (text) => text.replace(',', '.').replace(/i$/, 'iB')),
  boolean: matching(/^(?:true|false|y|yes|on|n|no|off)$/i, 'true or false'),
  integer: matching(/^[-+]?\d+$/, 'a whole number'),
  number: matching(new RegExp(`^[-+]?${NUMBER}(?:e[-+]?\\d+)?$`, 'i'), 'a number', (text) => text.replace(',', '.')),
  host: matching(/^[^:=]+[:=]/, 'a host with its address, such as "db=10.0.0.2"'),
  port: interpolated((text) => {
    const message = portMistake(text);
    return message ? mistake(text, message) : undefined;
  }),
  mount: {
    ...interpolated(readMount),
    expectedAt: (text, offset) => expecting('volume', 0, IS_PATH.test(text) ? undefined : text.split(':')[0], offset),
  },
  link: serviceAfter('', /^container:/),
  'service mode': serviceAfter('service:'),
};
