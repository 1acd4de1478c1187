import type * as Library from '@hyperjump/json-schema-formats';
import type { Dialect, Draft } from '../dialect.js';
import { isStandardRegex, isUsablePattern } from './patterns.js';
import type { Run } from './run.js';

export interface FormatDefinition {
  /** What a value of this format is, for messages. */
  readonly description: string;
  /** Undefined where it cannot tell, as while `run` waits for a library. */
  readonly test: (text: string, run: Run, draft: Draft) => boolean | undefined;
  /** Replaces `test` in a published schema, which stands for a tool that may take more than the standard does. */
  readonly lenientTest?: (text: string) => boolean;
}

type LibraryCheck = keyof typeof Library | ((text: string, library: typeof Library, draft: Draft) => boolean);

let library: typeof Library | undefined;
let loading: Promise<unknown> | undefined;

/** The library is slow to load, so it loads on first use. */
const byLibrary =
  (check: LibraryCheck): FormatDefinition['test'] =>
  (text, run, draft) => {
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
  };

const isHexColor = (text: string) => /^#(?:[\da-f]{3,4}|[\da-f]{6}|[\da-f]{8})$/i.test(text);

/** The library takes no leap second without a date. One may stand at the end of any day in UTC. */
function isTime(text: string, library: typeof Library): boolean {
  if (text.slice(5, 8) !== ':60') return library.isTime(text);
  const earlier = `${text.slice(0, 6)}59${text.slice(8)}`;
  return library.isTime(earlier) && new Date(`2000-01-01T${earlier.toUpperCase()}`).toISOString().includes('T23:59');
}

/** From draft 7 on, a host name's labels also follow the rules for Punycode. */
const isHostname = (text: string, library: typeof Library, draft: Draft) =>
  draft < 7 ? library.isHostname(text) : library.isAsciiIdn(text);

export const FORMATS: ReadonlyMap<string, FormatDefinition> = new Map<string, FormatDefinition>([
  ['date', { test: byLibrary('isDate'), description: 'a date such as 2024-12-31' }],
  ['time', { test: byLibrary(isTime), description: 'a time with its zone, such as 23:59:00Z' }],
  ['date-time', { test: byLibrary('isDateTime'), description: 'a date and time such as 2024-12-31T23:59:00Z' }],
  ['duration', { test: byLibrary('isDuration'), description: 'a duration such as P1DT2H' }],
  ['email', { test: byLibrary('isEmail'), description: 'an email address' }],
  ['idn-email', { test: byLibrary('isIdnEmail'), description: 'an email address' }],
  ['hostname', { test: byLibrary(isHostname), description: 'a host name such as example.com' }],
  ['idn-hostname', { test: byLibrary('isIdn'), description: 'a host name such as example.com' }],
  ['ipv4', { test: byLibrary('isIPv4'), description: 'an IPv4 address such as 192.0.2.1' }],
  ['ipv6', { test: byLibrary('isIPv6'), description: 'an IPv6 address such as 2001:db8::1' }],
  ['uri', { test: byLibrary('isUri'), description: 'a URI such as https://example.com/page' }],
  ['uri-reference', { test: byLibrary('isUriReference'), description: 'a URI or a relative path, with no spaces' }],
  ['iri', { test: byLibrary('isIri'), description: 'an IRI such as https://example.com/page' }],
  ['iri-reference', { test: byLibrary('isIriReference'), description: 'an IRI or a relative path, with no spaces' }],
  ['uri-template', { test: byLibrary('isUriTemplate'), description: 'a URI template such as /users/{id}' }],
  ['uuid', { test: byLibrary('isUuid'), description: 'a UUID such as 123e4567-e89b-12d3-a456-426614174000' }],
  ['json-pointer', { test: byLibrary('isJsonPointer'), description: 'a JSON Pointer such as /items/0' }],
  [
    'relative-json-pointer',
    { test: byLibrary('isRelativeJsonPointer'), description: 'a relative JSON Pointer such as 1/name' },
  ],
  ['regex', { test: isStandardRegex, lenientTest: isUsablePattern, description: 'a regular expression' }],
  ['color-hex', { test: isHexColor, description: 'a colour such as #1e90ff' }],
]);

export const formatOf = ({ formats = FORMATS }: Dialect, name: string): FormatDefinition | undefined =>
  formats.get(name);
