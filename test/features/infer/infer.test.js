import Ajv from 'ajv/dist/2020.js';
import addFormats from 'ajv-formats';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { inferSchema } from '../../../server/src/features/infer/infer.js';
import { parse } from '../../../server/src/syntax/parse.js';

const rootsOf = (text, format) => parse(text, { format, yamlVersion: '1.2' }).documents.map(({ root }) => root);

function fromYaml(text) {
  const { $schema, ...schema } = inferSchema(rootsOf(text, 'yaml'));
  expect($schema).toBe('https://json-schema.org/draft/2020-12/schema');
  return schema;
}

const string = { type: 'string' };
const integer = { type: 'integer' };

describe('inferSchema', () => {
  test('requires only the keys that every sample has', () => {
    expect(fromYaml('name: a\nport: 1\n---\nname: b\ndebug: true')).toEqual({
      type: 'object',
      required: ['name'],
      properties: { name: string, port: integer, debug: { type: 'boolean' } },
    });
  });

  test('merges the items of all lists', () => {
    expect(fromYaml('[{id: 1, note: a}]\n---\n[{id: 2.5}, {id: 3, note: null}]\n---\n[]')).toEqual({
      type: 'array',
      items: {
        type: 'object',
        required: ['id'],
        properties: { id: { type: 'number' }, note: { type: ['string', 'null'] } },
      },
    });
  });

  test.each([
    ['[2024-01-31T10:00:00Z]', 'date-time'],
    ['[2024-01-31, 1999-12-01]', 'date'],
    ['["10:00:00Z"]', 'time'],
    ['[PT5M]', 'duration'],
    ['[123e4567-e89b-12d3-a456-426614174000]', 'uuid'],
    ['[a@example.com]', 'email'],
    ['[192.0.2.1]', 'ipv4'],
    ['["2001:db8::1"]', 'ipv6'],
    ['["https://example.com/a"]', 'uri'],
    ['[2024-02-31]', undefined],
    ['[2024-01-31, soon]', undefined],
    ['["nginx:latest"]', undefined],
    ['[actions/checkout@v4]', undefined],
  ])('%s has the format %s', (text, format) => expect(fromYaml(text).items.format).toBe(format));

  test('a whole number written with a fraction is no integer', () => {
    expect(fromYaml('[1.0]').items.type).toBe('number');
    expect(fromYaml('[123456789012345678901234567890]').items.type).toBe('integer');
  });

  test.each([
    '{"200": ok, "404": gone}',
    '{a: {x: 1}, b: {x: 1}, c: {x: 1}, d: {x: 1}, e: {x: 1}}',
    '{a: x, b: x}\n---\n{c: x, d: x}\n---\n{e: x}',
  ])('%s is a dictionary', (text) => expect(Object.keys(fromYaml(text))).toEqual(['type', 'additionalProperties']));

  test('follows merges, and leaves out $schema and what a tag stands for', () => {
    expect(fromYaml('$schema: x\na: &a {n: 1}\nb: {<<: *a, t: !Ref x}').properties).toEqual({
      a: { type: 'object', required: ['n'], properties: { n: integer } },
      b: { type: 'object', required: ['t', 'n'], properties: { t: {}, n: integer } },
    });
  });

  test('keeps a key named __proto__', () => {
    expect(JSON.stringify(fromYaml('__proto__: 1').properties)).toBe('{"__proto__":{"type":"integer"}}');
  });

  test('an alias bomb gives a schema of bounded size', () => {
    const level = (n) => `l${n}: &l${n} {n: 1, ${[...'abcdefghi'].map((key) => `${key}: *l${n - 1}`).join(', ')}}`;
    const text = ['l0: &l0 x', ...Array.from({ length: 9 }, (_, n) => level(n + 1))].join('\n');
    expect(JSON.stringify(fromYaml(text)).length).toBeLessThan(5e6);
  });

  test('every sample is valid against the schema inferred from it', () => {
    const ajv = addFormats(new Ajv({ strict: false }));
    const key = fc.constantFrom('a', 'b', 'c', 'd', 'e', 'f', '1', '2', 'x/y', '$schema', '');
    const formatted = fc.constantFrom('2024-01-31', '2024-01-31T10:00:00Z', 'a@b.org', 'http://a/b', '10.0.0.1', 'P1D');
    const { value } = fc.letrec((tie) => ({
      value: fc.oneof(
        { maxDepth: 3 },
        fc.oneof(formatted, fc.jsonValue({ maxDepth: 0 }), fc.integer()),
        fc.array(tie('value'), { maxLength: 4 }),
        fc.dictionary(key, tie('value'), { maxKeys: 6 }),
      ),
    }));
    const holds = (samples) => {
      const texts = samples.map((sample) => JSON.stringify(sample));
      const validate = ajv.compile(inferSchema(texts.flatMap((text) => rootsOf(text, 'json'))));
      for (const text of texts) expect(validate(JSON.parse(text)), text).toBe(true);
    };
    fc.assert(fc.property(fc.array(value, { minLength: 1, maxLength: 4 }), holds), { seed: 7, numRuns: 250 });
  });
});
