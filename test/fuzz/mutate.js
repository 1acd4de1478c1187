import { stringify } from 'yaml';

const KEYWORDS =
  `$ref $id $anchor $dynamicRef $dynamicAnchor $recursiveRef $schema $defs type enum const required properties
  patternProperties additionalProperties propertyNames unevaluatedProperties unevaluatedItems items prefixItems contains
  minContains allOf anyOf oneOf not if then else dependencies dependentSchemas dependentRequired minimum exclusiveMaximum
  multipleOf minLength maxItems minProperties pattern format default examples title description markdownDescription
  enumDescriptions defaultSnippets errorMessage patternErrorMessage deprecated deprecationMessage doNotSuggest
  discriminator nullable schemaSequence allowComments __proto__ constructor`.split(/\s+/);

const ODD_VALUES = [
  ...[null, true, false, 0, -1, 1.5, 1e308, '', 'x', 'name', 'object', 'array', 'date', '(', '^a', '${0/name}'],
  ...['#', '#/$defs/map', '#/$defs/list/items', '#/gone', '#%', 'gone.json', 'schema.json', 'urn:x', '//'],
  ...['http://json-schema.org/draft-04/schema#', 'http://json-schema.org/draft-07/schema'],
  ...[[], [[]], [null], ['name', 'id'], [{}, false], [{ body: '^x' }, { bodyText: '${1' }], {}, { $ref: '#' }],
  ...[{ name: false }, { name: ['id'] }, { propertyName: 'id', mapping: { x: '#' } }, { not: {} }, { _: 'x' }],
];

function objectsIn(value, found = []) {
  if (typeof value !== 'object' || value === null) return found;
  if (!Array.isArray(value)) found.push(value);
  for (const inner of Object.values(value)) objectsIn(inner, found);
  return found;
}

/** The text of a schema with some keywords dropped, moved or given values of any type. */
export function mutatedSchema(random, original) {
  const schema = structuredClone(original);
  for (let left = random.below(8); left > 0; left--) {
    const objects = objectsIn(schema);
    const target = random.pick(objects);
    const key = (random.chance(0.4) && random.pick([...Object.keys(target), ''])) || random.pick(KEYWORDS);
    const copied = () => (random.chance(0.5) ? random.pick(objects) : [random.pick(objects), random.pick(objects)]);
    const value = structuredClone(random.chance(0.35) ? copied() : random.pick(ODD_VALUES));
    if (random.chance(0.1)) delete target[key];
    else Object.defineProperty(target, key, { value, enumerable: true, writable: true, configurable: true });
  }
  return random.chance(0.2) ? stringify(schema) : JSON.stringify(schema, null, 2);
}
