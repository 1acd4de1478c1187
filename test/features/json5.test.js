// Every feature in a JSON5 file. test/syntax compares its reader with the json5 package.
import { describe, expect, test } from 'vitest';
import { formatSource } from '../../server/src/syntax/format/format.js';
import { parse } from '../../server/src/syntax/parse.js';
import { applyEdits } from '../../server/src/syntax/text-edits.js';
import { findings, openFixture } from '../support/fixture.js';
import { json5Document, seeded } from '../syntax/generators.js';
import { accepted } from './completion/support.js';
import { fixed } from './fixes/support.js';

const schema = {
  additionalProperties: false,
  properties: {
    name: { type: 'string', description: 'What it is called' },
    size: { type: 'integer', maximum: 100 },
    level: { enum: ['debug', "it's"] },
    'log-file': { type: 'string' },
    "it's": { enum: ['a'] },
  },
};

describe('diagnostics', () => {
  test('all that JSON5 allows is valid, whatever the settings say of JSON', async () => {
    const json5 = "// note\n{name: 'a\\\nb', size: +0x10, /* c */ 'log-file': \"\",}";
    const settings = { json: { validate: { comments: 'error', trailingCommas: 'error' } } };
    expect(await findings({ json5, schema, settings })).toEqual([]);
  });

  test('a .json file stays strict', async () => {
    expect((await findings({ json: '{\nname: 1,\n"a": \'b\'\n}' })).map(([code]) => code)).toEqual([
      'syntax',
      'syntax',
    ]);
  });

  test.each([
    ['{size: 0xFF}', 'out-of-range', '0xFF'],
    ['{nmae: 1}', 'unknown-key', 'nmae'],
    ["{name: 'a', 'name': 'b'}", 'duplicate-key', "'name'"],
    ['{name: text}', 'syntax', 'text'],
    ["{log-file: ''}", 'syntax', 'log-file'],
    ['{size: 007}', 'syntax', '007'],
    ["{name: '\\1'}", 'syntax', '\\1'],
    ["{\n  name: 'a,\n  size: 1,\n}", 'syntax', "'a"],
    ["{\n  name: 'a'\n  size: 1,\n}", 'syntax', "'a'"],
    ["{\n  name 'a',\n  size: 1,\n}", 'syntax', 'name'],
  ])('%j', async (json5, code, underlined) => {
    expect((await findings({ json5, schema })).map((found) => found.slice(0, 2))).toEqual([[code, underlined]]);
  });

  test.each([
    ['a.json5', ''],
    ['a.json5', 'jsonc'],
    ['untitled', 'json5'],
  ])('%s with the language id %j is JSON5', async (name, languageId) => {
    expect(await findings({ name, languageId, text: '{size: 0x1, name: 1}', schema })).toMatchObject([
      { 0: 'wrong-type' },
    ]);
  });

  test('a schema may be written in it', async () => {
    const files = { 's.json5': "// note\n{properties: {a: {type: 'string'}},}" };
    expect(await findings({ json5: "{$schema: './s.json5', a: 1}", files })).toMatchObject([{ 0: 'wrong-type' }]);
  });
});

test.each([
  ['bare keys and single quotes', "{level: 'debug', ‸}", 'name', "{level: 'debug', name: '•'}"],
  ['bare keys and double quotes', '{level: "debug", na‸}', 'name', '{level: "debug", name: "•"}'],
  ['quoted keys', '{"level": "debug", ‸}', 'name', '{"level": "debug", "name": "•"}'],
  ['a key that needs quotes', "{name: 'a', ‸}", 'log-file', "{name: 'a', 'log-file': '•'}"],
  ['a key begun in quotes', "{size: 1, 'na‸'}", 'name', "{size: 1, 'name': '•'}"],
  ['a value with a quote', "{name: 'a', level: ‸}", "it's", "{name: 'a', level: 'it\\'s'}"],
  ['after a key with an escape', "{'it\\'s': ‸}", 'a', "{'it\\'s': 'a'}"],
])("completion keeps the file's style: %s", async (_, json5, label, expected) => {
  expect(await accepted({ name: 'doc.json5', text: json5, schema }, label)).toBe(expected);
});

test.each([
  ["{nmae: 'a'}", 'Change to "name"', "{name: 'a'}"],
  ["{level: 'debgu'}", 'Change to "debug"', "{level: 'debug'}"],
  ["{\n  name: 'a'\n  size: 1,\n}", 'Add the comma', "{\n  name: 'a',\n  size: 1,\n}"],
])('a quick fix for %j', async (json5, title, expected) =>
  expect(await fixed({ json5, schema }, title)).toBe(expected),
);

test('hover describes a key without quotes', async () => {
  const { service, uri, position } = openFixture({ json5: "{na‸me: 'a'}", schema });
  expect((await service.hover(uri, position)).contents.value).toContain('What it is called');
});

describe('formatting', () => {
  const layout = { tabSize: 2, insertSpaces: true };

  test('only white space changes', async () => {
    const { service, uri, applied } = openFixture({ json5: "// c\n{a:+.5,'b':['x\\\n y',0xF,],/* d */}" });
    const expected = "// c\n{\n  a: +.5,\n  'b': [\n    'x\\\n y',\n    0xF,\n  ], /* d */\n}";
    expect(applied(await service.format(uri, layout))).toBe(expected);
  });

  test('a range', async () => {
    const { service, uri, applied } = openFixture({ json5: "{\n  first:'long',\n  b:[1],\n  c:1\n}" });
    const range = { start: { line: 2, character: 0 }, end: { line: 2, character: 8 } };
    expect(applied(await service.format(uri, layout, range))).toBe("{\n  first:'long',\n  b: [\n    1\n  ],\n  c:1\n}");
  });

  test('each generated document is laid out, and a second time changes nothing', async () => {
    const edits = (text) => formatSource(parse(text, { format: 'json5' }), layout, undefined, async () => {});
    for (let seed = 0; seed < 100; seed++) {
      const text = `[${json5Document(seeded(seed), 3)}]`;
      const formatted = applyEdits(text, await edits(text));
      expect(formatted, text).toMatch(/^\[[\r\n]/);
      expect(await edits(formatted), text).toEqual([]);
    }
  });
});
