// The made-up tool Oven feeds the index of names in each way that `NameRules` has.
import { expect, test } from 'vitest';
import { pathKind } from '../../server/src/names/paths.js';
import { rootPlace, keyPlace, childPlaces } from '../../server/src/syntax/place.js';
import { definitions, fixed, hoverText, labels, problems, renamedFiles } from '../features/names/support.js';
import { openFixture } from '../support/fixture.js';
import { uriOf } from '../support/memory-host.js';

const OVERLAY = 'schemawise://bundled/oven-names.json';

const overlay = {
  properties: {
    include: { 'x-refers-to': 'recipe file' },
    dishes: {
      propertyNames: { 'x-declares': 'dish' },
      additionalProperties: {
        'x-name-owner': { 'earlier dish': true },
        'x-tag-arguments': { '!like': { 'x-refers-to': 'dish' } },
        properties: {
          after: { items: { 'x-refers-to': 'dish', 'x-declares': 'earlier dish' } },
          spice: { 'x-refers-to': 'spice' },
          say: { 'x-string-language': 'mentions' },
        },
      },
    },
  },
};

/** `@name` refers to a name of this kind, and `@@` is a mistake. */
const mentions = (kind, mark) => ({
  read: (text) => ({
    occurrences: [...text.matchAll(new RegExp(`(?<=${mark})\\w+`, 'g'))].map(({ 0: name, index }) => ({
      role: 'reference',
      kind,
      name,
      start: index,
      end: index + name.length,
    })),
    problems: [...text.matchAll(new RegExp(mark + mark, 'g'))].map(({ index }) => ({
      code: 'invalid-expression',
      message: 'Once is enough.',
      start: index,
      end: index + 2,
      replacement: mark,
    })),
  }),
  expectedAt: (text, offset) => (text[offset - 1] === mark ? [{ kind, start: offset, end: offset }] : []),
});

const SALT = { salt: 'Always at hand.' };

const names = {
  kinds: {
    dish: {
      ignoreCase: true,
      sharedWith: async ({ files }) => ({ uris: await files.find(uriOf(''), ['*.oven.yaml']) }),
    },
    'earlier dish': { noun: 'dish', ignoreCase: true, acyclic: true },
    spice: {
      unknown: 'possible-typo',
      predefined: () => SALT,
      async elsewhere(_query, { files }) {
        const uri = uriOf('pantry.yaml');
        const source = await files.source(uri);
        if (!source) return { declarations: [], open: true };
        const entries = childPlaces(rootPlace(source.documents[0]));
        return {
          declarations: entries.map((entry) => ({ name: entry.node.name, uri, at: { ...keyPlace(entry), source } })),
        };
      },
    },
    'recipe file': pathKind({ files: '*.yaml', except: /^https:/ }),
  },
  languages: { mentions: mentions('dish', '@') },
  fileLanguage: mentions('spice', '%'),
};

const rules = { overlays: [OVERLAY], names };
const ecosystems = [
  {
    name: 'Oven',
    claims: ({ uri }) => uri.endsWith('.oven.yaml'),
    load: () => ({ rulesFor: () => rules }),
    schemas: { [OVERLAY]: async () => overlay },
  },
];
const files = {
  'pantry.yaml': '# Freshly ground.\npepper: 3',
  'b.oven.yaml': 'dishes: {soup: {}, pie: {after: [Soup]}}',
};
const oven = (text, more) => ({ name: 'a.oven.yaml', text, ecosystems, files, ...more });

test.each([
  ['ignores letter case where the tool does', 'dishes: {a: {after: [B]}, b: {}}', []],
  ['finds a cycle', 'dishes: {a: {after: [b]}, b: {after: [A]}}', ['circular-dependency A']],
  ['reads the files that share its names', 'dishes: {a: {after: [soup, stew]}}', ['unknown-name stew']],
  ['has predefined names and ones from elsewhere', 'dishes: {a: {spice: salt}, b: {spice: pepper}}', []],
  ['chooses the code', 'dishes: {a: {spice: peper}}', ['possible-typo peper']],
  [
    'reads a language in strings',
    'dishes:\n a:\n  say: |\n   @a\n   and @@b',
    ['invalid-expression @@', 'unknown-name b'],
  ],
  ['reads a language in the whole text', '# %salt %sugar\ndishes: {}', ['possible-typo sugar']],
  ["reads a tag's argument", 'dishes: {a: !like b}', ['unknown-name b']],
  ['checks a path', 'include: pantry.yml', ['missing-file pantry.yml']],
  ['leaves a URL alone', 'include: https://example.org/x', []],
])('an ecosystem %s', async (_name, text, expected) => {
  expect(await problems(oven(text))).toEqual(expected);
});

test('a scope is open while its other file is missing, and is checked again when that comes', async () => {
  const { service, uri, host } = openFixture(oven('dishes: {a: {spice: mace}}', { files: {} }));
  expect(await service.diagnostics(uri)).toEqual([]);
  host.write('pantry.yaml', 'mice: 1');
  expect((await service.diagnostics(uri))[0].message).toBe('There is no spice "mace". Did you mean "mice"?');
});

test('its names complete', async () => {
  expect(await labels(oven('dishes:\n a: {say: "hi @‸"}'))).toEqual(['a', 'soup', 'pie']);
  expect(await labels(oven('dishes:\n a:\n  after: [‸]'))).toEqual(['soup', 'pie']);
  expect(await labels(oven('# %‸'))).toEqual(['pepper', 'salt']);
  expect(await labels(oven('include: ‸'))).toEqual(['pantry.yaml', 'b.oven.yaml']);
});

test('its names lead into other files', async () => {
  expect(await definitions(oven('dishes: {a: {say: "@p‸ie"}}'))).toEqual(['b.oven.yaml:1:20']);
  expect(await hoverText(oven('# %pep‸per'))).toContain('of pantry.yaml\n\n```yaml\n# Freshly ground.\npepper: 3');
  expect(await hoverText(oven('# %sa‸lt'))).toContain('Always at hand.');
  const { service, uri } = openFixture(oven('include: ./pantry.yaml'));
  expect((await service.links(uri)).map(({ target }) => target)).toEqual([uriOf('pantry.yaml')]);
});

test('its mistakes have fixes', async () => {
  expect(await fixed(oven('include: pantry.yml'))).toBe('include: pantry.yaml');
  expect(await fixed(oven('dishes: {a: {say: "@@a"}}'))).toBe('dishes: {a: {say: "@a"}}');
});

test('a rename reaches into strings and into the files that share the name', async () => {
  expect(await renamedFiles(oven('dishes: {a: {say: "@so‸up, @SOUP"}}'), 'broth')).toEqual({
    'a.oven.yaml': 'dishes: {a: {say: "@broth, @broth"}}',
    'b.oven.yaml': 'dishes: {broth: {}, pie: {after: [broth]}}',
  });
});
