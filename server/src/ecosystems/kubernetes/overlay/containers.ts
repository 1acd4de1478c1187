// Containers, and their environment, probes and security.
import {
  at,
  atLeast,
  atMostOne,
  between,
  DNS_LABEL,
  each,
  exactlyOne,
  fields,
  forbids,
  inGroup,
  is,
  needs,
  NON_NEGATIVE,
  oneOf,
  OPTIONAL_PORT,
  PORT,
  rules,
  SUBDOMAIN,
  uniqueBy,
  when,
  type Overlay,
} from './vocabulary.js';

export const amounts = (keys: 'container-resource' | 'quota-resource'): Overlay => ({
  'x-key-syntax': keys,
  additionalProperties: is('non-negative-amount'),
});

const COMPUTE_AMOUNTS = amounts('container-resource');

export const ID = between(0, 2 ** 31 - 1);

const NAMED_SOURCE: Overlay = { required: ['name'], properties: { name: is('subdomain-prefix') } };
const KEY_OF_SOURCE: Overlay = { required: ['name'], properties: { name: SUBDOMAIN, key: is('config-key') } };

const PROFILE: Overlay = {
  allOf: [
    when('type', ['Localhost'], needs('localhostProfile')),
    when('type', ['RuntimeDefault', 'Unconfined'], forbids('localhostProfile', 'unless "type" is "Localhost"')),
  ],
};

const ONE_SUCCESS = at('successThreshold', { maximum: 1 });

export const CONTAINERS = inGroup('core.v1', {
  Container: {
    required: ['image'],
    properties: {
      name: DNS_LABEL,
      ports: uniqueBy('name'),
      volumeMounts: uniqueBy('mountPath'),
      volumeDevices: uniqueBy('name', 'devicePath'),
      resizePolicy: uniqueBy('resourceName'),
      livenessProbe: ONE_SUCCESS,
      startupProbe: ONE_SUCCESS,
      readinessProbe: forbids('terminationGracePeriodSeconds', 'in a readiness probe'),
      terminationMessagePolicy: { default: 'File' },
    },
    ...rules('bidirectionalMountsArePrivileged'),
  },
  ContainerPort: fields({ name: is('port-name'), containerPort: PORT, hostPort: OPTIONAL_PORT }),
  ContainerResizePolicy: fields({
    resourceName: oneOf('cpu', 'memory'),
    restartPolicy: oneOf('NotRequired', 'RestartContainer'),
  }),
  ResourceRequirements: {
    properties: { limits: COMPUTE_AMOUNTS, requests: COMPUTE_AMOUNTS, claims: uniqueBy('name request') },
    ...rules('requestsFitLimits', 'extendedResourcesAreWhole', 'hugePagesComeWithCompute'),
  },
  VolumeMount: {
    properties: {
      ...each('subPath subPathExpr', is('relative-path')),
      recursiveReadOnly: oneOf('Disabled', 'IfPossible', 'Enabled'),
    },
    ...atMostOne('subPath', 'subPathExpr'),
    allOf: [
      when('recursiveReadOnly', ['IfPossible', 'Enabled'], {
        required: ['readOnly'],
        properties: { readOnly: oneOf(true), mountPropagation: oneOf('None') },
      }),
    ],
  },
  VolumeDevice: at('devicePath', is('host-path')),

  EnvVar: { properties: { name: is('variable-name') }, ...atMostOne('value', 'valueFrom') },
  EnvVarSource: {
    properties: { fieldRef: at('fieldPath', is('pod-field-for-variable')) },
    ...exactlyOne('secretKeyRef', 'configMapKeyRef', 'fieldRef', 'resourceFieldRef', 'fileKeyRef'),
  },
  EnvFromSource: { properties: { prefix: is('variable-name') }, ...exactlyOne('configMapRef', 'secretRef') },
  ConfigMapEnvSource: NAMED_SOURCE,
  SecretEnvSource: NAMED_SOURCE,
  ConfigMapKeySelector: KEY_OF_SOURCE,
  SecretKeySelector: KEY_OF_SOURCE,
  ObjectFieldSelector: at('apiVersion', oneOf('v1')),
  ResourceFieldSelector: { properties: { resource: is('container-field') }, ...rules('divisorIsUnit') },

  Probe: {
    properties: {
      ...each('initialDelaySeconds timeoutSeconds periodSeconds successThreshold failureThreshold', NON_NEGATIVE),
      terminationGracePeriodSeconds: atLeast(1),
    },
    ...exactlyOne('httpGet', 'tcpSocket', 'exec', 'grpc'),
  },
  LifecycleHandler: exactlyOne('exec', 'httpGet', 'sleep', 'tcpSocket'),
  ExecAction: needs('command'),
  HTTPGetAction: fields({ port: is('port-or-name'), scheme: { default: 'HTTP' } }),
  HTTPHeader: { optional: ['value'], properties: { name: is('header-name') } },
  TCPSocketAction: at('port', is('port-or-name')),
  GRPCAction: at('port', PORT),
  SleepAction: { optional: ['seconds'], properties: { seconds: NON_NEGATIVE } },

  SecurityContext: { properties: each('runAsUser runAsGroup', ID), ...rules('escalationFitsPrivileges') },
  SeccompProfile: { ...PROFILE, properties: { localhostProfile: is('relative-path') } },
  AppArmorProfile: PROFILE,
});
