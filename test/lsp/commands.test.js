import { describe, expect, test } from 'vitest';
import { uriOf } from '../support/memory-host.js';
import { codesOf, holdDownloads, SCHEMA, SCHEMA_URI, serve, settingsWith, YAML } from './serve.js';

const URL = 'https://example.test/schema.json';
const PUBLISH = 'textDocument/publishDiagnostics';
const run = (client, command, ...args) => client.request('workspace/executeCommand', { command, arguments: args });

describe('schemawise/schemaDocs', () => {
  const pageOf = (client, uri) => client.request('schemawise/schemaDocs', { textDocument: { uri } });

  test("gives the reference of a file's schema, or of the schema that the file is", async () => {
    const client = await serve();
    client.open(YAML, 'port: 1');
    expect(await pageOf(client, YAML)).toContain('<section id="port">');
    const own = uriOf('own.json');
    client.open(own, '{"$schema": "http://json-schema.org/draft-07/schema#", "title": "Unsaved", "$ref": "gone.json"}');
    expect(await pageOf(client, own)).toContain('<title>Unsaved</title>');
  });

  test('refuses a file with no schema', async () => {
    const client = await serve();
    client.open(YAML, '# $schema: none');
    await expect(pageOf(client, YAML)).rejects.toMatchObject({ message: 'This file has no schema.' });
  });
});

describe('schemawise.openSchema', () => {
  test("shows the latest file's schema where none is named", async () => {
    const client = await serve();
    client.open(YAML, 'port: 1');
    await run(client, 'schemawise.openSchema');
    expect(await client.next('window/showDocument')).toMatchObject({ uri: SCHEMA_URI, takeFocus: true });
  });

  test('shows a copy of a remote schema, at its fragment', async () => {
    const client = await serve({ files: { [URL]: SCHEMA } });
    await run(client, 'jumpToSchema', `${URL}#/properties/port`);
    const { uri, selection } = await client.next('window/showDocument');
    expect(uri).toMatch(/^file:\/\/\/copies\//);
    expect(JSON.stringify(SCHEMA, null, 2).split('\n')[selection.start.line]).toContain('"port"');
  });

  test('names the file where the editor cannot be told to show it', async () => {
    const client = await serve({ capabilities: {} });
    await run(client, 'schemawise.openSchema', SCHEMA_URI);
    expect((await client.next('window/showMessage')).message).toMatch(/The schema is in .*schema\.json$/);
  });

  test('says why it cannot', async () => {
    const client = await serve();
    await expect(run(client, 'schemawise.openSchema')).rejects.toThrow('This file has no schema.');
    await expect(run(client, 'schemawise.openSchema', URL)).rejects.toThrow(/Cannot open the schema .*404/);
  });
});

test('schemawise.refreshSchemas downloads again', async () => {
  const settings = settingsWith({ schemas: [{ files: 'a.*', schema: URL }] });
  const client = await serve({ files: { [URL]: SCHEMA }, settings });
  client.open(YAML, 'port: x');
  expect(await client.diagnostics(YAML)).toHaveLength(1);
  client.host.write(URL, {});
  await run(client, 'schemawise.refreshSchemas');
  expect(await client.diagnostics(YAML)).toEqual([]);
});

describe('schemawise.checkWorkspace', () => {
  const files = { 'a.yaml': 'port: x', 'good/a.json': '{"port": 1}', 'plain.yml': 'a: 1\na: 2', 'notes.txt': '{' };

  test('publishes the problems of files that are not open, and counts', async () => {
    const client = await serve({ files });
    const totals = await run(client, 'schemawise.checkWorkspace');
    expect(totals).toMatchObject({ files: 4, errors: 2, warnings: 0 });
    const published = client.received(PUBLISH).map(({ uri, diagnostics }) => [uri, ...codesOf(diagnostics)]);
    expect(published.sort()).toEqual([
      [YAML, 'wrong-type'],
      [uriOf('plain.yml'), 'duplicate-key'],
    ]);
    expect((await client.next('window/showMessage')).message).toMatch(/^Checked 4 files: 2 errors and 0 warnings\./);
    await client.next('$/progress', ({ value }) => value.kind === 'end');
  });

  test('it leaves out ignored files, and takes others that have a schema', async () => {
    const settings = settingsWith({
      ignore: ['*.yaml', '*.yml', '*.json'],
      schemas: [{ files: '*.conf', schema: SCHEMA_URI }],
    });
    const client = await serve({ files: { ...files, 'app.conf': 'port: x' }, settings });
    expect(await run(client, 'schemawise.checkWorkspace')).toMatchObject({ files: 1, errors: 1 });
  });

  test('it stops when its progress is cancelled', async () => {
    const settings = settingsWith({ schemas: [{ files: 'a.*', schema: URL }] });
    const client = await serve({ files: { ...files, [URL]: SCHEMA }, settings });
    const release = holdDownloads(client.host);
    const answer = run(client, 'schemawise.checkWorkspace');
    const { token } = await client.next('$/progress', ({ value }) => value.cancellable);
    client.notify('window/workDoneProgress/cancel', { token });
    await client.request('schemawise/schemas', [YAML]);
    release();
    await expect(answer).rejects.toMatchObject({ code: -32800 });
  });

  test('its problems give way to an open file, come back on closing, and follow the disk', async () => {
    const client = await serve({ files });
    const next = async () => codesOf((await client.next(PUBLISH, ({ uri }) => uri === YAML)).diagnostics);
    await run(client, 'schemawise.checkWorkspace');
    await next();
    client.open(YAML, 'port: x');
    expect(await next()).toEqual([]);
    client.close(YAML);
    expect(await next()).toEqual(['wrong-type']);
    client.host.write('a.yaml', undefined);
    client.notify('workspace/didChangeWatchedFiles', { changes: [{ uri: YAML, type: 3 }] });
    expect(await next()).toEqual([]);
  });
});
