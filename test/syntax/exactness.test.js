import { describe, expect, test } from 'vitest';
import { commentsIn } from '../../server/src/syntax/comments.js';
import { parse } from '../../server/src/syntax/parse.js';
import { placeOfPath } from '../../server/src/syntax/place.js';
import { valueOf } from '../../server/src/syntax/value.js';
import { isMistake, json5Disagreement, jsonDisagreement, shapeFault, yamlDisagreement } from './checks.js';
import { editSequence, json5Document, jsonDocument, seeded, yamlDocument } from './generators.js';
import { optionsOf, read } from './read.js';

function textAt({ source }, ...path) {
  const { start, end } = placeOfPath(source.documents[0], path);
  return source.text.slice(start, end);
}

describe.each([
  ['yaml', (random) => yamlDocument(random, 2), yamlDisagreement],
  ['json', (random) => jsonDocument(random, 3), jsonDisagreement],
  ['json5', (random) => json5Document(random, 3), json5Disagreement],
])('%s reads as its library does', (format, generate, disagreement) => {
  test('generated documents are valid, with the same values', () => {
    for (let seed = 0; seed < 200; seed++) {
      const source = parse(generate(seeded(seed)), optionsOf(format));
      expect(source.problems.filter(isMistake), source.text).toEqual([]);
      expect(shapeFault(source) ?? disagreement(source), source.text).toBeUndefined();
    }
  });

  test('damaged documents get the same verdict', () => {
    for (let seed = 0; seed < 120; seed++) {
      const random = seeded(seed);
      for (const { text } of editSequence(random, generate(random), format, 6)) {
        const source = parse(text, optionsOf(format));
        const hasConflict = source.problems.some(({ code }) => code === 'merge-conflict');
        expect(shapeFault(source) ?? (hasConflict ? undefined : disagreement(source)), text).toBeUndefined();
      }
    }
  });
});

describe.each(['\n', '\r\n', '\r'])('ranges with the line end %j, a BOM and an emoji', (eol) => {
  test('YAML', () => {
    const file = read(
      '\ufeff😀: &a "é😀" # c\nb: |\n  x\n  y\n\nc:\n- [1, z]\n-\n? d\n: e\n  f\n'.replaceAll('\n', eol),
    );
    expect(file.problems).toEqual([]);
    expect(file.value).toEqual({ '😀': 'é😀', b: 'x\ny\n', c: [[1, 'z'], null], d: 'e f' });
    expect([textAt(file, '😀'), textAt(file, 'b'), textAt(file, 'c'), textAt(file, 'd')]).toEqual(
      ['"é😀"', '|\n  x\n  y', '- [1, z]\n-', 'e\n  f'].map((text) => text.replaceAll('\n', eol)),
    );
    expect(commentsIn(file.source).map(({ start, end }) => file.source.text.slice(start, end))).toEqual(['# c']);
  });

  test('JSON', () => {
    const file = read('\ufeff{\n"😀": "\\ud83d\\ude00", // c\n"b": [ -1.5e3, ],\n}'.replaceAll('\n', eol), 'json');
    expect(file.value).toEqual({ '😀': '😀', b: [-1500] });
    expect([textAt(file, 'b'), textAt(file, 'b', 0)]).toEqual(['[ -1.5e3, ]', '-1.5e3']);
    expect(file.problems).toEqual([
      ['comment', '// c'],
      ['trailing-comma', ','],
      ['trailing-comma', ','],
    ]);
  });
});

describe('scalars', () => {
  test.each(['json', 'yaml'])('numbers are exact in %s', (format) => {
    const [big, small, whole] = read('[9007199254740993, 0.1, 1.0]', format).root.children;
    expect([big.exact, small.exact, whole.float]).toEqual(['9007199254740993', undefined, true]);
  });

  test('the version comes from the options, or from a directive for its own document', () => {
    const text = '[yes, 010, 0o10, 1_000, 1:30]\n';
    const [older, newer] = [
      [true, 8, '0o10', 1000, 90],
      ['yes', 10, 8, '1_000', '1:30'],
    ];
    expect(read(text, 'yaml', { yamlVersion: '1.1' }).value).toEqual(older);
    expect(read(`%YAML 1.1\n---\n${text}---\n${text}`).values).toEqual([older, newer]);
    expect(read(`%YAML 1.2\n---\n${text}`, 'yaml', { yamlVersion: '1.1' }).value).toEqual(newer);
  });

  test('a key keeps its spelling', () => {
    expect(read('on: 1\n3.10: 2\n', 'yaml', { yamlVersion: '1.1' }).value).toEqual({ on: 1, '3.10': 2 });
  });

  test('core tags are honoured and others are opaque', () => {
    const text =
      '- !!str 1.10\n- !!int "7"\n- ! true\n- !!str\n- !!map {a: 1}\n- !Ref x\n- !!python/tuple [1]\n- !If\n  - a\n';
    const { value, root, problems } = read(text);
    expect(value).toEqual(['1.10', 7, 'true', '', { a: 1 }, '<!Ref>', '<!!python/tuple>', '<!If>']);
    expect(root.children[5].argument.value).toBe('x');
    expect(problems).toEqual([]);
  });

  test("GitHub's expressions are ordinary strings", () => {
    expect(read('if: ${{ a == 1 }}\n').value).toEqual({ if: '${{ a == 1 }}' });
  });
});

describe('documents', () => {
  test.each([
    ['yaml', ''],
    ['yaml', '# c\n'],
    ['yaml', '---\n'],
    ['json', ' \n'],
    ['jsonl', ''],
    ['front-matter', '# Title\n'],
  ])('an empty %s file %j has no root and no problem', (format, text) =>
    expect(read(text, format)).toMatchObject({ values: [undefined], problems: [] }),
  );

  test('a stream', () => {
    const { values, source } = read('a: 1\n--- x\n...\n# c\n---\n- 1\n');
    expect(values).toEqual([{ a: 1 }, 'x', [1]]);
    expect(source.documents.map(({ start }) => start)).toEqual([0, 5, 15]);
  });

  test('JSON Lines has a document on each line, and a mistake stays on its line', () => {
    const { values, problems } = read('{"a": 1}\r\n\n{"a": [\n2', 'jsonl');
    expect(values).toEqual([{ a: 1 }, undefined, { a: [] }, 2]);
    expect(problems).toEqual([['syntax', '[']]);
  });

  test('front matter ends at its closing fence', () => {
    const { values, problems, source } = read('---\ntitle: x\n---\n# Heading\n[a: b\n---\n', 'front-matter');
    expect({ values, problems, end: source.documents[0].end }).toEqual({
      values: [{ title: 'x' }],
      problems: [],
      end: 13,
    });
    expect(commentsIn(source)).toEqual([]);
    expect(read('---\nA rule, and no front matter: [\n', 'front-matter')).toMatchObject({
      values: [undefined],
      problems: [],
    });
  });
});

describe('anchors and keys', () => {
  test('an alias is its anchored node, the latest of that name', () => {
    const { children } = read('- &a [1]\n- *a\n- &a [2]\n- *a\n').root;
    expect(children[1].target).toBe(children[0]);
    expect(children[3].target).toBe(children[2]);
  });

  test('merges, also repeated ones', () => {
    const { root, problems } = read(
      'a: &a {x: 1, y: 1}\nb: &b {y: 2, z: 2}\nc:\n  <<: *a\n  <<: *b\n  x: 3\n  "<<": 4\n',
    );
    expect(valueOf(root).c).toEqual({ x: 3, y: 1, z: 2, '<<': 4 });
    expect(problems).toEqual([]);
  });

  test.each([
    ['a: *b\nb: &b 1\n', 'undefined-alias', '*b'],
    ['a: &a 1\n---\nb: *a\n', 'undefined-alias', '*a'],
    ['files: *.js\n', 'undefined-alias', '*.js'],
    ['a: &a\n  b: *a\n', 'recursive-alias', '*a'],
  ])('%j', (text, code, range) => expect(read(text).problems).toEqual([[code, range]]));

  test.each([
    ['yaml', 'a: 1\n__proto__: 2\n"a": 3\n'],
    ['json', '{"a": 1, "__proto__": 2, "\\u0061": 3}'],
  ])('a repeated key in %s names both places, and the last one counts', (format, text) => {
    const { source, root } = read(text, format);
    expect(source.problems).toMatchObject([{ code: 'duplicate-key', related: { start: text.search(/"?a/) } }]);
    expect(root.children.map(({ role }) => role)).toEqual(['shadowed', 'member', 'member']);
  });

  test('keys in brackets are not repeats', () => {
    expect(read('[x]: c\n[y]: d\n').problems).toEqual([]);
  });
});

describe("the library's faults", () => {
  test.each([['%YAML 1.1\n'], ['a: 1\n...\n%FOO bar\n'], ['%YAML 1.1\n%YAML 1.2\n---\na: 1\n']])(
    '%j is refused',
    (text) => {
      expect(read(text).problems).toEqual([['syntax', expect.stringMatching(/^%/)]]);
    },
  );

  test.each([['a:\n  b: 1\n  [c]: 2\n  {d}: 3\n'], ['&x a:\n  b: 1\n  [c]: 2\n']])('%j is accepted', (text) => {
    expect(read(text).problems).toEqual([]);
  });
});
