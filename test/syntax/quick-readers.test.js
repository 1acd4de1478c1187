import { isDeepStrictEqual } from 'node:util';
import { expect, test } from 'vitest';
import { stringify } from 'yaml';
import { parse, parseQuickly } from '../../server/src/syntax/parse.js';
import { editSequence, jsonDocument, seeded, TOOL_OPTIONS, yamlDocument } from './generators.js';
import { optionsOf } from './read.js';

const SEEDS = Number(process.env.SEEDS ?? 1000);

/** All but what only an edit needs. */
function comparable(value) {
  if (Array.isArray(value)) return value.map(comparable);
  if (typeof value !== 'object' || value === null) return value;
  const entries = Object.entries(value).filter(([name]) => name !== 'baseIndent');
  return Object.fromEntries(entries.map(([name, each]) => [name, comparable(each)]));
}

/** Whether the quick reader took the text. If so, it agrees with the full one. */
function isTaken(text, options) {
  const quick = parseQuickly(text, options);
  if (!quick) return false;
  const [found, wanted] = [quick, parse(text, options)].map(comparable);
  if (!isDeepStrictEqual(found, wanted)) expect(found, JSON.stringify(text)).toEqual(wanted);
  return true;
}

const json = (random) => jsonDocument(random, 1 + random.below(3), false);
// Most generated streams have some rare form, so half of the documents are written as a library would.
const yaml = (random) =>
  random.chance(0.5)
    ? yamlDocument(random, random.below(3))
    : stringify(JSON.parse(json(random).replaceAll('é😀', 'e')), { indentSeq: random.chance(0.5) });

test.each([
  ['YAML 1.2', optionsOf('yaml'), yaml, 'yaml'],
  ['YAML 1.1', { format: 'yaml', yamlVersion: '1.1', base60IsText: true, refusesUnknownTags: true }, yaml, 'loading'],
  ['JSON', optionsOf('json'), json, 'json'],
  ['JSON5', optionsOf('json5'), json, 'json5'],
])('whatever the quick reader takes of edited %s, it reads as the full one does', (_, options, generate, pieces) => {
  let taken = 0;
  for (let seed = 0; seed < SEEDS; seed++) {
    const random = seeded(seed);
    const first = generate(random);
    if (!isTaken(first, options)) continue;
    for (const { text } of editSequence(random, first, pieces, 12)) if (isTaken(text, options)) taken++;
  }
  expect(taken).toBeGreaterThan(SEEDS / 2);
});

test.each([
  ['yaml', '# note\n---\na:\n- b: 1 # note\n  c:\n\n  d: |\n    text\n- "e"\nf: [1, { g: h }]\n'],
  ['yaml', 'a:\r\n  200: b\r\n  /c/{d}: ${{ e }} -f\r\n'],
  ['json', '{ "a\\"": ["b\\\\", 1.0, 1e400, {}, [ ], null], "__proto__" : false }'],
  ['json', ' 12 '],
])('the quick reader takes the %s %j', (format, text) => {
  expect(isTaken(text, optionsOf(format))).toBe(true);
});

test.each([
  ['yaml', 'a: 1\na: 2'],
  ['yaml', 'true: 1\nTrue: 2'],
  ['yaml', 'a: b\n  c'],
  ['yaml', 'a: 1\n---\nb: 2'],
  ['yaml', 'a: [*b]'],
  ['yaml', 'a: b # \x01'],
  ['yaml', `a: ${'['.repeat(300)}${']'.repeat(300)}`],
  ['json', '{ "a": { "b": [1] }, "c": 2, "a": 3 }'],
  ['json', '{ "a": [], "a": { "b": 1 } }'],
  ['json', '{ "a": {}, "a": [1] }'],
  ['json', '{ "a": {}, "a": { "b": 1 } }'],
  ['json', '{ "b": "x", "1": "y" }'],
  ['json', `${'['.repeat(300)}${']'.repeat(300)}`],
  ['jsonl', '[\n1]'],
  ['front-matter', 'a: 1'],
])('the quick reader leaves the %s %j to the full one', (format, text) => {
  expect(isTaken(text, optionsOf(format))).toBe(false);
});

test('a text that its tool changes before reading is left to the full reader', () => {
  expect(isTaken('env: ${A}', { ...optionsOf('yaml'), ...TOOL_OPTIONS })).toBe(false);
});
