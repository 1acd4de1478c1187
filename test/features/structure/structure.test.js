import { SymbolKind } from 'vscode-languageserver-types';
import { describe, expect, test } from 'vitest';
import { openFixture } from '../../support/fixture.js';

const LIMITED = (count) => ({ yaml: { maxItemsComputed: count }, json: { resultLimit: count } });

const drawn = (symbols, indent = '') =>
  symbols.flatMap(({ name, detail, children = [] }) => [
    `${indent}${name}${detail ? ` = ${detail}` : ''}`,
    ...drawn(children, `${indent}  `),
  ]);

async function outlineOf(fixture) {
  const { service, uri } = openFixture(fixture);
  return service.outline(uri);
}

describe('outline', () => {
  const STEPS = ['on = push', 'steps = 4 items', '  Build = [0]', '    run = make', '    name = Build'];
  test.each([
    [
      'names list items by what they hold',
      { yaml: 'on: push\nsteps:\n  - run: make\n    name: Build\n  - port: 80\n  - text\n  - []\n' },
      [...STEPS, '  port: 80 = [1]', '    port = 80', '  text = [2]', '  [3] = []'],
    ],
    [
      'is the same in JSON',
      { json: '{"on": "push", "steps": [{"run": "make", "name": "Build"}, {"port": 80}, "text", []]}' },
      [...STEPS, '  port: 80 = [1]', '    port = 80', '  text = [2]', '  [3] = []'],
    ],
    [
      'names the documents of a stream',
      { yaml: 'kind: Pod\nmetadata: {name: web}\n---\n- 1\n---\n' },
      ['Pod web = Document 1', '  kind = Pod', '  metadata', '    name = web', 'Document 2', '  1 = [0]'],
    ],
    [
      'shows values as they are written',
      { yaml: 'a: &x 0x1F\nb: *x\nc: !Ref y\nd: |\n  one\n  two\ne:\nf: !If [1]\n' },
      ['a = 0x1F', 'b = *x', 'c = !Ref y', 'd = one…', 'e', 'f = !If', '  1 = [0]'],
    ],
    ['gives blank keys a name', { json: '{"": 1, " ": 2}' }, ['"" = 1', '"" = 2']],
    ['is empty for a lone scalar', { yaml: 'text' }, []],
  ])('%s', async (_, fixture, expected) => expect(drawn((await outlineOf(fixture)).items)).toEqual(expected));

  test('selects the key, within the whole entry', async () => {
    const { service, uri, document } = openFixture({ yaml: 'key:\r\n  - 1\r\nnext: true\r\n' });
    const [first, second] = (await service.outline(uri)).items;
    expect([first.selectionRange, first.range].map((range) => document.getText(range))).toEqual([
      'key',
      'key:\r\n  - 1',
    ]);
    expect([first.kind, second.kind]).toEqual([SymbolKind.Array, SymbolKind.Boolean]);
  });

  test('drops the deepest symbols at the limit', async () => {
    const yaml = 'a:\n  b:\n    c: 1\nd: 2\n';
    const { items, truncated } = await outlineOf({ yaml, settings: LIMITED(3) });
    expect([drawn(items), truncated]).toEqual([['a', '  b', 'd = 2'], true]);
    expect((await outlineOf({ yaml, settings: LIMITED(4) })).truncated).toBe(false);
  });
});

describe('folding', () => {
  const foldsOf = async (fixture, limit) => {
    const { service, uri } = openFixture(fixture);
    const { items, truncated } = await service.foldingRanges(uri, limit);
    const folds = items.map(({ startLine, endLine, kind }) => `${startLine}-${endLine}${kind ? ` ${kind}` : ''}`);
    return truncated ? [...folds, '…'] : folds;
  };

  test.each([
    ['blocks and items', { yaml: 'a:\n  - b: 1\n    c:\n      d: 1\n  - 2\n\ne: 1\n' }, ['0-4', '1-3', '2-3']],
    ['block scalars, and no comment in them', { yaml: 'a: |\n  # one\n  # two\n\nb: 1\n' }, ['0-2']],
    ['comments right after a block scalar', { yaml: 'a: |\n  # one\n# two\n# three\n' }, ['0-1', '2-3 comment']],
    ['documents', { yaml: 'a: 1\nb: 1\n---\nc: 1\n' }, ['0-1', '2-3']],
    [
      'up to the closing bracket',
      { json: '{\n  "a": [\n    1\n  ],\n  "b": [\n  ],\n  "c": [1,\n2]\n}' },
      ['0-7', '1-2', '6-7'],
    ],
    [
      'nested regions',
      { yaml: '# region A\n#region B\na: 1\n#endregion\n# one\n# two\nb: 1\n# endregion\n# regional\n' },
      ['0-7 region', '1-3 region', '4-5 comment'],
    ],
    [
      'comments and regions in JSON',
      { jsonc: '/* a\n b */\n{\n  // #region\n  // one\n  // two\n  "a": 1\n  // #endregion\n}' },
      ['0-1 comment', '2-7', '3-7 region', '4-5 comment'],
    ],
  ])('%s', async (_, fixture, expected) => expect(await foldsOf(fixture)).toEqual(expected));

  test('keeps the outer folds at the limit of the settings or of the client', async () => {
    const yaml = 'a:\n  b:\n    c: 1\nd:\n  e: 1\n';
    expect(await foldsOf({ yaml, settings: LIMITED(2) })).toEqual(['0-2', '3-4', '…']);
    expect(await foldsOf({ yaml }, 1)).toEqual(['0-2', '…']);
  });
});

test.each([
  [{ yaml: 'a:\n  b: "t‸wo"\n  c: 1\n' }, ['two', '"two"', 'b: "two"', 'b: "two"\n  c: 1', 'a:\n  b: "two"\n  c: 1']],
  [{ json: '{"a": [ 1‸, 2 ]} ' }, ['1', '1, 2', '[ 1, 2 ]', '"a": [ 1, 2 ]', '{"a": [ 1, 2 ]}']],
  [{ yaml: 'a: 1\n---\nb: 1 # no‸te\n' }, ['# note', '---\nb: 1 # note\n']],
  [{ yaml: '‸' }, []],
])('a selection grows outwards from %j', async (fixture, expected) => {
  const { service, uri, document, position, text } = openFixture(fixture);
  const texts = [];
  for (let [at] = await service.selectionRanges(uri, [position]); at; at = at.parent)
    texts.push(document.getText(at.range));
  expect(texts).toEqual([...expected, text]);
});

describe('links', () => {
  const files = { 'b.yaml': 'x: 1\n$defs:\n  B: {}\n' };
  test.each([
    [{ json: '{"$schema": "./s.json#/a"}' }, [['./s.json#/a', 'file:///project/s.json']]],
    [
      {
        yaml: '# yaml-language-server: $schema=https://a.test/s\na: 1\n---\n# $schema: s.json\nb: 1\n---\n# $schema: none\nc: 1\n',
      },
      [
        ['https://a.test/s', 'https://a.test/s'],
        ['s.json', 'file:///project/s.json'],
      ],
    ],
    [
      { yaml: "a: {$ref: '#/$defs/a%20b'}\nb: {$ref: '#/nowhere'}\n$defs:\n  a b: {}\n" },
      [['#/$defs/a%20b', 'file:///project/doc.yaml#4,3']],
    ],
    [
      { json: '[{"$ref": "b.yaml#/$defs/B"}, {"$ref": "b.yaml"}, {"$ref": "https://a.test/s#/x"}]', files },
      [
        ['b.yaml#/$defs/B', 'file:///project/b.yaml#3,3'],
        ['b.yaml', 'file:///project/b.yaml'],
        ['https://a.test/s#/x', 'https://a.test/s#/x'],
      ],
    ],
    [
      { json: '{"$id": "https://a.test/doc", "allOf": [{"$ref": "b.yaml"}, {"$ref": "c.yaml"}]}', files },
      [
        ['b.yaml', 'file:///project/b.yaml#1,1'],
        ['c.yaml', 'https://a.test/c.yaml'],
      ],
    ],
    [{ json: '{"$schema": "command:run", "$ref": "command:run"}' }, []],
  ])('in %j', async (fixture, expected) => {
    const { service, uri, document, host } = openFixture(fixture);
    expect((await service.links(uri)).map(({ range, target }) => [document.getText(range), target])).toEqual(expected);
    expect(host.downloads).toEqual([]);
  });
});

describe('colours', () => {
  const schema = { properties: { plain: {} }, additionalProperties: { anyOf: [{ format: 'color-hex' }] } };

  test.each([
    { json: '{"plain": "#fff", "a": "#F00", "b": "#00ff0000", "c": "#12"}' },
    { yaml: `plain: '#fff'\na: '#F00'\nb: "#00ff0000"\nc: '#12'\n` },
  ])('are the hex strings that the schema calls so, in %j', async (fixture) => {
    const { service, uri, document } = openFixture({ ...fixture, schema });
    expect((await service.colors(uri)).map(({ range, color }) => [document.getText(range), color])).toEqual([
      ['#F00', { red: 1, green: 0, blue: 0, alpha: 1 }],
      ['#00ff0000', { red: 0, green: 1, blue: 0, alpha: 0 }],
    ]);
  });

  test('are replaced inside their quotes', async () => {
    const { service, uri, applied } = openFixture({ yaml: "a: '#F00'\n", schema });
    const [{ range }] = await service.colors(uri);
    const [{ textEdit }] = await service.colorPresentations(uri, { red: 0, green: 1, blue: 0.5, alpha: 0.2 }, range);
    expect(applied([textEdit])).toBe("a: '#00FF8033'\n");
  });
});

test('a lens names the schema of each document', async () => {
  const { service, uri } = openFixture({
    yaml: '# $schema: a.json\na: 1\n---\nb: 1\n---\n# $schema: gone.json\nc: 1\n---\n# $schema: none\nd: 1\n',
    files: { 'a.json': { title: 'Settings' } },
  });
  const lenses = await service.codeLenses(uri);
  expect(
    lenses.map(({ range, command }) => [range.start.line, command.title, command.command, ...command.arguments]),
  ).toEqual([
    [0, 'Settings (a.json)', 'schemawise.openSchema', 'file:///project/a.json'],
    [4, 'gone.json (not loaded)', 'schemawise.openSchema', 'file:///project/gone.json'],
  ]);
});
