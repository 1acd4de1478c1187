import { Readable, Writable } from 'node:stream';
import { run } from '../../server/src/cli/main.js';
import { folderWith } from '../node/support.js';

export const SCHEMA = {
  title: 'Service',
  type: 'object',
  properties: { name: { type: 'string' }, port: { type: 'integer' }, old: { deprecated: true } },
  additionalProperties: false,
};

function capture(isTTY) {
  const write = (chunk, _encoding, done) => ((stream.text += chunk), done());
  const stream = Object.assign(new Writable({ write }), { text: '', isTTY });
  return stream;
}

/**
 * A folder with `files`, and a function that runs a command line in it. The command gets a cache of its own, may
 * download only from loopback, and has no catalog unless it names one.
 */
export function project(files = {}) {
  const folder = folderWith(files);
  const fixed = { SCHEMAWISE_CACHE_DIR: folderWith(), SCHEMAWISE_ALLOWED_HOSTS: '127.0.0.1' };
  async function schemawise(line, { stdin = '', env, tty, cwd = folder } = {}) {
    const args = Array.isArray(line) ? [...line] : line.split(' ').filter(Boolean);
    if (['check', 'which', 'fetch'].includes(args[0]) && !args.includes('--catalog')) args.splice(1, 0, '--no-catalog');
    const [stdout, stderr] = [capture(tty), capture(tty)];
    const streams = { stdin: Readable.from([Buffer.from(stdin)]), stdout, stderr };
    const code = await run(args, { cwd: () => cwd, env: { ...fixed, ...env }, ...streams });
    return { code, out: stdout.text, err: stderr.text };
  }
  /** `check` in the JSON format, with each finding also as `file:line:column code`. */
  async function check(line = '', options = {}) {
    const { code, out, err } = await schemawise(`check --format json ${line}`, options);
    const report = JSON.parse(out);
    const places = report.findings.map(({ file, line, column, code }) => `${file}:${line}:${column} ${code}`);
    return { code, err, places, ...report };
  }
  return { folder, schemawise, check };
}
