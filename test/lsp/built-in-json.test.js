import { expect, test } from 'vitest';
import { NO_CATALOGS } from './client.js';
import { at, codesOf, JSON_FILE, serve, span, YAML } from './serve.js';

const complement = { languageIds: ['json'], validates: true };
const TEXT = '{\n"nmae": "a",\n"port": 1,\n"port": 2\n}';
const KNOWN_TO_BOTH = { ...NO_CATALOGS, json: { schemas: [{ fileMatch: ['a.json'], url: './schema.json' }] } };

async function beside(options) {
  const client = await serve({ initializationOptions: { complement }, ...options });
  client.open(JSON_FILE, TEXT);
  return client;
}

const titles = async (client, only) =>
  (await client.ask('codeAction', JSON_FILE, { range: span(1, 2, 2), context: { only } })).map((each) => each.title);

test('a schema that both servers know gets fixes and nothing else', async () => {
  const client = await beside({ settings: KNOWN_TO_BOTH });
  expect(await client.diagnostics(JSON_FILE)).toEqual([]);
  for (const method of ['completion', 'hover', 'documentSymbol', 'foldingRange', 'documentLink', 'documentColor']) {
    expect(await client.ask(method, JSON_FILE, { position: at(2, 2) }), method).toBeNull();
  }
  expect(await titles(client, ['quickfix'])).toContainEqual(expect.stringContaining('"name"'));
  expect(await titles(client, ['source.sort'])).toEqual([]);
});

test('a schema that only we know gets its findings, completions and hovers, and no syntax errors', async () => {
  const client = await beside();
  expect(codesOf(await client.diagnostics(JSON_FILE))).toEqual(['unknown-key']);
  expect(await client.ask('hover', JSON_FILE, { position: at(2, 2) })).not.toBeNull();
  expect((await client.ask('completion', JSON_FILE, { position: at(1, 1) })).items).not.toEqual([]);
  expect(await client.ask('documentSymbol', JSON_FILE)).toBeNull();
});

test("all problems are ours once the other server's validation is off", async () => {
  const client = await beside({ settings: KNOWN_TO_BOTH });
  client.notify('schemawise/complement', { ...complement, validates: false });
  expect(codesOf(await client.diagnostics(JSON_FILE)).sort()).toEqual(['duplicate-key', 'unknown-key']);
  expect(await client.ask('hover', JSON_FILE, { position: at(2, 2) })).toBeNull();
});

test('other languages are served in full', async () => {
  const client = await beside();
  client.open(YAML, 'port: 1\nport: 2\n');
  expect(codesOf(await client.diagnostics(YAML))).toEqual(['duplicate-key']);
  expect(await client.ask('documentSymbol', YAML)).toHaveLength(2);
});
