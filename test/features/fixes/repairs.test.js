import { expect, test } from 'vitest';
import { findings } from '../../support/fixture.js';
import { uriOf } from '../../support/memory-host.js';
import { actionsOf, fixed, titles } from './support.js';

test.each([
  ['jsonc', '{"a": 1 // one\n "b": 2}', '{"a": 1, // one\n "b": 2}'],
  ['json', '[{"a": 1}\r\n {"b": 2}]', '[{"a": 1},\r\n {"b": 2}]'],
  ['json', '[1,, 2]', '[1,2]'],
  ['yaml', 'a: ["b" "c"]', 'a: ["b", "c"]'],
  ['json', '{name: 1}', '{"name": 1}'],
  ['json', "{'name': 1}", '{"name": 1}'],
  ['json', String.raw`['a "b"\n\d']`, String.raw`["a \"b\"\n\\d"]`],
  ['json', '[“a”]', '["a"]'],
  ['json', '{"a": True}', '{"a": true}'],
  ['jsonc', '{"a": two words // why\n}', '{"a": "two words" // why\n}'],
])('punctuation: %s %j', async (language, before, after) => {
  expect(await fixed({ [language]: before })).toBe(after);
  expect(await findings({ [language]: after })).toEqual([]);
});

const RECORD = { type: 'object', required: ['b'], properties: { b: { type: 'integer', default: 8 } } };

test.each([
  [RECORD, 'a:\nc: 1\n', 'a:\n  b: 8\nc: 1\n'],
  [RECORD, 'a: # why\r\nc: 1\r\n', 'a: # why\r\n  b: 8\r\nc: 1\r\n'],
  [RECORD, 'a: {} # why\n', 'a: # why\n  b: 8\n'],
  [{ type: 'array' }, 'a: # why\n', 'a: [] # why\n'],
  [{ type: 'array' }, 'a: &x # why\n  b: 1\n  c: 2\nd: *x\n', 'a: # why\n  - &x\n    b: 1\n    c: 2\nd: *x\n'],
])('under %j, %j', async (a, yaml, after) => {
  const schema = { properties: { a } };
  expect(await fixed({ yaml, schema })).toBe(after);
  expect(await findings({ yaml: after, schema })).toEqual([]);
});

test('no editor picks one of several values unasked', async () => {
  const { actions } = await actionsOf({ yaml: 'zzzzzz', schema: { enum: ['fast', 'slow'] } });
  expect(actions.filter(({ isPreferred }) => isPreferred)).toEqual([]);
});

const HEAD = '$schema: https://json-schema.org/draft/2020-12/schema\n';

test('"definitions" becomes "$defs" in every reference', async () => {
  const yaml = `${HEAD}definitions:\n  a: {}\nitems: {$ref: "#/definitions/a"}\n`;
  const { actions, applied, uri } = await actionsOf({ yaml, files: { 'b.yaml': '$ref: doc.yaml#/definitions/a\n' } });
  const { changes } = actions[0].edit;
  expect(applied(changes[uri])).toBe(yaml.replaceAll('definitions', '$defs'));
  expect(changes[uriOf('b.yaml')].map(({ newText }) => newText)).toEqual(['$defs']);
});

test('"definitions" stays beside "$defs"', async () => {
  expect((await titles({ yaml: `${HEAD}definitions: {}\n$defs: {}\n` })).join()).not.toContain('$defs');
});
