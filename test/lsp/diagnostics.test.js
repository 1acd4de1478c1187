import { describe, expect, test } from 'vitest';
import { uriOf } from '../support/memory-host.js';
import { FULL_CAPABILITIES } from './client.js';
import { at, codesOf, holdDownloads, SCHEMA, SCHEMA_URI, serve, settingsWith, span, YAML } from './serve.js';

const PUBLISH = 'textDocument/publishDiagnostics';
const REFRESH = 'workspace/diagnostic/refresh';
const PUSHED = { window: { workDoneProgress: true } };
const PULLED_ONCE = { textDocument: { diagnostic: {} } };
const URL = 'https://example.test/schema.json';
const remote = { files: { [URL]: SCHEMA }, settings: settingsWith({ schemas: [{ files: 'a.*', schema: URL }] }) };

describe('pushed', () => {
  test('they follow each version and are withdrawn on closing', async () => {
    const client = await serve({ capabilities: PUSHED });
    client.open(YAML, 'port: x\n');
    expect(await client.next(PUBLISH)).toMatchObject({ version: 1, diagnostics: [{ code: 'wrong-type' }] });
    client.edit(YAML, '80', span(0, 6, 7));
    expect(await client.next(PUBLISH)).toEqual({ uri: YAML, version: 2, diagnostics: [] });
    client.edit(YAML, 'port: x');
    client.close(YAML);
    expect(await client.next(PUBLISH)).toEqual({ uri: YAML, diagnostics: [] });
  });

  test('a burst of edits is checked once', async () => {
    const client = await serve({ capabilities: PUSHED });
    client.open(YAML, 'port: 1\n');
    await client.next(PUBLISH);
    for (let count = 0; count < 5; count++) client.edit(YAML, 'x', span(0, 6, 6));
    expect((await client.next(PUBLISH)).version).toBe(6);
  });

  test('a version that was replaced during a download is never published', async () => {
    const client = await serve({ capabilities: PUSHED, ...remote });
    const release = holdDownloads(client.host);
    client.open(YAML, 'port: x\n');
    await client.next('$/progress');
    client.edit(YAML, 'port: 1\n');
    await client.request('schemawise/knownSchemas', [YAML]);
    release();
    expect(await client.next(PUBLISH)).toMatchObject({ version: 2, diagnostics: [] });
  });

  test('a slow download shows as progress, and holds up neither syntax errors nor other files', async () => {
    const client = await serve({ capabilities: PUSHED, ...remote });
    const release = holdDownloads(client.host);
    client.open(YAML, 'port: x\nname: a\nname: b\n');
    client.open(uriOf('other.yaml'), 'a: 1');
    expect(await client.diagnostics(uriOf('other.yaml'))).toEqual([]);
    expect(codesOf(await client.diagnostics(YAML))).toEqual(['duplicate-key']);
    expect((await client.next('$/progress')).value).toEqual({ kind: 'begin', title: 'Downloading', message: URL });
    client.edit(YAML, 'port: x\n');
    expect(await client.diagnostics(YAML)).toEqual([]);
    release();
    expect(codesOf(await client.diagnostics(YAML))).toEqual(['wrong-type']);
    expect((await client.next('$/progress')).value).toEqual({ kind: 'end' });
  });

  test('a schema that is edited, or changes on disk, checks its files again', async () => {
    const client = await serve({ capabilities: PUSHED });
    const until = (length) => client.next(PUBLISH, (each) => each.uri === YAML && each.diagnostics.length === length);
    client.open(YAML, 'port: x\nmode: slow\n');
    await until(2);
    client.host.write('schema.json', { properties: { port: { type: 'integer' } } });
    await until(1);
    client.open(SCHEMA_URI, '{}');
    expect((await until(0)).version).toBe(1);
  });

  test('related information goes only to clients that show it', async () => {
    for (const relatedInformation of [false, true]) {
      const client = await serve({ capabilities: { textDocument: { publishDiagnostics: { relatedInformation } } } });
      client.open(YAML, 'port: x\n');
      expect('relatedInformation' in (await client.diagnostics(YAML))[0]).toBe(relatedInformation);
    }
  });

  test.each(['Neovim', 'Eglot', 'emacs'])('%s pulls only after edits, so a changed schema is pushed', async (name) => {
    const client = await serve({ capabilities: PULLED_ONCE, clientInfo: { name } });
    expect(client.serverCapabilities.diagnosticProvider).toBeUndefined();
    client.open(YAML, 'port: x\n');
    expect(codesOf(await client.diagnostics(YAML))).toEqual(['wrong-type']);
    client.host.write('schema.json', {});
    await client.next('textDocument/publishDiagnostics', ({ diagnostics }) => !diagnostics.length);
  });
});

describe('pulled', () => {
  test('nothing is pushed, and a changed schema asks for a new pull', async () => {
    const client = await serve();
    client.open(YAML, 'port: x\n');
    expect(codesOf(await client.diagnostics(YAML))).toEqual(['wrong-type']);
    client.inbox = [];
    client.host.write('schema.json', {});
    await client.next(REFRESH);
    expect(await client.diagnostics(YAML)).toEqual([]);
    expect(client.received(PUBLISH)).toEqual([]);
  });

  test('the first answer is complete, and for the newest version, where no second can be asked for', async () => {
    const client = await serve({ capabilities: { ...PULLED_ONCE, ...PUSHED }, ...remote });
    const release = holdDownloads(client.host);
    client.open(YAML, 'name: a\nname: b\n');
    const answer = client.diagnostics(YAML);
    await client.next('$/progress');
    client.edit(YAML, 'port: x\n', { start: at(2, 0), end: at(2, 0) });
    await client.request('schemawise/knownSchemas', [YAML]);
    release();
    expect(codesOf(await answer).sort()).toEqual(['duplicate-key', 'wrong-type']);
  });

  test('syntax errors come first where a second pull can be asked for', async () => {
    const client = await serve({ capabilities: FULL_CAPABILITIES, ...remote });
    const release = holdDownloads(client.host);
    client.open(YAML, 'port: x\nname: a\nname: b\n');
    expect(codesOf(await client.diagnostics(YAML))).toEqual(['duplicate-key']);
    client.inbox = [];
    release();
    await client.next(REFRESH);
    expect(codesOf(await client.diagnostics(YAML)).sort()).toEqual(['duplicate-key', 'wrong-type']);
  });
});

test('a schema is compared with its committed version when it is opened and when it is saved', async () => {
  const text = (maximum) => `{"$schema": "https://json-schema.org/draft/2020-12/schema", "maximum": ${maximum}}`;
  const client = await serve({ capabilities: PUSHED });
  client.host.gitRevision = async () => ({ readFile: async () => text(9), logUri: async () => uriOf('log') });
  const nextBreak = () => client.next(PUBLISH, ({ diagnostics }) => codesOf(diagnostics).includes('breaking-change'));
  client.open(SCHEMA_URI, text(8));
  expect((await nextBreak()).diagnostics[0].message).toContain('at most 8');
  client.edit(SCHEMA_URI, text(7));
  expect((await client.next(PUBLISH, ({ version }) => version === 2)).diagnostics).toEqual([]);
  client.notify('textDocument/didSave', { textDocument: { uri: SCHEMA_URI } });
  expect((await nextBreak()).diagnostics[0].message).toContain('at most 7');
});
