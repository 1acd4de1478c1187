import { describe, expect, test } from 'vitest';
import { CATALOG_URL } from '../../server/src/workspace/settings/settings.js';
import { project, ROOT } from './support.js';

const withSettings = (settings, files) => project(files, { settings });

describe('in the file', () => {
  test.each([
    ['a.json', '{"$schema": "./s.json"}', ['s.json']],
    ['d/a.yaml', '$schema: ../s.json#/$defs/a', ['s.json#/$defs/a']],
    ['a.json', '{"$schema": "my%20schemas/s.json"}', ['my%20schemas/s.json']],
    ['a.yaml', '# yaml-language-server: $schema=s.json\na: 1', ['s.json']],
    ['a.yaml', '# yaml-language-server: $schema: s.json\na: 1', ['s.json']],
    ['a.yaml', '# Notes\r\n# $schema: https://x.test/s\r\n---\r\na: 1', ['https://x.test/s']],
    ['a.yaml', '---\n# $schema: s.json\n# $schema: t.json\n$schema: u.json', ['s.json']],
    ['a.yaml', '# $schema: s.json\na: 1\n---\nb: 1\n---\n# $schema: t.json\nc: 1', ['s.json', 't.json']],
    ['a.yaml', 'a: 1\n# $schema: t.json\n---\nb: 1', ['t.json']],
    ['a.yaml', '# $schema: s.json\n', ['s.json']],
    ['a.jsonc', '// $schema: s.json\n{}', ['s.json']],
    ['a.yaml', 'a: 1\n# $schema: s.json\nb: 1', []],
    ['a.yaml', '#$schema: s.json\na: 1', []],
  ])('%s: %j', async (name, text, expected) => {
    expect(await project().uris(name, text)).toEqual(expected);
  });
});

describe("the peers' settings", () => {
  test.each([
    ['a.yaml', 'x/y/a.yaml', true],
    ['/a.yaml', 'x/a.yaml', true],
    ['a.yaml', 'data.yaml', false],
    ['*.yaml', '.hidden/.a.yaml', true],
    ['x/*.yaml', 'x/y/a.yaml', false],
    ['x/**/*.{yml,yaml}', 'x/y/a.yaml', true],
    ['./x/*.yaml', 'x/a.yaml', true],
    ['./x/*.yaml', 'y/x/a.yaml', false],
    ['my dir/*.yaml', 'my%20dir/a.yaml', true],
    ['my%20dir/*.yaml', 'my%20dir/a.yaml', true],
    ['*.yaml', 'C%23/%5Bid%5D/100%25/%C3%A9.YAML', true],
    ['x/!(config).yaml', 'x/config.yaml', false],
    ['file:///project/a.yaml', 'a.yaml', true],
    ['file:///project/*.yaml', 'a.yaml', true],
    [['!old/*', '*.yaml'], 'old/a.yaml', false],
  ])('yaml.schemas %j on %s', async (patterns, name, matches) => {
    const { uris } = withSettings({ yaml: { schemas: { 's.json': patterns } } });
    expect(await uris(name)).toEqual(matches ? ['s.json'] : []);
  });

  test('in json.schemas the last matching pattern decides', async () => {
    const fileMatch = ['*.json', '!old/*.json', 'old/keep.json'];
    const { uris } = withSettings({ json: { schemas: [{ fileMatch, url: './s.json' }] } });
    expect([await uris('a.json'), await uris('old/a.json'), await uris('old/keep.json')]).toEqual([
      ['s.json'],
      [],
      ['s.json'],
    ]);
  });
});

describe('locations in settings', () => {
  test.each([
    ['schemas/s.json', 'schemas/s.json'],
    ['./s.yaml#/definitions/a', 's.yaml#/definitions/a'],
    ['/etc/s.json', 'file:///etc/s.json'],
    ['C# notes/100%/s.json', 'C%23%20notes/100%25/s.json'],
    ['https://x.test/s#/a', 'https://x.test/s#/a'],
  ])('yaml.schemas: %s', async (location, uri) => {
    expect(await withSettings({ yaml: { schemas: { [location]: 'a.yaml' } } }).uris('a.yaml')).toEqual([uri]);
  });

  test.each([
    ['/schemas/s.json', 'schemas/s.json'],
    ['/project/s.json', 's.json'],
    ['/usr/share/s.json', 'file:///usr/share/s.json'],
  ])('json.schemas: %s', async (url, uri) => {
    expect(await withSettings({ json: { schemas: [{ fileMatch: ['a.json'], url }] } }).uris('a.json')).toEqual([uri]);
  });

  test('a schema may be written out, with references from the folder', async () => {
    const schemas = [{ fileMatch: ['a.json'], schema: { properties: { a: { $ref: 'number.json' } } } }];
    const { problems } = withSettings({ json: { schemas } }, { 'number.json': { type: 'number' } });
    expect(await problems('a.json', '{"a": "1"}')).toEqual([['wrong-type', '{"a": "1"}']]);
  });

  test('content for a URL replaces its download, until the setting goes', async () => {
    let schemas = [{ url: 'https://x.test/s', schema: { required: ['a'] } }];
    const { problems, workspace } = withSettings(() => ({ json: { schemas } }), { 'https://x.test/s': {} });
    expect(await problems('a.json', '{"$schema": "https://x.test/s"}')).toHaveLength(1);
    schemas = [];
    workspace.settingsChanged();
    expect(await problems('a.json', '{"$schema": "https://x.test/s"}')).toEqual([]);
  });

  test('folderUri limits an entry', async () => {
    const { uris } = withSettings({
      json: { schemas: [{ fileMatch: ['*.json'], url: './s.json', folderUri: `${ROOT}x` }] },
    });
    expect([await uris('x/a.json'), await uris('xy/a.json')]).toEqual([['x/s.json'], []]);
  });

  test("with several folders, each has its own settings, and a location may start with a folder's name", async () => {
    const folders = ['app', 'app/inner', 'lib'].map((name) => ({ uri: ROOT + name, name }));
    const settings = ({ folderUri }) => ({
      yaml: { schemas: { [folderUri.endsWith('inner') ? 'lib/l.json' : 's.json']: '*' } },
    });
    const { uris } = project({}, { folders, settings });
    expect([await uris('app/a.yaml'), await uris('lib/a.yaml'), await uris('app/inner/a.yaml')]).toEqual([
      ['app/s.json'],
      ['lib/s.json'],
      ['lib/l.json'],
    ]);
  });
});

describe('schemawise.schemas', () => {
  test.each([
    ['*.yaml', 'x/y/a.yaml', true],
    ['x/*.yaml', 'x/a.yaml', true],
    ['x/*.yaml', 'y/x/a.yaml', false],
    ['./a.yaml', 'x/a.yaml', false],
    ['/a.yaml', 'a.yaml', true],
    ['x/', 'y/x/z/a.yaml', true],
    ['/project/x/a.yaml', 'x/a.yaml', true],
    ['/elsewhere/a.yaml', 'file:///elsewhere/a.yaml', true],
    ['./\\[id\\]/a \\(1\\).yaml', '%5Bid%5D/a%20%281%29.yaml', true],
    ['./\\[id\\]/a.yaml', 'i/a.yaml', false],
    [['x/**/*.yaml', '!**/old/**'], 'x/old/a.yaml', false],
  ])('%j on %s', async (files, name, matches) => {
    const { uris } = withSettings({ schemawise: { schemas: [{ files, schema: 's.json' }] } });
    expect(await uris(name)).toEqual(matches ? ['s.json'] : []);
  });

  test('the most specific pattern wins, and of equals the last', async () => {
    const schemas = [
      { files: './x/a.yaml', schema: 'none' },
      { files: 'x/*.yaml', schema: 'first.json' },
      { files: 'x/*.yaml', schema: ['s.json', 't.json'] },
      { files: '*.yaml', schema: 'any.json' },
    ];
    const { uris } = withSettings({ schemawise: { schemas } });
    expect([await uris('x/a.yaml'), await uris('x/b.yaml'), await uris('b.yaml')]).toEqual([
      [],
      ['s.json', 't.json'],
      ['any.json'],
    ]);
  });
});

describe("the client's associations", () => {
  const S = 'https://x.test/s';

  test.each([
    [[{ uri: S, fileMatch: ['a.*'] }]],
    [[[{ uri: S, fileMatch: 'a.*' }]]],
    [{ '/a.*': [S] }],
    [{ [S]: ['a.*'] }],
    [[{ [S]: 'a.*' }]],
  ])('%j', async (associations) => {
    const { uris, workspace } = project();
    workspace.setAssociations(associations);
    expect([await uris('a.json'), await uris('a.yaml'), await uris('b.json')]).toEqual([[S], [S], []]);
  });

  test.each([null, 3, 'a', [null, 3, {}, { uri: 3 }, { uri: S, fileMatch: [3] }], { a: 3, b: null }])(
    '%j is harmless',
    async (odd) => {
      const { uris, workspace } = project();
      workspace.setAssociations(odd);
      expect(await uris('a.json')).toEqual([]);
    },
  );

  test('reach schemas and files of other schemes', async () => {
    const readSchema = async (uri) => (uri === 'vscode://schemas/settings' ? '{"required": ["a"]}' : undefined);
    const { problems, workspace } = project({}, { readSchema });
    workspace.setAssociations([
      { uri: 'vscode://schemas/settings', fileMatch: ['vscode://defaults/*.json', '/User/settings.json'] },
    ]);
    expect(await problems('vscode://defaults/x.json', '{}')).toEqual([['missing-key', '{}']]);
    expect(await problems('vscode-userdata:/home/me/User/settings.json', '{}')).toEqual([['missing-key', '{}']]);
  });

  test('join the settings for JSON, and yield to them for YAML', async () => {
    const { uris, workspace } = withSettings({
      json: { schemas: [{ fileMatch: ['a.*'], url: './s.json' }] },
      yaml: { schemas: { 's.json': 'a.*' } },
    });
    workspace.setAssociations([{ uri: S, fileMatch: ['a.*'] }]);
    expect([await uris('a.json'), await uris('a.yaml')]).toEqual([['s.json', S], ['s.json']]);
  });
});

test('the sources have their ranks', async () => {
  const ranks = [
    'override',
    'modeline',
    'schema-key',
    'provider',
    'project',
    'settings',
    'peer-settings',
    'extension',
    'neighbour',
    'content',
    'catalog',
  ];
  for (const [index, expected] of ranks.entries()) {
    const when = (rank, value) => (ranks.indexOf(rank) >= index ? value : undefined);
    const schemas = [{ files: '*.yaml', schema: 's.json' }];
    const { schemas: status, workspace } = project(
      {
        '.schemawise.json': { schemas: when('project', schemas) },
        [when('neighbour', 'values.schema.json')]: {},
        [CATALOG_URL]: { schemas: [{ url: 's', fileMatch: ['values.yaml'] }] },
      },
      {
        schema: when('override', `${ROOT}s.json`),
        provideSchemas: async () => when('provider', ['custom://s']) ?? [],
        settings: {
          schemawise: { schemas: when('settings', schemas) },
          yaml: { schemas: when('peer-settings', { s: '*' }) },
        },
      },
    );
    workspace.setAssociations(when('extension', [{ uri: 'https://x.test/s', fileMatch: ['*'] }]));
    const lines = [
      when('modeline', '# $schema: s'),
      when('schema-key', '$schema: s'),
      when('content', 'openapi: 3.1.0'),
    ];
    expect((await status('values.yaml', lines.join('\n'))).map(({ origin }) => origin)).toEqual([expected]);
  }
});

test('none and yaml.disableSchemaDetection turn schemas off', async () => {
  const { uris } = withSettings({ yaml: { schemas: { 's.json': '*.yaml' }, disableSchemaDetection: 'dbt/*' } });
  expect(await uris('a.yaml', '# yaml-language-server: $schema=none\na: 1')).toEqual([]);
  expect(await uris('dbt/a.yaml', 'a: 1')).toEqual([]);
  expect(await uris('dbt/a.yaml', '$schema: t.json')).toEqual(['dbt/t.json']);
});

test('a provider is asked about each version, and its failure is only logged', async () => {
  const answers = [['custom://a'], ['custom://b']];
  const provideSchemas = async () => answers.shift() ?? Promise.reject(new Error('gone'));
  const { uris, host } = project({}, { provideSchemas });
  expect([await uris('a.yaml'), await uris('a.yaml'), await uris('a.yaml')]).toEqual([
    ['custom://a'],
    ['custom://b'],
    [],
  ]);
  expect(host.logged).toEqual([expect.stringContaining('gone')]);
});

test('schema files get their meta-schema with no download', async () => {
  const { uris, problems, host } = project();
  expect(await uris('a.schema.yaml', 'type: object')).toEqual(['https://json-schema.org/draft/2020-12/schema']);
  expect(await problems('a.yaml', '$schema: http://json-schema.org/draft-07/schema#\nminLength: long')).toEqual([
    ['wrong-type', 'minLength: long'],
  ]);
  expect(host.downloads).toEqual([]);
});

test('text can be checked against a given schema', async () => {
  const { service, workspace } = project({ 's.json': { $defs: { a: { type: 'array' } } } });
  const { diagnostics } = await service.check(workspace.uriWithSchema(`${ROOT}s.json#/$defs/a`), '{}', 'json');
  expect(diagnostics.map(({ code }) => code)).toEqual(['wrong-type']);
});

test('a local schema counts as edited, saved or not', async () => {
  const space = project({ 's.yaml': '$ref: t.yaml', 't.yaml': 'required: [a]' });
  const check = async () => (await space.problems('a.yaml', '$schema: s.yaml')).map(([code]) => code);
  expect(await check()).toEqual(['missing-key']);
  space.host.write('t.yaml', 'type: array');
  expect([space.invalidations, await check()]).toEqual([1, ['wrong-type']]);
  await space.open('t.yaml', 'type: object');
  expect([space.invalidations, await check()]).toEqual([2, []]);
  space.service.close(`${ROOT}t.yaml`);
  expect(await check()).toEqual(['wrong-type']);
  space.service.dispose();
  space.host.write('t.yaml', 'true');
  expect(space.invalidations).toBe(3);
});
