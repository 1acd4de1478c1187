// Pairs of schemas that are alike enough for many to be compatible, and values to try on them.
import fc from 'fast-check';
import { schemas, values } from '../generators.js';

const MAPS = ['properties', 'patternProperties', 'dependentSchemas', 'dependencies', 'definitions'];
const DATA = ['const', 'enum', 'required', 'type', 'dependentRequired'];

/** Every subschema that is an object. */
export function subschemasOf(schema) {
  if (Array.isArray(schema)) return schema.flatMap(subschemasOf);
  if (typeof schema !== 'object' || schema === null) return [];
  const inner = Object.entries(schema).filter(([keyword]) => !DATA.includes(keyword));
  return [schema, ...inner.flatMap(([key, value]) => subschemasOf(MAPS.includes(key) ? Object.values(value) : value))];
}

const RECURSIVE = [
  { items: { $ref: '#' } },
  { properties: { a: { $ref: '#' } } },
  { additionalProperties: { $ref: '#' } },
];

/** Removes a keyword of one subschema, or gives it some. */
function edited(schema, { at, removed, added }) {
  const copy = structuredClone(schema);
  const places = subschemasOf(copy).filter((each) => !each.$ref);
  const place = places[at % places.length];
  const keywords = Object.keys(place).filter((keyword) => keyword !== 'definitions');
  if (added) Object.assign(place, structuredClone(added));
  else delete place[keywords[removed % keywords.length]];
  return copy;
}

/** @param extra more keywords to add, as small schemas */
export function pairs(draft, extra = RECURSIVE) {
  const schema = schemas(draft);
  const keywords = fc.oneof(
    schema.map(({ definitions }) => definitions.shared),
    fc.constantFrom(...extra, ...RECURSIVE),
  );
  const edit = fc.record({ at: fc.nat(50), removed: fc.nat(5), added: fc.option(keywords, { freq: 2 }) });
  const edits = (minLength) => fc.array(edit, { minLength, maxLength: 3 });
  const related = fc.tuple(schema, edits(0), edits(1), fc.boolean()).map(([base, shared, own, isBackwards]) => {
    const first = shared.reduce(edited, base);
    const both = [first, own.reduce(edited, first)];
    return isBackwards ? both.reverse() : both;
  });
  const narrowed = fc
    .tuple(schema, keywords, keywords, schema)
    .map(([base, a, b, other]) => [{ ...base, allOf: [a, b] }, other]);
  return fc.oneof(related, related, narrowed);
}

const MORE = [
  4,
  6,
  0.5,
  0.25,
  'b',
  'abc',
  'aaab',
  '12',
  '1234',
  [0, 0],
  [[], []],
  ['a', 'a', 'a', 'a'],
  { c: 1 },
  { n: 'a' },
];

export const SAMPLES = [
  ...MORE,
  ...new Map(fc.sample(values, { seed: 1, numRuns: 2500 }).map((each) => [JSON.stringify(each), each])).values(),
];
