// Rules of a CustomResourceDefinition itself.
import { quote } from '../../../features/diagnostics/message-text.js';
import { checkDeclared } from './checks.js';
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

/** Outside `anyOf` and its like, every node of a CRD's schema states its type. */
export function schemaIsStructural(schema: Field): void {
  const type = schema.get('type');
  const isFree = ['x-kubernetes-int-or-string', 'x-kubernetes-preserve-unknown-fields'].some(
    (key) => schema.get(key).isNonZero,
  );
  if (!type.isSet && !isFree) type.failAtKey('missing-key', 'Add "type", which every field of a CRD must have.');
  const items = schema.get('items');
  if (type.text === 'array' && !items.isSet) type.fail('missing-key', 'A list needs "items".');
  const [properties, others] = [schema.get('properties').members(), schema.get('additionalProperties')];
  if (properties.length && others.isSet && (others.isObject || others.value === false)) {
    others.failAtKey('exclusive-keys', 'In a CRD, "properties" and "additionalProperties" exclude each other.');
  }
  for (const inner of [...properties, items, others]) if (inner.isObject) schemaIsStructural(inner);
}

export function mapKeysAreFields(schema: Field): void {
  for (const key of schema.get('x-kubernetes-list-map-keys').items()) {
    const items = schema.get('items');
    const fields = items.get('properties').members();
    checkDeclared(
      key,
      fields.map((field) => field.key),
      'field',
      'properties',
    );
    const field = fields.find((each) => each.key === key.text);
    const isRequired = items
      .get('required')
      .items()
      .some(({ text }) => text === key.text);
    if (field && !isRequired && !field.get('default').isWritten) {
      key.fail('missing-key', `As a key of the list, ${quote(key.text)} must be required or have a default.`);
    }
  }
}

export function listTypeFitsSchema(schema: Field): void {
  const [listType, keys] = [schema.get('x-kubernetes-list-type'), schema.get('x-kubernetes-list-map-keys')];
  if (listType.isSet && schema.get('type').text !== 'array') {
    listType.failAtKey('not-allowed', '"x-kubernetes-list-type" is allowed only with "type: array".');
  } else if ((listType.text === 'map') !== keys.isSet) {
    const message = '"x-kubernetes-list-type: map" and "x-kubernetes-list-map-keys" need each other.';
    (keys.isSet ? keys : listType).failAtKey('missing-key', message);
  }
}
