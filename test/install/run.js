// Installs the package outside the checkout by each route that users take, and uses it there.
import assert from 'node:assert/strict';
import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import fs from 'node:fs';
import { createRequire } from 'node:module';
import os from 'node:os';
import path from 'node:path';
import { pathToFileURL } from 'node:url';
import { createMessageConnection, StreamMessageReader, StreamMessageWriter } from 'vscode-languageserver/node';

const root = path.join(import.meta.dirname, '../..');
const work = fs.realpathSync(fs.mkdtempSync(path.join(os.tmpdir(), 'schemawise-install-')));
const QUIET = ['--no-audit', '--no-fund', '--prefer-offline'];

// `npm run` passes its project and its PATH down, through which the checkout's own packages would be found.
const env = {
  ...Object.fromEntries(Object.entries(process.env).filter(([name]) => !/^npm_(package|config_local)/.test(name))),
  PATH: process.env.PATH.split(path.delimiter)
    .filter((folder) => !folder.includes('node_modules'))
    .join(path.delimiter),
  SCHEMAWISE_OFFLINE: '1',
  SCHEMAWISE_CACHE_DIR: path.join(work, 'cache'),
};

function run(cwd, command, args, expected = 0) {
  const { status, stdout, stderr, error } = spawnSync(command, args, { cwd, env, encoding: 'utf8' });
  assert.equal(status, expected, `${command} ${args.join(' ')}\n${error ?? stdout + stderr}`);
  return stdout;
}

/** The working files as a repository of their own, so that what is not yet committed is tested too. */
function snapshot() {
  const repository = path.join(work, 'repository');
  const filter = (file) => !['.git', 'node_modules', 'dist'].includes(path.basename(file));
  fs.cpSync(root, repository, { recursive: true, filter });
  const git = (...args) => run(repository, 'git', ['-c', 'user.name=test', '-c', 'user.email=test@localhost', ...args]);
  git('init', '--quiet');
  git('add', '--all');
  git('commit', '--quiet', '--no-gpg-sign', '--no-verify', '--message', 'Snapshot');
  return `git+${pathToFileURL(repository)}`;
}

function pack() {
  const name = run(root, 'npm', ['pack', '--pack-destination', work]).trim();
  assert.match(name, /^schemawise-\S+\.tgz$/, 'pre-commit takes all that `npm pack` prints as the name of the file');
  return path.join(work, name);
}

function checksFiles(folder, command) {
  assert.match(run(folder, command, ['--version']), /^\d+\.\d+\.\d+/);
  // A format and a meta-schema come from chunks that load on demand.
  assert.match(run(folder, command, ['check', '--no-catalog', 'service.yaml'], 1), /^service\.yaml:2:8: error: /);
  assert.match(run(folder, command, ['check', '--no-catalog', 'service.schema.json']), /\(0 with no schema\)/);
}

async function servesAnEditor(folder, command) {
  const server = spawn(command, ['--stdio'], { cwd: folder, env, stdio: ['pipe', 'pipe', 'inherit'], timeout: 60_000 });
  const exited = once(server, 'exit');
  const editor = createMessageConnection(new StreamMessageReader(server.stdout), new StreamMessageWriter(server.stdin));
  server.on('close', () => editor.dispose());
  editor.listen();
  const capabilities = { textDocument: { diagnostic: {} } };
  await editor.sendRequest('initialize', { processId: process.pid, rootUri: null, capabilities });
  await editor.sendNotification('initialized', {});
  const file = path.join(folder, 'service.yaml');
  const textDocument = { uri: pathToFileURL(file).href, languageId: 'yaml', version: 1 };
  await editor.sendNotification('textDocument/didOpen', {
    textDocument: { ...textDocument, text: fs.readFileSync(file, 'utf8') },
  });
  const { items } = await editor.sendRequest('textDocument/diagnostic', { textDocument });
  assert.equal(String(items.map(({ code }) => code)), 'invalid-format');
  await editor.sendRequest('shutdown');
  await editor.sendNotification('exit');
  assert.deepEqual(await exited, [0, null]);
}

/** With no `@types/node` and with the package's own declarations checked. */
function worksAsLibrary(folder) {
  fs.renameSync(path.join(folder, 'library.mts.txt'), path.join(folder, 'library.mts'));
  const tsc = path.join(root, 'node_modules/typescript/bin/tsc');
  run(folder, process.execPath, [tsc, '--strict', '--module', 'nodenext', '--target', 'es2023', 'library.mts']);
  assert.equal(run(folder, process.execPath, ['library.mjs']).trim(), 'invalid-format');
}

function hasWorker(folder) {
  const file = createRequire(path.join(folder, 'package.json')).resolve('schemawise/browser');
  assert.match(fs.readFileSync(file, 'utf8'), /postMessage/);
}

async function tryRoute(name, source, { global = false } = {}) {
  const folder = path.join(work, name);
  fs.cpSync(path.join(import.meta.dirname, 'consumer'), folder, { recursive: true });
  fs.writeFileSync(path.join(folder, 'package.json'), '{"private": true}');
  run(folder, 'npm', ['install', ...QUIET, ...(global ? ['--global', '--prefix', folder] : []), source]);
  const command = path.join(folder, global ? 'bin' : 'node_modules/.bin', 'schemawise');
  checksFiles(folder, command);
  await servesAnEditor(folder, command);
  if (!global) for (const check of [worksAsLibrary, hasWorker]) check(folder);
  console.log(`${name}: check, --stdio${global ? '' : ' and the library'} work`);
}

try {
  const [tarball, gitUrl] = [pack(), snapshot()];
  await tryRoute('tarball', tarball);
  await tryRoute('global tarball', tarball, { global: true });
  await tryRoute('git URL', gitUrl);
  await tryRoute('global git URL', gitUrl, { global: true });
} finally {
  fs.rmSync(work, { recursive: true, force: true });
}
