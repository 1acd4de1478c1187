import { describe, expect, test } from 'vitest';
import { stringify } from 'yaml';
import { parse } from '../../server/src/syntax/parse.js';
import { applyEdit, seeded } from './generators.js';
import { slipIn, SLIPS } from './mistakes.js';
import { optionsOf, plain, read } from './read.js';

const BROKEN = '<broken>';

/** Each row: the text, what is underlined, a part of the message, and the tree. */
function expectOneMessage(format, rows, code = 'syntax') {
  test.each(rows)('%j', (text, range, words, value) => {
    expect(read(text, format)).toMatchObject({ problems: [[code, range]], messages: [expect.stringContaining(words)] });
    expect(read(text, format).value).toEqual(value);
  });
}

describe('YAML', () => {
  expectOneMessage('yaml', [
    ['a: 1\nco\nb: 2\n', 'co', 'colon is missing', { a: 1, '?co': BROKEN, b: 2 }],
    ['a:\n  co\n  b: 2\n', 'co', 'colon is missing', { a: { '?co': BROKEN, b: 2 } }],
    ['- co\n  b: 2\n- c\n', 'co', 'colon is missing', [{ '?co': BROKEN, b: 2 }, 'c']],
    ['a: 1\nsteps\n  - x\nb: 2\n', 'steps', 'colon is missing', { a: 1, '?steps': ['x'], b: 2 }],
    ['a:1\nb: 2\n', 'a:1', 'space is missing', { '?a:1': BROKEN, b: 2 }],
    ['a: 1\n"co\nb: "x"\n', '"co', 'closing quote', { a: 1, '?co': BROKEN, b: 'x' }],
    ['a: "x\nb: "y"\n', '"x', 'closing quote', { a: BROKEN, b: 'y' }],
    ['a: "C:\\dir"\nb: 1\n', '\\d', 'not an escape', { a: BROKEN, b: 1 }],
    ['a: "x" y\nb: 1\n', 'y', 'in quotes', { a: BROKEN, b: 1 }],
    ['a: Note: x\nb: 1\n', ':', 'in quotes', { a: BROKEN, b: 1 }],
    ['a: one\n  two three: four\nb: 1\n', ':', 'in quotes', { a: BROKEN, b: 1 }],
    ['a: &x b: c\n  d: &y 1\ne: [*x, *y]\n', ':', 'in quotes', { a: BROKEN, e: ['*x', '*y'] }],
    ['a: &\n  b: 1\n', '&', 'name of the anchor', { a: { b: 1 } }],
    ['a:\u00a01\nb: 2\n', 'a:\u00a01', 'no-break', { '?a:\u00a01': BROKEN, b: 2 }],
    ['```yaml\na: 1\n```\n', '```yaml', 'code fence', { a: 1 }],
    ['a: @x\nb: 1\n', '@', 'must be in quotes', { a: BROKEN, b: 1 }],
    ['a: - x\nb: 1\n', '-', 'its own line', { a: BROKEN, b: 1 }],
    ['a: [x, y\nb: [z]\n', '[', 'never closed', { a: ['x', 'y'], b: ['z'] }],
    ['a: {x: [1}\nb: 1\n', '[', 'never closed', { a: { x: [1] }, b: 1 }],
    ['a: {x: 1 y: 2}\n', '1', 'comma is missing', { a: { x: 1, y: 2 } }],
    ['a: {x:  y: 2}\n', 'x:', 'value and a comma', { a: { x: BROKEN, y: 2 } }],
    ['a:\n  b: 1\n   c: 2\n  d: 3\n', 'c', 'too far', { a: { b: 1, c: 2, d: 3 } }],
    ['a:\n  b: 1\n c: 2\n  d: 3\n', 'c', 'not indented enough', { a: { b: 1, c: 2, d: 3 } }],
    ['a:\n   b: 1\n  c: 2\n  d: 3\n', 'b', 'Remove one space', { a: { b: 1, c: 2, d: 3 } }],
    ['a:\n  b: 1\n c:\n  d: 3\n', 'c', 'too far', { a: { b: 1 }, c: { d: 3 } }],
    ['a: x\n  b: 1\n  c: 2\nd: 3\n', 'b', 'too far', { a: 'x', '?b': 1, '?c': 2, d: 3 }],
    ['a:\n  - b: 1\n   - b: 2\n    c: 3\n', '-', 'too far', { a: [{ b: 1 }, { b: 2, c: 3 }] }],
    ['a: 1\n- b\nc: 2\n', '-', 'among keys', { a: 1, '?': BROKEN, c: 2 }],
    ['- a\n-b\n- c\n', '-b', 'in a list', ['a', BROKEN, 'c']],
    ['a: |\n    x\n  y\nb: 1\n', 'y', 'not indented', { a: BROKEN, b: 1 }],
    ['[a]\nb\n', 'b', 'already has a value', ['a']],
  ]);

  expectOneMessage(
    'yaml',
    [
      ['a:\n\tb: 1\n\tc:\n\t\td: 2\ne: 3\n', '\t', 'Use spaces', { a: { b: 1, c: { d: 2 } }, e: 3 }],
      ['-\n\t|\n\n', '\t', 'Use spaces', expect.any(Array)],
      ['a:\n    b: 1\n\tc: 2\n    d: 3\n', '\t', 'Use spaces', { a: { b: 1, c: 2, d: 3 } }],
      ['a:\n\tb: |\n\t\tx\n\t\ty: z\n\tc: 1\n', '\t', 'Use spaces', { a: { b: BROKEN, c: 1 } }],
    ],
    'tab-indentation',
  );
});

describe('JSON', () => {
  expectOneMessage('json', [
    ['{"a": 1, "co", "b": 2}', '"co"', 'colon is missing', { a: 1, '?co': BROKEN, b: 2 }],
    ['{\n "a": 1\n "co"\n "b": 2\n}', '"co"', 'colon is missing', { a: 1, '?co': BROKEN, b: 2 }],
    ['{\n "co\n "b": 2\n}', '"co', 'closing quote', { '?co': BROKEN, b: 2 }],
    ['{"a" 1, "b": 2}', '"a"', 'colon is missing', { a: 1, b: 2 }],
    ['{\n "a":\n "b": 2\n}', '"a"', 'value is missing', { a: BROKEN, b: 2 }],
    ['{\n "a": 1\n "b": 2\n}', '1', 'comma is missing', { a: 1, b: 2 }],
    ['[1,, 2]', ',', 'Remove it', [1, 2]],
    ['{\n "a": "x,\n "b": 2\n}', '"x', 'closing quote', { a: BROKEN, b: 2 }],
    ['{\n "a: "x",\n "b": 2\n}', '"a', 'closing quote', { '?a': 'x', b: 2 }],
    ['{"a": "C:\\dir", "b": 2}', '\\d', 'not an escape', { a: BROKEN, b: 2 }],
    ['```json\n{"a": 1}\n```', '```json', 'code fence', { a: 1 }],
    ['{a: 1}', 'a', 'double quotes', { a: 1 }],
    ['{"a": \'x, y\'}', "'x, y'", 'not single ones', { a: BROKEN }],
    ['[True, 1]', 'True', 'lower case', [BROKEN, 1]],
    ['[01, 1]', '01', 'not a number', [BROKEN, 1]],
    ['[http://x y, 1]', 'http://x y', 'double quotes', [BROKEN, 1]],
    ['[\u00a01]', '\u00a01', 'U+00A0', [BROKEN]],
    ['{\n "a": {\n  "b": 1,\n "c": 2\n}', '{', 'never closed', { a: { b: 1 }, c: 2 }],
    ['{"a": [1, 2, "b": 3}', '[', 'never closed', { a: [1, 2], b: 3 }],
    ['{"a": {"b": [1', '[', 'never closed', { a: { b: [1] } }],
    ['{\n "a": {\n  "b": 1\n }},\n "c": 2\n}', '}', 'Remove it', { a: { b: 1 }, c: 2 }],
    ['{\n "a":\n  "b": 1\n },\n "c": 2\n}', '"a"', 'opening bracket', { a: BROKEN, c: 2 }],
    ['[{"a": 1}, "a": 2, "b": 3}, 4]', '"a"', 'inside braces', [{ a: 1 }, BROKEN, 4]],
    ['{"a": [1}, "b": 2}', '}', 'Expected "]"', { a: [1], b: 2 }],
    ['{"a": 1} {"b": 2}', '{', 'after the end', { a: 1 }],
    ['{"a": 1 /* c }', '/*', 'never closed', { a: 1 }],
  ]);

  expectOneMessage('jsonl', [['[\n  {\n    "a": 1\n  }\n]\n', '[', 'on one line', BROKEN]]);

  test('valid JSON may be indented in any way', () => {
    expect(read('{\n  "a": {\n"b": [\n 1\n      ]\n },\n"c":\n      2 }', 'json')).toMatchObject({
      problems: [],
      value: { a: { b: [1] }, c: 2 },
    });
  });
});

describe('a merge conflict gets one message, and its first side is served', () => {
  const conflict = (ours, theirs) =>
    `<<<<<<< HEAD\n${ours}\n||||||| base\n${theirs}\n=======\n${theirs}\n>>>>>>> other\n`;
  const rows = (text, value) => [[text, '<<<<<<< HEAD', 'merge conflict', value]];
  expectOneMessage(
    'yaml',
    rows(`a:\n${conflict('  b: 1', '  b: 2')}  c: 3\n`, { a: { b: 1, c: 3 } }),
    'merge-conflict',
  );
  expectOneMessage(
    'yaml',
    rows(`a: >-\n${conflict('  x', '  y')}c: 3\n`, { a: expect.stringContaining('x'), c: 3 }),
    'merge-conflict',
  );
  expectOneMessage('json', rows(`{\n${conflict('"b": 1,', '"b": 2,')}"c": 3}`, { b: 1, c: 3 }), 'merge-conflict');
});

describe.each(['json', 'yaml'])('a slip anywhere in %s', (format) => {
  const job = (name) => ({
    name: `${name}: x`,
    env: { a: '1', b: true },
    steps: [{ run: name, with: { c: 1, d: ['e', 'f'] } }, { uses: 'y' }],
  });
  const value = { first: 0, jobs: { one: job('one'), two: job('two') }, last: { kept: [1, 2] } };
  const text = format === 'json' ? JSON.stringify(value, null, 2) : `flow: { g: [h, "i"], j: 1 }\n${stringify(value)}`;
  const source = parse(text, optionsOf(format));

  test.each(Object.entries(SLIPS[format]))('%s gets at most one message and spares the rest', (_, slip) => {
    for (let seed = 0; seed < 40; seed++) {
      const edit = slipIn(seeded(seed), source, slip);
      const damaged = parse(applyEdit(text, edit), source.options);
      expect(damaged.problems.length, damaged.text).toBeLessThanOrEqual(1);
      const isBeforeLast = edit.start > 0 && edit.start < text.search(/"?last/) - 1;
      if (isBeforeLast) expect(plain(damaged.documents[0].root).last, damaged.text).toEqual(value.last);
    }
  });
});
