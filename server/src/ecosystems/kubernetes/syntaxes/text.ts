// Paths, encodings, schedules and the other forms of text.
import { nearest } from '../../../base/similarity.js';
import { cronMistake } from '../../cron.js';
import { celSyntaxError } from '../cel/parser.js';
import { isQualifiedName, isSubdomain } from './names.js';
import { syntaxOf, type ValueSyntax } from './value-syntax.js';

const form = (noun: string, test: RegExp | ((text: string) => boolean), advice: string, fix?: ValueSyntax['repair']) =>
  syntaxOf('invalid-format', noun, test, advice, fix);

/** Go's decoder passes over line breaks, and demands the padding. */
function isBase64(text: string): boolean {
  const letters = text.replace(/[\r\n]/g, '');
  return letters.length % 4 === 0 && /^[A-Za-z\d+/]*={0,2}$/.test(letters);
}

const SHORTHANDS = ['@yearly', '@annually', '@monthly', '@weekly', '@daily', '@midnight', '@hourly'];
const INTERVAL = /^@every [+-]?(0|((\d+(\.\d*)?|\.\d+)(ns|[uµμm]?s|m|h))+)$/;

function scheduleMistake(text: string): string | undefined {
  if (text.includes('TZ')) return 'Give the time zone in "timeZone".';
  if (!text.startsWith('@')) return cronMistake(text);
  return SHORTHANDS.includes(text) || INTERVAL.test(text)
    ? undefined
    : `Write five fields, an interval such as "@every 90m", or one of ${SHORTHANDS.join(', ')}.`;
}

/** The zone's own spelling. JavaScript finds zones in any case, and the server does not. */
function zoneNamed(text: string): string | undefined {
  try {
    const { timeZone } = new Intl.DateTimeFormat('en', { timeZone: text }).resolvedOptions();
    return timeZone.toLowerCase() === text.toLowerCase() ? timeZone : text;
  } catch {
    return undefined;
  }
}

const climbs = (path: string) => path.split('/').includes('..');
const withoutRoot = (path: string) => path.replace(/^\/+/, '');

const POD_FIELDS = ['metadata.name', 'metadata.namespace', 'metadata.uid'];

/** The fields of its pod that the downward API can show in one place, besides single labels and annotations. */
function podField(others: string): ValueSyntax {
  const fields = [...POD_FIELDS, ...others.split(' ')];
  const isAllowed = (text: string) => {
    const [, map, key = ''] = /^metadata\.(labels|annotations)\['(.*)'\]$/.exec(text) ?? [];
    if (map) return isQualifiedName(map === 'labels' ? key : key.toLowerCase());
    // The server still takes the old name of `spec.nodeName`.
    return fields.includes(text === 'spec.host' ? 'spec.nodeName' : text);
  };
  const advice = `Write ${fields.join(', ')}, metadata.labels['key'] or metadata.annotations['key'].`;
  const repair = (text: string) =>
    nearest(text, fields) ?? text.replace(/^(metadata\.(?:labels|annotations))(?:\.|\["?)(.*?)"?\]?$/, "$1['$2']");
  return syntaxOf('invalid-value', 'a field that can be shown here', isAllowed, advice, repair);
}

const CONTAINER_FIELDS = ['limits', 'requests'].flatMap((side) =>
  ['cpu', 'memory', 'ephemeral-storage'].map((each) => `${side}.${each}`),
);

export const TEXT_SYNTAXES = {
  base64: form('base64', isBase64, 'Encode it, or in a Secret write the plain text under "stringData".'),
  schedule: {
    code: 'invalid-schedule',
    noun: 'a schedule',
    advise: scheduleMistake,
    repair: (text) => nearest(text, SHORTHANDS) ?? text.replace(/ 7$/, ' 0'),
  },
  'time-zone': syntaxOf(
    'invalid-schedule',
    'a time zone',
    (text) => /^[A-Z]/.test(text) && zoneNamed(text) === text,
    'Write a name from the tz database, such as Europe/Paris or Etc/UTC.',
    (text) => zoneNamed(text) ?? nearest(text, Intl.supportedValuesOf('timeZone')),
  ),
  cel: {
    code: 'invalid-expression',
    noun: 'valid CEL',
    advise(text) {
      const error = celSyntaxError(text);
      return error && `At character ${error.span.start + 1}, ${error.message}.`;
    },
  },
  'relative-path': form(
    'a relative path',
    (text) => !text.startsWith('/') && !climbs(text),
    'It cannot start with "/" or hold "..".',
    withoutRoot,
  ),
  'file-path': form(
    'a relative path',
    (text) => !/^(\/|\.\.)/.test(text) && !climbs(text),
    'It cannot start with "/" or hold "..".',
    withoutRoot,
  ),
  'host-path': form('a usable path', (text) => !climbs(text), 'It cannot hold "..".'),
  'absolute-path': form('an absolute path', /^\//, 'Start it with "/".', (text) => `/${text}`),
  'url-path': form(
    'a plain URL path',
    (text) => text.startsWith('/') && !/\/\/|\/\.\.?(\/|$)|%2f/i.test(text),
    'Start it with "/", and use no "//", "/./", "/../" or "%2F".',
    (text) => `/${text}`.replace(/\/+/g, '/'),
  ),
  'webhook-path': form(
    'a webhook path',
    (text) => text === '/' || (text.startsWith('/') && text.slice(1).replace(/\/$/, '').split('/').every(isSubdomain)),
    'Start it with "/", and use lower-case letters, digits, "-" and "." in its parts.',
    (text) => `/${withoutRoot(text).toLowerCase().replaceAll('_', '-')}`,
  ),
  'json-path': form('a JSON path', /^\./, 'Start it with ".", as in .spec.replicas.', (text) => `.${text}`),
  'api-version': form('an API version', /^([^/]*\/)?[^/]+$/, 'Write a group and a version, such as apps/v1.'),
  trimmed: form(
    'an image',
    (text) => text === text.trim(),
    'Remove the spaces around it.',
    (text) => text.trim(),
  ),
  'iscsi-name': form(
    'an iSCSI name',
    /^(iqn\.\d{4}-\d{2}\.[a-zA-Z\d.-]+:[^,;*&$|\s]+|eui.[a-zA-Z\d]{16}|naa.[a-zA-Z\d]{32})$/,
    'Write one such as iqn.2001-04.com.example:storage.',
  ),
  'pod-field-for-variable': podField(
    'spec.nodeName spec.serviceAccountName status.hostIP status.hostIPs status.podIP status.podIPs',
  ),
  'pod-field-for-file': podField('metadata.labels metadata.annotations'),
  'container-field': syntaxOf(
    'invalid-value',
    'a resource that can be shown',
    (text) => CONTAINER_FIELDS.includes(text) || /^(limits|requests)\.hugepages-/.test(text),
    `Write one of ${CONTAINER_FIELDS.join(', ')}.`,
    (text) => nearest(text, CONTAINER_FIELDS),
  ),
} satisfies Record<string, ValueSyntax>;
