import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { DEFAULT_SETTINGS } from '../../../server/src/workspace/settings/settings.js';
import { applyEdits } from '../../../server/src/syntax/text-edits.js';
import { formatSource } from '../../../server/src/syntax/format/format.js';
import { indentNewLine } from '../../../server/src/syntax/format/new-line.js';
import { parse } from '../../../server/src/syntax/parse.js';
import { openFixture } from '../../support/fixture.js';
import { commentsOf, jsonTexts, SEEDED, valuesOf, yamlTexts } from './documents.js';

const OPTIONS = { tabSize: 2, insertSpaces: true };

/** `«` and `»` mark the range to format. */
async function formatted({ options, settings, name, ...texts }) {
  const [language, marked] = Object.entries(texts)[0];
  const { service, uri, applied, document } = openFixture({ [language]: marked.replace(/[«»]/g, ''), settings, name });
  const range = marked.includes('«')
    ? { start: document.positionAt(marked.indexOf('«')), end: document.positionAt(marked.indexOf('»') - 1) }
    : undefined;
  return applied(await service.format(uri, { ...OPTIONS, ...options }, range));
}

const yamlFormat = (format) => ({ yaml: { format } });

describe('YAML', () => {
  test.each([
    [
      'spacing',
      "a:    1.50\nb:\n      -   'x'   #c\n\n\n\nc: {d: 0x1F}",
      'a: 1.50\nb:\n  - "x" #c\n\nc: { d: 0x1F }\n',
    ],
    ['unindented lists', 'a:\n# c\n-  b:\n   -  1\n   # d\n-   2\n', 'a:\n# c\n- b:\n  - 1\n  # d\n- 2\n'],
    ['mostly indented lists', 'a:\n- 1\nb:\n   - 1\nc:\n   - 1\n', 'a:\n  - 1\nb:\n  - 1\nc:\n  - 1\n'],
    [
      'CRLF and a byte order mark',
      '\ufeffa:\r\n    b: |\r\n        x\r\nc:  1',
      '\ufeffa:\r\n  b: |\r\n    x\r\nc: 1\r\n',
    ],
    ['mixed line ends', 'a:  1\r\nb:  1\nc:  1\r\n', 'a: 1\r\nb: 1\nc: 1\r\n'],
    ['markers', '%YAML 1.1\n---\na:  no\n...\n---\nb:  1\n---\n', '%YAML 1.1\n---\na: no\n...\n---\nb: 1\n---\n'],
    [
      'expressions',
      "a:   {{ x|y }}\nb:   '{{ z }}'\nc: [d,  '${{ e }}']\n",
      "a: {{ x|y }}\nb: '{{ z }}'\nc: [d, '${{ e }}']\n",
    ],
    ['a broken document', 'a:   "\\q"\nb:   1\n---\nc:   1\n', 'a:   "\\q"\nb:   1\n---\nc: 1\n'],
    ['ignored entries', 'b:   1\n# prettier-ignore\na:   [1,   2]\n', 'b: 1\n# prettier-ignore\na:   [1,   2]\n'],
    ['an expression on two lines', 'a:   {{ x,\n  y }}\nb:   1\n', 'a:   {{ x,\n  y }}\nb: 1\n'],
    [
      'a comment between brackets',
      'a: [{b: [1,\n  2], # c\n  d: 3}]\ne:   1\n',
      'a: [\n    {\n      b: [1, 2], # c\n      d: 3,\n    },\n  ]\ne: 1\n',
    ],
    ['an empty file', '', ''],
    [
      'a range',
      'a:   1\nb:\n    c:   1\n    «d:   [1,2]\n»    e:   1\n',
      'a:   1\nb:\n    c:   1\n    d: [1, 2]\n    e:   1\n',
    ],
    ['a range of a whole block', 'a:   1\nb:\n«     c:   1\n     d: 1»\n', 'a:   1\nb:\n  c: 1\n  d: 1\n'],
    [
      'a range in an item',
      '-   a:   1\n    b:   1\n- «c:   1»\n  d:   1\n',
      '-   a:   1\n    b:   1\n- c: 1\n  d:   1\n',
    ],
    ['a range that cuts a block', '«a:\n    b: 1»\n    c: 1\nd:   1\n', 'a:\n  b: 1\n  c: 1\nd:   1\n'],
  ])('%s', async (_, yaml, expected) => expect(await formatted({ yaml })).toBe(expected));

  test.each([
    [{ singleQuote: true }, 'a: "x"\n', "a: 'x'\n"],
    [{ bracketSpacing: false }, 'a: { b: 1 }\n', 'a: {b: 1}\n'],
    [{ printWidth: 10 }, '[aaaa, bbbb]\n', '[\n  aaaa,\n  bbbb,\n]\n'],
    [{ printWidth: 10, trailingComma: false }, '[aaaa, bbbb]\n', '[\n  aaaa,\n  bbbb\n]\n'],
    [{ printWidth: 10, proseWrap: 'always' }, 'a: one two three\n', 'a:\n  one two\n  three\n'],
    [{ printWidth: 10, proseWrap: 'always' }, 'a: >\n  {{ one two three }}\n', 'a: >\n  {{ one two three }}\n'],
    [{ enable: false }, 'a:   1\n', 'a:   1\n'],
  ])('honours %j', async (format, yaml, expected) => {
    expect(await formatted({ yaml, settings: yamlFormat(format) })).toBe(expected);
  });

  test('indents with spaces, as wide as the request says', async () => {
    expect(await formatted({ yaml: 'a:\n b: 1\n', options: { tabSize: 4, insertSpaces: false } })).toBe(
      'a:\n    b: 1\n',
    );
  });
});

test.each([
  [{ format: 'front-matter' }, '---\na:   [1,2]\n---\n\nb:   1\n---\n', '---\na: [1, 2]\n---\n\nb:   1\n---\n'],
  [{}, 'a:\n    b: {{ .x | nindent 6 }}\n', 'a:\n    b: {{ .x | nindent 6 }}\n'],
  [{ format: 'front-matter' }, '# Title\nb:   1\n', '# Title\nb:   1\n'],
  [
    { template: 'go' },
    "a:   {{ .x  }}\nb:\n    c:   x-{{ .y }}\n    d: '{{ .z }}'\n",
    "a: {{ .x  }}\nb:\n  c: x-{{ .y }}\n  d: '{{ .z }}'\n",
  ],
  [{ template: 'jinja' }, 'a:   {{ x }}/y\nb:   1 {# c #}\nd:   1\n', 'a: {{ x }}/y\nb: 1 {# c #}\nd: 1\n'],
  [{ template: 'go' }, 'a:\n    b:   {{ toYaml . | nindent 6 }}\n', 'a:\n    b:   {{ toYaml . | nindent 6 }}\n'],
  [{ template: 'jinja' }, 'a:   1\n{% if x %}\nb:   1\n{% endif %}\n', 'a:   1\n{% if x %}\nb:   1\n{% endif %}\n'],
])('read as %j, %j', async (options, text, expected) => {
  const source = parse(text, { format: 'yaml', yamlVersion: '1.2', ...options });
  const edits = await formatSource(source, { ...DEFAULT_SETTINGS.format, ...OPTIONS }, undefined, async () => {});
  expect(applyEdits(text, edits)).toBe(expected);
});

test('a new line below front matter is left alone', () => {
  const text = '---\na: 1\n---\n- item\n';
  expect(indentNewLine(parse(text, { format: 'front-matter', yamlVersion: '1.2' }), text.length, OPTIONS)).toEqual([]);
});

describe('JSON', () => {
  test.each([
    [{ json: '{"a":[1.50,{}],"b":1E3}\n' }, '{\n  "a": [\n    1.50,\n    {}\n  ],\n  "b": 1E3\n}\n'],
    [{ jsonc: '\ufeff{// c\r\n"a":1,}' }, '\ufeff{ // c\r\n  "a": 1,\r\n}'],
    [{ jsonl: '{"a": 1 }\n{"b":[1,  ":, "]}\r\n{"c":\n\n[ 1.0 ]' }, '{"a": 1}\n{"b": [1, ":, "]}\r\n{"c":\n\n[1.0]'],
    [{ jsonl: '{"a":1}\n{ "b": 2 }\n' }, '{"a":1}\n{"b":2}\n'],
    [{ json: '[1]', options: { insertSpaces: false, insertFinalNewline: true } }, '[\n\t1\n]\n'],
    [{ json: '{"a":1,\n"b":2}', settings: { json: { format: { keepLines: true } } } }, '{ "a": 1,\n  "b": 2 }'],
    [{ json: '{\n  "a":1,\n  «"b":[2],»\n  "c":3\n}' }, '{\n  "a":1,\n  "b": [\n    2\n  ],\n  "c":3\n}'],
    [{ json: '{"a":1 "b":2}' }, '{"a":1 "b":2}'],
    [{ json: '{"a":{{ x }}}' }, '{"a":{{ x }}}'],
  ])('%j', async (fixture, expected) => expect(await formatted(fixture)).toBe(expected));
});

test('very many edits are joined', async () => {
  const value = Array.from({ length: 6000 }, (_, index) => index);
  const { service, uri, applied } = openFixture({ json: JSON.stringify(value) });
  const edits = await service.format(uri, OPTIONS);
  expect(edits.length).toBeLessThanOrEqual(5000);
  expect(applied(edits)).toBe(JSON.stringify(value, null, 2));
});

test('edits touch only the white space that changes', async () => {
  const { service, uri } = openFixture({ yaml: 'a:\n    b: 1\nc: 2\nd:  3\n' });
  const edits = await service.format(uri, OPTIONS);
  expect(
    edits.map(({ range: { start, end }, newText }) => [start.line, start.character, end.character, newText]),
  ).toEqual([
    [1, 2, 4, ''],
    [3, 3, 4, ''],
  ]);
});

test.each([
  [{ yaml: 'a:\n  b:\n‸' }, 'a:\n  b:\n    '],
  [{ yaml: 'a: &x # note\r\n‸\r\n   b: 1\r\n' }, 'a: &x # note\r\n   \r\n   b: 1\r\n'],
  [{ yaml: '- a:\n‸' }, '- a:\n    '],
  [{ yaml: '- a: 1\n‸' }, '- a: 1\n  '],
  [{ yaml: 'a:\n  - one\n‸' }, 'a:\n  - one\n  - '],
  [{ yaml: 'a:\n  - - one\n  ‸\nb: 1' }, 'a:\n  - - one\n    - \nb: 1'],
  [{ yaml: 'a:\n  - |\n‸' }, 'a:\n  - |\n    '],
  [{ yaml: 'a: >-\n‸' }, 'a: >-\n  '],
  [{ yaml: 'a: |\n  - text\n  ‸' }, 'a: |\n  - text\n  '],
  [{ yaml: 'a: |\n  key:\n  ‸\n  more\n' }, 'a: |\n  key:\n  \n  more\n'],
  [{ yaml: '# note:\n‸' }, '# note:\n'],
  [{ yaml: '- one\n‸- two\n' }, '- one\n- two\n'],
  [{ yaml: 'a: [\n‸\n  ]\n' }, 'a: [\n  \n  ]\n'],
  [{ json: '{\n  "a": [\n‸1]\n}' }, '{\n  "a": [\n    1]\n}'],
  [{ json: '{\n   "a": 1,\n‸\n}' }, '{\n   "a": 1,\n   \n}'],
  [{ json: '{\n  "a": [1\n      ‸]\n}' }, '{\n  "a": [1\n  ]\n}'],
  [{ jsonc: '{/* a\n‸b */}' }, '{/* a\nb */}'],
])('a new line in %j', async (fixture, expected) => {
  const { service, uri, applied, position } = openFixture(fixture);
  expect(applied(await service.formatOnType(uri, position, '\n', OPTIONS))).toBe(expected);
});

describe.each([
  ['yaml', yamlTexts],
  ['jsonc', jsonTexts],
])('any %s', (language, texts) => {
  const expectKept = (text, result) => {
    expect(valuesOf(result, language)).toEqual(valuesOf(text, language));
    expect(commentsOf(result)).toEqual(commentsOf(text));
    expect(result.match(/\d[\dxFeE+.]*/g)).toEqual(text.match(/\d[\dxFeE+.]*/g));
    if (text.includes('\n')) expect(result).not.toMatch(text.includes('\r') ? /(?<!\r)\n/ : /\r/);
  };

  test('keeps its value, comments, numbers and line ends, and is formatted once and for all', async () => {
    let changed = 0;
    const holds = async (text, tabSize, flag) => {
      const settings = { ...yamlFormat({ singleQuote: flag }), json: { format: { keepLines: flag } } };
      const result = await formatted({ [language]: text, options: { tabSize }, settings });
      expectKept(text, result);
      expect(await formatted({ [language]: result, options: { tabSize }, settings })).toBe(result);
      changed += Number(result !== text);
    };
    await fc.assert(fc.asyncProperty(texts, fc.constantFrom(2, 4), fc.boolean(), holds), SEEDED);
    expect(changed).toBeGreaterThan(0.8 * SEEDED.numRuns);
  });

  test('keeps them when a range is formatted', () =>
    fc.assert(
      fc.asyncProperty(texts, fc.nat(), fc.nat(60), async (text, from, length) => {
        const [start, end] = [from % text.length, (from % text.length) + length];
        const marked = `${text.slice(0, start)}«${text.slice(start, end)}»${text.slice(end)}`;
        expectKept(text, await formatted({ [language]: marked }));
      }),
      SEEDED,
    ));
});

describe('long work', () => {
  const yaml = 'a:   1\n---\nb:   2\n';

  test('stops when it is cancelled', async () => {
    const { service, uri } = openFixture({ yaml });
    const token = { isCancellationRequested: false };
    const answer = service.format(uri, OPTIONS, undefined, token);
    token.isCancellationRequested = true;
    await expect(answer).rejects.toMatchObject({ reason: 'cancelled' });
  });

  test('gives no edits for a text that has changed since', async () => {
    const { service, uri } = openFixture({ yaml });
    const answer = service.format(uri, OPTIONS);
    service.change(uri, [{ text: 'c: 3\n' }]);
    await expect(answer).rejects.toMatchObject({ reason: 'stale' });
  });
});
