// What the server does for the VS Code extension, behind its initialization options and our own messages.
import { expect, test } from 'vitest';
import { ROOT, uriOf } from '../support/memory-host.js';
import { codesOf, JSON_FILE, SCHEMA, SCHEMA_URI, serve, settingsWith, YAML } from './serve.js';

test('with ruleLinks, the rule is a link on the code and other related places stay', async () => {
  const client = await serve({
    initializationOptions: { ruleLinks: true },
    files: { 'schema.json': '{\n  "type": "array"\n}' },
  });
  client.open(YAML, 'a: 1\na: 2\n');
  const byCode = Object.fromEntries((await client.diagnostics(YAML)).map((each) => [each.code, each]));
  expect(byCode['wrong-type']).toMatchObject({
    codeDescription: { href: `${SCHEMA_URI}#L2,3` },
    relatedInformation: [],
  });
  expect(byCode['duplicate-key'].codeDescription).toBeUndefined();
});

test('the client hears once that an error was left to the built-in JSON server', async () => {
  const client = await serve({ initializationOptions: { complement: { languageIds: ['json'] } } });
  const leftOutAfter = async (uri, text) => {
    client.open(uri, text);
    await client.diagnostics(uri);
    return client.received('schemawise/problemsLeftOut').length;
  };
  expect(await leftOutAfter(uriOf('b.json'), '{"$schema": "gone.json"}')).toBe(0);
  expect(await leftOutAfter(JSON_FILE, '[1 2]')).toBe(1);
  expect(await leftOutAfter(uriOf('c.json'), '[1 2]')).toBe(1);
});

test("the known schemas include the workspace's own, by their content", async () => {
  const files = {
    'config/queue.yaml': '$schema: https://json-schema.org/draft/2020-12/schema\ntitle: Queue\n',
    'data.json': { properties: { a: 1 }, owner: 'x' },
    'uses-one.json': { $schema: './schema.json', items: [] },
  };
  const client = await serve({ files });
  const known = await client.request('schemawise/knownSchemas', { textDocument: { uri: YAML } });
  expect(known).toMatchObject([{ uri: SCHEMA_URI }, { uri: uriOf('config/queue.yaml'), name: 'Queue' }]);
});

test('of the schemas that extensions give a file, the published one has the lens and the name', async () => {
  const published = 'https://schemas.test/package';
  const schemaAssociations = [uriOf('css.json'), published, uriOf('html.json')].map((uri) => ({
    uri,
    fileMatch: ['package.json'],
  }));
  const files = { 'css.json': { required: ['css'] }, 'html.json': {}, [published]: { title: 'npm package' } };
  const client = await serve({ files, initializationOptions: { schemaAssociations } });
  const uri = uriOf('package.json');
  client.open(uri, '{}');
  expect((await client.ask('codeLens', uri)).map(({ command }) => command.title)).toEqual(['npm package (package)']);
  const [{ name, uris }] = await client.request('schemawise/schemas', { uri });
  expect([name, uris[0], uris.length]).toEqual(['npm package', published, 3]);
  expect(codesOf(await client.diagnostics(uri))).toEqual(['missing-key']);
});

test('with editorFiles, files are read and found through the client', async () => {
  const texts = {
    '.schemawise.yaml': 'schemas: [{ files: "sub dir/*.yaml", schema: s.json }]',
    's.json': JSON.stringify(SCHEMA),
    'sub%20dir/a.yaml': 'port: x',
  };
  const folders = {
    '': [{ name: 's.json' }, { name: 'sub dir', isFolder: true }, { name: 'node_modules', isFolder: true }],
    'sub%20dir/': [{ name: 'a.yaml' }],
    'node_modules/': [{ name: 'b.yaml' }],
  };
  const handlers = {
    'schemawise/readFile': ({ uri }) => texts[uri.slice(ROOT.length)],
    'schemawise/readDirectory': ({ uri }) => folders[uri.slice(ROOT.length)],
  };
  const client = await serve({ handlers, settings: settingsWith({}), initializationOptions: { editorFiles: ROOT } });
  const totals = await client.request('workspace/executeCommand', { command: 'schemawise.checkWorkspace' });
  expect(totals).toMatchObject({ files: 2, errors: 1 });
  const { uri, diagnostics } = await client.next('textDocument/publishDiagnostics');
  expect([uri, codesOf(diagnostics)]).toEqual([uriOf('sub%20dir/a.yaml'), ['wrong-type']]);
});
