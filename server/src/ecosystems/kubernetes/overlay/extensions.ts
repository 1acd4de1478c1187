// What extends the API or guards it: CRDs, API services, webhooks and admission policies.
import { SCHEMA_TYPES } from '../rules/structural-schema.js';
import { SELECTOR } from './metadata.js';
import {
  at,
  atLeastOne,
  between,
  each,
  exactlyOne,
  fields,
  forbids,
  inGroup,
  is,
  listOf,
  needs,
  oneOf,
  PORT,
  rules,
  SUBDOMAIN,
  UNIQUE,
  uniqueBy,
  unlessSet,
  when,
  whenSet,
  type Overlay,
  type Overlays,
} from './vocabulary.js';

const CLIENT: Overlays = {
  WebhookClientConfig: { properties: { url: is('https-url') }, ...exactlyOne('service', 'url') },
  ServiceReference: fields({ port: PORT, path: is('webhook-path') }),
};

const CEL = is('cel');
const API_NAME = is('dns-1035-label');
const REVIEW_VERSIONS: Overlay = { ...listOf(API_NAME), ...UNIQUE, ...rules('reviewVersionIsKnown') };
const SELECTORS = each('namespaceSelector objectSelector', SELECTOR);
const CONDITIONS: Overlay = { ...uniqueBy('name'), maxItems: 64 };

const WEBHOOK = fields({
  name: is('webhook-name'),
  sideEffects: oneOf('None', 'NoneOnDryRun'),
  timeoutSeconds: { ...between(1, 30), default: 10 },
  failurePolicy: { default: 'Fail' },
  reinvocationPolicy: oneOf('Never', 'IfNeeded'),
  admissionReviewVersions: REVIEW_VERSIONS,
  matchConditions: CONDITIONS,
  ...SELECTORS,
});

const MATCHED_REQUESTS: Overlay = {
  required: ['apiGroups', 'apiVersions', 'operations', 'resources'],
  properties: {
    ...each('apiGroups apiVersions operations', rules('wildcardStandsAlone')),
    resources: rules('resourcesDoNotOverlap'),
    resourceNames: { ...listOf(is('path-segment')), ...UNIQUE },
    scope: oneOf('*', 'Cluster', 'Namespaced'),
  },
};

const ADMISSION = inGroup('admissionregistration.v1', {
  ...CLIENT,
  ...each('MutatingWebhookConfiguration ValidatingWebhookConfiguration', at('webhooks', uniqueBy('name'))),
  ...each('MutatingWebhook ValidatingWebhook', WEBHOOK),
  ...each('RuleWithOperations NamedRuleWithOperations', MATCHED_REQUESTS),
  MatchCondition: fields({ name: is('qualified-name'), expression: CEL }),
  MatchResources: fields(SELECTORS),
  ...each('ValidatingAdmissionPolicy ValidatingAdmissionPolicyBinding', needs('spec')),
  ValidatingAdmissionPolicySpec: {
    required: ['matchConstraints'],
    properties: {
      matchConstraints: needs('resourceRules'),
      matchConditions: CONDITIONS,
      auditAnnotations: uniqueBy('key'),
    },
    ...atLeastOne('validations', 'auditAnnotations'),
    ...rules('policyDeclaresVariables'),
  },
  ParamKind: {
    required: ['apiVersion', 'kind'],
    properties: { apiVersion: { ...is('api-version'), allOf: [is('qualified-name')] }, kind: is('type-name') },
  },
  Validation: fields({
    ...each('expression messageExpression', CEL),
    reason: oneOf('Forbidden', 'Invalid', 'RequestEntityTooLarge', 'Unauthorized'),
  }),
  Variable: fields({ name: is('identifier'), expression: CEL }),
  AuditAnnotation: fields({ key: is('label-value'), valueExpression: CEL }),
  ValidatingAdmissionPolicyBindingSpec: {
    required: ['policyName', 'validationActions'],
    properties: { policyName: SUBDOMAIN, validationActions: { ...UNIQUE, ...rules('denyExcludesWarn') } },
  },
  ParamRef: {
    required: ['parameterNotFoundAction'],
    properties: { name: is('path-segment'), selector: SELECTOR, parameterNotFoundAction: oneOf('Allow', 'Deny') },
    ...exactlyOne('name', 'selector'),
  },
});

const CRDS = inGroup('apiextensions.v1', {
  ...CLIENT,
  CustomResourceDefinition: rules('crdIsNamedAfterItsResource', 'protectedGroupIsApproved'),
  CustomResourceDefinitionSpec: {
    properties: {
      group: is('dotted-name'),
      scope: oneOf('Namespaced', 'Cluster'),
      names: needs('plural', 'kind'),
      versions: { ...uniqueBy('name'), ...rules('oneVersionIsStored') },
    },
    ...forbids('preserveUnknownFields', 'here; use "x-kubernetes-preserve-unknown-fields" in the schema'),
  },
  CustomResourceDefinitionNames: {
    // Generators leave them empty in the status, which has this definition too.
    optional: ['plural', 'kind'],
    properties: {
      ...each('plural singular', API_NAME),
      ...each('kind listKind', is('type-name')),
      ...each('shortNames categories', listOf(API_NAME)),
    },
  },
  CustomResourceDefinitionVersion: {
    optional: ['served', 'storage'],
    required: ['schema'],
    properties: { name: API_NAME },
    allOf: [{ if: at('deprecated', oneOf(false)), then: forbids('deprecationWarning', 'unless "deprecated" is true') }],
  },
  CustomResourceValidation: {
    required: ['openAPIV3Schema'],
    properties: {
      openAPIV3Schema: {
        properties: { type: oneOf('object') },
        ...rules('schemaIsStructural', 'validationRulesParse'),
      },
    },
  },
  JSONSchemaProps: {
    properties: {
      type: { examples: SCHEMA_TYPES },
      'x-kubernetes-list-type': oneOf('atomic', 'set', 'map'),
      'x-kubernetes-map-type': oneOf('atomic', 'granular'),
      'x-kubernetes-preserve-unknown-fields': oneOf(true),
      'x-kubernetes-list-map-keys': UNIQUE,
    },
    ...forbids(
      '$ref $schema id definitions dependencies patternProperties additionalItems uniqueItems',
      "in a CRD's schema",
    ),
  },
  CustomResourceColumnDefinition: fields({
    type: oneOf('string', 'integer', 'number', 'boolean', 'date'),
    format: oneOf('int32', 'int64', 'float', 'double', 'byte', 'date', 'date-time', 'password'),
    jsonPath: is('json-path'),
  }),
  CustomResourceSubresourceScale: fields({
    specReplicasPath: { pattern: '^\\.spec\\.' },
    statusReplicasPath: { pattern: '^\\.status\\.' },
    labelSelectorPath: { pattern: '^\\.(spec|status)\\.' },
  }),
  CustomResourceConversion: {
    properties: { strategy: oneOf('None', 'Webhook') },
    allOf: [
      when('strategy', ['Webhook'], { required: ['webhook'], properties: { webhook: needs('clientConfig') } }),
      when(
        'strategy',
        ['None'],
        at('webhook', forbids('clientConfig conversionReviewVersions', 'when "strategy" is "None"')),
      ),
    ],
  },
  WebhookConversion: at('conversionReviewVersions', REVIEW_VERSIONS),
});

const API_SERVICES = inGroup('apiregistration.v1', {
  APIService: { required: ['spec'], ...rules('apiServiceIsNamedAfterItsApi') },
  APIServiceSpec: {
    required: ['version'],
    properties: {
      group: SUBDOMAIN,
      version: API_NAME,
      groupPriorityMinimum: between(1, 20_000),
      versionPriority: between(1, 1000),
    },
    allOf: [
      unlessSet('service', forbids('caBundle insecureSkipTLSVerify', 'without "service"')),
      whenSet('caBundle', forbids('insecureSkipTLSVerify', 'with "caBundle"')),
    ],
  },
  ServiceReference: { required: ['name', 'namespace'], properties: { port: PORT } },
});

export const EXTENSIONS: Overlays = { ...ADMISSION, ...CRDS, ...API_SERVICES };
