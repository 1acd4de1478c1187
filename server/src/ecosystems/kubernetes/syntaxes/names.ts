// Names of resources, and the keys and values of labels.
import type { Code } from '../../../base/codes.js';
import { syntaxOf, type ValueSyntax } from './value-syntax.js';

const DNS_PART = /^[a-z\d]([a-z\d-]*[a-z\d])?$/;
const LABEL_PART = /^[a-z\d]([\w.-]*[a-z\d])?$/i;
const ENDS = 'with a letter or digit at each end';

export const isDnsLabel = (text: string): boolean => text.length <= 63 && DNS_PART.test(text);

export const isSubdomain = (text: string): boolean =>
  text.length <= 253 && text.split('.').every((part) => DNS_PART.test(part));

const isLabelValue = (text: string) => text.length <= 63 && LABEL_PART.test(text);

export function isQualifiedName(text: string): boolean {
  const slash = text.indexOf('/');
  return (slash < 0 || isSubdomain(text.slice(0, slash))) && isLabelValue(text.slice(slash + 1));
}

/** `myApp_v2` as `my-app-v2`. */
const inLowerCase = (illegal: RegExp) => (text: string) =>
  text
    .replace(/(?<=[a-z])(?=[A-Z][a-z])/g, '-')
    .toLowerCase()
    .replace(illegal, '-')
    .replace(/^[-.]+|[-.]+$/g, '');

export const asDnsLabel = inLowerCase(/[^a-z\d-]+/g);
export const asSubdomain = inLowerCase(/[^a-z\d.-]+/g);
const asLabelValue = (text: string) => text.replace(/[^\w.-]+/g, '-').replace(/^[-._]+|[-._]+$/g, '');

function asQualifiedName(text: string): string {
  const slash = text.indexOf('/');
  return (slash > 0 ? `${asSubdomain(text.slice(0, slash))}/` : '') + asLabelValue(text.slice(slash + 1));
}

const name = (test: (text: string) => boolean, advice: string, repair?: ValueSyntax['repair']) =>
  syntaxOf('invalid-name', 'a valid name', test, advice, repair);

const qualified = (code: Code, noun: string, test = isQualifiedName) =>
  syntaxOf(
    code,
    noun,
    test,
    `Use at most 63 letters, digits, "-", "_" and ".", ${ENDS}, after an optional lower-case prefix such as "example.com/".`,
    asQualifiedName,
  );

/** The server appends random letters to a `generateName`, so it may end with a dash. */
const asPrefix = (syntax: ValueSyntax): ValueSyntax => ({
  ...syntax,
  advise: (text) => syntax.advise(text.replace(/.-$/, 'a')),
  repair: (text) => `${syntax.repair?.(text)}${text.endsWith('-') ? '-' : ''}`,
});

const dnsLabel = name(isDnsLabel, `Use at most 63 lower-case letters, digits and "-", ${ENDS}.`, asDnsLabel);
const subdomain = name(isSubdomain, `Use at most 253 lower-case letters, digits, "-" and ".", ${ENDS}.`, asSubdomain);

export const NAME_SYNTAXES = {
  'dns-label': dnsLabel,
  'dns-label-prefix': asPrefix(dnsLabel),
  subdomain,
  'subdomain-prefix': asPrefix(subdomain),
  'dns-1035-label': name(
    (text) => isDnsLabel(text) && /^[a-z]/.test(text),
    'Use at most 63 lower-case letters, digits and "-", starting with a letter and not ending with "-".',
    asDnsLabel,
  ),
  'no-leading-digit': name((text) => !/^\d/.test(text), 'Start it with a letter.'),
  'path-segment': name((text) => !/^\.\.?$|[/%]/.test(text), 'It cannot be "." or "..", or hold "/" or "%".'),
  'type-name': name(
    (text) => isDnsLabel(text.toLowerCase()) && /^[a-z]/i.test(text),
    'Use at most 63 letters and digits, starting with a letter.',
  ),
  'driver-name': name(
    (text) => text.length <= 63 && isSubdomain(text.toLowerCase()),
    `Use at most 63 letters, digits, "-" and ".", ${ENDS}.`,
    asSubdomain,
  ),
  'dotted-name': name(
    (text) => isSubdomain(text) && text.includes('.'),
    'Write a lower-case domain with at least one dot, such as example.com.',
    asSubdomain,
  ),
  'webhook-name': name(
    (text) => isSubdomain(text) && text.split('.').length > 2,
    'Write a lower-case domain of at least three parts, such as check.example.com.',
    asSubdomain,
  ),
  'domain-path': name(
    (text) => /^[^/]+\/[\w/.~%!$&'()*+,;=:-]+$/.test(text) && isSubdomain(text.split('/')[0]!),
    'Write a lower-case domain and a path, such as example.com/controller.',
    asQualifiedName,
  ),
  'qualified-name': qualified('invalid-name', 'a valid name'),
  'qualified-name-any-case': qualified('invalid-name', 'a valid name', (text) => isQualifiedName(text.toLowerCase())),
  finalizer: name(
    (text) => /^(kubernetes|orphan|foregroundDeletion)$/.test(text) || (text.includes('/') && isQualifiedName(text)),
    'A finalizer needs a lower-case domain as its prefix, such as example.com/cleanup.',
    asQualifiedName,
  ),
  'config-key': name(
    (text) => /^[\w.-]{1,253}$/.test(text) && !/^\.(\.|$)/.test(text),
    'Use at most 253 letters, digits, "-", "_" and ".", and do not start with "..".',
    asLabelValue,
  ),
  'variable-name': name((text) => /^[ -<>-~]+$/.test(text), 'Use printable ASCII characters other than "=".'),
  identifier: name((text) => /^[a-z_]\w*$/i.test(text), 'Use letters, digits and "_", and do not start with a digit.'),
  'header-name': name(
    (text) => /^[a-z\d-]+$/i.test(text),
    'Use letters, digits and "-".',
    (text) => text.replace(/[_ ]/g, '-'),
  ),
  sysctl: name(
    (text) => text.length <= 253 && text.split(/[./]/).every((part) => /^[a-z\d]([a-z\d_-]*[a-z\d])?$/.test(part)),
    'Write lower-case parts with dots between them, such as net.core.somaxconn.',
    (text) => text.toLowerCase(),
  ),
  'label-key': qualified('invalid-label', 'a label key'),
  'annotation-key': qualified('invalid-label', 'an annotation key', (text) => isQualifiedName(text.toLowerCase())),
  'label-value': syntaxOf(
    'invalid-label',
    'a label value',
    (text) => !text || isLabelValue(text),
    `Use at most 63 letters, digits, "-", "_" and ".", ${ENDS}.`,
    asLabelValue,
  ),
} satisfies Record<string, ValueSyntax>;
