// The controllers that run pods from a template.
import { LABELS, SELECTOR } from './metadata.js';
import { OWN_VOLUMES } from './pods.js';
import {
  at,
  atLeastOne,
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
  rules,
  when,
  whenSet,
  type Overlay,
  type Overlays,
} from './vocabulary.js';

const REPLICAS: Overlay = { ...NON_NEGATIVE, default: 1 };
const OWNED_PODS: Overlay = { ...SELECTOR, ...rules('selectorIsNotEmpty') };

const LASTING_POD: Overlay = {
  properties: { restartPolicy: oneOf('Always') },
  ...forbids('activeDeadlineSeconds', 'in a pod that is kept running; use a Job'),
};
const LASTING_TEMPLATE = at('spec', { ...LASTING_POD, ...OWN_VOLUMES });

const COMMON = {
  selector: OWNED_PODS,
  template: LASTING_TEMPLATE,
  replicas: REPLICAS,
  ...each('minReadySeconds revisionHistoryLimit', NON_NEGATIVE),
};

const ONLY_ROLLING = forbids('rollingUpdate', 'unless "type" is "RollingUpdate"');
const ROLLING_BY_DEFAULT = at('type', { default: 'RollingUpdate' });

const APPS = inGroup('apps.v1', {
  ...each('Deployment DaemonSet ReplicaSet StatefulSet', needs('spec')),
  ReplicaSetSpec: { required: ['template'], properties: COMMON, ...rules('selectorMatchesTemplate') },
  DeploymentSpec: {
    properties: { ...COMMON, progressDeadlineSeconds: { ...NON_NEGATIVE, default: 600 } },
    ...rules('selectorMatchesTemplate', 'deadlineExceedsReadiness'),
  },
  DeploymentStrategy: { ...ROLLING_BY_DEFAULT, allOf: [when('type', ['Recreate'], ONLY_ROLLING)] },
  RollingUpdateDeployment: {
    properties: { maxSurge: is('count-or-percentage'), maxUnavailable: is('count-or-share') },
    ...rules('rolloutCanProceed'),
  },
  DaemonSetSpec: { properties: COMMON, ...rules('selectorMatchesTemplate') },
  DaemonSetUpdateStrategy: {
    ...ROLLING_BY_DEFAULT,
    allOf: [
      when(
        'type',
        ['', 'RollingUpdate'],
        at('rollingUpdate', {
          properties: each('maxSurge maxUnavailable', is('count-or-share')),
          ...rules('rolloutHasOneMode'),
        }),
      ),
    ],
  },
  StatefulSetSpec: {
    optional: ['serviceName'],
    properties: {
      ...COMMON,
      revisionHistoryLimit: {},
      template: at('spec', LASTING_POD),
      serviceName: { ...DNS_LABEL, 'x-since': 33 },
      volumeClaimTemplates: { items: { $ref: '#/definitions/ClaimTemplate' } },
      podManagementPolicy: { default: 'OrderedReady' },
    },
    ...rules('selectorMatchesTemplate', 'mountsHaveVolumesOrClaims'),
  },
  StatefulSetUpdateStrategy: { ...ROLLING_BY_DEFAULT, allOf: [when('type', ['OnDelete'], ONLY_ROLLING)] },
  RollingUpdateStatefulSetStrategy: at('partition', NON_NEGATIVE),
  StatefulSetOrdinals: at('start', NON_NEGATIVE),
  StatefulSetPersistentVolumeClaimRetentionPolicy: fields(each('whenDeleted whenScaled', oneOf('Retain', 'Delete'))),
  ControllerRevision: { optional: ['revision'], required: ['data'], properties: { revision: NON_NEGATIVE } },
});

const CORE = inGroup('core.v1', {
  ReplicationController: needs('spec'),
  ReplicationControllerSpec: {
    required: ['template'],
    properties: { ...COMMON, selector: LABELS },
    ...rules('plainSelectorMatchesTemplate'),
  },
});

const BATCH = inGroup('batch.v1', {
  Job: { required: ['spec'], properties: { spec: rules('jobSelectorIsManual') } },
  JobSpec: {
    properties: {
      ...each('parallelism completions activeDeadlineSeconds ttlSecondsAfterFinished', NON_NEGATIVE),
      ...each('backoffLimit backoffLimitPerIndex maxFailedIndexes', NON_NEGATIVE),
      managedBy: { ...is('domain-path'), maxLength: 63 },
      selector: SELECTOR,
      template: at('spec', {
        required: ['restartPolicy'],
        properties: { restartPolicy: oneOf('Never', 'OnFailure') },
        ...OWN_VOLUMES,
      }),
    },
    allOf: [
      when(
        'completionMode',
        ['', 'NonIndexed'],
        forbids('backoffLimitPerIndex maxFailedIndexes successPolicy', 'unless "completionMode" is "Indexed"'),
      ),
      whenSet('maxFailedIndexes', needs('backoffLimitPerIndex')),
      whenSet('podFailurePolicy', {
        properties: { podReplacementPolicy: oneOf('Failed'), template: at('spec.restartPolicy', oneOf('Never')) },
      }),
    ],
    ...rules('indexedJobHasCompletions', 'failureRulesNameContainers'),
  },
  PodFailurePolicy: { optional: ['rules'], properties: { rules: { maxItems: 20 } } },
  PodFailurePolicyRule: exactlyOne('onExitCodes', 'onPodConditions'),
  PodFailurePolicyOnExitCodesRequirement: rules('exitCodesAscend'),
  PodFailurePolicyOnPodConditionsPattern: {
    optional: ['status'],
    properties: { type: is('qualified-name'), status: oneOf('True', 'False', 'Unknown') },
  },
  SuccessPolicyRule: {
    properties: { succeededCount: NON_NEGATIVE, succeededIndexes: { pattern: '^\\d+(-\\d+)?(,\\d+(-\\d+)?)*$' } },
    ...atLeastOne('succeededCount', 'succeededIndexes'),
  },
  CronJob: needs('spec'),
  CronJobSpec: fields({
    schedule: is('schedule'),
    timeZone: is('time-zone'),
    concurrencyPolicy: { default: 'Allow' },
    ...each('startingDeadlineSeconds successfulJobsHistoryLimit failedJobsHistoryLimit', NON_NEGATIVE),
  }),
  JobTemplateSpec: {
    required: ['spec'],
    properties: {
      spec: forbids('selector manualSelector', 'in a CronJob, whose Jobs get their selectors from the server'),
    },
  },
});

export const WORKLOADS: Overlays = { ...APPS, ...CORE, ...BATCH };
