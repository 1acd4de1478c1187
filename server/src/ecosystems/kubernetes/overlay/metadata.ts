// Names, labels and selectors.
import type { SyntaxName } from '../syntaxes/index.js';
import { DNS_LABEL, fields, forbids, is, listOf, needs, oneOf, rules, when, type Overlay } from './vocabulary.js';

export const LABELS: Overlay = { 'x-key-syntax': 'label-key', additionalProperties: is('label-value') };
const ANNOTATIONS: Overlay = { 'x-key-syntax': 'annotation-key' };

/** The server reads only these from the metadata of a template. */
export const TEMPLATE_METADATA = fields({ labels: LABELS, annotations: ANNOTATIONS });

/** Which operators of an expression take `values`. */
export const OPERANDS: readonly Overlay[] = [
  when('operator', ['In', 'NotIn'], needs('values')),
  when('operator', ['Exists', 'DoesNotExist'], forbids('values', 'when "operator" only tests for the key')),
];

/** Not part of the definition of a selector, since the server takes any text in those of metrics. */
export const SELECTOR = fields({
  matchLabels: LABELS,
  matchExpressions: listOf({
    properties: {
      key: is('label-key'),
      operator: oneOf('In', 'NotIn', 'Exists', 'DoesNotExist'),
      values: listOf(is('label-value')),
    },
    allOf: OPERANDS,
  }),
});

export const SERVICE_NAME: Overlay = {
  ...DNS_LABEL,
  allOf: [{ ...is('no-leading-digit'), 'x-until': 34 }],
};

const kinds = (names: string, name: Overlay) => names.split(' ').map((kind) => [kind, name] as const);

const limited = (maxLength: number, why: string): Overlay => ({
  ...is('subdomain'),
  maxLength,
  errorMessage: `Use at most ${maxLength} characters, since the name becomes ${why}.`,
});

/** The kinds whose name is not a DNS subdomain. */
const NAMES = new Map<string, Overlay>([
  ...kinds('Namespace StatefulSet', DNS_LABEL),
  ['Service', SERVICE_NAME],
  ['Job', limited(63, 'a label of its pods')],
  ['CronJob', limited(52, 'part of the names of its Jobs')],
  ['CSIDriver', limited(63, 'part of labels')],
  ...kinds('Role ClusterRole RoleBinding ClusterRoleBinding', is('path-segment')),
  ...kinds('APIService CertificateSigningRequest ClusterTrustBundle Event', is('path-segment')),
  ...kinds('IPAddress LeaseCandidate PodDisruptionBudget', is('path-segment')),
]);

const PREFIXES: Partial<Record<SyntaxName, Overlay>> = {
  subdomain: is('subdomain-prefix'),
  'dns-label': is('dns-label-prefix'),
};

/** The metadata of a resource itself. Its kind is undefined for a custom resource. */
export function resourceMetadata(kind: string | undefined, isNamespaced: boolean): Overlay {
  const name = NAMES.get(kind ?? '') ?? is('subdomain');
  return fields({
    ...TEMPLATE_METADATA.properties,
    name,
    generateName: PREFIXES[name['x-syntax']!] ?? name,
    // The server drops the namespace of a resource that has none.
    namespace: isNamespaced ? DNS_LABEL : {},
    finalizers: listOf(is(kind ? 'finalizer' : 'qualified-name')),
    ownerReferences: { ...listOf(fields({ apiVersion: is('api-version') })), ...rules('atMostOneController') },
  });
}
