// Where the usual loaders of YAML are stricter than its grammar, or more lenient.
import { describe, expect, test } from 'vitest';
import { editOfRepair } from '../../server/src/syntax/edit/syntax-repair.js';
import { reparse } from '../../server/src/syntax/parse.js';
import { applyEdits } from '../../server/src/syntax/text-edits.js';
import { read } from './read.js';

const repaired = ({ source: { text, problems } }) => applyEdits(text, [editOfRepair(text, problems[0])]);
const finds = (code, cases, options) =>
  test.each(cases)('%j', (text, ...underlined) => {
    expect(read(text, 'yaml', options).problems).toEqual(underlined.map((part) => [code, part]));
  });

describe('a merge of something that is no mapping', () => {
  finds('invalid-merge', [
    ['<<: base\n', 'base'],
    ['<<:\na: 1\n', '<<'],
    ['<<: &base\na: 1\n', '&base'],
    ['- &a {b: 1}\n- <<: [*a, 2, [*a]]\n', '2', '[*a]'],
    ['- &a 1\n- {<<: *a}\n', '*a'],
    ['- &a [1]\n- <<: *a\n', '*a'],
    ['- &a [{b: 1}]\n- <<: *a\n'],
    ['<<: []\n'],
    ['<<: {a: 1}\n'],
    ['<<: !include other.yaml\n'],
    ['"<<": text\n'],
  ]);

  test.each(['<<: base\n', '<<: &base\n'])('%j is repaired to an alias', (text) => {
    expect(repaired(read(text))).toBe('<<: *base\n');
  });

  test('an edit to the anchored value is seen at the merge', () => {
    const { source } = read('a: &a {b: 1}\nc: 1\nd:\n  <<: *a\ne: 1\n');
    const edited = reparse(source, { start: 6, end: 12, text: '1' }, source.text.replace('{b: 1}', '1'));
    expect(edited.problems.map(({ code }) => code)).toEqual(['invalid-merge']);
  });
});

describe('control characters', () => {
  finds('control-character', [
    ['a: \x1b[32mok\x1b[0m\nb: "\0"\n', '\x1b', '\0'],
    ['a: 1 # \f\n', '\f'],
    ['a: |\n  x\x7f\n', '\x7f'],
    ['a: x\x90\n', '\x90'],
    ['a: "x\x7f\x90"\n'],
    ['a: "\\e"\nb: x\ty\n'],
  ]);

  test('in double quotes the repair is an escape', () => {
    expect(repaired(read('a: "\x1b[0m"\n'))).toBe('a: "\\u001b[0m"\n');
  });

  test('the Markdown after front matter may have them', () => {
    expect(read('---\na: 1\n---\n\x1b\n', 'front-matter').problems).toEqual([]);
  });
});

describe("a value that does not fit one of YAML's tags", () => {
  const misfits = ['!!int word', '!!int 1.5', '!!int', '!!int [1]', '!!float word', '!!bool 1', '!!null x'];
  const wrongKinds = ['!!str {b: 1}', '!!map x', '!!map [1]', '!!seq {b: 1}', '!!timestamp soon'];
  const fitting = ['!!int "12"', '!!int 1_000', '!!int -0x1F', '!!float 1', '!!float -.inf', '!!bool Yes', '!!null'];
  finds('invalid-tag', [
    ...[...misfits, ...wrongKinds].map((value) => [`a: ${value}\n`, value.split(' ')[0]]),
    ...[...fitting, '!!map', '!!str 1', '!!timestamp 2025-01-31', '!other [1]'].map((value) => [`a: ${value}\n`]),
  ]);

  test('no schema complains of it as well', () => expect(read('a: !!int x\n').value).toEqual({ a: '<!!int>' }));
});

describe('keys that are equal', () => {
  finds('duplicate-key', [
    ['200: a\n"200": b\n', '"200"'],
    ['{"true": a, true: b}', 'true'],
    ['1: a\n0x1: b\n', '0x1'],
    ['True: a\ntrue: b\n', 'true'],
    ['~: a\nnull: b\n', 'null'],
    ['3.1: a\n3.10: b\n'],
    ['010: a\n10: b\n'],
    ['9007199254740992: a\n9007199254740993: b\n'],
  ]);
  finds('duplicate-key', [['y: a\non: b\nyes: c\n']], { yamlVersion: '1.1' });
});

test('a tool may read YAML 1.1 without its numbers in base 60', () => {
  const text = '- 12:30\n- yes\n- ? a\n  : 1:30\n';
  expect(read(text, 'yaml', { yamlVersion: '1.1' }).value).toEqual([750, true, { a: 90 }]);
  expect(read(text, 'yaml', { yamlVersion: '1.1', base60IsText: true }).value).toEqual(['12:30', true, { a: '1:30' }]);
});

describe('lines inside quotes or brackets that are not indented enough are read as they were meant', () => {
  test.each([
    ['a: "{{ {\n  b\n} }}"\nc: 1\n', '} }}"', { a: '{{ { b } }}', c: 1 }],
    ['a: "x\n\ty\n\t"\n', '\ty', { a: 'x y ' }],
    ["a:\n  b: 'x\ny: z\n  w'\n", 'y: z', { a: { b: 'x y: z w' } }],
    ['a: "x\ny"\nb: 1\n', 'y"', { a: 'x y', b: 1 }],
    ['a: [\nx, y\n]\nb: 1\n', 'x, y', { a: ['x', 'y'], b: 1 }],
    ['a: [{\n  b: 1\n}]\nc: 1\n', '}]', { a: [{ b: 1 }], c: 1 }],
    [`a: [\n${'b,\n'.repeat(3000)}]\n`, 'b,', { a: Array(3000).fill('b') }],
    ['- {\n\ta: 1,\n\tb: 2\n  }\n', 'a: 1,', [{ a: 1, b: 2 }]],
  ])('%#', (text, underlined, value) => {
    expect(read(text)).toMatchObject({ problems: [['flow-indentation', underlined]], value });
  });

  finds('syntax', [['a: "x\nb: "\n  y"\n', '"x']]);
});

describe('a tool that refuses unknown tags', () => {
  const options = { refusesUnknownTags: true };
  finds(
    'syntax',
    [
      ['if: !cancelled()\nrun: a\n', '!cancelled()'],
      ["if: !contains(a.b, 'c') && d # why\n", "!contains(a.b, 'c') && d"],
      ['paths:\n  - !docs/**\n  - src\n', '!docs/**'],
      ['a: [b, !c d]\n', '!c'],
      ['a: &a !b c\n', '!b'],
      ['a: !!str 1\nb: "!c"\nd: ${{ !e }}\n'],
    ],
    options,
  );

  test('the repair quotes the value, and the message gives the advice of the tool', () => {
    const result = read('if: !a("b") # why\n', 'yaml', { ...options, unknownTagAdvice: 'Use brackets.' });
    expect(result.messages).toEqual(['"!" starts a YAML tag, which this file cannot have. Use brackets.']);
    expect(repaired(result)).toBe('if: "!a(\\"b\\")" # why\n');
  });
});
