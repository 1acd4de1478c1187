// Volumes, claims and classes of storage.
import { SELECTOR, TEMPLATE_METADATA } from './metadata.js';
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
  listOf,
  needs,
  NON_NEGATIVE,
  oneOf,
  rules,
  SUBDOMAIN,
  UNIQUE,
  uniqueBy,
  when,
  whenSet,
  type Overlay,
  type Overlays,
} from './vocabulary.js';

const DISKS = `hostPath nfs csi iscsi fc cephfs rbd glusterfs flexVolume awsElasticBlockStore azureDisk azureFile cinder flocker gcePersistentDisk photonPersistentDisk portworxVolume quobyte scaleIO storageos vsphereVolume`;
const POD_SOURCES = `configMap secret emptyDir persistentVolumeClaim projected downwardAPI ephemeral image gitRepo ${DISKS}`;

const MODE = rules('isFileMode');
const FILE = fields({ path: is('file-path'), mode: MODE });
const BYTE = between(0, 255);

const ISCSI = {
  optional: ['lun'],
  properties: { lun: BYTE, ...each('iqn initiatorName', is('iscsi-name')) },
  allOf: [when('chapAuthDiscovery', [true], needs('secretRef')), when('chapAuthSession', [true], needs('secretRef'))],
};
const SCALE_IO = { optional: ['secretRef'], required: ['volumeName'] };
const STORAGE_OS: Overlay = {
  required: ['volumeName'],
  properties: { ...each('volumeName volumeNamespace', DNS_LABEL), secretRef: needs('name') },
};
const SECRET: Overlay = { required: ['name', 'namespace'], properties: { name: SUBDOMAIN, namespace: DNS_LABEL } };
const DATA_SOURCE: Overlay = {
  properties: { apiGroup: SUBDOMAIN },
  allOf: [when('apiGroup', [''], at('kind', oneOf('PersistentVolumeClaim')))],
};
const ACCESS_MODES = rules('singlePodAccessStandsAlone');

const SOURCES = inGroup('core.v1', {
  Volume: { properties: { name: DNS_LABEL }, ...atMostOne(...POD_SOURCES.split(' ')) },
  KeyToPath: FILE,
  ConfigMapVolumeSource: { required: ['name'], properties: { defaultMode: MODE } },
  SecretVolumeSource: { required: ['secretName'], properties: { defaultMode: MODE } },
  DownwardAPIVolumeSource: at('defaultMode', MODE),
  DownwardAPIVolumeFile: {
    properties: {
      ...FILE.properties,
      fieldRef: at('fieldPath', is('pod-field-for-file')),
      resourceFieldRef: needs('containerName'),
    },
    ...exactlyOne('fieldRef', 'resourceFieldRef'),
  },
  ProjectedVolumeSource: fields({ defaultMode: MODE, sources: rules('projectedPathsDiffer') }),
  VolumeProjection: atMostOne('secret', 'configMap', 'downwardAPI', 'serviceAccountToken', 'clusterTrustBundle'),
  ConfigMapProjection: needs('name'),
  SecretProjection: needs('name'),
  ServiceAccountTokenProjection: fields({ path: is('file-path'), expirationSeconds: between(600, 2 ** 32) }),
  EmptyDirVolumeSource: fields({ medium: { examples: ['Memory'] }, sizeLimit: is('non-negative-amount') }),
  EphemeralVolumeSource: needs('volumeClaimTemplate'),
  PersistentVolumeClaimTemplate: at('metadata', {
    ...TEMPLATE_METADATA,
    ...forbids('name generateName namespace finalizers ownerReferences', 'here: the claim is named after its pod'),
  }),
  HostPathVolumeSource: at('path', is('host-path')),
  LocalVolumeSource: at('path', is('host-path')),
  NFSVolumeSource: at('path', is('absolute-path')),
  GitRepoVolumeSource: at('directory', is('relative-path')),
  CSIVolumeSource: fields({
    driver: is('driver-name'),
    nodePublishSecretRef: { required: ['name'], ...at('name', SUBDOMAIN) },
  }),
  CSIPersistentVolumeSource: fields({
    driver: is('driver-name'),
    ...each('controllerPublishSecretRef controllerExpandSecretRef nodePublishSecretRef nodeExpandSecretRef', SECRET),
  }),
  AWSElasticBlockStoreVolumeSource: at('partition', BYTE),
  GCEPersistentDiskVolumeSource: at('partition', BYTE),
  AzureDiskVolumeSource: {
    allOf: [
      when('kind', ['Managed'], at('diskURI', { pattern: '^/subscriptions/' })),
      when('kind', ['', 'Shared', 'Dedicated'], at('diskURI', { pattern: '^https://' })),
    ],
  },
  ISCSIVolumeSource: ISCSI,
  ISCSIPersistentVolumeSource: ISCSI,
  FCVolumeSource: {
    ...exactlyOne('targetWWNs', 'wwids'),
    allOf: [whenSet('targetWWNs', { required: ['lun'], ...at('lun', BYTE) })],
  },
  CinderVolumeSource: at('secretRef', needs('name')),
  FlockerVolumeSource: exactlyOne('datasetName', 'datasetUUID'),
  ScaleIOVolumeSource: SCALE_IO,
  ScaleIOPersistentVolumeSource: SCALE_IO,
  StorageOSVolumeSource: STORAGE_OS,
  StorageOSPersistentVolumeSource: STORAGE_OS,
});

const CLAIMS = inGroup('core.v1', {
  PersistentVolumeClaim: needs('spec'),
  PersistentVolumeClaimSpec: {
    required: ['accessModes', 'resources'],
    properties: {
      accessModes: ACCESS_MODES,
      resources: {
        required: ['requests'],
        properties: { requests: { required: ['storage'], properties: { storage: is('positive-amount') } } },
      },
      selector: SELECTOR,
      ...each('storageClassName volumeAttributesClassName', SUBDOMAIN),
      dataSourceRef: DATA_SOURCE,
      volumeMode: { default: 'Filesystem' },
    },
  },
  PersistentVolume: {
    required: ['spec'],
    properties: {
      spec: {
        required: ['capacity'],
        properties: {
          capacity: { required: ['storage'], maxProperties: 1, properties: { storage: is('positive-amount') } },
          ...each('storageClassName volumeAttributesClassName', SUBDOMAIN),
          nodeAffinity: needs('required'),
        },
        allOf: [whenSet('local', needs('nodeAffinity')), whenSet('volumeAttributesClassName', needs('csi'))],
      },
    },
  },
  PersistentVolumeSpec: {
    required: ['accessModes'],
    properties: { accessModes: ACCESS_MODES },
    ...exactlyOne('local', ...DISKS.split(' ')),
  },
  // The server drops a `dataSource` whose kind it does not know.
  TypedLocalObjectReference: { optional: ['kind'] },
  TopologySelectorTerm: { required: ['matchLabelExpressions'], ...at('matchLabelExpressions', uniqueBy('key')) },
  TopologySelectorLabelRequirement: fields({ key: is('label-key'), values: UNIQUE }),
});

const CLASSES = inGroup('storage.v1', {
  StorageClass: fields({
    provisioner: is('qualified-name-any-case'),
    reclaimPolicy: { ...oneOf('Delete', 'Retain'), default: 'Delete' },
    volumeBindingMode: { default: 'Immediate' },
  }),
  VolumeAttributesClass: {
    required: ['parameters'],
    properties: { driverName: is('qualified-name-any-case'), parameters: { minProperties: 1 } },
  },
  CSIDriver: { optional: ['spec'] },
  CSIDriverSpec: fields({
    fsGroupPolicy: oneOf('ReadWriteOnceWithFSType', 'File', 'None'),
    volumeLifecycleModes: listOf(oneOf('Persistent', 'Ephemeral')),
    tokenRequests: uniqueBy('audience'),
    nodeAllocatableUpdatePeriodSeconds: atLeast(10),
  }),
  TokenRequest: { optional: ['audience'], properties: { expirationSeconds: between(600, 2 ** 32) } },
  CSINode: { optional: ['spec'] },
  CSINodeSpec: { optional: ['drivers'], properties: { drivers: uniqueBy('name') } },
  CSINodeDriver: fields({ name: is('driver-name'), topologyKeys: { ...listOf(is('label-key')), ...UNIQUE } }),
  VolumeNodeResources: at('count', NON_NEGATIVE),
  CSIStorageCapacity: fields({
    storageClassName: SUBDOMAIN,
    nodeTopology: SELECTOR,
    capacity: is('non-negative-amount'),
  }),
  VolumeAttachmentSpec: fields({ nodeName: SUBDOMAIN, attacher: is('driver-name') }),
  VolumeAttachmentSource: {
    properties: { persistentVolumeName: SUBDOMAIN },
    ...exactlyOne('persistentVolumeName', 'inlineVolumeSpec'),
  },
});

export const VOLUMES: Overlays = { ...SOURCES, ...CLAIMS, ...CLASSES };
