// What is known of the formats beyond a test for each: how to make up a value, and how they relate.

const DATE = '20[0-9]{2}-0[1-9]-[01][1-9]';
const TIME = '[01][0-9]:[0-5][0-9]:[0-5][0-9](\\.[0-9]+)?(Z|[+-]0[0-9]:00)';
const HOST = '[a-zA-Z]([a-zA-Z0-9]|[-.][a-zA-Z])*';
const PATH = '[\\w.~!$&*+,;=@/-]*';
const EMAIL = `[\\w+-]+(\\.[\\w+-]+)*@${HOST}\\.[a-z]{2,}`;
const URI = `[a-z][a-z0-9+.-]*:(//${HOST}(:[0-9]+)?(/${PATH})?|[a-z][\\w.:@/-]*)(\\?[\\w=&]*)?(#[\\w/]*)?`;
const OCTET = '(1?[1-9])?[0-9]';

/** For each format, a typical value, and a pattern for many others that all have the format. */
const SHAPES: Readonly<Record<string, readonly [example: string, pattern: string]>> = {
  date: ['2024-12-31', DATE],
  time: ['23:59:00Z', TIME],
  'date-time': ['2024-12-31T23:59:00Z', `${DATE}T${TIME}`],
  duration: ['P1D', 'P([0-9]+[YMWD]|T[0-9]+[HMS])'],
  email: ['a@example.com', EMAIL],
  'idn-email': ['a@example.com', EMAIL],
  hostname: ['example.com', HOST],
  'idn-hostname': ['example.com', HOST],
  ipv4: ['192.0.2.1', `${OCTET}(\\.${OCTET}){3}`],
  ipv6: ['2001:db8::1', '[0-9a-f]{1,4}(:[0-9a-f]{1,4}){7}|([0-9a-f]{1,4})?::[0-9a-f]{1,4}'],
  uri: ['https://example.com', URI],
  iri: ['https://example.com', URI],
  'uri-reference': ['a', `${URI}|${PATH}(#[\\w/]*)?`],
  'iri-reference': ['a', `${URI}|${PATH}(#[\\w/]*)?`],
  'uri-template': ['/{a}', `(${URI}|${PATH})(\\{[a-z]+\\}${PATH})*`],
  uuid: ['123e4567-e89b-12d3-a456-426614174000', '[0-9a-fA-F]{8}(-[0-9a-fA-F]{4}){3}-[0-9a-fA-F]{12}'],
  'json-pointer': ['/a', '(/[^~]*)?'],
  'relative-json-pointer': ['0', '(0|[1-9][0-9]*)(#|/[^~]*)?'],
  regex: ['a', '\\^?[\\w ./:@-]*\\$?'],
  'color-hex': ['#1e90ff', '#([0-9a-fA-F]{3,4}|[0-9a-fA-F]{6}|[0-9a-fA-F]{8})'],
};

/** Characters that the formats do not allow, or allow only in pairs. */
export const MALFORMED = /[ ({]/u;

/** For each format, those that all its values have too. */
const WIDER: Readonly<Record<string, readonly string[]>> = {
  uri: ['uri-reference', 'iri', 'iri-reference'],
  iri: ['iri-reference'],
  'uri-reference': ['iri-reference'],
};

export const exampleOfFormat = (format: string): string | undefined => SHAPES[format]?.[0];

const patterns = new Map<string, RegExp>();

export function patternOfFormat(format: string): RegExp {
  if (!patterns.has(format)) patterns.set(format, new RegExp(`^(?:${SHAPES[format]?.[1] ?? '.*'})$`, 'u'));
  return patterns.get(format)!;
}

export const impliesFormat = (narrow: string, wide: string): boolean => WIDER[narrow]?.includes(wide) ?? false;
