import { describe } from 'vitest';
import { boolean, cases, closed, integer, string } from './cases.js';

const at = (rule) => ({ properties: { a: rule } });
const regions = Array.from(
  { length: 40 },
  (_, index) => `region-${String.fromCharCode(97 + (index % 26)).repeat(4)}${index}`,
);

describe('what was found and what is wanted', () => {
  cases({
    type: {
      schema: at(integer),
      json: '{"a": 1.5}',
      expected: [['wrong-type', '1.5', 'Expected a whole number for "a", but found the number 1.5.']],
    },
    'a pattern that only respells the listed values is left out': {
      schema: at({ anyOf: [{ enum: ['on', 'off'] }, { pattern: '^([Oo][Nn]|[Oo][Ff][Ff])$' }] }),
      yaml: 'a: maybe\n',
      expected: [['invalid-value', 'maybe', 'Expected "on" or "off" for "a", but found "maybe".']],
    },
    'a pattern for any case is shown in plain letters': {
      schema: at({ anyOf: [{ enum: ['v1'] }, { pattern: '^[Vv]\\d+$' }] }),
      yaml: 'a: maybe\n',
      expected: [
        [
          'invalid-value',
          'maybe',
          'Expected "v1" or a string made of "v", then digits in any case for "a", but found "maybe".',
        ],
      ],
    },
    'a line break in a pattern is shown as its escape': {
      schema: at({ pattern: '^a[\r\n]$' }),
      yaml: 'a: b\n',
      expected: [['pattern-mismatch', 'b', 'Expected a string that matches ^a[\\r\\n]$ for "a", but found "b".']],
    },
    'no value': {
      schema: at(string),
      yaml: 'a:\n',
      expected: [['wrong-type', 'a', 'Expected a string for "a", but found no value.']],
    },
    'a block of the wrong type is marked at its key': {
      schema: at(string),
      yaml: 'a:\n  b: 1\n  c: 2\n',
      expected: [['wrong-type', 'a', 'Expected a string for "a", but found an object.']],
    },
    'a block string is marked on its first line': {
      schema: at(integer),
      yaml: 'a: |\n  b\n  c\n',
      expected: [['wrong-type', '|', 'Expected a whole number for "a", but found the string "b\\nc\\n".']],
    },
    'a long list is cut to the nearest values': {
      schema: at({ enum: regions }),
      yaml: 'a: zone-cccc\n',
      expected: [
        [
          'invalid-value',
          'zone-cccc',
          'Expected one of 40 values (such as "region-cccc2", "region-cccc28", "region-eeee4", "region-aaaa0" or "region-bbbb1") for "a", but found "zone-cccc".',
        ],
      ],
    },
    'a slip in a long list': {
      schema: at({ enum: regions }),
      yaml: 'a: regoin-cccc2\n',
      expected: [
        [
          'invalid-value',
          'regoin-cccc2',
          '"regoin-cccc2" is not an allowed value for "a". Did you mean "region-cccc2"?',
        ],
      ],
    },
    maximum: {
      schema: at({ maximum: 10 }),
      yaml: 'a: 11\n',
      expected: [['out-of-range', '11', 'Expected a number of at most 10 for "a", but found 11.']],
    },
    exclusiveMinimum: {
      schema: at({ exclusiveMinimum: 0 }),
      yaml: 'a: 0\n',
      expected: [['out-of-range', '0', 'Expected a number above 0 for "a", but found 0.']],
    },
    multipleOf: {
      schema: at({ multipleOf: 0.01 }),
      yaml: 'a: 0.075\n',
      expected: [['out-of-range', '0.075', 'Expected a multiple of 0.01 for "a", but found 0.075.']],
    },
    maxLength: {
      schema: at({ maxLength: 2 }),
      yaml: 'a: "😀😀😀"\n',
      expected: [['wrong-length', '"😀😀😀"', 'Expected at most 2 characters for "a", but found 3 characters.']],
    },
    pattern: {
      schema: at({ pattern: '^v\\d+$' }),
      yaml: 'a: x1\n',
      expected: [['pattern-mismatch', 'x1', 'Expected a string made of "v", then digits for "a", but found "x1".']],
    },
    format: {
      schema: at({ format: 'date' }),
      yaml: 'a: soon\n',
      expected: [['invalid-format', 'soon', 'Expected a date such as 2024-12-31 for "a", but found "soon".']],
    },
    maxItems: {
      schema: at({ maxItems: 1 }),
      yaml: 'a:\n  - b\n  - c\n',
      expected: [['wrong-length', 'c', 'Expected at most 1 item for "a", but found 2.']],
    },
    minProperties: {
      schema: at({ minProperties: 1 }),
      json: '{"a": {}}',
      expected: [['wrong-length', '"a"', 'Expected at least 1 key for "a", but found none.']],
    },
    uniqueItems: {
      schema: at({ uniqueItems: true }),
      yaml: 'a: [x, x, x]\n',
      expected: [
        ['duplicate-item', 'x', '"x" is already in the list, which allows no repeats.'],
        ['duplicate-item', 'x', '"x" is already in the list, which allows no repeats.'],
      ],
    },
    contains: {
      schema: at({ contains: { const: 'main' } }),
      yaml: 'a: [x]\n',
      expected: [['missing-item', 'a', 'Expected at least 1 item that is "main" for "a", but found none.']],
    },
    propertyNames: {
      schema: { propertyNames: { pattern: '^[a-z]+$' } },
      yaml: 'Big: 1\n',
      expected: [
        ['invalid-key', 'Big', 'The key "Big" is not allowed here. Expected a string of only lowercase letters.'],
      ],
    },
    dependentRequired: {
      schema: { dependentRequired: { user: ['password'] } },
      yaml: 'user: a\n',
      expected: [['missing-key', 'user', 'Missing key "password", needed when "user" is set.']],
    },
    'not with keys': {
      schema: { not: { required: ['a', 'b'] } },
      yaml: 'a: 1\nb: 2\n',
      expected: [['not-allowed', 'b', 'The key "b" cannot be used together with "a".']],
    },
    'not with values': {
      schema: at({ not: { enum: ['root', 'admin'] } }),
      yaml: 'a: root\n',
      expected: [['not-allowed', 'root', 'Expected anything except "root" or "admin" for "a", but found "root".']],
    },
    'a key that is false': {
      schema: at(false),
      yaml: 'a: 1\n',
      expected: [['not-allowed', 'a', 'The key "a" is not allowed here.']],
    },
    'an unknown key is told the others': {
      schema: closed({ a: string, port: integer }),
      yaml: 'a: x\nzzz: 1\n',
      expected: [['unknown-key', 'zzz', 'Unknown key "zzz". Expected "port".']],
    },
    'missing keys share a message': {
      schema: at({ allOf: [{ required: ['b'] }, { required: ['c'] }] }),
      yaml: 'a:\n  d: 1\n',
      expected: [['missing-key', 'a', 'Missing keys "b" and "c" in "a".']],
    },
    'an item that lacks a key': {
      schema: { items: { required: ['b'] } },
      json: '[\n  {\n    "a": 1\n  }\n]',
      expected: [['missing-key', '{', 'Missing key "b".']],
    },
  });
});

describe('traps', () => {
  cases({
    'a version that reads as a number': {
      schema: at(string),
      yaml: 'a: 3.10\n',
      expected: [
        [
          'wrong-type',
          '3.10',
          'Expected a string for "a", but found the number 3.10. Without quotes, 3.10 is read as 3.1. Put it in quotes.',
        ],
      ],
    },
    'a listed version that reads as a number': {
      schema: at({ enum: ['3.9', '3.10'] }),
      yaml: 'a: 3.10\n',
      expected: [
        [
          'wrong-type',
          '3.10',
          'Expected "3.9" or "3.10" for "a", but found the number 3.10. Without quotes, 3.10 is read as 3.1. Put it in quotes.',
        ],
      ],
    },
    'no under YAML 1.1': {
      schema: at(string),
      yaml: '%YAML 1.1\n---\na: no\n',
      expected: [
        [
          'wrong-type',
          'no',
          'Expected a string for "a", but found false. Without quotes, no is read as false in YAML 1.1. Put it in quotes.',
        ],
      ],
    },
    'yes under YAML 1.2': {
      schema: at(boolean),
      yaml: 'a: yes\n',
      expected: [
        [
          'wrong-type',
          'yes',
          'Expected true or false for "a", but found the string "yes". In YAML 1.2, yes is a string. Write true.',
        ],
      ],
    },
    'a quoted number': {
      schema: at(integer),
      json: '{"a": "80"}',
      expected: [
        ['wrong-type', '"80"', 'Expected a whole number for "a", but found the string "80". Remove the quotes.'],
      ],
    },
    'a colour that reads as a comment': {
      schema: at(string),
      yaml: 'a: #ff0000\n',
      expected: [
        [
          'wrong-type',
          'a',
          'Expected a string for "a", but found no value. Without quotes, #ff0000 is a comment. Put it in quotes.',
        ],
      ],
    },
    'a command with a colon': {
      schema: { items: string },
      yaml: '- echo done: yes\n',
      expected: [
        [
          'wrong-type',
          'echo done: yes',
          'Expected a string, but found an object. The colon makes this a key and its value. Put it in quotes.',
        ],
      ],
    },
    'a forgotten dash': {
      schema: at({ type: 'array', items: closed({ b: integer }) }),
      yaml: 'a:\n  b: 1\n',
      expected: [['wrong-type', 'b: 1', 'Expected a list for "a", but found an object. Make it a list of one item.']],
    },
    'a space that cannot be seen': {
      schema: at({ enum: ['New York', 'Oslo'] }),
      yaml: 'a: New\u00a0York\n',
      expected: [
        [
          'invalid-value',
          'New York',
          'Expected "New York" or "Oslo" for "a", but found "New\\u00a0York". Did you mean "New York"?',
        ],
      ],
    },
    'accents as separate characters': {
      schema: at({ const: 'Zo\u00eb' }),
      yaml: 'a: Zoe\u0308\n',
      expected: [
        [
          'invalid-value',
          'Zoë',
          'Expected "Zoë" for "a", but found "Zoë". Its accents are encoded in another way than the schema\'s.',
        ],
      ],
    },
    'a needless dash': {
      schema: at(closed({ b: integer })),
      yaml: 'a:\n  - b: 1\n',
      expected: [
        [
          'wrong-type',
          '- b: 1',
          'Expected an object for "a", but found a list. Write its one item without the list around it.',
        ],
      ],
    },
  });
});

describe("the schema's own words", () => {
  cases({
    errorMessage: {
      schema: at({ ...integer, errorMessage: 'Give a port' }),
      yaml: 'a: x\n',
      expected: [['wrong-type', 'x', 'Give a port']],
    },
    'errorMessage over branches': {
      schema: at({ anyOf: [integer, boolean], errorMessage: 'No words' }),
      yaml: 'a: x\n',
      expected: [['wrong-type', 'x', 'No words']],
    },
    patternErrorMessage: {
      schema: at({ pattern: '^v', patternErrorMessage: 'Start with v', errorMessage: 'No' }),
      yaml: 'a: x\n',
      expected: [['pattern-mismatch', 'x', 'Start with v']],
    },
    'errorMessage by keyword, with a value and a key in it': {
      schema: at({ ...integer, minimum: 2, errorMessage: { type: 'No', minimum: '${0#} is ${/a}: too small' } }),
      yaml: 'a: 1\n',
      expected: [['out-of-range', '1', '"a" is 1: too small']],
    },
    'errorMessage by required key': {
      schema: { required: ['b'], errorMessage: { required: { b: 'Say b' } } },
      yaml: 'a: 1\n',
      expected: [['missing-key', 'a', 'Say b']],
    },
    'errorMessage by property, and its default': {
      schema: { properties: { a: integer }, maxProperties: 0, errorMessage: { properties: { a: 'Bad a' }, _: 'Bad' } },
      yaml: 'a: x\n',
      expected: [
        ['wrong-length', 'a', 'Bad'],
        ['wrong-type', 'x', 'Bad a'],
      ],
    },
    deprecated: {
      schema: at({ deprecated: true }),
      yaml: 'a: 1\n',
      expected: [['deprecated', 'a', 'The key "a" is deprecated.']],
    },
    deprecationMessage: {
      schema: at({ deprecationMessage: 'Use b.' }),
      yaml: 'a: 1\n',
      expected: [['deprecated', 'a', 'Use b.']],
    },
    'a deprecated value': {
      schema: at({ oneOf: [{ const: 'old', deprecated: true }, { const: 'new' }] }),
      yaml: 'a: old\n',
      expected: [['deprecated', 'old', 'The value "old" is deprecated.']],
    },
    'comments and trailing commas': {
      schema: {},
      json: '{"a": 1, // c\n}',
      expected: [
        ['trailing-comma', ',', 'JSON does not allow a comma after the last entry.'],
        ['comment', '// c', 'JSON does not allow comments.'],
      ],
    },
    'allowComments and allowTrailingCommas': {
      schema: { allOf: [{ allowComments: true }], allowTrailingCommas: true },
      json: '{"a": 1, // c\n}',
      expected: [],
    },
  });
});
