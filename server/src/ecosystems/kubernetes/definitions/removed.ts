// The versions of built-in APIs that servers no longer serve.
import type { ResourceType } from '../resource-type.js';

/** The minor version that dropped each, for all its kinds or by kind. */
const REMOVED_IN: Readonly<Record<string, number>> = {
  'extensions/v1beta1': 16,
  'extensions/v1beta1 Ingress': 22,
  'apps/v1beta1': 16,
  'apps/v1beta2': 16,
  'batch/v2alpha1': 21,
  'admissionregistration.k8s.io/v1beta1 MutatingWebhookConfiguration': 22,
  'admissionregistration.k8s.io/v1beta1 ValidatingWebhookConfiguration': 22,
  'apiextensions.k8s.io/v1beta1': 22,
  'apiregistration.k8s.io/v1beta1': 22,
  'authentication.k8s.io/v1beta1 TokenReview': 22,
  'authorization.k8s.io/v1beta1': 22,
  'certificates.k8s.io/v1beta1 CertificateSigningRequest': 22,
  'coordination.k8s.io/v1beta1 Lease': 22,
  'networking.k8s.io/v1beta1 Ingress': 22,
  'networking.k8s.io/v1beta1 IngressClass': 22,
  'rbac.authorization.k8s.io/v1beta1': 22,
  'scheduling.k8s.io/v1beta1 PriorityClass': 22,
  'storage.k8s.io/v1beta1 CSIDriver': 22,
  'storage.k8s.io/v1beta1 CSINode': 22,
  'storage.k8s.io/v1beta1 StorageClass': 22,
  'storage.k8s.io/v1beta1 VolumeAttachment': 22,
  'autoscaling/v2beta1': 25,
  'batch/v1beta1': 25,
  'discovery.k8s.io/v1beta1': 25,
  'events.k8s.io/v1beta1': 25,
  'node.k8s.io/v1beta1': 25,
  'policy/v1beta1': 25,
  'autoscaling/v2beta2': 26,
  'flowcontrol.apiserver.k8s.io/v1beta1': 26,
  'storage.k8s.io/v1beta1 CSIStorageCapacity': 27,
  'flowcontrol.apiserver.k8s.io/v1beta2': 29,
  'flowcontrol.apiserver.k8s.io/v1beta3': 32,
};

export const removalOf = ({ apiVersion, kind }: ResourceType): number | undefined =>
  REMOVED_IN[`${apiVersion} ${kind}`] ?? REMOVED_IN[apiVersion];
