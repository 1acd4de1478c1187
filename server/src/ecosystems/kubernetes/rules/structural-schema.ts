// What the server demands of a CRD's schema. This is code, since the published definitions stop at `items`.
import { nearest } from '../../../base/similarity.js';
import { didYouMean, quote, quoteAll } from '../../../features/diagnostics/message-text.js';
import { checkDeclared, checkSyntax } from './checks.js';
import type { Field } from './field.js';

export const SCHEMA_TYPES = ['object', 'array', 'string', 'integer', 'number', 'boolean'];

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
  checkType(type);
  checkListType(schema);
  checkMapKeys(schema);
  for (const inner of properties) if (inner.isObject || !inner.isWritten) schemaIsStructural(inner);
  for (const inner of [items, others]) if (inner.isObject) schemaIsStructural(inner);
}

export function validationRulesParse(schema: Field): void {
  for (const validation of schema.get('x-kubernetes-validations').items()) {
    for (const expression of [validation.get('rule'), validation.get('messageExpression')]) {
      if (expression.isNonZero) checkSyntax(expression, 'cel');
    }
  }
  const inside = [...schema.get('properties').members(), schema.get('items'), schema.get('additionalProperties')];
  for (const inner of inside) if (inner.isObject) validationRulesParse(inner);
}

function checkMapKeys(schema: Field): void {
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

function checkListType(schema: Field): void {
  const [listType, keys] = [schema.get('x-kubernetes-list-type'), schema.get('x-kubernetes-list-map-keys')];
  if (listType.isSet && schema.get('type').text !== 'array') {
    listType.failAtKey('not-allowed', '"x-kubernetes-list-type" is allowed only with "type: array".');
  } else if ((listType.text === 'map') !== keys.isSet) {
    const message = '"x-kubernetes-list-type: map" and "x-kubernetes-list-map-keys" need each other.';
    (keys.isSet ? keys : listType).failAtKey('missing-key', message);
  }
}

function checkType(type: Field): void {
  if (!type.isSet || SCHEMA_TYPES.includes(type.text)) return;
  const meant = nearest(type.text, SCHEMA_TYPES);
  const advice = didYouMean(meant, type.text) || ` Write ${quoteAll(SCHEMA_TYPES, 'or')}.`;
  type.fail('invalid-value', `${quote(type.text)} is not a type that a CRD can have.${advice}`, meant);
}
