import { describe, expect, test } from 'vitest';
import { NO_CATALOGS } from './client.js';
import { codesOf, JSON_FILE, SCHEMA, SCHEMA_URI, serve, settingsWith, YAML } from './serve.js';

const URL = 'https://example.test/schema.json';
const TEXT = JSON.stringify(SCHEMA);
const withSchema = (schema) => settingsWith({ schemas: [{ files: 'a.*', schema }] });

async function codes(client, uri = JSON_FILE) {
  client.open(uri, '{"port": "x"}');
  return codesOf(await client.diagnostics(uri));
}

describe('json/schemaAssociations', () => {
  const list = [{ uri: SCHEMA_URI, fileMatch: ['a.*'] }];
  test.each([
    ['a list', list],
    ['a list as the one argument', [list]],
    ['an inline schema', [[{ uri: 'inline://service', fileMatch: ['a.*'], schema: SCHEMA }]]],
    ['patterns to URIs', { 'a.*': [SCHEMA_URI] }],
    ['URIs to patterns', { [SCHEMA_URI]: ['a.*'] }],
    ['a map as the one argument', [{ 'a.*': [SCHEMA_URI] }]],
  ])('takes %s', async (_, params) => {
    const client = await serve({ settings: NO_CATALOGS });
    client.notify('json/schemaAssociations', params);
    expect([await codes(client), await codes(client, YAML)]).toEqual([['wrong-type'], ['wrong-type']]);
    client.notify('json/schemaAssociations', [[]]);
    expect(await codes(client)).toEqual([]);
  });
});

describe('schemas from the client', () => {
  test('vscode/content reads other schemes, and json/schemaContent drops what it read', async () => {
    const uri = 'vscode://schemas/settings';
    const client = await serve({ settings: withSchema(uri), handlers: { 'vscode/content': () => TEXT } });
    expect(await codes(client)).toEqual(['wrong-type']);
    expect(client.received('vscode/content')).toEqual([[uri]]);
    client.handlers['vscode/content'] = () => '{}';
    client.notify('json/schemaContent', [[uri]]);
    expect(await codes(client)).toEqual([]);
  });

  test.each([
    ['handledSchemaProtocols', { handledSchemaProtocols: ['file'] }],
    ['yaml/registerContentRequest', {}],
  ])('%s leaves downloads to the client', async (method, initializationOptions) => {
    const handlers = { 'vscode/content': () => TEXT };
    const client = await serve({ settings: withSchema(URL), initializationOptions, handlers });
    client.notify(method);
    expect(await codes(client)).toEqual(['wrong-type']);
    expect(client.host.downloads).toEqual([]);
  });

  test("the client's refusal is the cause in the warning, and is not got round", async () => {
    const client = await serve({
      files: { [URL]: SCHEMA },
      settings: withSchema(URL),
      initializationOptions: { handledSchemaProtocols: ['file'] },
      handlers: { 'vscode/content': () => Promise.reject(new Error('the host is not trusted')) },
    });
    client.open(JSON_FILE, '{"port": "x"}');
    const message = expect.stringContaining('the host is not trusted');
    expect(await client.diagnostics(JSON_FILE)).toMatchObject([{ code: 'schema-unavailable', message }]);
  });

  test('a custom provider names a schema and gives its text', async () => {
    const handlers = {
      'custom/schema/request': ([uri]) => (uri === YAML ? 'mine://service' : null),
      'custom/schema/content': () => TEXT,
    };
    const client = await serve({ settings: NO_CATALOGS, handlers });
    expect(await codes(client, YAML)).toEqual([]);
    client.notify('yaml/registerCustomSchemaRequest');
    expect([await codes(client, YAML), await codes(client)]).toEqual([['wrong-type'], []]);
  });

  test('json/schema/modify adds, deletes and drops', async () => {
    const client = await serve();
    const modify = (params) => client.request('json/schema/modify', { schema: SCHEMA_URI, ...params });
    await modify({ action: 0, path: 'properties', key: 'port' });
    expect(await codes(client)).toEqual(['unknown-key']);
    await modify({ action: 1, path: 'properties', key: 'port', content: { type: 'string' } });
    expect(await codes(client)).toEqual([]);
    await modify({ action: 2, schemas: [SCHEMA_URI] });
    expect(await codes(client)).toEqual(['wrong-type']);
  });
});

describe('questions', () => {
  test("the JSON server's", async () => {
    const client = await serve();
    client.open(JSON_FILE, '{"port": "x", "name": "a"}');
    expect(codesOf(await client.request('json/validate', [JSON_FILE]))).toEqual(['wrong-type']);
    expect(await client.request('json/languageStatus', JSON_FILE)).toEqual({ schemas: [SCHEMA_URI] });
    const content = { schemaUri: SCHEMA_URI, content: '{"mode": "slow"}' };
    expect(codesOf(await client.request('json/validateContent', content))).toEqual(['invalid-value']);
    const sorted = await client.request('json/sort', { uri: JSON_FILE, options: { tabSize: 2, insertSpaces: true } });
    expect(sorted.length).toBeGreaterThan(0);
    client.inbox = [];
    await client.request('json/validateAll');
    await client.next('workspace/diagnostic/refresh');
  });

  test("the YAML server's, and our own", async () => {
    const catalog = 'https://example.test/catalog.json';
    const versions = { 1: URL };
    const schemas = [
      { name: 'Listed', description: 'In the catalog', url: URL, fileMatch: ['a.yaml'], versions },
      { name: 'Other', url: 'https://example.test/other.json' },
    ];
    const client = await serve({
      files: { [catalog]: { version: 1, schemas }, [URL]: SCHEMA },
      settings: { schemawise: { catalog: { url: catalog } } },
    });
    client.open(YAML, 'port: 1');
    const listed = { uri: URL, name: 'Listed', description: 'In the catalog', versions };
    expect(await client.request('yaml/get/jsonSchema', [YAML])).toEqual([listed]);
    const all = await client.request('yaml/get/all/jsonSchemas', [YAML]);
    expect(all).toContainEqual({ ...listed, usedForCurrentFile: true, fromStore: true });
    expect(all.find(({ name }) => name === 'Other').usedForCurrentFile).toBe(false);
    const params = { textDocument: { uri: YAML } };
    expect(await client.request('schemawise/schemas', params)).toMatchObject([{ uris: [URL], origin: 'catalog' }]);
    expect(await client.request('schemawise/knownSchemas', params)).toContainEqual({ ...listed, fromCatalog: true });
  });

  test('yaml/supportSchemaSelection has each load of the settings announced', async () => {
    const client = await serve();
    client.notify('yaml/supportSchemaSelection');
    await client.next('yaml/schema/store/initialized');
    client.configure(NO_CATALOGS);
    expect(await client.next('yaml/schema/store/initialized')).toEqual({});
  });
});
