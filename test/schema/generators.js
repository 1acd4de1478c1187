// Small schemas and values over a few names, so that they often meet.
import fc from 'fast-check';

const name = fc.constantFrom('a', 'b', 'name', 'nmae', 'kind');
const names = fc.uniqueArray(name, { minLength: 1, maxLength: 2 });
const small = fc.integer({ min: 0, max: 3 });
const scalar = fc.constantFrom(null, true, false, 0, 1, 2, 3, -1, 1.5, '', 'a', 'ab', 'no', '1', 'file', 'fiel', 'é😀');
const type = fc.constantFrom('string', 'number', 'integer', 'boolean', 'null', 'object', 'array');
const mapOf = (value, key = name) => fc.dictionary(key, value, { maxKeys: 3, noNullPrototype: true });

export const values = fc.letrec((tie) => ({
  value: fc.oneof(
    { maxDepth: 3 },
    scalar,
    fc.array(tie('value'), { maxLength: 3 }),
    mapOf(tie('value')),
    mapOf(scalar),
  ),
})).value;

const distinct = (value) =>
  fc.uniqueArray(value, { minLength: 1, maxLength: 3, selector: (each) => JSON.stringify(each) });

function keywords(draft, schema) {
  const list = fc.array(schema, { minLength: 1, maxLength: 3 });
  const common = {
    type: fc.oneof(type, distinct(type)),
    enum: distinct(scalar),
    const: values,
    multipleOf: fc.constantFrom(0.5, 2),
    pattern: fc.constantFrom('^a', 'b$', '^\\d+$'),
    uniqueItems: fc.boolean(),
    required: names,
    properties: mapOf(schema),
    patternProperties: mapOf(schema, fc.constantFrom('^n', 'a')),
    additionalProperties: fc.oneof(fc.constant(false), schema),
    ...Object.fromEntries(['minimum', 'maximum', 'minLength', 'maxLength'].map((keyword) => [keyword, small])),
    ...Object.fromEntries(['minItems', 'maxItems', 'minProperties', 'maxProperties'].map((each) => [each, small])),
    ...Object.fromEntries(['allOf', 'anyOf', 'oneOf'].map((keyword) => [keyword, list])),
    ...Object.fromEntries(['not', 'if', 'then', 'else', 'propertyNames'].map((keyword) => [keyword, schema])),
  };
  const upTo2019 = { items: fc.oneof(schema, list), additionalItems: schema };
  const since2019 = { dependentRequired: mapOf(names), dependentSchemas: mapOf(schema) };
  const own = {
    4: { ...upTo2019, dependencies: mapOf(fc.oneof(names, schema)) },
    7: { ...upTo2019, dependencies: mapOf(fc.oneof(names, schema)), exclusiveMinimum: small, contains: schema },
    2019: { ...upTo2019, ...since2019, exclusiveMaximum: small },
    2020: { items: schema, prefixItems: list, ...since2019, exclusiveMinimum: small },
  };
  return Object.entries({ ...common, ...own[draft] }).map(([keyword, value]) => value.map((each) => [keyword, each]));
}

/** Schemas of a draft. A reference leads to one shared definition, and stands alone. */
export function schemas(draft) {
  const build = (leaf) =>
    fc.letrec((tie) => ({
      schema: fc.oneof({ maxDepth: 3 }, leaf, tie('full'), tie('full')),
      full: fc
        .array(fc.oneof(...keywords(draft, tie('schema'))), { minLength: 1, maxLength: 3 })
        .map(Object.fromEntries),
    })).full;
  const leaf = fc.oneof(
    fc.record({ type }, { noNullPrototype: true }),
    fc.record({ const: scalar }, { noNullPrototype: true }),
  );
  const root = build(fc.oneof(leaf, fc.constant({ $ref: '#/definitions/shared' })));
  return fc.tuple(root, build(leaf)).map(([schema, shared]) => ({ ...schema, definitions: { shared } }));
}
