import { expect, test } from 'vitest';
import { ROOT, uriOf } from '../support/memory-host.js';
import { NO_CATALOGS } from './client.js';
import { ASSOCIATED, codesOf, SCHEMA_URI, serve, settingsWith, YAML } from './serve.js';

const PULLS_DIAGNOSTICS = { textDocument: { diagnostic: {} } };

async function severities(client, uri = YAML) {
  client.open(uri, 'port: x\n');
  return (await client.diagnostics(uri)).map((each) => each.severity);
}

test('settings come as initialization options, pushed or pulled', async () => {
  const capabilities = PULLS_DIAGNOSTICS;
  expect(await severities(await serve({ capabilities, settings: {}, initializationOptions: ASSOCIATED }))).toEqual([1]);
  expect(await severities(await serve({ capabilities }))).toEqual([1]);
  const handlers = { 'workspace/configuration': ({ items }) => items.map(({ section }) => ASSOCIATED[section] ?? []) };
  expect(await severities(await serve({ settings: null, handlers }))).toEqual([1]);
});

test('Neovim 0.7 is asked for settings, which it gives without announcing that', async () => {
  const handlers = { 'workspace/configuration': ({ items }) => items.map(({ section }) => ASSOCIATED[section]) };
  const clientInfo = { name: 'Neovim', version: '0.7.2' };
  expect(await severities(await serve({ capabilities: {}, clientInfo, settings: NO_CATALOGS, handlers }))).toEqual([1]);
});

test('later routes override single keys of earlier ones, and changes apply live', async () => {
  const client = await serve({
    initializationOptions: ASSOCIATED,
    settings: settingsWith({ severity: { schema: 'hint' } }),
  });
  expect(await severities(client)).toEqual([4]);
  client.configure(settingsWith({ severity: { schema: 'warning' } }));
  await client.next('workspace/diagnostic/refresh');
  expect(await client.diagnostics(YAML)).toMatchObject([{ severity: 2 }]);
});

test('an editor that fails to give its settings still gets the pushed ones', async () => {
  const handlers = { 'workspace/configuration': () => Promise.reject(new Error('not now')) };
  expect(await severities(await serve({ handlers }))).toEqual([1]);
});

test('each workspace folder has its own settings, also one that is added later', async () => {
  const [one, two] = ['one', 'two'].map((name) => ({ uri: uriOf(name), name }));
  const own = { schemas: [{ files: '*.yaml', schema: SCHEMA_URI }] };
  const answer = ({ section, scopeUri }) =>
    section === 'schemawise' && scopeUri === two.uri ? own : NO_CATALOGS[section];
  const client = await serve({
    workspaceFolders: [one],
    settings: NO_CATALOGS,
    handlers: { 'workspace/configuration': ({ items }) => items.map(answer) },
  });
  expect(await severities(client, uriOf('two/a.yaml'))).toEqual([]);
  client.notify('workspace/didChangeWorkspaceFolders', { event: { added: [two], removed: [] } });
  expect(await severities(client, uriOf('two/a.yaml'))).toEqual([1]);
  expect(await severities(client, uriOf('one/a.yaml'))).toEqual([]);
  client.notify('workspace/didChangeWorkspaceFolders', { event: { added: [], removed: [two] } });
  expect(await severities(client, uriOf('two/a.yaml'))).toEqual([]);
});

test('rootPath serves where there is nothing newer', async () => {
  expect(await severities(await serve({ rootUri: null, rootPath: new URL(ROOT).pathname }))).toEqual([1]);
});

test('a language has settings of its own', async () => {
  const client = await serve({ settings: { ...ASSOCIATED, '[dockercompose]': { 'yaml.validate': false } } });
  client.open(YAML, 'port: x\n', 'dockercompose');
  expect(await client.diagnostics(YAML)).toEqual([]);
  expect(await severities(client)).toEqual([1]);
});

test('watchers are registered where the client takes them, and its events count', async () => {
  const workspace = { didChangeWatchedFiles: { dynamicRegistration: true } };
  const client = await serve({ capabilities: { ...PULLS_DIAGNOSTICS, workspace } });
  client.host.watch = () => () => {};
  const { registrations } = await client.next('client/registerCapability');
  expect(registrations.map((each) => each.method)).toEqual(['workspace/didChangeWatchedFiles']);
  expect(await severities(client)).toEqual([1]);
  client.host.write('schema.json', { required: ['name'] });
  client.notify('workspace/didChangeWatchedFiles', { changes: [{ uri: SCHEMA_URI, type: 2 }] });
  expect(codesOf(await client.diagnostics(YAML))).toEqual(['missing-key']);
});

test('a client that announces nothing is asked nothing', async () => {
  const client = await serve({ capabilities: {} });
  expect(await severities(client)).toEqual([1]);
  expect(client.inbox).toEqual([]);
});
