import { expect, test } from 'vitest';
import { LIMITS } from '../../server/src/base/limits.js';
import { parse } from '../../server/src/syntax/parse.js';
import { valueOf } from '../../server/src/syntax/value.js';
import { shapeFault } from './checks.js';
import { PIECES, seeded } from './generators.js';
import { optionsOf } from './read.js';

const lines = (count, make) => Array.from({ length: count }, (_, index) => make(index)).join('');
const codesOf = (text, format) => parse(text, optionsOf(format)).problems.map(({ code }) => code);
const nested = (depth) => '['.repeat(depth) + ']'.repeat(depth);

test.each([
  ['100,000 brackets', 'json', () => nested(100_000)],
  ['100,000 brackets', 'yaml', () => nested(100_000)],
  ['100,000 brackets in a key', 'yaml', () => `? ${nested(100_000)}`],
  ['100,000 open objects', 'json', () => '{"a":'.repeat(100_000)],
  ['100,000 dashes', 'yaml', () => '- '.repeat(100_000)],
  ['deep block nesting', 'yaml', () => lines(1000, (depth) => `${' '.repeat(depth)}a:\n`)],
  [
    'an alias bomb',
    'yaml',
    () => `a0: &a0 [x]\n${lines(9, (level) => `a${level + 1}: &a${level + 1} [${`*a${level}, `.repeat(9)}]\n`)}`,
  ],
  ['a file past the size limit', 'json', () => ' '.repeat(LIMITS.fileSize + 1)],
])('%s in %s is refused with one message', (_, format, text) => expect(codesOf(text(), format)).toEqual(['limit']));

test.each(['json', 'yaml'])('the deepest nesting that is allowed is read in %s', (format) => {
  expect(codesOf(nested(LIMITS.nestingDepth), format)).toEqual([]);
  expect(codesOf(nested(LIMITS.nestingDepth + 1), format)).toEqual(['limit']);
});

test('a chain of aliases is cut at the nesting limit, so that following it overflows no stack', () => {
  const source = parse(`- &a0 [x]\n${lines(10_000, (index) => `- &a${index + 1} [*a${index}]\n`)}`, optionsOf('yaml'));
  expect(source.problems.map(({ code }) => code)).toEqual(['limit']);
  expect(valueOf(source.documents[0].root.children.at(-1))).toBeInstanceOf(Array);
});

test('a refused document leaves the others served', () => {
  const { documents } = parse(`${nested(1000)}\n---\na: 1\n`, optionsOf('yaml'));
  expect(documents.map(({ root }) => root.kind)).toEqual(['opaque', 'object']);
});

test('a very long entry of a rare form is refused, unless it has a mistake at its start', () => {
  const keys = lines(60_000, (index) => `  k${index}: 1\n`);
  expect(codesOf(`&a b:\n${keys}`, 'yaml')).toEqual(['limit']);
  expect(codesOf(`a: 1\n@b:\n${keys}`, 'yaml')).toEqual(['syntax']);
  expect(codesOf(`&a b: [\n${lines(5000, () => '  "x\n  y",\n')}  ]\n`, 'yaml')).toEqual([]);
});

test('reading stops after too many syntax errors', () => {
  const codes = codesOf(
    lines(5000, (index) => `k${index}: "x" y\n`),
    'yaml',
  );
  expect([codes.length, codes.at(-1)]).toEqual([LIMITS.problemsPerFile, 'limit']);
});

test.each(['json', 'yaml'])('a line of 5 MB is read in %s', (format) => {
  const { documents, problems } = parse(`["${'x'.repeat(5e6)}", 1]`, optionsOf(format));
  expect([documents[0].root.children[0].value.length, problems]).toEqual([5e6, []]);
});

test.each([optionsOf('json'), optionsOf('jsonl'), optionsOf('yaml'), optionsOf('yaml', { template: 'go' })])(
  'any run of tokens gives a sound tree with %j',
  (options) => {
    const pieces = PIECES[options.template ? 'template' : options.format === 'yaml' ? 'yaml' : 'json'];
    for (let seed = 0; seed < 1500; seed++) {
      const random = seeded(seed);
      const text = lines(random.below(20), () => random.pick(pieces));
      expect(shapeFault(parse(text, options)), JSON.stringify(text)).toBeUndefined();
    }
  },
);
