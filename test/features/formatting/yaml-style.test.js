// The YAML formatter writes what Prettier does, but for the cases where Prettier moves something to another line.
import fc from 'fast-check';
import { format } from 'prettier';
import { describe, expect, test } from 'vitest';
import { formatSource } from '../../../server/src/syntax/format/format.js';
import { parse } from '../../../server/src/syntax/parse.js';
import { applyEdits } from '../../../server/src/syntax/text-edits.js';
import { DEFAULT_SETTINGS } from '../../../server/src/workspace/settings/settings.js';
import { seeded, yamlDocument } from '../../syntax/generators.js';
import { SEEDED, yamlTexts } from './documents.js';

const LONG = 'x'.repeat(38);

async function formatted(text, more) {
  const layout = { ...DEFAULT_SETTINGS.format, tabSize: 2, ...more };
  const source = parse(text, { format: 'yaml', yamlVersion: '1.2' });
  return applyEdits(text, await formatSource(source, layout, undefined, async () => {}));
}

describe.each([{}, { tabSize: 4, singleQuote: true }, { proseWrap: 'always' }, { proseWrap: 'never' }])(
  'as Prettier with %j',
  (layout) => {
    test.each([
      '---\n\n# c\n\n\n# d\n\na:\n\n   # e\n\n   b: 1\n\n   # g\n\nc:   1\n\n---\n\nd: 1\n\n# z\n',
      '-   a:  1\n    b:\n     -  - c\n        - d\n-\n  e: 1\n-\n',
      'a:\n      b: 1\n      # end of a\n# before c\nc:   &c\n d:   *c\n',
      `a: ['b', "c", 'd"', "e'", 'f\\', "g\\n", "\\"h\\"", 'it''s']\n`,
      '- |\n      x\n\n       y\n- a: >-  # c\n       y\n\n\n- b: |+\n   z\n\n\n- c\n',
      `a:  b\n   c\nd:\n  e\nf: "g\n\n     h"\n`,
      `a:  ${LONG} ${LONG} ${LONG}\nb:\n   - ${LONG} ${LONG} ${LONG}\nc: >\n    ${LONG} ${LONG} ${LONG}\n`,
      `a: [${LONG},${LONG}]\nb: {c: [${LONG},${LONG}], d, e: {  }}\nf:\n - [${LONG},${LONG}]\ng: [a:  1]\n`,
      'a: [\n  b, # c\n\n  # d\n  e\n  # f\n  ] # g\n',
    ])('%j', async (text) => {
      const { tabSize: tabWidth = 2, ...options } = layout;
      expect(await formatted(text, layout)).toBe(await format(text, { parser: 'yaml', tabWidth, ...options }));
    });
  },
);

describe('comments, anchors and the headers of block scalars stay on their lines', () => {
  test.each([
    ['a:   30  # b\n         # c\nd: 1\n', 'a: 30 # b\n      # c\nd: 1\n'],
    ['a:   30 # b\n    # c\nd: 1\n', 'a: 30 # b\n  # c\nd: 1\n'],
    [`a:  &a\n    # ${LONG}${LONG}\n    b: 1\n`, `a: &a\n  # ${LONG}${LONG}\n  b: 1\n`],
    ['a:  !t\n    # c\n    - 1\n', 'a: !t\n  # c\n  - 1\n'],
    ['a:\n    &a\n    b: 1\n', 'a:\n  &a\n  b: 1\n'],
    ['a:\n &a\n-  1\n', 'a:\n  &a\n- 1\n'],
    [`${LONG}${LONG}${LONG}:   |\n    text\n`, `${LONG}${LONG}${LONG}: |\n  text\n`],
    ['a:\n    -   # c\n', 'a:\n  - # c\n'],
    ['-\n    # c\n    a: 1\n', '-\n  # c\n  a: 1\n'],
    ['a:   # c\n    1\n', 'a: # c\n  1\n'],
    [`a: &a [${LONG},${LONG}]\n`, `a: &a\n  [\n    ${LONG},\n    ${LONG},\n  ]\n`],
  ])('%j', async (text, expected) => expect(await formatted(text)).toBe(expected));

  test('in any document, a comment that starts its line still does, and no other', () =>
    fc.assert(
      fc.asyncProperty(yamlTexts, async (text) => {
        const ownLines = (each) => each.match(/(?<=^ *)# ?note\d+/gm);
        expect(ownLines(await formatted(text))).toEqual(ownLines(text));
      }),
      SEEDED,
    ));
});

test.each([
  ['a:\n    ? [b,  c]\n    : d\n    e:   1\n', 'a:\n  ? [b,  c]\n  : d\n  e: 1\n'],
  ['a:\n    &k b:   |\n      text\n    e:   1\n', 'a:\n  &k b:   |\n    text\n  e: 1\n'],
  ['a:\n    b: |1\n       text\n', 'a:\n  b: |1\n     text\n'],
])('an entry of a rare form moves with its block: %j', async (text, expected) => {
  expect(await formatted(text)).toBe(expected);
});

test('documents with every form of YAML are formatted, and a second time changes nothing', async () => {
  for (let seed = 0; seed < 150; seed++) {
    const text = `${yamlDocument(seeded(seed), 2).replace(/\r\n?/g, '\n')}---\na:   1\n`;
    const result = await formatted(text, { tabSize: 3 });
    expect(result, `seed ${seed}`).toMatch(/\na: 1\n$/);
    expect(await formatted(result, { tabSize: 3 }), `seed ${seed}`).toBe(result);
  }
});
