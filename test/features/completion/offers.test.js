import { describe, expect, test } from 'vitest';
import { LIMITS } from '../../../server/src/base/limits.js';
import { accepted, completions, labels } from './support.js';

const closed = (properties, required) => ({ properties, required, additionalProperties: false });
const offers = (cases) =>
  test.each(cases)('%s', async (_, schema, yaml, expected) => {
    expect((await labels({ yaml, schema })).filter((label) => !label.startsWith('('))).toEqual(expected);
  });

describe('keys', () => {
  const ab = { a: {}, b: {} };
  offers([
    [
      'required first, in their order',
      { properties: { ...ab, c: {} }, required: ['z', 'c'] },
      '‸',
      ['z', 'c', 'a', 'b'],
    ],
    ['not those present or merged in', { properties: { ...ab, c: {} } }, 'x: &x {a: 1}\n<<: *x\n‸\nb: 1', ['c']],
    ['the one at the cursor again', { properties: ab }, 'a‸: 1\nb: 1', ['a']],
    ['from dependencies', { properties: ab, dependentRequired: { x: ['y'] } }, 'x: 1\n‸', ['y', 'a', 'b']],
    ['from a dependent schema', { dependentSchemas: { x: { properties: ab } } }, 'x: 1\n‸', ['a', 'b']],
    ['not before its key is there', { dependentSchemas: { x: { properties: ab } } }, '‸', ['x']],
    ['from a pattern that lists names', { patternProperties: { '^(get|put)$': {}, '^x-': {} } }, '‸', ['get', 'put']],
    ['as propertyNames allows', { properties: ab, propertyNames: { enum: ['b', 'c'] } }, '‸', ['b', 'c']],
    ['not forbidden ones', { properties: { ...ab, c: false }, not: { required: ['a', 'x'] } }, 'x: 1\n‸', ['b']],
    ['the last that maxProperties allows', { properties: ab, maxProperties: 1 }, 'a‸', ['a', 'b']],
    ['none past maxProperties', { properties: ab, maxProperties: 1 }, 'a: 1\n‸', []],
    ['not the rival of one that is there', { oneOf: [{ required: ['a'] }, { required: ['b'] }] }, 'a: 1\n‸', []],
    [
      'hidden, deprecated and sorted by the schema',
      {
        properties: {
          a: { deprecated: true },
          b: { doNotSuggest: true },
          c: { deprecationMessage: 'Gone.' },
          d: { suggestSortText: '2' },
          e: { suggestSortText: '1' },
        },
      },
      '‸',
      ['e', 'd', 'a'],
    ],
    [
      'with odd names',
      JSON.parse('{"properties": {"__proto__": {}, "constructor": {}}}'),
      '‸',
      ['__proto__', 'constructor'],
    ],
    [
      'despite keywords of the wrong type',
      { properties: { a: { enum: 1, defaultSnippets: [1] } }, required: 1, oneOf: {} },
      '‸',
      ['a'],
    ],
  ]);
});

describe('branches', () => {
  const pets = {
    oneOf: [
      closed({ kind: { const: 'cat' }, lives: { type: 'integer' }, food: { enum: ['fish'] } }, ['kind', 'lives']),
      closed({ kind: { const: 'dog' }, breed: { type: 'string' }, food: { enum: ['bone'] } }, ['kind']),
    ],
  };
  const when = (kind, key) => ({
    if: { properties: { kind: { const: kind } } },
    then: closed({ kind: {}, [key]: {} }),
  });
  const conditional = { allOf: [when('a', 'one'), when('b', 'two')] };
  offers([
    ['all, while nothing is written', pets, '‸', ['kind', 'lives', 'food', 'breed']],
    ['by the tag, although a required key is missing', pets, 'kind: cat\n‸', ['lives', 'food']],
    ['by a key below the cursor', pets, 'food: ‸\nbreed: pug', ['bone']],
    ['not by the half-typed value', pets, 'kind: do‸', ['cat', 'dog']],
    ['not by the half-typed key', pets, 'breed‸: 1', ['kind', 'lives', 'food', 'breed']],
    ['not by a value that is still empty', pets, 'kind:\nfood: ‸', ['fish', 'bone']],
    ['the meant one, despite a mistake', pets, 'kind: dog\nbred: x\nfood: ‸', ['bone']],
    ['every condition whose key is missing', conditional, '‸', ['kind', 'one', 'two']],
    ['the condition that holds', conditional, 'kind: b\n‸', ['two']],
    ['the values that conditions test', conditional, 'kind: ‸', ['a', 'b']],
    [
      'by a tag further up',
      { oneOf: ['a', 'b'].map((kind) => ({ properties: { kind: { const: kind }, spec: closed({ [kind]: {} }) } })) },
      'spec:\n  ‸\nkind: b',
      ['b'],
    ],
    [
      "by a discriminator's tags",
      {
        oneOf: [{ $ref: '#/$defs/Cat' }, { $ref: '#/$defs/Dog' }],
        discriminator: { propertyName: 'kind' },
        $defs: { Cat: {}, Dog: {} },
      },
      'kind: ‸',
      ['Cat', 'Dog'],
    ],
  ]);

  test.each(['oneOf', 'allOf'])('hundreds in one %s', async (keyword) => {
    const branches = Array.from({ length: 300 }, (_, index) => {
      const own = closed({ kind: { const: index }, base: {}, [`key${index}`]: { type: 'integer' } }, ['kind']);
      return keyword === 'oneOf' ? own : { if: { properties: { kind: { const: index } } }, then: own };
    });
    const fixture = { json: '{‸}', schema: { properties: { base: { type: 'string' } }, [keyword]: branches } };
    expect(await labels(fixture)).toHaveLength(302);
    expect(await accepted(fixture, 'key7')).toBe('{"key7": 0}');
    expect(await accepted(fixture, 'kind')).toBe('{"kind": 0}');
  });

  test('at each level of the deepest document', async () => {
    const schema = { anyOf: [{ type: 'object', properties: { a: { $ref: '#' } } }, { type: 'array' }] };
    const depth = LIMITS.nestingDepth - 1;
    expect(await labels({ json: `${'{"a":'.repeat(depth)}{‸}${'}'.repeat(depth)}`, schema })).toEqual(['a']);
  });

  test('nested 40 deep', async () => {
    const next = (depth) => ({ $ref: `#/$defs/${depth + 1}` });
    const levels = Array.from({ length: 40 }, (_, depth) => ({ anyOf: [next(depth), next(depth)] }));
    const $defs = { ...levels, 40: { properties: { a: { $ref: '#' } }, required: ['a'] } };
    expect(await labels({ yaml: 'a:\n  ‸', schema: { $ref: '#/$defs/0', $defs } })).toEqual(['a']);
  });
});

describe('values', () => {
  const at = (value) => ({ properties: { a: value } });
  const mixed = { anyOf: [{ const: 'x' }, { type: 'object', required: ['b'] }] };
  offers([
    ['booleans and null', at({ type: ['null', 'boolean'] }), 'a: ‸', ['true', 'false', 'null']],
    ['defaults and examples, once each', at({ default: 1, examples: [2, 1, [3]] }), 'a: ‸', ['1', '2', '[3]']],
    ['not a default that the schema rejects', at({ type: 'string', default: null }), 'a: ‸', []],
    ['what all parts allow', at({ allOf: [{ enum: [1, 2, 3] }, { not: { const: 2 } }] }), 'a: ‸', ['1', '3']],
    ['a string apart from its look-alike', at({ enum: [true, 'true', ''] }), 'a: ‸', ['true', '"true"', '""']],
    ['not hidden ones', at({ anyOf: [{ const: 1, doNotSuggest: true }, { const: 2 }] }), 'a: ‸', ['2']],
    ['those of a hidden key', at({ enum: [1], deprecationMessage: 'Gone.' }), 'a: ‸', ['1']],
    ['in the order of enumSortTexts', at({ enum: [1, 2], enumSortTexts: ['b', 'a'] }), 'a: ‸', ['2', '1']],
    ['by position in a tuple', at({ prefixItems: [{ const: 1 }, { const: 2 }] }), 'a: [1, ‸]', ['2']],
    ['not repeats', at({ uniqueItems: true, items: { enum: [1, 2, 3] } }), 'a: [1, 2‸]', ['2', '3']],
    ['before children on the line of the key', at(mixed), 'a: ‸', ['x', 'b:']],
    ['and no children once a string is begun', at(mixed), 'a: x‸', ['x']],
    ['not below the key, where children are meant', at(mixed), 'a:\n  ‸', ['b']],
    ['below the key, where there are no children', at({ enum: ['x'] }), 'a:\n  ‸', ['x']],
  ]);

  test('carry their descriptions and details', async () => {
    const a = {
      enum: [1, 2],
      enumDescriptions: ['*one*'],
      markdownEnumDescriptions: ['', '*two*'],
      enumDetails: ['I'],
      default: 2,
    };
    const { items } = await completions({ yaml: 'a: ‸', schema: at(a) });
    expect(items.map((item) => [item.detail, item.documentation.value])).toEqual([
      ['I', '\\*one\\*'],
      ['default', '*two*'],
    ]);
  });

  test('of a long list are narrowed by what is typed', async () => {
    const schema = at({ enum: Array.from({ length: 20_000 }, (_, index) => `v${index}`) });
    const { items, isIncomplete } = await completions({ yaml: 'a: v19999‸', schema });
    expect([items.map((item) => item.label), isIncomplete]).toEqual([['v19999'], true]);
  });
});

test('a key carries its type, detail, description and deprecation', async () => {
  const properties = { a: { type: 'string', description: 'A.' }, b: { completionDetail: 'Bee', deprecated: true } };
  const { items } = await completions({ json: '{"‸"}', schema: { properties, required: ['a'] } });
  expect(items).toMatchObject([
    { label: 'a', filterText: '"a"', detail: 'string, required', documentation: { value: 'A.' } },
    { label: 'b', detail: 'Bee', tags: [1] },
  ]);
});
