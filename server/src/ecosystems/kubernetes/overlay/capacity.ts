// Autoscalers, disruption budgets, quotas, nodes and devices.
import { amounts } from './containers.js';
import { LABELS, OPERANDS, SELECTOR, TEMPLATE_METADATA } from './metadata.js';
import {
  at,
  atLeast,
  atLeastOne,
  atMostOne,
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
  NON_NEGATIVE,
  oneOf,
  rules,
  SUBDOMAIN,
  taggedUnion,
  UNIQUE,
  uniqueBy,
  when,
  type Overlay,
  type Overlays,
} from './vocabulary.js';

const AUTOSCALER: Overlays = {
  HorizontalPodAutoscaler: needs('spec'),
  CrossVersionObjectReference: fields(each('kind name', is('path-segment'))),
};

const REPLICA_BOUNDS: Record<string, Overlay> = {
  minReplicas: { ...NON_NEGATIVE, default: 1 },
  maxReplicas: atLeast(1),
  scaleTargetRef: { ...rules('scaleTargetHasGroup'), 'x-since': 34 },
};
const RESOURCE_TARGET = exactlyOne('averageUtilization', 'averageValue');

const AUTOSCALING: Overlays = {
  ...inGroup('autoscaling.v1', {
    ...AUTOSCALER,
    HorizontalPodAutoscalerSpec: {
      properties: { ...REPLICA_BOUNDS, targetCPUUtilizationPercentage: atLeast(1) },
      ...rules('replicaBoundsAscend', 'zeroReplicasHaveMetric'),
    },
  }),
  ...inGroup('autoscaling.v2', {
    ...AUTOSCALER,
    HorizontalPodAutoscalerSpec: {
      properties: REPLICA_BOUNDS,
      ...rules('replicaBoundsAscend', 'zeroReplicasHaveMetric'),
    },
    MetricSpec: {
      properties: { type: oneOf('Resource', 'ContainerResource', 'Pods', 'Object', 'External') },
      allOf: taggedUnion('type', {
        Resource: 'resource',
        ContainerResource: 'containerResource',
        Pods: 'pods',
        Object: 'object',
        External: 'external',
      }),
    },
    MetricTarget: fields({
      type: oneOf('Utilization', 'Value', 'AverageValue'),
      averageUtilization: atLeast(1),
      ...each('value averageValue', is('positive-amount')),
    }),
    MetricIdentifier: at('name', is('path-segment')),
    ResourceMetricSource: fields({ name: { examples: ['cpu', 'memory'] }, target: RESOURCE_TARGET }),
    ContainerResourceMetricSource: fields({
      name: is('container-resource'),
      container: DNS_LABEL,
      target: RESOURCE_TARGET,
    }),
    PodsMetricSource: at('target', needs('averageValue')),
    ObjectMetricSource: at('target', atLeastOne('value', 'averageValue')),
    ExternalMetricSource: at('target', exactlyOne('value', 'averageValue')),
    HPAScalingRules: fields({
      stabilizationWindowSeconds: between(0, 3600),
      selectPolicy: oneOf('Max', 'Min', 'Disabled'),
    }),
    HPAScalingPolicy: fields({ type: oneOf('Pods', 'Percent'), value: atLeast(1), periodSeconds: between(1, 1800) }),
  }),
};

const LIMIT_KEYS = 'min max default defaultRequest maxLimitRequestRatio';
const limitsOf = (keys: 'container-resource' | 'quota-resource') => fields(each(LIMIT_KEYS, { 'x-key-syntax': keys }));

const CORE = inGroup('core.v1', {
  ResourceQuotaSpec: { properties: { hard: amounts('quota-resource') }, ...rules('quotaFitsScopes') },
  ScopedResourceSelectorRequirement: {
    allOf: [
      ...OPERANDS,
      when(
        'scopeName',
        ['Terminating', 'NotTerminating', 'BestEffort', 'NotBestEffort', 'CrossNamespacePodAffinity'],
        at('operator', oneOf('Exists')),
      ),
    ],
  },
  LimitRangeSpec: { optional: ['limits'], properties: { limits: uniqueBy('type') } },
  LimitRangeItem: {
    properties: { type: { ...is('limit-type'), examples: ['Container', 'Pod', 'PersistentVolumeClaim'] } },
    allOf: [
      when('type', ['Container', 'Pod'], limitsOf('container-resource')),
      when('type', ['Pod'], forbids('default defaultRequest', 'when "type" is "Pod"')),
      when('type', ['PersistentVolumeClaim'], { ...limitsOf('quota-resource'), ...atLeastOne('min', 'max') }),
    ],
    ...rules('limitRangeAscends'),
  },
  NamespaceSpec: at('finalizers', listOf(is('finalizer'))),
  NodeSpec: fields({ taints: uniqueBy('key effect'), podCIDR: is('cidr'), podCIDRs: listOf(is('cidr')) }),
});

const DEVICE_REQUEST: Overlay = {
  properties: { deviceClassName: SUBDOMAIN, allocationMode: oneOf('ExactCount', 'All'), count: NON_NEGATIVE },
  allOf: [when('allocationMode', ['All'], forbids('count', 'when "allocationMode" is "All"'))],
};

const DEVICES = inGroup('resource.v1', {
  ...each('DeviceClass ResourceClaim ResourceClaimTemplate', { optional: ['spec'] }),
  ResourceClaimTemplateSpec: { optional: ['spec'], properties: { metadata: TEMPLATE_METADATA } },
  DeviceClaim: { properties: { requests: uniqueBy('name') }, ...rules('deviceRequestsAreDeclared') },
  DeviceRequest: {
    properties: { name: DNS_LABEL, firstAvailable: uniqueBy('name') },
    ...exactlyOne('exactly', 'firstAvailable'),
  },
  ExactDeviceRequest: DEVICE_REQUEST,
  DeviceSubRequest: { ...DEVICE_REQUEST, properties: { ...DEVICE_REQUEST.properties, name: DNS_LABEL } },
  DeviceSelector: needs('cel'),
  CELDeviceSelector: at('expression', is('cel')),
  DeviceConstraint: {
    properties: { requests: UNIQUE, matchAttribute: is('qualified-name-any-case') },
    ...exactlyOne('matchAttribute', 'distinctAttribute'),
  },
  DeviceClaimConfiguration: { required: ['opaque'], properties: { requests: UNIQUE } },
  DeviceClassConfiguration: needs('opaque'),
  OpaqueDeviceConfiguration: at('driver', is('driver-name')),
});

export const CAPACITY: Overlays = {
  ...AUTOSCALING,
  ...CORE,
  ...DEVICES,
  'policy.v1.PodDisruptionBudgetSpec': {
    properties: { ...each('minAvailable maxUnavailable', is('count-or-share')), selector: SELECTOR },
    ...atMostOne('minAvailable', 'maxUnavailable'),
  },
  'scheduling.v1.PriorityClass': { optional: ['value'], ...rules('systemPriorityIsReserved') },
  'node.v1.RuntimeClass': at('handler', DNS_LABEL),
  'node.v1.Overhead': at('podFixed', amounts('container-resource')),
  'node.v1.Scheduling': at('nodeSelector', LABELS),
  'coordination.v1.LeaseSpec': fields({ leaseDurationSeconds: atLeast(1), leaseTransitions: NON_NEGATIVE }),
};
