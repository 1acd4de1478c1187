import { describe } from 'vitest';
import { cases, closed, integer, string } from '../features/diagnostics/cases.js';

const DRAFT_4 = 'http://json-schema.org/draft-04/schema#';
const DRAFT_7 = 'http://json-schema.org/draft-07/schema#';
const DRAFT_2019 = 'https://json-schema.org/draft/2019-09/schema';

describe('references', () => {
  cases({
    'to a YAML neighbour in another draft': {
      schema: { properties: { a: { $ref: 'parts/limit.yaml#/definitions/positive' } } },
      files: {
        'parts/limit.yaml': `$schema: ${DRAFT_4}\ndefinitions:\n  positive: {minimum: 0, exclusiveMinimum: true}\n`,
      },
      yaml: 'a: 0\n',
      expected: [['out-of-range', '0', 'Expected a number above 0 for "a", but found 0.']],
    },
    'to a neighbour by its $id, with no download': {
      schema: { $id: 'https://example.com/app/main.json', $ref: 'port.json' },
      files: { 'port.json': { $id: 'https://example.com/app/port.json', ...integer } },
      json: 'true',
      expected: [['wrong-type', 'true', 'Expected a whole number, but found true.']],
    },
    'over HTTP, to an anchor': {
      schema: { $ref: 'https://example.com/s.json#word' },
      files: { 'https://example.com/s.json': { $defs: { a: { $anchor: 'word', ...string } } } },
      json: '[]',
      expected: [['wrong-type', '[]', 'Expected a string, but found a list.']],
    },
    $dynamicRef: {
      schema: { $id: 'strict', $dynamicAnchor: 'node', $ref: 'tree.json', unevaluatedProperties: false },
      files: { 'tree.json': { $dynamicAnchor: 'node', properties: { children: { items: { $dynamicRef: '#node' } } } } },
      yaml: 'children:\n  - zzz: 1\n',
      expected: [['unknown-key', 'zzz', 'Unknown key "zzz". Expected "children".']],
    },
    $recursiveRef: {
      schema: { $schema: DRAFT_2019, $recursiveAnchor: true, $ref: 'tree.json', required: ['name'] },
      files: {
        'tree.json': { $schema: DRAFT_2019, $recursiveAnchor: true, properties: { next: { $recursiveRef: '#' } } },
      },
      yaml: 'name: a\nnext: {}\n',
      expected: [['missing-key', 'next', 'Missing key "name" in "next".']],
    },
    'draft 7 ignores what stands beside $ref': {
      schema: {
        $schema: DRAFT_7,
        properties: { a: { $ref: '#/definitions/a', maximum: 1 } },
        definitions: { a: integer },
      },
      yaml: 'a: 5\n',
      expected: [],
    },
    'a broken one is one warning, and the rest is checked': {
      schema: { additionalProperties: { $ref: '#/$defs/gone' }, properties: { port: integer } },
      yaml: 'a: 1\nb: 2\nport: []\n',
      expected: [
        [
          'broken-reference',
          'a',
          'Cannot follow the reference "#/$defs/gone" in schema.json: there is nothing at #/$defs/gone.',
        ],
        ['wrong-type', '[]', 'Expected a whole number for "port", but found a list.'],
      ],
    },
    'a broken one in a local schema is told before anything uses it': {
      schema: { properties: { a: { $ref: 'gone.json' } } },
      yaml: 'b: 2\n',
      expected: [
        [
          'schema-unavailable',
          'b',
          'Cannot follow the reference "gone.json" in schema.json: /project/gone.json did not load, because there is no such file.',
        ],
      ],
    },
    'a remote schema cannot read local files': {
      schema: { $ref: 'https://example.com/s.json' },
      files: {
        'https://example.com/s.json': { $ref: 'file:///project/secret.json' },
        'secret.json': { const: 'secret' },
      },
      json: '1',
      expected: [
        [
          'broken-reference',
          '1',
          'Cannot follow the reference "file:///project/secret.json" in s.json: a remote schema may not read local files.',
        ],
      ],
    },
    'a schema that does not parse': {
      schema: '{"type": }',
      yaml: 'a: 1\n',
      expected: [
        [
          'schema-unavailable',
          'a',
          'Cannot load the schema /project/schema.json: it does not parse (line 1: A value is missing for "type").',
        ],
      ],
    },
  });
});

describe('keywords', () => {
  cases({
    'big integers are exact': {
      schema: '{"items": {"maximum": 9007199254740992}}',
      json: '[9007199254740992, 9007199254740993]',
      expected: [
        [
          'out-of-range',
          '9007199254740993',
          'Expected a number of at most 9007199254740992, but found 9007199254740993.',
        ],
      ],
    },
    'draft 4 does not count 1.0 as an integer': {
      schema: { $schema: DRAFT_4, ...integer },
      json: '1.0',
      expected: [['wrong-type', '1.0', 'Expected a whole number, but found the number 1.0. Write 1.']],
    },
    'draft 4 honours const': {
      schema: { $schema: DRAFT_4, oneOf: [{ const: 'a' }, { const: 'b' }] },
      json: '"a"',
      expected: [],
    },
    'patterns take Unicode classes and needless escapes': {
      schema: { items: { pattern: '^\\p{L}+\\-\\_$' } },
      json: '["é-_", "1-_"]',
      expected: [['pattern-mismatch', '"1-_"', 'Expected a string that matches ^\\p{L}+\\-\\_$, but found "1-_".']],
    },
    'a bad pattern is one warning': {
      schema: { items: { pattern: '(' } },
      json: '["a", "b"]',
      expected: [
        [
          'unusable-pattern',
          '"a"',
          "The schema's pattern ( is not a valid regular expression (unterminated group), so it is not checked.",
        ],
      ],
    },
    'a leap second stands at the end of a day in UTC': {
      schema: { items: { format: 'time' } },
      json: '["23:59:60Z", "01:29:60+01:30", "22:59:60Z"]',
      expected: [
        ['invalid-format', '"22:59:60Z"', 'Expected a time with its zone, such as 23:59:00Z, but found "22:59:60Z".'],
      ],
    },
    'formats can be turned off': {
      schema: { format: 'date' },
      json: '"soon"',
      settings: { schemawise: { checkFormats: false } },
      expected: [],
    },
    'a vocabulary that is left out does not count': {
      schema: { $schema: 'meta.json', minimum: 5 },
      files: {
        'meta.json': {
          $schema: 'https://json-schema.org/draft/2020-12/schema',
          $vocabulary: { 'https://json-schema.org/draft/2020-12/vocab/core': true },
        },
      },
      json: '1',
      expected: [],
    },
    'the $schema key is never unknown': {
      files: { 's.json': closed({}) },
      json: '{"$schema": "./s.json"}',
      expected: [],
    },
    'an empty file has no schema errors': { schema: closed({}, ['a']), yaml: '# soon\n---\n', expected: [] },
    schemaSequence: {
      schema: { schemaSequence: [string, integer] },
      yaml: 'a\n---\nb\n',
      expected: [['wrong-type', 'b', 'Expected a whole number, but found the string "b".']],
    },
    filePatternAssociation: {
      schema: { if: { filePatternAssociation: 'doc.*' }, then: integer, else: string },
      yaml: 'a\n',
      expected: [['wrong-type', 'a', 'Expected a whole number, but found the string "a".']],
    },
  });
});
