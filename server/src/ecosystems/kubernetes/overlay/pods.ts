// Pods, and where they are scheduled.
import { ID } from './containers.js';
import { LABELS, OPERANDS, SELECTOR, TEMPLATE_METADATA } from './metadata.js';
import {
  at,
  atLeast,
  between,
  DNS_LABEL,
  each,
  exactlyOne,
  fields,
  forbids,
  inGroup,
  is,
  listOf,
  needs,
  oneOf,
  rules,
  SUBDOMAIN,
  uniqueBy,
  unlessSet,
  when,
  whenSet,
  type Overlay,
} from './vocabulary.js';

/** Not in the definition of a pod, since a StatefulSet's pods have further volumes. */
export const OWN_VOLUMES = rules('mountsHaveVolumes');

const WEIGHT = at('weight', between(1, 100));
const LABEL_KEYS = listOf(is('label-key'));

const INIT_CONTAINER: Overlay = {
  properties: { restartPolicy: oneOf('Always') },
  allOf: [
    unlessSet(
      'restartPolicy',
      forbids(
        'lifecycle livenessProbe readinessProbe startupProbe',
        'in an init container without "restartPolicy: Always"',
      ),
    ),
  ],
};

export const PODS = inGroup('core.v1', {
  Pod: {
    required: ['spec'],
    properties: {
      spec: { ...OWN_VOLUMES, properties: each('containers initContainers', listOf(at('image', is('trimmed')))) },
    },
  },
  PodTemplate: { required: ['template'], ...at('template.spec', OWN_VOLUMES) },
  PodTemplateSpec: {
    required: ['spec'],
    properties: { metadata: TEMPLATE_METADATA, spec: forbids('ephemeralContainers', 'in a template') },
  },
  PodSpec: {
    properties: {
      containers: {
        ...uniqueBy('name'),
        ...listOf({ ...forbids('restartPolicy', 'in a container; give it to the pod'), 'x-until': 34 }),
      },
      initContainers: { ...uniqueBy('name'), ...listOf(INIT_CONTAINER) },
      volumes: uniqueBy('name'),
      ...each('hostname subdomain', DNS_LABEL),
      ...each('serviceAccountName nodeName priorityClassName runtimeClassName', SUBDOMAIN),
      nodeSelector: LABELS,
      activeDeadlineSeconds: between(1, 2 ** 31 - 1),
      restartPolicy: { default: 'Always' },
      dnsPolicy: { default: 'ClusterFirst' },
      terminationGracePeriodSeconds: { default: 30 },
      topologySpreadConstraints: uniqueBy('topologyKey whenUnsatisfiable'),
      ...each('resourceClaims schedulingGates', uniqueBy('name')),
    },
    allOf: [
      // The older key counts only where the newer one is absent.
      unlessSet('serviceAccountName', at('serviceAccount', SUBDOMAIN)),
      when('dnsPolicy', ['None'], { required: ['dnsConfig'], properties: { dnsConfig: needs('nameservers') } }),
      when('hostPID', [true], forbids('shareProcessNamespace', 'with "hostPID"')),
      when('hostUsers', [false], forbids('hostNetwork hostPID hostIPC', 'when "hostUsers" is false')),
    ],
    ...rules(
      'containerNamesDiffer',
      'hostPortsDiffer',
      'hostNetworkKeepsPorts',
      'devicesAreClaims',
      'claimsAreDeclared',
      'sleepsFitGracePeriod',
    ),
  },
  PodSecurityContext: fields({
    ...each('runAsUser runAsGroup fsGroup', ID),
    supplementalGroups: listOf(ID),
    sysctls: uniqueBy('name'),
    seLinuxChangePolicy: oneOf('Recursive', 'MountOption'),
  }),
  Sysctl: { optional: ['value'], properties: { name: is('sysctl') } },
  PodDNSConfig: fields({
    nameservers: { ...listOf(is('ip')), maxItems: 3 },
    searches: { ...listOf(is('search-domain')), maxItems: 32 },
  }),
  PodDNSConfigOption: needs('name'),
  HostAlias: fields({ ip: is('ip'), hostnames: listOf(SUBDOMAIN) }),
  PodOS: at('name', oneOf('linux', 'windows')),
  PodReadinessGate: at('conditionType', is('qualified-name')),
  PodSchedulingGate: at('name', is('qualified-name')),
  PodResourceClaim: {
    properties: { name: DNS_LABEL, ...each('resourceClaimName resourceClaimTemplateName', SUBDOMAIN) },
    ...exactlyOne('resourceClaimName', 'resourceClaimTemplateName'),
  },

  Toleration: {
    properties: { key: is('label-key'), operator: { default: 'Equal' } },
    allOf: [
      when('operator', ['Exists'], forbids('value', 'when "operator" is "Exists"')),
      when('operator', ['', 'Equal'], at('value', is('label-value'))),
    ],
    ...rules('tolerationIsConsistent'),
  },
  Taint: fields({ key: is('label-key'), value: is('label-value') }),
  TopologySpreadConstraint: {
    properties: { ...each('maxSkew minDomains', atLeast(1)), labelSelector: SELECTOR, matchLabelKeys: LABEL_KEYS },
    allOf: [
      when('whenUnsatisfiable', ['ScheduleAnyway'], forbids('minDomains', 'with "ScheduleAnyway"')),
      whenSet('matchLabelKeys', needs('labelSelector')),
    ],
  },
  NodeSelector: at(
    'nodeSelectorTerms',
    listOf(at('matchExpressions', listOf(at('values', listOf(is('label-value')))))),
  ),
  NodeSelectorTerm: fields({
    matchExpressions: listOf({
      properties: { key: is('label-key') },
      allOf: [...OPERANDS, when('operator', ['Gt', 'Lt'], { required: ['values'], ...at('values', { maxItems: 1 }) })],
    }),
    matchFields: listOf({
      required: ['values'],
      properties: {
        key: oneOf('metadata.name'),
        operator: oneOf('In', 'NotIn'),
        values: { ...listOf(SUBDOMAIN), maxItems: 1 },
      },
    }),
  }),
  PreferredSchedulingTerm: { optional: ['preference'], ...WEIGHT },
  WeightedPodAffinityTerm: WEIGHT,
  PodAffinityTerm: {
    properties: {
      ...each('labelSelector namespaceSelector', SELECTOR),
      ...each('matchLabelKeys mismatchLabelKeys', LABEL_KEYS),
      namespaces: listOf(DNS_LABEL),
      topologyKey: is('label-key'),
    },
    allOf: [whenSet('matchLabelKeys', needs('labelSelector')), whenSet('mismatchLabelKeys', needs('labelSelector'))],
  },
});
