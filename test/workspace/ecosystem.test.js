// A made-up tool, Oven, is taught to the core from outside, with every part of the `Ecosystem` interface.
// Its names are in ecosystem-names.test.js.
import { describe, expect, test, vi } from 'vitest';
import { stringAt } from '../../server/src/syntax/members.js';
import { stepInto } from '../../server/src/syntax/place.js';
import { findings, openFixture } from '../support/fixture.js';
import { uriOf } from '../support/memory-host.js';

const RECIPE = 'schemawise://bundled/oven.json';
const LIMITS = 'schemawise://bundled/oven-limits.json';
const range = { start: { line: 3, character: 0 }, end: { line: 3, character: 4 } };

const problemAt = (root, key, message) => {
  const { start, end } = stepInto(root, key);
  return [{ start, end, code: 'invalid-value', message }];
};

function ovenEcosystem() {
  const spies = { load: vi.fn(), rule: vi.fn(), parsed: vi.fn(), changed: vi.fn(), invalidated: vi.fn() };
  const load = ({ files, sources, registry }) => {
    spies.load();
    const rules = {
      overlays: [LIMITS],
      dialect: { ignoresNull: true },
      review: ({ path, node }) =>
        path[0] === 'fan' && node.value === 'auto'
          ? 'accepted'
          : path[0] === 'fan' && node.value === 'eco'
            ? 'unsure'
            : undefined,
      fileRules: [
        async ({ source }) =>
          [...source.text.matchAll(/BURNT/g)].map(({ index }) => ({
            start: index,
            end: index + 5,
            code: 'not-allowed',
            message: 'Too late.',
          })),
      ],
      documentRules: [
        ({ root }) => {
          spies.rule();
          const isRepeated = stringAt(root.node, 'oven') === stringAt(root.node, 'tray');
          return isRepeated ? problemAt(root, 'tray', 'A tray is no oven.') : [];
        },
      ],
      projectRules: [
        async ({ root, violations }) => {
          const next = stepInto(root, 'next');
          return next ? violations(await registry.load(RECIPE), next) : [];
        },
        async ({ root }) => {
          const needs = stringAt(root.node, 'needs');
          const pantry = needs && (await files.parsed(uriOf('pantry.yaml')))?.documents[0].root;
          return needs && !stringAt(pantry, needs) ? problemAt(root, 'needs', `There is no ${needs}.`) : [];
        },
      ],
    };
    return {
      detect: async (_subject, next) =>
        (await next()) ?? { uris: [RECIPE], origin: 'content', reason: 'it has an oven' },
      resolveLocation: (location) =>
        location === 'oven:strict'
          ? { uris: [sources.serveUnnamed({ required: ['heat'] }, undefined, 'ecosystem')], name: 'Strict' }
          : undefined,
      rulesFor: () => rules,
      schemasIn: () => [{ uri: RECIPE, name: 'recipe', path: ['cookbook'], isDefault: true }],
      writtenAt: async (uri) => (uri === RECIPE ? { uri: uriOf('manual.txt'), range } : undefined),
      fileParsed: spies.parsed,
      fileChanged: spies.changed,
      choicesInvalidated: spies.invalidated,
    };
  };
  const ecosystem = {
    name: 'Oven',
    reading: ({ uri }) => (uri.endsWith('.oven.yaml') ? { yamlVersion: '1.1', template: 'jinja' } : undefined),
    claims: ({ uri, document }) => uri.endsWith('.oven.yaml') || stringAt(document.root, 'oven') !== undefined,
    load,
    tags: ['!knead'],
    firstKeys: { oven: { type: 'string' } },
    schemas: {
      [RECIPE]: async () => ({ title: 'Recipe', properties: { fan: { type: 'boolean' } } }),
      [LIMITS]: async () => ({ properties: { heat: { maximum: 300, description: 'In degrees.' } } }),
    },
    definesSchemas: (text) => text.startsWith('cookbook:'),
    schemaMaps: [['shelves']],
    referenceConventions: async () => ({
      isOwn: () => false,
      nameMaps: new Set(['shelves']),
      referenceKeys: ['see'],
      referenceHolders: [],
      referenceOf: () => undefined,
      definitionMaps: () => [['shelves']],
      isDefinition: (property) => property.parent.parent?.node.name === 'shelves',
      expectedMap: () => 'shelves',
      nameError: (_definition, name) => (name === 'floor' ? 'The floor is no shelf.' : undefined),
      renameError: async () => undefined,
    }),
    dialectOf: (root) => (root.ovenSchemas ? { draft: 7, ignoresNull: true } : undefined),
  };
  return { ecosystems: [ecosystem], spies };
}

const codesOf = async (fixture) =>
  (await findings({ ...fixture, ecosystems: ovenEcosystem().ecosystems })).map(([code, text]) => `${code} ${text}`);
const open = (fixture, { ecosystems, spies } = ovenEcosystem()) => ({
  ...openFixture({ ...fixture, ecosystems }),
  spies,
});
const named = (text, more) => ({ name: 'a.yaml', text, ...more });

describe('an ecosystem from outside the core', () => {
  test.each([
    ['gives a schema', named('oven: a\nfan: 1'), ['wrong-type 1']],
    [
      'says how text is read',
      { name: 'a.oven.yaml', text: 'oven: a\nfan: yes\n{% if x %}\nheat: {{ h }}\n{% endif %}' },
      [],
    ],
    ['leaves other files to the standard', named('oven: a\nfan: yes'), ['wrong-type yes']],
    ['adds an overlay to its schema', named('oven: a\nheat: 900'), ['out-of-range 900']],
    ["adds an overlay to the user's schema", named('oven: a\nheat: 900\nfan: 1', { schema: {} }), ['out-of-range 900']],
    [
      'keeps its overlay where the schema cannot be had',
      named('# $schema: gone.json\noven: a\nheat: 900'),
      ['schema-unavailable gone.json', 'out-of-range 900'],
    ],
    ['is turned off by the schema "none"', named('# $schema: none\noven: a\ntray: a\nheat: 900'), []],
    ['resolves a location', named('# $schema: oven:strict\noven: a'), ['missing-key oven']],
    ['overrides the dialect', named('oven: a\nfan:'), []],
    ['accepts what the schema refuses', named('oven: a\nfan: auto'), []],
    ['is unsure of what the schema refuses', named('oven: a\nfan: eco'), ['possible-violation eco']],
    ["has a rule on the file's text", named('oven: a # BURNT'), ['not-allowed BURNT']],
    ['checks a value against another schema', named('oven: a\nnext: { fan: 1 }'), ['wrong-type 1']],
    ['has a rule in code', named('oven: a\ntray: a'), ['invalid-value a']],
    [
      'gives the dialect of its schema files',
      named('a: null', { schema: { ovenSchemas: true, properties: { a: { type: 'string' } } } }),
      [],
    ],
  ])('%s', async (_name, fixture, expected) => {
    expect(await codesOf(fixture)).toEqual(expected);
  });

  test('offers its tags, its first key and the help of its overlay', async () => {
    const labels = async (text) => {
      const { service, uri, position } = open(named(text));
      return (await service.complete(uri, position)).items.map(({ label }) => label);
    };
    expect(await labels('oven: a\nstep: !‸')).toContain('!knead');
    expect(await labels('‸')).toContain('oven');
    const { service, uri, position } = open(named('oven: a\nhe‸at: 1'));
    expect((await service.hover(uri, position)).contents.value).toContain('In degrees');
    expect((await service.schemas(uri))[0]).toMatchObject({ name: 'Recipe', uris: [RECIPE] });
    expect(await service.workspace.writtenAt(RECIPE, [])).toEqual({ uri: uriOf('manual.txt'), range });
  });

  test('finds the schemas that a file of its own format defines', async () => {
    const { service } = open(named('', { files: { 'book.yaml': 'cookbook: {}', 'plain.yaml': 'type: object' } }));
    expect(await service.workspace.schemasIn(uriOf('book.yaml'))).toMatchObject([{ uri: RECIPE }]);
    expect(await service.workspace.schemasIn(uriOf('plain.yaml'))).toEqual([]);
  });

  test('says where its format keeps schemas and how it refers to them', async () => {
    const schema = { $ref: '#top', shelves: { a: { $anchor: 'top', type: 'string' } } };
    expect(await codesOf(named('1', { schema }))).toEqual(['wrong-type 1']);
    const { service, uri, position, applied } = open(named('see: "#/shelves/t‸op"\nshelves:\n  top: {}\n'));
    const { changes } = await service.rename(uri, position, 'low');
    expect(applied(changes[uri])).toBe('see: "#/shelves/low"\nshelves:\n  low: {}\n');
    await expect(service.rename(uri, position, 'floor')).rejects.toThrow('The floor is no shelf.');
  });

  test('does not load for a file that it does not claim', async () => {
    const { service, uri, spies } = open(named('heat: 900'));
    expect(await service.diagnostics(uri)).toEqual([]);
    expect(spies.load).not.toHaveBeenCalled();
  });

  test('runs a rule again only for the document that was edited', async () => {
    const { service, uri, spies } = open(named('oven: a\n---\noven: b\n---\noven: c\n---\noven: d\n'));
    await service.diagnostics(uri);
    const at = { line: 6, character: 7 };
    service.change(uri, [{ range: { start: at, end: at }, text: 'd' }]);
    await service.diagnostics(uri);
    expect(spies.rule).toHaveBeenCalledTimes(5);
    expect(spies.load).toHaveBeenCalledTimes(1);
    expect(spies.changed).toHaveBeenCalledWith(uri);
    expect(spies.parsed.mock.lastCall[1].text).toContain('dd');
  });

  test('checks a file again when one that its rule has read changes', async () => {
    const { service, uri, host, spies } = open(named('oven: a\nneeds: salt'));
    expect((await service.diagnostics(uri)).map(({ message }) => message)).toEqual(['There is no salt.']);
    host.write('pantry.yaml', 'salt: plenty');
    expect(spies.invalidated).toHaveBeenCalled();
    expect(await service.diagnostics(uri)).toEqual([]);
  });
});
