import fc from 'fast-check';
import { TextDocument } from 'vscode-languageserver-textdocument';
import { describe, expect, test } from 'vitest';
import { stringify } from 'yaml';
import { Refusal } from '../../../server/src/base/errors.js';
import { SEEDED, valuesOf, yamlTexts } from '../formatting/documents.js';
import { CURSOR, openFixture } from '../../support/fixture.js';
import { ROOT } from '../../support/memory-host.js';

const nameOf = (uri) => uri.replace(ROOT, '');
const at = (uri, { start }) => `${nameOf(uri)}:${start.line}:${start.character}`;

async function definitions(fixture) {
  const { service, uri, position } = openFixture(fixture);
  return (await service.definition(uri, position)).map((link) => at(link.targetUri, link.targetSelectionRange));
}

/** The new text of each file that changes. */
async function renamed(fixture, name) {
  const { service, uri, position, host, text } = openFixture(fixture);
  const { changes } = await service.rename(uri, position, name);
  const texts = {};
  for (const [changed, edits] of Object.entries(changes)) {
    const old = changed === uri ? text : await host.readFile(changed);
    texts[nameOf(changed)] = TextDocument.applyEdits(TextDocument.create('', '', 0, old), edits);
  }
  return texts;
}

describe('definition', () => {
  const schema = [
    'properties:',
    '  name: {type: string}',
    "  pet: {$ref: '#/$defs/pet'}",
    "  far: {$ref: 'https://a.test/far.json'}",
    'patternProperties: {^x-: {type: string}}',
    'additionalProperties: false',
    '$defs:',
    '  pet:',
    '    oneOf:',
    '      - properties: {kind: {const: cat}, age: {type: number}}',
    '      - properties: {kind: {const: dog}, age: {type: number}, bark: {}}',
  ].join('\n');
  const files = { 'https://a.test/far.json': { properties: { near: {} } } };

  test.each([
    [{ json: '{"na‸me": 1}' }, ['schema.json:1:2']],
    [{ yaml: 'x-‸a: 1' }, ['schema.json:4:20']],
    [{ yaml: 'pet: {kind: dog, a‸ge: 1}' }, ['schema.json:10:41']],
    [{ yaml: 'pet: {kind: cat, ba‸rk: 1}' }, ['schema.json:10:62']],
    [{ yaml: 'far:\n  ne‸ar: 1' }, ['file:///copies/https-a-test-far-json:2:4']],
    [{ yaml: 'x-base: &b {kind: dog, a‸ge: 1}\npet: *b' }, ['schema.json:10:41']],
    [{ yaml: 'x-base: &b {a‸ge: 1}\npet: {<<: *b, kind: dog}' }, ['schema.json:10:41']],
    [{ yaml: 'unk‸nown: 1' }, []],
    [{ yaml: 'name: te‸xt' }, []],
  ])('of the key in %j is in the schema', async (fixture, expected) => {
    expect(await definitions({ ...fixture, schema, files })).toEqual(expected);
  });

  test.each([
    ['an alias', { yaml: 'a: &x 1\nb: &x 2\nc: *‸x\nd: &x 3\n' }, ['doc.yaml:1:4']],
    [
      'an entry of a schema that names no draft',
      { name: 'a.schema.yaml', text: '$defs:\n  ‸a: {}\n' },
      ['a.schema.yaml:1:2'],
    ],
    ['an alias in its own anchor', { yaml: 'a: &x [*‸x]\n' }, ['doc.yaml:0:4']],
    ['an alias of another document', { yaml: 'a: &x 1\n---\nb: *‸x\n' }, []],
    ['an escaped pointer', { yaml: "$ref: '#/p/~1a%20~0/‸1'\np:\n  /a ~: [1, 2]\n" }, ['doc.yaml:2:12']],
    ['a pointer through a merge', { yaml: "$ref: '#/b/‸k'\na: &a {k: 1}\nb: {<<: *a}\n" }, ['doc.yaml:1:7']],
    ['a pointer to nothing', { yaml: "$ref: '#/‸constructor'\n" }, []],
    ['an $anchor', { yaml: "$ref: '#‸x'\n$defs:\n  a: {$anchor: x}\n" }, ['doc.yaml:2:2']],
    ['an anchor in an $id', { yaml: "$ref: '#‸x'\ndefinitions:\n  a: {$id: '#x'}\n" }, ['doc.yaml:2:2']],
    ['an embedded $id', { yaml: "$ref: 'urn:‸a#/b'\n$defs:\n  a: {$id: 'urn:a', b: 1}\n" }, ['doc.yaml:2:20']],
    ['a pointer under an $id', { yaml: "b: 1\nnot: {$id: x, b: 2, $ref: '#/‸b'}\n" }, ['doc.yaml:1:14']],
    [
      'another file',
      { json: '{"$ref": "a%20b/c.yaml#/‸d"}', files: { 'a%20b/c.yaml': '\nd: 1' } },
      ['a%20b/c.yaml:1:0'],
    ],
    [
      'a neighbour under an $id',
      { json: '{"$id": "https://a.test/x/doc", "$ref": "‸b.json"}', files: { 'b.json': {} } },
      ['b.json:0:0'],
    ],
    [
      'a workspace file by its $id',
      { json: '{"$ref": "https://a.test/‸b#/c"}', files: { 'x/y/z.yaml': '$id: https://a.test/b\nc: 1' } },
      ['x/y/z.yaml:1:0'],
    ],
    [
      'a remote schema',
      { json: '{"$ref": "https://a.test/far.json#/‸properties"}', files },
      ['file:///copies/https-a-test-far-json:1:2'],
    ],
    ['a file that is not there', { json: '{"$ref": "https://a.test/‸gone"}' }, []],
    [
      'a modeline',
      { yaml: '# $schema: s.‸json#/properties\na: 1', files: { 's.json': { properties: {} } } },
      ['s.json:1:2'],
    ],
    [
      "a discriminator's mapping",
      { yaml: 'components:\n  schemas:\n    A: {discriminator: {mapping: {b: ‸B}}}\n    B: {}\n' },
      ['doc.yaml:3:4'],
    ],
  ])('of %s', async (_, fixture, expected) => expect(await definitions(fixture)).toEqual(expected));
});

describe('references and highlights', () => {
  const fixture = {
    yaml: "$defs:\n  ‸a: {}\nallOf:\n  - $ref: '#/$defs/a'\n  - $ref: '#/$defs/aa'\nconst: {$ref: '#/$defs/a'}\n",
    files: {
      'sub/b.json': '{"$ref": "../doc.yaml#/$defs/a/x"}',
      'c.json': '{"$ref": "#/$defs/a", "$defs": {"a": {}}}',
    },
  };

  test('are found in the workspace and in unsaved files', async () => {
    const { service, uri, position } = openFixture(fixture);
    service.open(`${ROOT}new.yaml`, '$ref: doc.yaml#/$defs/a');
    const found = async (withDeclaration) =>
      (await service.references(uri, position, withDeclaration)).map((each) => at(each.uri, each.range));
    expect(await found(false)).toEqual(['doc.yaml:3:19', 'new.yaml:0:22', 'sub/b.json:0:29']);
    expect((await found(true))[0]).toBe('doc.yaml:1:2');
  });

  test.each([
    [fixture, ['1:2 write', '3:19 read']],
    [{ yaml: 'a: &x 1\nb: [*x, *‸x]\nc: &x 2\nd: *x\n' }, ['0:4 write', '1:5 read', '1:9 read']],
    [{ yaml: '- 1\n- &‸x k: 1\n- *x\n' }, ['1:3 write', '2:3 read']],
    [{ yaml: '‸a: 1\n' }, []],
  ])('are marked in %j', async (each, expected) => {
    const { service, uri, position } = openFixture(each);
    const marks = await service.highlights(uri, position);
    expect(
      marks.map(({ range: { start }, kind }) => `${start.line}:${start.character} ${kind === 3 ? 'write' : 'read'}`),
    ).toEqual(expected);
  });
});

describe('rename', () => {
  const API = 'openapi: 3.1.0\ncomponents:\n';
  test.each([
    ['an anchor', 'a: &x 1\nb: *‸x\nc: &x 2\nd: *x\n', '&y', 'a: &y 1\nb: *y\nc: &x 2\nd: *x\n'],
    [
      'an entry, with escapes',
      "$defs: {‸a: {}}\nnot: {$ref: '#/$defs/a/x'}\n",
      "b/c~ d's, é#",
      `$defs: {'b/c~ d''s, é#': {}}\nnot: {$ref: '#/$defs/b~1c~0%20d''s,%20%C3%A9%23/x'}\n`,
    ],
    ['an entry to what needs quotes', 'definitions:\n  ‸a: {}\n', 'true', 'definitions:\n  "true": {}\n'],
    [
      'the entry under the cursor',
      "$ref: '#/$defs/‸a/$defs/a'\n$defs: {a: {$defs: {a: {}}}}\n",
      'b',
      "$ref: '#/$defs/b/$defs/a'\n$defs: {b: {$defs: {a: {}}}}\n",
    ],
    [
      'an entry under a property called default, but not in a default',
      "$defs: {‸a: {}}\nproperties: {default: {$ref: &r '#/$defs/a'}, b: {$ref: *r}}\ndefault: {$ref: '#/$defs/a'}\n",
      'b',
      "$defs: {b: {}}\nproperties: {default: {$ref: &r '#/$defs/b'}, b: {$ref: *r}}\ndefault: {$ref: '#/$defs/a'}\n",
    ],
    ['an $anchor', "$ref: '#‸x'\nnot: {$anchor: x}\n", 'y', "$ref: '#y'\nnot: {$anchor: y}\n"],
    [
      'a mapped schema',
      `${API}  schemas:\n    P: {oneOf: [$ref: '#/components/schemas/A'], discriminator: {mapping: {a: A}}}\n    ‸A: {}\n`,
      'B',
      `${API}  schemas:\n    P: {oneOf: [$ref: '#/components/schemas/B'], discriminator: {mapping: {a: B}}}\n    B: {}\n`,
    ],
    [
      'a security scheme',
      `${API}  securitySchemes: {key: {}}\nsecurity:\n  - ‸key: []\n`,
      'token',
      `${API}  securitySchemes: {token: {}}\nsecurity:\n  - token: []\n`,
    ],
    [
      'a default response',
      `${API}  responses: {‸E: {}}\npaths: {/a: {get: {responses: {default: {$ref: '#/components/responses/E'}}}}}\n`,
      'F',
      `${API}  responses: {F: {}}\npaths: {/a: {get: {responses: {default: {$ref: '#/components/responses/F'}}}}}\n`,
    ],
  ])('%s', async (_, yaml, name, expected) => expect(await renamed({ yaml }, name)).toEqual({ 'doc.yaml': expected }));

  test('reaches every file, from any of them', async () => {
    const files = {
      'lib/defs.yaml': '$id: https://a.test/defs\n$defs:\n  a b: {}\n',
      'by-id.json': '{"$ref": "https:\\/\\/a.test/defs#/$defs/a%20b"}',
      'data.yaml': '# $schema: lib/defs.yaml#/$defs/a%20b\nx: 1\n',
      'data.json': '{"$schema": "https://a.test/defs#/$defs/a%20b"}',
      'other.json': '{"$ref": "#/$defs/a%20b", "$defs": {"a b": {}}}',
    };
    expect(await renamed({ json: '{"$ref": "lib/defs.yaml#/$defs/a‸%20b"}', files }, 'c')).toEqual({
      'doc.json': '{"$ref": "lib/defs.yaml#/$defs/c"}',
      'lib/defs.yaml': '$id: https://a.test/defs\n$defs:\n  c: {}\n',
      'by-id.json': '{"$ref": "https://a.test/defs#/$defs/c"}',
      'data.yaml': '# $schema: lib/defs.yaml#/$defs/c\nx: 1\n',
      'data.json': '{"$schema": "https://a.test/defs#/$defs/c"}',
    });
  });

  test.each([
    ['a: &‸x 1\nb: &y 2\n', 'y', 'already used on line 2'],
    ['a: &‸x 1\n', 'a b', 'cannot hold spaces'],
    ['a: &‸x 1\nb: "\\q"\n', 'y', 'syntax error'],
    ['$defs: {‸a: {}, b: {}}', 'b', 'already an entry "b"'],
    ['$defs: &d {‸a: {}}\nproperties: *d', 'b', 'repeats this key'],
    ['$defs: {‸a: {}}', '', 'one line of text'],
    ['$anchor: ‸a\nnot: {$anchor: b}', 'b', 'already an anchor'],
    ["$ref: '#/properties/‸a'\nproperties: {a: {}}", 'b', 'would change what the schema means'],
    ["$ref: 'https://a.test/s#/$defs/‸a'", 'b', 'no definition in the files'],
    [`${API}  schemas: {‸A: {}}`, 'a b', 'only letters'],
    [
      `${API}  schemas:\n    P: {oneOf: [$ref: '#/components/schemas/A'], discriminator: {}}\n    ‸A: {}`,
      'B',
      'discriminator',
    ],
    [
      `${API}  schemas:\n    P: {discriminator: {}}\n    ‸A: {allOf: [$ref: '#/components/schemas/P']}`,
      'B',
      'discriminator',
    ],
  ])('refuses in %j the name %j', async (yaml, name, reason) => {
    const error = await renamed({ yaml }, name).catch((thrown) => thrown);
    expect(error).toBeInstanceOf(Refusal);
    expect(error.message).toContain(reason);
  });

  test.each([
    ["$ref: '#/$defs/a%20‸b'\n$defs: {a b: {}}", ['a%20b', 'a b']],
    ['a: &x 1\nb: ‸*x', ['x', 'x']],
    ['properties: {definitions: {‸type: object}}', undefined],
    ['‸a: 1', undefined],
  ])('is prepared in %j', async (yaml, expected) => {
    const { service, uri, position, document } = openFixture({ yaml });
    const prepared = await service.prepareRename(uri, position);
    expect(prepared && [document.getText(prepared.range), prepared.placeholder]).toEqual(expected);
  });

  test('of an anchor leaves the value the same', () =>
    fc.assert(
      fc.asyncProperty(yamlTexts, fc.nat(), fc.constantFrom('p', 'q', 'new', 'é.1'), async (text, pick, name) => {
        const links = [...text.matchAll(/[&*][pqr]/g)];
        fc.pre(links.length > 0);
        const { index } = links[pick % links.length];
        const yaml = text.slice(0, index) + CURSOR + text.slice(index);
        const result = await renamed({ yaml }, name).catch((error) => error);
        if (result instanceof Refusal) return void expect(text).toContain(`&${name}`);
        expect(result['doc.yaml']).toContain(`&${name}`);
        expect(valuesOf(result['doc.yaml'], 'yaml')).toEqual(valuesOf(text, 'yaml'));
      }),
      SEEDED,
    ));

  const names = fc.string({ unit: fc.constantFrom(...'ab1/~%# "\'\\:,{é😀'), minLength: 1, maxLength: 4 });
  const pointerTo = (name) => `#/$defs/${encodeURIComponent(name.replaceAll('~', '~0').replaceAll('/', '~1'))}`;
  const stepOf = ($ref) =>
    decodeURIComponent($ref.slice('#/$defs/'.length)).replaceAll('~1', '/').replaceAll('~0', '~');

  test.each(['json', 'yaml'])('of an entry in %s leaves each reference with its target', (language) =>
    fc.assert(
      fc.asyncProperty(fc.uniqueArray(names, { minLength: 2, maxLength: 4 }), async ([name, ...old]) => {
        const schema = {
          allOf: old.map((each) => ({ $ref: pointerTo(each) })),
          $defs: Object.fromEntries(old.map((each, index) => [each, { const: index }])),
        };
        const text = language === 'json' ? JSON.stringify(schema) : stringify(schema);
        const result = await renamed({ [language]: text.replace('#/$defs/', `$&${CURSOR}`) }, name);
        const [{ allOf, $defs }] = [valuesOf(result[`doc.${language}`], language)].flat();
        expect(Object.keys($defs).sort()).toEqual([name, ...old.slice(1)].sort());
        expect(allOf.map(({ $ref }) => $defs[stepOf($ref)].const)).toEqual([...old.keys()]);
      }),
      SEEDED,
    ),
  );
});
