import { fork, spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import fs from 'node:fs';
import net from 'node:net';
import os from 'node:os';
import path from 'node:path';
import { afterAll, expect, onTestFinished, test } from 'vitest';
import { SERVER, TestClient } from './client.js';

const folder = fs.mkdtempSync(path.join(os.tmpdir(), 'schemawise-lsp-'));
const env = { ...process.env, XDG_CACHE_HOME: folder };
afterAll(() => fs.rmSync(folder, { recursive: true }));

const ended = (child) => {
  onTestFinished(() => void child.kill());
  return once(child, 'exit').then(([code]) => code);
};

async function expectService(client) {
  await client.initialize();
  client.open('untitled:one', 'a: 1\na: 2\n', 'yaml');
  expect(await client.diagnostics('untitled:one')).toMatchObject([{ code: 'duplicate-key' }]);
}

test('--stdio serves until it is told to exit', async () => {
  const client = TestClient.spawn({ env });
  await expectService(client);
  expect(await client.stop()).toBe(0);
});

test('it exits when its input ends', async () => {
  const client = TestClient.spawn({ env });
  await client.initialize();
  client.child.stdin.end();
  expect(await client.exited).toBe(1);
});

test('it exits when the process of its client has gone', async () => {
  const editor = spawn(process.execPath, ['-e', 'process.stdin.resume()']);
  const client = TestClient.spawn({ env });
  await client.initialize({ processId: editor.pid });
  editor.stdin.end();
  expect(await client.exited).toBe(1);
});

test.each([
  ['--socket', { host: '127.0.0.1', port: 0 }, ({ port }) => [`--socket=${port}`]],
  [
    '--pipe',
    process.platform === 'win32' ? '\\\\.\\pipe\\schemawise' : path.join(folder, 'pipe'),
    (name) => ['--pipe', name],
  ],
])('%s calls the editor and ends with the connection', async (_, address, argumentsFor) => {
  const editor = net.createServer().listen(address);
  onTestFinished(() => void editor.close());
  await once(editor, 'listening');
  const exited = ended(spawn(process.execPath, [SERVER, ...argumentsFor(editor.address())], { env }));
  const [socket] = await once(editor, 'connection');
  await expectService(new TestClient(socket, socket));
  socket.end();
  expect(await exited).toBe(1);
});

test('--node-ipc serves until the channel closes', async () => {
  const child = fork(SERVER, ['--node-ipc'], { env, execArgv: [] });
  const exited = ended(child);
  child.send({ jsonrpc: '2.0', id: 1, method: 'initialize', params: { capabilities: {} } });
  expect((await once(child, 'message'))[0].result.serverInfo.name).toBe('schemawise');
  child.disconnect();
  expect(await exited).toBe(1);
});

test.each([
  ['--socket=many', 'needs a port number'],
  ['--pipe', 'needs the name of a pipe'],
  ['--node-ipc', 'needs a parent process'],
])('%s says what is wrong', (flag, message) => {
  const { status, stdout, stderr } = spawnSync(process.execPath, [SERVER, flag], { env, encoding: 'utf8' });
  expect([status, stdout]).toEqual([2, '']);
  expect(stderr).toContain(message);
});
