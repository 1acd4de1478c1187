import fc from 'fast-check';
import { expect, test } from 'vitest';
import { commentsOf, jsonTexts, SEEDED, valuesOf, yamlTexts } from '../formatting/documents.js';
import { openFixture } from '../../support/fixture.js';
import { styleOf } from './style-problems.js';

async function sorted(fixture) {
  const { service, uri, applied } = openFixture(fixture);
  return applied(await service.sortKeys(uri));
}

test.each([
  ['at every depth', 'b:\n  d: 1\n  c: [{f: 1, e: 2}]\na: 1', 'a: 1\nb:\n  c: [{e: 2, f: 1}]\n  d: 1'],
  ['ignoring case', 'b: 1\nC: 1\n$x: 1\na: 1\n', '$x: 1\na: 1\nb: 1\nC: 1\n'],
  [
    'with their comments',
    '# on b\nb: 1 # after b\n\n# loose\n\n# on a\na:\n  x: 1\n  # y: 2\n',
    '# on a\na:\n  x: 1\n  # y: 2\n\n# loose\n\n# on b\nb: 1 # after b\n',
  ],
  ['below the modeline', '# $schema: s.json\n# on b\nb: 1\na: 1\n', '# $schema: s.json\na: 1\n# on b\nb: 1\n'],
  ['in list items', '- b: |\n    x\n  # on a\n  a: 1\n', '- # on a\n  a: 1\n  b: |\n    x\n'],
  ['with comments in any column', 'x:\n  b: 1\n# on a\n  a: 1\n', 'x:\n# on a\n  a: 1\n  b: 1\n'],
  ['keeping an anchor before its alias', 'z: &z 1\nm: 1\na: *z\nb: 1\n', 'b: 1\nm: 1\nz: &z 1\na: *z\n'],
  ['keeping an alias before the next anchor', 'x: &n 1\ny: *n\na: &n 2\n', 'x: &n 1\ny: *n\na: &n 2\n'],
  ['on either side of a merge', 'd: 1\nc: 1\n<<: {}\nb: 1\na: 1\n', 'c: 1\nd: 1\n<<: {}\na: 1\nb: 1\n'],
  ['around kept blank lines', 'z: |+\n  x\n\nb: 1\na: 1\n', 'z: |+\n  x\n\na: 1\nb: 1\n'],
  ['with a byte order mark and CRLF', '\ufeffb: 1\r\n# a\r\n&k a: 1\r\n', '\ufeff# a\r\n&k a: 1\r\nb: 1\r\n'],
  ['not in the argument of a tag', 'a: !T {c: 1, b: 1}\n', 'a: !T {c: 1, b: 1}\n'],
  ['only in documents that parse', 'b: 1\na: "\\q"\n---\nb: 1\na: 1\n', 'b: 1\na: "\\q"\n---\na: 1\nb: 1\n'],
])('sorts YAML %s', async (_, yaml, expected) => expect(await sorted({ yaml })).toBe(expected));

test.each([
  ['{"b": 1.50, "a": {"d": 1, "c": 2}}', '{"a": {"c": 2, "d": 1}, "b": 1.50}'],
  [
    '{\n  // on b\n  "b": 1, // after b\n  /* on a */ "a": 2 // after a\n}',
    '{\n  /* on a */ "a": 2, // after a\n  // on b\n  "b": 1 // after b\n}',
  ],
  ['{"a": 0, "c": 1, // after c\n  "b": 2}', '{"a": 0, "b": 2,\n  "c": 1 // after c\n  }'],
  ['{\n  "b": 1 /* x */,\n  "a": 2,\n}', '{\n  "a": 2,\n  "b": 1 /* x */,\n}'],
  ['{"b": 1, "a": }', '{"b": 1, "a": }'],
])('sorts %j', async (jsonc, expected) => expect(await sorted({ jsonc })).toBe(expected));

test.each([
  ['yaml', yamlTexts],
  ['jsonc', jsonTexts],
])('sorting %s keeps the value and the comments, and leaves nothing to sort', (language, texts) =>
  fc.assert(
    fc.asyncProperty(texts, async (text) => {
      const result = await sorted({ [language]: text });
      expect(valuesOf(result, language)).toEqual(valuesOf(text, language));
      expect(commentsOf(result).sort()).toEqual(commentsOf(text).sort());
      expect(await sorted({ [language]: result })).toBe(result);
      const { problems } = styleOf(result, { keyOrdering: true }, language === 'yaml' ? 'yaml' : 'json');
      expect(problems.filter(({ code }) => code === 'key-order')).toEqual([]);
    }),
    SEEDED,
  ),
);
