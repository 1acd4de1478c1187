// Rules of a CustomResourceDefinition itself.
import { quote } from '../../../features/diagnostics/message-text.js';
import type { Field } from './field.js';

export function crdIsNamedAfterItsResource(crd: Field): void {
  const name = crd.get('metadata', 'name');
  const parts = [crd.get('spec', 'names', 'plural').text, crd.get('spec', 'group').text];
  const expected = parts.join('.');
  if (name.isSet && parts.every(Boolean) && name.text !== expected) {
    name.fail('invalid-name', `The name must be the plural and the group: ${quote(expected)}.`, expected);
  }
}

export function protectedGroupIsApproved(crd: Field): void {
  const group = crd.get('spec', 'group');
  if (!/(^|\.)(k8s|kubernetes)\.io$/.test(group.text)) return;
  if (crd.get('metadata', 'annotations', 'api-approved.kubernetes.io').isSet) return;
  group.fail('missing-key', `A group of Kubernetes' own needs the annotation "api-approved.kubernetes.io".`);
}

export function oneVersionIsStored(versions: Field): void {
  const [first, second] = versions.items().filter((version) => version.get('storage').isNonZero);
  const message = 'Exactly one version must have "storage: true".';
  if (versions.isSet && !first) versions.failAtKey('missing-key', message);
  second?.get('storage').fail('conflicting-values', message);
}
