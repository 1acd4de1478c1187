import { describe, expect, test } from 'vitest';
import { CLIENTS } from './accept.js';
import { accepted, completions, labels } from './support.js';

const port = { type: 'object', required: ['number'], properties: { number: { type: 'integer' } } };
const service = {
  type: 'object',
  required: ['kind', 'mode', 'ports'],
  properties: {
    kind: { const: 'no' },
    mode: { type: 'string', default: '$fast' },
    ports: { type: 'array', items: port },
    retries: { default: 3 },
  },
};
const schema = { properties: { service, all: { items: { $ref: '#' } } } };

describe('skeletons', () => {
  test.each([
    ['yaml', '‸', 'service:\n  kind: "no"\n  mode: $fast\n  ports:\n    - number: •'],
    [
      'yaml',
      "x:\n    y: 'z'\nall:\n- ‸",
      "x:\n    y: 'z'\nall:\n- service:\n      kind: 'no'\n      mode: $fast\n      ports:\n      - number: •",
    ],
    ['yaml', '{ ‸ }', '{ service: { kind: "no", mode: $fast, ports: [{ number: • }] } }'],
    ['json', '{‸}', '{"service": {"kind": "no", "mode": "$fast", "ports": [{"number": 0}]}}'],
    [
      'json',
      '{\n\t"x": 1,\n\t‸\n}',
      '{\n\t"x": 1,\n\t"service": {\n\t\t"kind": "no",\n\t\t"mode": "$fast",\n\t\t"ports": [\n\t\t\t{\n\t\t\t\t"number": 0\n\t\t\t}\n\t\t]\n\t}\n}',
    ],
  ])('in %s at %j', async (language, text, expected) => {
    expect(await accepted({ [language]: text, schema }, 'service')).toBe(expected);
  });

  test('end where a schema requires itself', async () => {
    const endless = { type: 'object', required: ['a'], properties: { a: { $ref: '#' } } };
    expect(await accepted({ json: '{‸}', schema: endless }, 'a')).toMatch(/^(\{"a": ){2,8}\{•\}+$/);
  });

  test('hold only what every branch requires', async () => {
    const a = { type: 'object', oneOf: [{ required: ['x', 'y'] }, { required: ['x', 'z'] }] };
    expect(await accepted({ yaml: '‸', schema: { properties: { a } } }, 'a')).toBe('a:\n  x: •');
  });

  test('fill in the required keys that are missing', async () => {
    const text = await accepted({ yaml: 'service:\n  mode: x\n  ‸', schema }, '(required keys)');
    expect(text).toBe('service:\n  mode: x\n  kind: "no"\n  ports:\n    - number: •');
  });

  test('follow parentSkeletonSelectedFirst and disableDefaultProperties', async () => {
    const fixture = { yaml: 'service:\n  ‸', schema };
    const settings = { yaml: { suggest: { parentSkeletonSelectedFirst: true }, disableDefaultProperties: true } };
    expect(await labels(fixture)).toEqual([
      'kind',
      'mode',
      'ports',
      '(required keys)',
      'retries',
      '(keys with defaults)',
    ]);
    expect(await accepted(fixture, '(keys with defaults)')).toMatch(/ {2}retries: 3$/);
    expect(await labels({ ...fixture, settings })).toEqual(['(required keys)', 'kind', 'mode', 'ports', 'retries']);
  });
});

describe('clients', () => {
  const yaml = 'all:\n  - ‸';
  const itemFor = async (client) =>
    (await completions({ yaml, schema, client })).items.find((item) => item.label === 'service');

  test('with snippets indent later lines themselves', async () => {
    expect(await itemFor(CLIENTS.snippets)).toMatchObject({
      insertTextFormat: 2,
      insertTextMode: 2,
      textEdit: { newText: 'service:\n    kind: "no"\n    mode: ${1:\\$fast}\n    ports:\n      - number: $2' },
    });
  });

  test('that insert as is get the whole indentation', async () => {
    expect(await itemFor(CLIENTS.asIs)).toMatchObject({
      insertTextMode: 1,
      textEdit: { newText: 'service:\n      kind: "no"\n      mode: $fast\n      ports:\n        - number: ' },
    });
  });

  test('that promise neither get one line', async () => {
    expect((await itemFor(CLIENTS.plain)).textEdit.newText).toBe('service: ');
    const json = await accepted({ json: '{\n  ‸\n}', schema, client: CLIENTS.plain }, 'service');
    expect(json).toBe('{\n  "service": {}\n}');
  });
});

describe('defaultSnippets', () => {
  const defaultSnippets = [
    { label: 'Body', body: { '${1:id}': '${2:a: b}', raw: '^${3:1}', home: '$HOME' } },
    { label: 'Block', bodyText: 'x:\n\ty: $1' },
  ];
  const withSnippets = { properties: { a: { type: 'object', defaultSnippets } } };

  test.each([
    ['yaml', 'a: ‸', 'Body', 'a: \n  id: "a: b"\n  raw: 1\n  home: $HOME'],
    ['yaml', 'a:\n  raw: 2\n  ‸', 'Body', 'a:\n  raw: 2\n  id: "a: b"\n  home: $HOME'],
    ['yaml', 'a: ‸', 'Block', 'a: \n  x:\n    y: •'],
    ['json', '{"a": ‸}', 'Body', '{"a": {"id": "a: b", "raw": 1, "home": "$HOME"}}'],
  ])('in %s at %j: %s', async (language, text, label, expected) => {
    expect(await accepted({ [language]: text, schema: withSnippets }, label)).toBe(expected);
  });

  test("a key's only snippet is its value", async () => {
    const only = { properties: { a: { defaultSnippets: [{ body: ['${1|x,y|}'] }] } } };
    expect(await accepted({ yaml: '‸', schema: only }, 'a')).toBe('a:\n  - x');
  });

  test('text that is not valid where the cursor stands is not offered', async () => {
    expect(await labels({ json: '{"a": ‸}', schema: withSnippets })).toEqual(['Body', '{}']);
    expect(await labels({ yaml: '{a: ‸}', schema: withSnippets })).toEqual(['Body', '{}']);
  });
});

test('only a key that leaves a choice of scalars open asks for the next list', async () => {
  const properties = {
    choice: { enum: ['a', 'b'] },
    flag: { type: 'boolean' },
    preset: { enum: ['a', 'b'], default: 'a' },
    text: { type: 'string' },
    mixed: { anyOf: [{ const: 'a' }, { type: 'object' }] },
  };
  const { items } = await completions({ yaml: '‸', schema: { properties } });
  expect(items.filter((item) => item.command).map((item) => item.label)).toEqual(['choice', 'flag']);
});
