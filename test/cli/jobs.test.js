import { execFile } from 'node:child_process';
import { expect, test } from 'vitest';
import { SERVER } from '../lsp/client.js';
import { folderWith, sending, serve } from '../node/support.js';
import { project, SCHEMA } from './support.js';

const name = (index) => `many/${String(index).padStart(4, '0')}.yaml`;
const manyFiles = (textOf) =>
  Object.fromEntries(Array.from({ length: 3000 }, (_, index) => [name(index), textOf(index)]));

/** Threads need the built program. */
function check(folder, ...args) {
  const env = { SCHEMAWISE_CACHE_DIR: folderWith(), SCHEMAWISE_ALLOWED_HOSTS: '127.0.0.1' };
  return new Promise((resolve) => {
    const done = (error, out, err) => resolve({ code: error?.code ?? 0, out, err });
    execFile(process.execPath, [SERVER, 'check', '--no-catalog', ...args], { cwd: folder, env }, done);
  });
}

test('the output is the same, in the same order, on any number of threads', { timeout: 120_000 }, async () => {
  const { folder } = project({
    ...manyFiles((index) => (index % 100 ? `port: ${index}\n` : 'port: a\n')),
    '.schemawise.json': { schemas: [{ files: 'many/', schema: 's.json' }], ignore: [name(1200)] },
    's.json': SCHEMA,
    [name(601)]: '',
    [name(2769)]: Buffer.from('\ufeffport: d\n', 'utf16le'),
    [name(2801)]: Buffer.from('name: caf\xe9\n', 'latin1'),
    [name(2901)]: '# $schema: gone.json\nport: 1\n',
  });
  const alone = await check(folder, '--format', 'json', '--jobs', '1', 'many');
  expect(JSON.parse(alone.out).summary).toMatchObject({ files: 2999, ignored: 1, errors: 31, warnings: 1 });
  expect(await check(folder, '--format', 'json', '--jobs', '3', 'many')).toEqual(alone);
  expect(await check(folder, '--jobs', '3', 'many')).toEqual(await check(folder, '--jobs', '1', 'many'));
});

test('all threads share one download', { timeout: 120_000 }, async () => {
  const schema = sending(JSON.stringify(SCHEMA));
  const server = await serve((request, response) =>
    request.url === '/s.json' ? schema(request, response) : response.writeHead(404).end(),
  );
  const { folder } = project(
    manyFiles((index) => `# $schema: ${server.url}/${index === 2999 ? 'gone' : 's'}.json\nport: 1`),
  );
  const { out, code } = await check(folder, '--jobs', '3', 'many');
  expect([code, out]).toEqual([2, expect.stringMatching(/404[^]*Checked 3000 files .*: 1 warning/)]);
  expect(server.requests).toHaveLength(2);
});

test.each(['0', 'many', '1.5'])('--jobs %s is refused', async (jobs) => {
  const { code, err } = await project({ 'a.yaml': '' }).schemawise(`check --jobs ${jobs}`);
  expect([code, err]).toEqual([2, expect.stringContaining('--jobs needs a whole number from 1 up')]);
});
