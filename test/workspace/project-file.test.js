import { describe, expect, test, vi } from 'vitest';
import { project, uriOf } from './support.js';

const naming = (schema, files = '*.yaml') => ({ schemas: [{ files, schema }] });

test('the nearest one counts, and paths start from it', async () => {
  const { uris } = project({
    '.schemawise.json': naming('top.json'),
    'x/.schemawise.yaml': 'schemas:\n  - files: [deploy/**/*.yaml, "!**/old/**"]\n    schema: ../s/x.json#/a\n',
  });
  expect(await uris('y/z/a.yaml')).toEqual(['top.json']);
  expect(await uris('x/deploy/p/a.yaml')).toEqual(['s/x.json#/a']);
  expect([await uris('x/deploy/old/a.yaml'), await uris('x/y/deploy/a.yaml')]).toEqual([[], []]);
});

test('it outranks the settings, and overrides outrank it', async () => {
  const shared = (yamlVersion, version) => ({ yamlVersion, kubernetes: { version } });
  const content = {
    ...shared('1.2', '1.30.0'),
    checkFormats: false,
    severity: { schema: 'hint' },
    customTags: ['!b'],
    catalog: { enable: true, extra: ['c.json'] },
  };
  const { settings } = project(
    { '.schemawise.json': content },
    {
      settings: {
        schemawise: { ...shared('1.1', '1.29.0'), severity: { schema: 'off', comment: 'off' }, customTags: ['!a'] },
      },
      overrides: { schemawise: { kubernetes: { version: '1.31.0' }, catalog: { enable: false } } },
    },
  );
  expect(await settings('a.yaml')).toMatchObject({
    yamlVersion: '1.2',
    checkFormats: false,
    severities: { schema: 'hint', comment: 'off' },
    sources: {
      customTags: ['!a', '!b'],
      kubernetes: { version: 'v1.31.0' },
      catalog: { enable: false, extra: [uriOf('c.json')] },
    },
  });
});

test('ignored files get no diagnostics', async () => {
  const { problems } = project({ '.schemawise.json': { ignore: ['vendor', 'test/*.json', '!test/good.json'] } });
  const counts = await Promise.all(
    ['x/vendor/y/a.json', 'test/bad.json', 'test/good.json'].map((name) => problems(name, '{')),
  );
  expect(counts.map(({ length }) => length)).toEqual([0, 0, 1]);
});

test('it can set nothing about the network', async () => {
  const network = {
    download: { headers: { 'x.test': { A: 'b' } }, caFile: 'ca.pem' },
    http: { proxy: 'http://p.test', proxyStrictSSL: false },
  };
  const { messages, host } = project({
    '.schemawise.json': { ...network, schemawise: network, ...naming('https://x.test/s') },
    'https://x.test/s': {},
  });
  const download = vi.spyOn(host, 'download');
  expect(await messages('a.yaml', 'a: 1')).toEqual([
    expect.stringContaining(`"download" counts only in the user's own settings`),
  ]);
  expect(download.mock.calls[0][1]).toMatchObject({
    headers: {},
    caFile: undefined,
    proxy: undefined,
    verifyTls: true,
  });
});

test('it counts as it appears, is edited and goes', async () => {
  const space = project();
  expect(await space.uris('x/a.yaml')).toEqual([]);
  space.host.write('.schemawise.json', naming('s.json'));
  expect([space.invalidations, await space.uris('x/a.yaml')]).toEqual([1, ['s.json']]);
  await space.open('.schemawise.json', JSON.stringify(naming('t.json')));
  expect(await space.uris('x/a.yaml')).toEqual(['t.json']);
  space.service.close(uriOf('.schemawise.json'));
  space.host.write('.schemawise.json');
  expect(await space.uris('x/a.yaml')).toEqual([]);
});

describe('a bad one', () => {
  test.each([
    ['schemas: [', /does not parse at line 1: /],
    ['- a', 'its content must be an object.'],
    ['schemes: []', 'the key "schemes" is unknown. Did you mean "schemas"?'],
    ['schemas:\n  - file: a\n    schema: s', 'the key "schemas[0].file" is unknown. Did you mean "files"?'],
    ['schemas:\n  - files: a', '"schemas[0]" needs the key "schema".'],
    ['catalog:\n  enable: maybe', '"catalog.enable" must be true or false.'],
    ['severity:\n  schema: loud', '"severity.schema" must be one of "error", "warning"'],
    ['kubernetes:\n  version: new', 'Expected a version such as "v1.34.1".'],
  ])('%j is one warning in other files, and one error in itself', async (text, message) => {
    const { messages, problems } = project({ '.schemawise.yaml': text });
    const [found, ...others] = await messages('a.yaml', 'a: 1\n---\nb: 1');
    expect(found).toMatch(/^The project file \/project\/\.schemawise\.yaml /);
    expect(found).toMatch(message);
    expect(others).toEqual([]);
    expect(await problems('.schemawise.yaml')).toEqual([
      [expect.not.stringContaining('project-file'), expect.anything()],
    ]);
  });

  test('still applies where it is right', async () => {
    expect(await project({ '.schemawise.json': { ...naming('s.json'), ignore: 3 } }).uris('a.yaml')).toEqual([
      's.json',
    ]);
  });

  test.each([
    ['.schemawise.json', ''],
    ['.schemawise.json', '// Notes\n{"ignore": [],}'],
    ['.schemawise.yml', '# Notes\n'],
  ])('%s with %j is not bad', async (name, text) => {
    const { problems } = project({ [name]: text });
    expect([await problems('a.yaml', 'a: 1'), await problems(name)]).toEqual([[], []]);
  });
});

describe('an entry for one file', () => {
  const FILE = 'x/%5Bid%5D/a%20b.yaml';

  test.each([
    ['.schemawise.json', undefined],
    ['.schemawise.json', ''],
    ['.schemawise.json', '{\r\n\t// kept\r\n\t"schemas": [{ "files": "*.yaml", "schema": "s.json" }]\r\n}'],
    ['x/.schemawise.json', '{ "ignore": [] } // kept'],
    ['.schemawise.yaml', '# kept'],
    ['.schemawise.yaml', 'ignore: [a] # kept\n'],
    ['.schemawise.yaml', '{ ignore: [a] } # kept\n'],
    ['.schemawise.yaml', 'schemas: # kept\nignore: []\n'],
    ['.schemawise.yaml', 'schemas: [] # kept\n'],
    ['.schemawise.yaml', 'schemas:\r\n- files: "*.yaml"\r\n  schema: s.json # kept\r\nignore: []\r\n'],
  ])('goes into %s with %j, and is replaced there', async (name, before) => {
    const { workspace, host, uris, settings } = project(before === undefined ? {} : { [name]: before });
    const edit = await workspace.projectEdit(uriOf(FILE), 'none');
    expect(edit).toMatchObject({ uri: uriOf(name), before });
    host.write(name, edit.after);
    expect([await uris(FILE), (await settings(FILE)).sources.projectProblems]).toEqual([[], []]);
    expect(edit.after.includes('kept')).toBe(Boolean(before));
    if (before?.includes('\r')) expect(edit.after).not.toMatch(/[^\r]\n/);

    const { after } = await workspace.projectEdit(uriOf(FILE), uriOf('x/t.json#/a'));
    host.write(name, after);
    expect(await uris(FILE)).toEqual(['x/t.json#/a']);
    expect(after).not.toMatch(/none|file:/);
  });

  test.each(['{"schemas": 3}', '{"schemas": ['])('is refused in %j', async (text) => {
    await expect(project({ '.schemawise.json': text }).workspace.projectEdit(uriOf(FILE), 'none')).rejects.toThrow(
      'mend it first',
    );
  });
});

test('a version needs no quotes, and the catalog can be turned off in a word', async () => {
  const { problems, settings } = project({ '.schemawise.yaml': 'yamlVersion: 1.1\ncatalog: false' });
  expect(await problems('.schemawise.yaml')).toEqual([]);
  expect(await settings('a.yaml')).toMatchObject({ yamlVersion: '1.1', sources: { catalog: { enable: false } } });
});
