import { TextDocument } from 'vscode-languageserver-textdocument';
import { expect, test } from 'vitest';
import { uriOf } from '../support/memory-host.js';
import { at, serve } from './serve.js';

const URL = 'https://example.test/other.json';

async function pick(client, name, text, schema, line = 0) {
  const uri = uriOf(name);
  client.open(uri, text);
  return client.request('schemawise/pickEdit', { textDocument: { uri }, position: at(line, 0), schema });
}

const applied = (text, edits) => TextDocument.applyEdits(TextDocument.create('', '', 0, text), edits);

test.each([
  ['b.yaml', '# $schema: schema.json\nport: 1', URL, `# $schema: ${URL}\nport: 1`],
  ['b.yaml', '# yaml-language-server: $schema=x.json\na: 1', 'none', '# yaml-language-server: $schema=none\na: 1'],
  ['deep/b.yaml', '$schema: x.json', 'my schemas/a.json#/$defs/b', '$schema: "../my%20schemas/a.json#/$defs/b"'],
  ['b.yaml', '$schema: x.json', uriOf('schema.json'), '$schema: ./schema.json'],
  ['b.json', '{"$schema": "x.json"}', URL, `{"$schema": "${URL}"}`],
])('in %s, %j takes %s', async (name, text, schema, expected) => {
  const { changes } = await pick(await serve(), name, text, schema);
  expect(applied(text, changes[uriOf(name)])).toBe(expected);
});

test('only the document at the position changes', async () => {
  const text = '# $schema: x.json\na: 1\n---\n# $schema: y.json\nb: 2\n';
  const { changes } = await pick(await serve(), 'b.yaml', text, URL, 4);
  expect(applied(text, changes[uriOf('b.yaml')])).toBe(text.replace('y.json', URL));
});

test('a project file that names the schema is rewritten', async () => {
  const before = JSON.stringify({ schemas: [{ files: '*.yaml', schema: './schema.json' }] }, null, 2);
  const client = await serve({ files: { '.schemawise.json': before } });
  const { changes } = await pick(client, 'b.yaml', 'port: 1', URL);
  client.host.write('.schemawise.json', applied(before, changes[uriOf('.schemawise.json')]));
  expect(await client.request('schemawise/schemas', [uriOf('b.yaml')])).toMatchObject([{ uris: [URL] }]);
});

test('there is no edit where a setting would do', async () => {
  expect(await pick(await serve(), 'a.yaml', 'port: 1', URL)).toBeNull();
});
