import fc from 'fast-check';
import { expect, test } from 'vitest';
import { commentsOf, SEEDED, valuesOf, yamlTexts } from '../formatting/documents.js';
import { styleOf } from './style-problems.js';

const ORDER = { keyOrdering: true };
const MAPPINGS = { flowMapping: 'forbid' };
const SEQUENCES = { flowSequence: 'forbid' };
const BOTH = { ...MAPPINGS, ...SEQUENCES };

test.each([
  ['c: 1\nb:\n  y: 1\n  x: 1\na: 1\n', ORDER, ['c', 'y'], 'a: 1\nb:\n  y: 1\n  x: 1\nc: 1\n'],
  ['a: {b: [1, "x"], c: {}} # note\n', MAPPINGS, ['{b: [1, "x"], c: {}}'], 'a: # note\n  b: [1, "x"]\n  c: {}\n'],
  ['a: [{b: 1.0, c: 2}, 3]\n', MAPPINGS, ['{b: 1.0, c: 2}'], 'a:\n  - b: 1.0\n    c: 2\n  - 3\n'],
  ['- [[1, 2], !T [3]]\n', SEQUENCES, ['[[1, 2], !T [3]]'], '- - - 1\n    - 2\n  - !T\n    - 3\n'],
  [
    'a: &x [\r\n  # one\r\n  1, # two\r\n  &y 2,\r\n  *y ]\r\nb: *x\r\n',
    BOTH,
    ['['],
    'a: &x\r\n  # one\r\n  - 1 # two\r\n  - &y 2\r\n  - *y\r\nb: *x\r\n',
  ],
  ['a:\n- 1\nb: [2]\n', BOTH, ['[2]'], 'a:\n- 1\nb:\n- 2\n'],
  ['--- {a: 1, b}\n', BOTH, ['{a: 1, b}'], '---\na: 1\nb:\n'],
  ['a: &x 1\nb: &y\n  c: &x 2\nd: *x\n', {}, ['&x', '&y'], 'a: 1\nb: &y\n  c: &x 2\nd: *x\n'],
  ['b: &y\n  c: 1\n---\nd: &y 1\ne: *y\n', {}, ['&y'], 'b:\n  c: 1\n---\nd: &y 1\ne: *y\n'],
  ['b:\n  &y\n  c: 1\n', {}, ['&y'], 'b:\n  c: 1\n'],
])('finds and mends %j', (text, style, marked, expected) => {
  const { problems, mended } = styleOf(text, style);
  expect(problems.map(({ start, end }) => text.slice(start, end))).toEqual(marked);
  expect(mended()).toBe(expected);
});

test.each([
  ['b: [1]\na: {c: 1}\n', {}],
  ['z: &z {}\na: *z\n', ORDER],
  ['b: 1\n<<: {}\na: 1\n', ORDER],
  ['a: []\nb: {}\nc: {{ template }}\n', BOTH],
  ['a: &x [*x]\n', {}],
  ['a: &x 1\nb: "\\q"\n', {}],
  ['{"a": [1]}', BOTH, 'json'],
])('finds nothing in %j', (text, style, format) => expect(styleOf(text, style, format).problems).toEqual([]));

test('names both keys that are out of order', () => {
  expect(styleOf('b: 1\na: 1\n', ORDER).problems[0].message).toMatch(/^Key "b" must come after "a"/);
});

test('each remedy mends its problem and keeps the value and the comments', () =>
  fc.assert(
    fc.property(yamlTexts, fc.constantFrom(ORDER, MAPPINGS, SEQUENCES, BOTH), fc.nat(), (text, style, pick) => {
      const { problems, mended } = styleOf(text, style);
      if (!problems.length) return;
      const problem = problems[pick % problems.length];
      const result = mended(problem);
      const count = (list) => list.filter(({ code }) => code === problem.code).length;
      expect(count(styleOf(result, style).problems)).toBeLessThan(count(problems));
      expect(valuesOf(result, 'yaml')).toEqual(valuesOf(text, 'yaml'));
      expect(commentsOf(result).sort()).toEqual(commentsOf(text).sort());
    }),
    SEEDED,
  ));

test('an anchor is unused exactly where no alias of its name follows before the next of that name', () => {
  const item = fc.constantFrom('&p 1', '&q {k: *p}', '*p', '*q', '[*p, *q]', '[&p 1, *p]', '&r [*r]', '{&q k: 1}', '1');
  const holds = (items) => {
    const text = `- &p 0\n- &q 0\n${items.map((each) => `- ${each}\n`).join('')}`;
    const links = [...text.matchAll(/([&*])(\w)/g)];
    const isUnused = ([, sign, name], at) =>
      sign === '&' && links.slice(at + 1).find((next) => next[2] === name)?.[1] !== '*';
    expect(styleOf(text, {}).problems.map(({ start }) => start)).toEqual(
      links.filter(isUnused).map(({ index }) => index),
    );
  };
  fc.assert(fc.property(fc.array(item, { maxLength: 40, size: 'max' }), holds), SEEDED);
});
