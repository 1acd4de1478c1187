import { describe, expect, test } from 'vitest';
import { findings } from '../../support/fixture.js';
import { actionsOf, fixed, titles } from './support.js';

const closed = (properties, more) => ({ properties, additionalProperties: false, ...more });
const of = (schema) => ({ properties: { a: schema } });

/** Each row is the language, the text before and the text after. */
function cases(name, schema, title, rows) {
  test.each(rows)(`${name}: %s %j`, async (language, before, after) => {
    expect(await fixed({ [language]: before, schema }, title)).toBe(after);
  });
}

cases('rename a key', closed({ name: {} }), 'Change to "name"', [
  ['yaml', 'nmae: 1 # why\n', 'name: 1 # why\n'],
  ['yaml', "'nmae': 1", "'name': 1"],
  ['json', '{"nmae": 1}', '{"name": 1}'],
]);

const item = closed({ a: {}, b: {}, list: { items: { $ref: '#' } }, map: { $ref: '#' } });
cases('remove a key', item, 'Remove "zzz"', [
  ['yaml', 'a: 1\r\nzzz:\r\n  - 1\r\nb: 2\r\n', 'a: 1\r\nb: 2\r\n'],
  ['yaml', 'a: 1\n# above\nzzz: 1 # beside\nb: 2\n', 'a: 1\n# above\n# beside\nb: 2\n'],
  ['yaml', 'zzz:\n  # inside\n  x: 1\nb: 2\n', '# inside\nb: 2\n'],
  ['yaml', 'list:\n  - zzz: 1\n    a: 2\n', 'list:\n  - a: 2\n'],
  ['yaml', 'list:\n  - zzz: 1\n', 'list:\n  - {}\n'],
  ['yaml', 'map:\n  zzz: |\n    text\na: 1\n', 'map: {}\na: 1\n'],
  ['yaml', '{ a: 1, zzz: 2 }', '{ a: 1 }'],
  ['json', '{"zzz": 1, "a": 2}', '{"a": 2}'],
  ['json', '{\n  "a": 1,\n  "zzz": [\n    2\n  ]\n}', '{\n  "a": 1\n}'],
  ['json', '{\n  "zzz": 2\n}', '{}'],
  ['jsonc', '{\n  "a": 1, // one\n  "zzz": 2 // two\n}', '{\n  "a": 1 // one\n  // two\n}'],
]);

test('a key is not removed while an alias needs its anchor', async () => {
  expect(await titles({ yaml: 'zzz: &x 1\na: *x', schema: item })).not.toContain('Remove "zzz"');
});

test.each([
  ['a: !!map\n  b: c', { type: 'array' }, 'Put the value in a list'],
  ['a: !!int &x ‸4', { type: 'string' }, 'Put the value in quotes'],
])('no fix leaves a value under a tag that it does not fit: %j', async (yaml, schema, title) => {
  expect(await titles({ yaml: yaml.replace(/ !!\w+/, ''), schema: of(schema) })).toContain(title);
  expect(await titles({ yaml, schema: of(schema) })).not.toContain(title);
});

cases('remove an item', of({ uniqueItems: true }), 'Remove this item', [
  ['yaml', 'a:\n- x\n- x\n- y\n', 'a:\n- x\n- y\n'],
  ['json', '{"a": [1, 2, 1]}', '{"a": [1, 2]}'],
]);

cases('take the nearest value', of({ enum: ['debug', '3.10'] }), undefined, [
  ['yaml', 'a: debgu # why', 'a: debug # why'],
  ['yaml', "a: &x 'debgu'\nb: *x", "a: &x 'debug'\nb: *x"],
  ['yaml', 'a:\nb: 1', 'a: debug\nb: 1'],
  ['yaml', 'a: 3.10', 'a: "3.10"'],
  ['json', '{"a": "debgu"}', '{"a": "debug"}'],
]);

cases('quote', of({ type: 'string' }), 'Put the value in quotes', [
  ['yaml', "b: 'x'\na: 0x1F", "b: 'x'\na: '0x1F'"],
  ['yaml', 'a:\n  echo done: 1\n', 'a: "echo done: 1"\n'],
  ['json', '{"a": 1.50}', '{"a": "1.50"}'],
]);

cases('unquote', of({ type: ['number', 'boolean'] }), 'Remove the quotes', [
  ['yaml', "a: '80'", 'a: 80'],
  ['json', '{"a": "true"}', '{"a": true}'],
]);

cases('wrap in a list', of({ type: 'array' }), 'Put the value in a list', [
  ['yaml', 'a: x, y # why\n', 'a:\n  - x, y # why\n'],
  ['yaml', 'b:\n- 1\na: x\n', 'b:\n- 1\na:\n- x\n'],
  ['yaml', 'a: |\n  one\n\n  two\n', 'a:\n  - |\n    one\n\n    two\n'],
  ['yaml', '{a: x}', '{a: [x]}'],
  ['json', '{"a": "x"}', '{"a": ["x"]}'],
]);

describe('add missing keys', () => {
  cases('place', { required: ['n'], properties: { n: { type: 'integer' } } }, 'Add "n"', [
    ['yaml', 'a: 1 # why\r\n\r\n# end\r\n', 'a: 1 # why\r\nn: 0\r\n\r\n# end\r\n'],
    ['yaml', 'a: |+\n  text\n\n', 'a: |+\n  text\n\nn: 0\n'],
    ['yaml', '{a: 1}', '{a: 1, n: 0}'],
    ['json', '{}', '{\n  "n": 0\n}'],
    ['json', '{\n\t"a": 1\n}', '{\n\t"a": 1,\n\t"n": 0\n}'],
    ['jsonc', '{\n  "a": 1 // why\n}', '{\n  "a": 1, // why\n  "n": 0\n}'],
    ['jsonc', '{\n  "a": 1,\n}', '{\n  "a": 1,\n  "n": 0,\n}'],
  ]);

  test.each([
    [{ type: 'string' }, ' ""'],
    [{ type: 'string', default: 'x' }, ' x'],
    [{ type: 'string', default: null }, ' ""'],
    [{ enum: ['on', 'off'] }, ' "on"'],
    [{ type: 'string', pattern: '^v', examples: ['v1'] }, ' v1'],
    [{ type: 'integer', exclusiveMinimum: 10, multipleOf: 4 }, ' 12'],
    [{ anyOf: [{ type: 'boolean' }, { type: 'string' }] }, ' false'],
    [{ type: 'array', minItems: 1, items: { required: ['id'] } }, '\n  - id: ""'],
    [{ $ref: '#' }, '\n  a: {}'],
  ])('a value for %j', async (schema, value) => {
    expect(await fixed({ yaml: 'b: 1', schema: { required: ['a'], ...of(schema) } })).toBe(`b: 1\na:${value}`);
  });
});

cases('syntax', undefined, undefined, [
  ['yaml', 'a:\n\tb:\n\t\tc: 1\n\td: 2\n', 'a:\n  b:\n    c: 1\n  d: 2\n'],
  ['yaml', 'a:\n    b: 1\n\tc: 2\nd: |\n  x\n  \ty\n', 'a:\n    b: 1\n    c: 2\nd: |\n  x\n  \ty\n'],
  ['yaml', 'a: 1\nb: 2\na: 3\n', 'b: 2\na: 3\n'],
  ['yaml', 'a: &base 1\nb: *bsae\nc: *base', 'a: &base 1\nb: *base\nc: *base'],
  ['json', '{"a": [1,]}', '{"a": [1]}'],
  ['json', '{\n  // why\n  "a": 1\n}', '{\n  "a": 1\n}'],
  ['json', '{"a": 1, "a": 2}', '{"a": 2}'],
]);

describe('suppress', () => {
  const schema = closed({ a: { type: 'string' }, m: { $ref: '#' } });

  cases('a line', schema, 'Ignore wrong-type on this line', [
    ['yaml', 'm:\r\n  a: []\r\n', 'm:\r\n  # schemawise-disable-next-line wrong-type\r\n  a: []\r\n'],
    [
      'yaml',
      '# schemawise-disable-next-line deprecated -- old\na: []',
      '# schemawise-disable-next-line deprecated, wrong-type -- old\na: []',
    ],
    ['jsonc', '{\n  "a": []\n}', '{\n  // schemawise-disable-next-line wrong-type\n  "a": []\n}'],
  ]);

  cases('the file', schema, 'Ignore wrong-type in this file', [
    ['yaml', '#cloud-config\na: []', '#cloud-config\n# schemawise-disable-file wrong-type\na: []'],
    [
      'yaml',
      '# schemawise-disable-file deprecated\n\na: []',
      '# schemawise-disable-file deprecated, wrong-type\n\na: []',
    ],
    ['jsonc', '\ufeff{"a": []}', '\ufeff// schemawise-disable-file wrong-type\n{"a": []}'],
  ]);

  test('in JSON only where comments are allowed', async () => {
    expect(await titles({ json: '{"a": []}', schema })).toEqual([]);
    const lenient = { ...schema, allowComments: true };
    expect(await findings({ json: await fixed({ json: '{"a": []}', schema: lenient }), schema: lenient })).toEqual([]);
  });
});

test('the best fix is preferred and names its diagnostic, unless it deletes', async () => {
  const schema = closed({ name: {} });
  const { actions } = await actionsOf({ json: '{"nmae": 1}', schema });
  expect(actions).toMatchObject([
    { title: 'Change to "name"', kind: 'quickfix', isPreferred: true, diagnostics: [{ code: 'unknown-key' }] },
    { title: 'Remove "nmae"' },
  ]);
  expect((await actionsOf({ json: '{"zzz": 1}', schema })).actions[0].isPreferred).toBe(false);
});
