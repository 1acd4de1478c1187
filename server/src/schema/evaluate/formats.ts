import type * as Library from '@hyperjump/json-schema-formats';
import type { Draft } from '../dialect.js';
import type { Run } from './run.js';

export interface Format {
  /** What a value of this format is, for messages. */
  readonly description: string;
  readonly check: keyof typeof Library | RegExp | ((text: string, library: typeof Library, draft: Draft) => boolean);
}

/** The library takes no leap second without a date. One may stand at the end of any day in UTC. */
function isTime(text: string, library: typeof Library): boolean {
  if (text.slice(5, 8) !== ':60') return library.isTime(text);
  const earlier = `${text.slice(0, 6)}59${text.slice(8)}`;
  return library.isTime(earlier) && new Date(`2000-01-01T${earlier.toUpperCase()}`).toISOString().includes('T23:59');
}

/** From draft 7 on, a host name's labels also follow the rules for Punycode. */
const isHostname = (text: string, library: typeof Library, draft: Draft) =>
  draft < 7 ? library.isHostname(text) : library.isAsciiIdn(text);

export const FORMATS: ReadonlyMap<string, Format> = new Map<string, Format>([
  ['date', { check: 'isDate', description: 'a date such as 2024-12-31' }],
  ['time', { check: isTime, description: 'a time with its zone, such as 23:59:00Z' }],
  ['date-time', { check: 'isDateTime', description: 'a date and time such as 2024-12-31T23:59:00Z' }],
  ['duration', { check: 'isDuration', description: 'a duration such as P1DT2H' }],
  ['email', { check: 'isEmail', description: 'an email address' }],
  ['idn-email', { check: 'isIdnEmail', description: 'an email address' }],
  ['hostname', { check: isHostname, description: 'a host name such as example.com' }],
  ['idn-hostname', { check: 'isIdn', description: 'a host name such as example.com' }],
  ['ipv4', { check: 'isIPv4', description: 'an IPv4 address such as 192.0.2.1' }],
  ['ipv6', { check: 'isIPv6', description: 'an IPv6 address such as 2001:db8::1' }],
  ['uri', { check: 'isUri', description: 'a URI such as https://example.com/page' }],
  ['uri-reference', { check: 'isUriReference', description: 'a URI or a relative path, with no spaces' }],
  ['iri', { check: 'isIri', description: 'an IRI such as https://example.com/page' }],
  ['iri-reference', { check: 'isIriReference', description: 'an IRI or a relative path, with no spaces' }],
  ['uri-template', { check: 'isUriTemplate', description: 'a URI template such as /users/{id}' }],
  ['uuid', { check: 'isUuid', description: 'a UUID such as 123e4567-e89b-12d3-a456-426614174000' }],
  ['json-pointer', { check: 'isJsonPointer', description: 'a JSON Pointer such as /items/0' }],
  ['relative-json-pointer', { check: 'isRelativeJsonPointer', description: 'a relative JSON Pointer such as 1/name' }],
  ['regex', { check: 'isRegex', description: 'a regular expression' }],
  ['color-hex', { check: /^#(?:[\da-f]{3,4}|[\da-f]{6}|[\da-f]{8})$/i, description: 'a colour such as #1e90ff' }],
]);

let library: typeof Library | undefined;
let loading: Promise<unknown> | undefined;

/** Undefined while `run` waits for the library, which is slow to load and so loads on first use. */
export function hasFormat(text: string, { check }: Format, draft: Draft, run: Run): boolean | undefined {
  if (check instanceof RegExp) return check.test(text);
  if (!library) {
    run.waitFor((loading ??= import('@hyperjump/json-schema-formats').then((loaded) => (library = loaded))));
    return undefined;
  }
  try {
    return typeof check === 'string' ? library[check](text) : check(text, library, draft);
  } catch {
    // Its regular expressions run out of stack on texts of megabytes.
    return undefined;
  }
}
