// What release 0.1.0 offers must keep working. Its names are in interface-0.1.0.json, and stored/ holds a cache folder
// and project files that it wrote. Neither may be edited: add files for a new release instead.
import fs from 'node:fs';
import path from 'node:path';
import { describe, expect, test, vi } from 'vitest';
import { extensionManifest } from '../../scripts/extension-manifest.js';
import { DEFAULT_SEVERITIES } from '../../server/src/base/codes.js';
import * as library from '../../server/src/index.js';
import { project } from '../cli/support.js';
import { at, serve, span, YAML } from '../lsp/serve.js';
import { memoryHost } from '../support/memory-host.js';
import released from './interface-0.1.0.json' with { type: 'json' };

const listenedTo = vi.hoisted(() => []);

vi.mock('vscode-languageserver', async (original) => {
  const { default: real } = await original();
  function createProtocolConnection(...args) {
    const connection = real.createProtocolConnection(...args);
    const onNotification = (method, handler) => (listenedTo.push(method), connection.onNotification(method, handler));
    return { ...connection, onNotification };
  }
  return { ...real, createProtocolConnection };
});

const missingFrom = (object, names) => names.filter((name) => object[name] === undefined);

describe('the library', () => {
  test('exports its values and types', () => {
    expect(missingFrom(library, released.exports)).toEqual([]);
    const index = fs.readFileSync(path.join(import.meta.dirname, '../../server/src/index.ts'), 'utf8');
    expect(index.match(/\w+(?=,| \})/g)).toEqual(expect.arrayContaining(released.types));
  });

  test('has the methods of the service, its workspace and the host', () => {
    const service = new library.LanguageService({ host: memoryHost() });
    expect(missingFrom(service, released.service)).toEqual([]);
    expect(missingFrom(service.workspace, released.workspace)).toEqual([]);
    expect(missingFrom(library.createNodeHost(), released.host)).toEqual([]);
  });

  test('works with a host that has only the released methods', async () => {
    const full = memoryHost({ 's.json': { type: 'string' } });
    const host = Object.fromEntries(released.host.map((name) => [name, full[name].bind(full)]));
    const service = new library.LanguageService({ host, schema: YAML.replace('a.yaml', 's.json') });
    expect((await service.check(YAML, '1')).diagnostics).toMatchObject([{ code: 'wrong-type' }]);
  });
});

test.each(Object.entries(released.flags))('the command %s has its flags', async (command, flags) => {
  const { out } = await project().schemawise([command, '--help']);
  for (const flag of flags) expect(out).toContain(`  ${flag}`);
});

test('the diagnostic codes keep their severities', () => {
  expect(DEFAULT_SEVERITIES).toMatchObject(released.codes);
});

test('the extension keeps its commands, and the settings their defaults', () => {
  const { commands, configuration } = extensionManifest().contributes;
  expect(commands.map(({ command }) => command)).toEqual(expect.arrayContaining(released.extensionCommands));
  const settings = configuration.flatMap(({ properties }) => Object.entries(properties));
  expect(Object.fromEntries(settings.map(([name, setting]) => [name, setting.default]))).toMatchObject(
    released.settings,
  );
});

describe('the server', () => {
  test.each(released.requests)('knows the request %s', async (method) => {
    const client = await serve();
    client.open(YAML, 'name: a\n');
    const params = { textDocument: { uri: YAML }, position: at(0, 1), range: span(0, 0, 1) };
    const error = await client.request(method, params).then(
      () => undefined,
      (failure) => failure,
    );
    // A request may lack its own parameters here, but it is neither unknown nor a crash.
    expect([undefined, -32602]).toContain(error?.code);
  });

  // An unknown notification is dropped in silence, so this looks at the handlers that the server registers.
  test('listens to its notifications', async () => {
    await serve();
    expect(listenedTo).toEqual(expect.arrayContaining(released.notifications));
  });

  test('announces its commands', async () => {
    const { serverCapabilities } = await serve({ capabilities: {} });
    expect(serverCapabilities.executeCommandProvider.commands).toEqual(expect.arrayContaining(released.serverCommands));
  });
});

describe.each(['json', 'yaml', 'yml'])('a stored .schemawise.%s and cache', (extension) => {
  function storedProject() {
    const app = 'port: eighty\nold: 1\nkey: !secret x\nmail: nobody\ndebug: yes\n';
    const opened = project({ 'app.yaml': app, 'queue.yaml': 'size: big\n', 'vendor/a.yaml': 'a: [\n' });
    for (const [from, to] of [
      [extension, '.'],
      ['cache', 'cache'],
    ]) {
      fs.cpSync(path.join(import.meta.dirname, 'stored', from), path.join(opened.folder, to), { recursive: true });
    }
    return opened;
  }
  const offline = '--offline --cache-dir cache --catalog http://127.0.0.1:8931/catalog.json';

  test('give the report of version 1', async () => {
    const { version, places, findings, failures, summary } = await storedProject().check(
      `${offline} app.yaml queue.yaml vendor`,
    );
    expect(places).toEqual(['app.yaml:1:7 wrong-type', 'app.yaml:2:1 deprecated', 'queue.yaml:1:7 wrong-type']);
    expect(findings[1]).toMatchObject({ endLine: 2, endColumn: 4, severity: 'hint', message: expect.any(String) });
    expect({ version, failures, summary }).toMatchObject({
      version: 1,
      failures: [],
      summary: { files: 2, withoutSchema: 0, ignored: 1, errors: 2, warnings: 0, notices: 1 },
    });
  });

  test('give the answer of `which` in version 1', async () => {
    const { out } = await storedProject().schemawise(`which --format json ${offline} queue.yaml`);
    const document = {
      line: 1,
      uris: ['http://127.0.0.1:8931/queue.json'],
      name: 'Queue',
      origin: 'catalog',
      failures: [],
    };
    const file = { file: 'queue.yaml', ignored: false, documents: [document], notes: [] };
    expect(JSON.parse(out)).toMatchObject({ version: 1, files: [file] });
  });
});
