import { expect, test } from 'vitest';
import { stringify } from 'yaml';
import { diff, serviceWith } from './support.js';

const object = (properties, more) => ({ type: 'object', properties, ...more });
const closed = (properties) => object(properties, { additionalProperties: false });
const at = (schema) => object({ a: schema });

const summary = ({ changes }) =>
  changes.map(({ kind, schema, message, example }) => {
    return `${kind}: ${schema ? `${schema}: ` : ''}${message}${example === undefined ? '' : ` ${JSON.stringify(example)}`}`;
  });

test.each([
  [
    at({ type: ['string', 'null'] }),
    at({ type: 'string' }),
    'break: "a" must now be a string. Before, it had to be a string or null. {"a":null}',
  ],
  [
    at({ maximum: 9 }),
    at({ exclusiveMaximum: 9 }),
    'break: "a" must now be less than 9. Before, it had to be at most 9. {"a":9}',
  ],
  [
    at({ maximum: 5 }),
    at({ maximum: 9 }),
    'relaxation: "a" now only has to be at most 9. Before, it had to be at most 5.',
  ],
  [at({ minLength: 1 }), at({}), 'relaxation: "a" no longer has to have at least 1 character.'],
  [at({ enum: [1, 2, 3] }), at({ const: 1 }), 'break: "a" may no longer be 2 or 3. {"a":2}'],
  [at({ const: 1 }), at({ enum: [1, 2] }), 'addition: "a" may now also be 2.'],
  [
    at({ items: {} }),
    at({ items: { format: 'ipv4' } }),
    'break: Each item of "a" must now be an IPv4 address such as 192.0.2.1. {"a":["a"]}',
  ],
  [at(object({})), at(object({}, { required: ['b'] })), 'break: The key "a.b" is now required. {"a":{}}'],
  [object({}, { required: ['b'] }), object({}), 'relaxation: The key "b" is no longer required.'],
  [closed({ a: {}, b: { const: 1 } }), closed({ a: {} }), 'break: The key "b" was removed. {"b":1}'],
  [object({ b: { const: 1 } }), object({}), 'relaxation: The key "b" is no longer described.'],
  [closed({}), closed({ b: { const: 1 } }), 'addition: The key "b" was added.'],
  [object({}), closed({}), 'break: The document may no longer have unlisted keys. {"a":"a"}'],
  [closed({}), object({}), 'relaxation: The document may now have unlisted keys.'],
  [
    object({}),
    object({}, { propertyNames: { maxLength: 1 } }),
    'break: Each key of the document must now have at most 1 character. {"a b":"a"}',
  ],
  [
    at({ prefixItems: [{}] }),
    at({ prefixItems: [{}], items: false }),
    'break: "a" may no longer have items after the first. {"a":["a","a"]}',
  ],
  [
    object({}),
    object({}, { dependentRequired: { a: ['b'] } }),
    'break: The document must now have "b" where it has "a". {"a":"a"}',
  ],
  [
    at({ anyOf: [{ type: 'string' }] }),
    at({ anyOf: [{ type: 'string' }, { type: 'array' }] }),
    'addition: "a" has a new alternative: a list.',
  ],
  [
    at({ oneOf: [{ const: 1 }, { const: 2 }, { type: 'null' }] }),
    at({ oneOf: [{ const: 1 }, { const: 2 }] }),
    'break: "a" has lost an alternative: null. {"a":null}',
  ],
  [
    at({ not: { const: 1 } }),
    at({ not: { enum: [1, 2] } }),
    'break: "a" must differ from what "not" describes, and the rules for that have changed. {"a":2}',
  ],
  [
    object({}),
    object({}, { if: { properties: { tls: { const: true } }, required: ['tls'] }, then: { required: ['cert'] } }),
    'break: The key "cert" is now required. This applies where "tls" is true. {"tls":true}',
  ],
  [at({}), at({ deprecationMessage: 'Use "b"' }), 'deprecation: "a" is now deprecated. Use "b".'],
  [at({ default: 1 }), at({ default: 2 }), 'default: "a" now has the default 2, not 1.'],
  [
    {
      $schema: 'http://json-schema.org/draft-07/schema#',
      ...at({ $ref: '#/definitions/x', properties: { b: { const: 1 } } }),
      definitions: { x: {} },
    },
    { ...at({ $ref: '#/definitions/x', properties: { b: { const: 1 } } }), definitions: { x: {} } },
    'break: "a.b" must now be 1. {"a":{"b":"a"}}',
  ],
])('%j to %j', async (before, after, expected) => {
  expect(summary(await diff(before, after))).toEqual([expected]);
});

test('moving and renaming subschemas, and new descriptions, are no change', async () => {
  const before = object({ a: { type: 'string', minLength: 1 }, b: { anyOf: [{ const: 1 }, { type: 'null' }] } });
  const after = {
    allOf: [object({ a: { $ref: '#/$defs/name' } }), object({ b: { anyOf: [{ type: 'null' }, { enum: [1] }] } })],
    $defs: { name: { description: 'A name', minLength: 1, type: ['string'] } },
  };
  expect(await diff(before, after)).toEqual({ verdict: 'compatible', changes: [] });
});

test('each change stands at its line in the file that has it, once, with an example of its own', async () => {
  const main = (required) => stringify(object({ a: { $ref: 'port.yaml' }, b: { $ref: 'port.yaml' } }, { required }));
  const service = serviceWith({
    'old/main.yaml': main(['a']),
    'old/port.yaml': 'type: integer\nmaximum: 99\n',
    'new/main.yaml': main(['a', 'b']),
    'new/port.yaml': 'type: integer\nmaximum: 9\n',
  });
  const { changes } = await service.diff('old/main.yaml', 'new/main.yaml');
  expect(changes.map(({ uri, range, example }) => [uri.split('/project/')[1], range.start.line + 1, example])).toEqual([
    ['new/main.yaml', 9, { a: 0 }],
    ['new/port.yaml', 2, { a: 10 }],
  ]);
});

test('a fragment chooses a subschema, and definitions that the root does not use count only on request', async () => {
  const $defs = (maximum) => ({ $defs: { port: { maximum }, name: { type: 'string' } } });
  const service = serviceWith({ 'old.json': $defs(9), 'new.json': $defs(8) });
  expect((await service.diff('old.json#/$defs/name', 'new.json#/$defs/name')).verdict).toBe('compatible');
  expect((await service.diff('old.json', 'new.json')).verdict).toBe('compatible');
  expect(summary(await service.diff('old.json', 'new.json', { definitions: true }))).toEqual([
    'break: port: The document must now be at most 8. Before, it had to be at most 9. 9',
  ]);
});

const api = (schemas) => ({ openapi: '3.0.3', components: { schemas } });
const component = (name) => ({ $ref: `#/components/schemas/${name}` });

test("an OpenAPI document is compared by its components, in OpenAPI's dialect", async () => {
  const before = api({ Name: { type: 'string', nullable: true }, Pet: object({ name: component('Name') }), Old: {} });
  const after = api({ Name: { type: 'string' }, Pet: object({ name: component('Name') }), New: {} });
  expect(summary(await diff(before, after))).toEqual([
    'break: Name: The document must now be a string. Before, it had to be a string or null. null',
    'undecided: The schema "Old" was removed, so its documents have nothing to be checked against.',
    'addition: The schema "New" was added.',
  ]);
});

test('a discriminator decides which branch applies', async () => {
  const pets = (...names) =>
    api({
      Pet: { oneOf: names.map(component), discriminator: { propertyName: 'is' }, ...object({}, { required: ['is'] }) },
      Cat: object({ is: { type: 'string' } }),
      Dog: object({ is: { type: 'string' } }),
    });
  expect((await diff(pets('Cat', 'Dog'), pets('Cat'))).changes[0].example).toEqual({ is: 'Dog' });
  expect((await diff(pets('Cat'), pets('Cat', 'Dog'))).verdict).toBe('compatible');
});

const crd = (...specs) =>
  stringify({
    apiVersion: 'apiextensions.k8s.io/v1',
    kind: 'CustomResourceDefinition',
    metadata: { name: 'widgets.example.com' },
    spec: {
      group: 'example.com',
      scope: 'Namespaced',
      names: { kind: 'Widget', plural: 'widgets' },
      versions: specs.map((spec, index) => ({
        name: `v${index + 1}`,
        served: true,
        storage: !index,
        schema: { openAPIV3Schema: object({ spec }) },
      })),
    },
  });
const diffCrds = (before, after) => serviceWith({ 'old.yaml': before, 'new.yaml': after }).diff('old.yaml', 'new.yaml');
const SIZE = { size: { type: 'integer' } };

test('a CRD is compared version by version, with its objects closed', async () => {
  const after = crd(object({ ...SIZE, colour: { type: 'string' } }), object({ colour: { type: 'string' } }));
  const { changes } = await diffCrds(crd(object(SIZE), object({ ...SIZE, colour: { type: 'string' } })), after);
  expect(changes).toMatchObject([
    {
      kind: 'break',
      schema: 'Widget.v2',
      path: 'spec.size',
      uri: 'file:///project/new.yaml',
      example: { spec: { size: 0 } },
    },
    { kind: 'addition', schema: 'Widget.v1', path: 'spec.colour' },
  ]);
  expect(after.split('\n')[changes[1].range.start.line].trim()).toBe('colour:');
});

const withSize = (size, more) =>
  crd(object({ size: { type: 'integer', ...size }, name: { type: 'string', pattern: '^w-[0-9]+$' } }, more));
const REQUIRED = { required: ['size', 'name'] };
const rules = (rule) => ({ 'x-kubernetes-validations': [{ rule }] });

test.each([
  [
    'a new required key with a default',
    withSize({}, { required: ['name'] }),
    withSize({ default: 1 }, REQUIRED),
    'compatible',
  ],
  ['a required key that loses its default', withSize({ default: 1 }, REQUIRED), withSize({}, REQUIRED), 'breaking'],
  ['a null that is now dropped', withSize({ nullable: true }), withSize({}), 'compatible'],
  ['a limit beside a required pattern', withSize({}, REQUIRED), withSize({ maximum: 5 }, REQUIRED), 'breaking'],
  [
    'an unchanged rule',
    withSize({ maximum: 5 }, rules('self.size > 0')),
    withSize({}, rules('self.size > 0')),
    'compatible',
  ],
  ['a new rule that an example breaks', withSize({}), withSize(rules('self > 0')), 'breaking'],
  ['a new rule that no example is found for', withSize({}), withSize(rules('self != 12345')), 'undecided'],
  [
    'a default that a rule reads',
    withSize({ default: 1 }, rules('self.size > 0')),
    withSize({ default: 2 }, rules('self.size > 0')),
    'undecided',
  ],
])("a CRD's defaults and rules: %s", async (_, before, after, verdict) => {
  expect((await diffCrds(before, after)).verdict).toBe(verdict);
});

test('a status that the server used to drop is not taken to be valid', async () => {
  const plain = crd(object(SIZE)).replace(/^( +)properties:\n/m, '$&$1  status: {type: object, required: [phase]}\n');
  const dropping = plain.replace(/^( +)served: true\n/m, '$&$1subresources: {status: {}}\n');
  expect((await diffCrds(dropping, plain)).verdict).not.toBe('compatible');
  expect((await diffCrds(dropping, dropping)).verdict).toBe('compatible');
});
