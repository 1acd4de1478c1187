// Configuration, secrets, roles, certificates, and the fair use of the API.
import { SELECTOR } from './metadata.js';
import {
  at,
  atLeast,
  atLeastOne,
  between,
  DNS_LABEL,
  each,
  fields,
  forbids,
  inGroup,
  is,
  listOf,
  needs,
  NON_NEGATIVE,
  oneOf,
  rules,
  SUBDOMAIN,
  taggedUnion,
  UNIQUE,
  unlessSet,
  when,
  whenSet,
  type Overlay,
  type Overlays,
} from './vocabulary.js';

const CONFIG_KEYS: Overlay = { 'x-key-syntax': 'config-key' };
const SECRET_TYPES = 'tls basic-auth ssh-auth dockerconfigjson service-account-token'.split(' ');

const CONFIGURATION = inGroup('core.v1', {
  ConfigMap: { properties: each('data binaryData', CONFIG_KEYS), ...rules('configKeysDiffer') },
  Secret: {
    properties: {
      ...each('data stringData', CONFIG_KEYS),
      type: { default: 'Opaque', examples: SECRET_TYPES.map((type) => `kubernetes.io/${type}`) },
    },
    allOf: [
      when(
        'type',
        ['kubernetes.io/service-account-token'],
        at('metadata', {
          required: ['annotations'],
          ...at('annotations', needs('kubernetes.io/service-account.name')),
        }),
      ),
    ],
    ...rules('secretHasKeysOfItsType', 'dockerConfigIsJson'),
  },
});

const RBAC_GROUP = 'rbac.authorization.k8s.io';

const RBAC = inGroup('rbac.v1', {
  Role: at('rules', listOf(forbids('nonResourceURLs', 'in a Role; use a ClusterRole'))),
  PolicyRule: {
    properties: {
      verbs: listOf({ examples: 'get list watch create update patch delete deletecollection'.split(' ') }),
    },
    allOf: [
      whenSet('nonResourceURLs', forbids('apiGroups resources resourceNames', 'in a rule with "nonResourceURLs"')),
      unlessSet('nonResourceURLs', needs('apiGroups', 'resources')),
    ],
  },
  AggregationRule: { required: ['clusterRoleSelectors'], properties: { clusterRoleSelectors: listOf(SELECTOR) } },
  RoleRef: {
    optional: ['apiGroup'],
    properties: {
      apiGroup: { ...oneOf(RBAC_GROUP), default: RBAC_GROUP },
      kind: oneOf('Role', 'ClusterRole'),
      name: is('path-segment'),
    },
  },
  ClusterRoleBinding: fields({
    roleRef: at('kind', oneOf('ClusterRole')),
    subjects: listOf({ allOf: [when('kind', ['ServiceAccount'], needs('namespace'))] }),
  }),
  Subject: {
    properties: { kind: oneOf('ServiceAccount', 'User', 'Group') },
    allOf: [
      when('kind', ['ServiceAccount'], {
        properties: { name: SUBDOMAIN },
        ...forbids('apiGroup', 'for a ServiceAccount'),
      }),
      when('kind', ['User', 'Group'], at('apiGroup', oneOf(RBAC_GROUP))),
    ],
  },
});

const ALL_OR_SOME = rules('wildcardStandsAlone');
const VERBS: Overlay = {
  ...listOf(oneOf(...'* get list watch create update patch delete deletecollection proxy'.split(' '))),
  ...ALL_OR_SOME,
};

const FLOW_CONTROL = inGroup('flowcontrol.v1', {
  ...each('FlowSchema PriorityLevelConfiguration', needs('spec')),
  FlowSchemaSpec: at('matchingPrecedence', between(0, 10_000)),
  FlowDistinguisherMethod: at('type', oneOf('ByUser', 'ByNamespace')),
  PriorityLevelConfigurationReference: at('name', SUBDOMAIN),
  PolicyRulesWithSubjects: atLeastOne('resourceRules', 'nonResourceRules'),
  Subject: {
    properties: { kind: oneOf('ServiceAccount', 'User', 'Group') },
    allOf: taggedUnion('kind', { ServiceAccount: 'serviceAccount', User: 'user', Group: 'group' }),
  },
  ServiceAccountSubject: { ...at('namespace', DNS_LABEL), if: at('name', oneOf('*')), else: at('name', SUBDOMAIN) },
  ResourcePolicyRule: {
    properties: {
      verbs: VERBS,
      ...each('apiGroups resources', ALL_OR_SOME),
      namespaces: { ...listOf({ if: oneOf('*'), else: DNS_LABEL }), ...ALL_OR_SOME },
    },
    ...atLeastOne('namespaces', 'clusterScope'),
  },
  NonResourcePolicyRule: fields({
    verbs: VERBS,
    nonResourceURLs: { ...listOf({ pattern: '^(\\*$|/)' }), ...ALL_OR_SOME },
  }),
  PriorityLevelConfigurationSpec: {
    properties: { type: oneOf('Limited', 'Exempt') },
    allOf: [when('type', ['Limited'], needs('limited'))],
  },
  LimitedPriorityLevelConfiguration: {
    required: ['limitResponse'],
    properties: {
      lendablePercent: between(0, 100),
      ...each('nominalConcurrencyShares borrowingLimitPercent', NON_NEGATIVE),
    },
  },
  LimitResponse: {
    properties: { type: oneOf('Queue', 'Reject') },
    allOf: [
      when('type', ['Queue'], needs('queuing')),
      when('type', ['Reject'], forbids('queuing', 'when "type" is "Reject"')),
    ],
  },
  QueuingConfiguration: fields(each('queues handSize queueLengthLimit', NON_NEGATIVE)),
});

export const ACCESS: Overlays = {
  ...CONFIGURATION,
  ...RBAC,
  ...FLOW_CONTROL,
  'certificates.v1.CertificateSigningRequestSpec': {
    required: ['usages'],
    properties: { signerName: is('domain-path'), usages: UNIQUE, expirationSeconds: atLeast(600) },
  },
};
