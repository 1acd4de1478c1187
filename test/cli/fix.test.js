import { execFileSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import fs from 'node:fs';
import path from 'node:path';
import { fileURLToPath } from 'node:url';
import { describe, expect, test } from 'vitest';
import { rewriteFile } from '../../server/src/node/rewrite.js';
import { serve } from '../node/support.js';
import { seeded } from '../syntax/generators.js';
import { project, SCHEMA } from './support.js';

const [BROKEN, FIXED] = ['name:é😀\r\nport: 1\r\n', 'name: é😀\r\nport: 1\r\n'];

function projectWith(files) {
  const made = project(files);
  const at = (name) => path.join(made.folder, name);
  return { ...made, at, read: (name) => fs.readFileSync(at(name), 'utf8') };
}

test('--fix repairs what is certain and reports the rest, whose exit code it has', async () => {
  const { schemawise, read } = projectWith({ 's.json': SCHEMA, 'a.yaml': BROKEN, 'b.json': '{"name": "b" "prot": 1}' });
  const { code, out, err } = await schemawise('check --fix -s s.json');
  expect([read('a.yaml'), read('b.json')]).toEqual([FIXED, '{"name": "b", "prot": 1}']);
  expect(out).toMatch(/^b\.json:1:15: error: Unknown key "prot"/);
  expect([code, err]).toEqual([1, 'schemawise: Fixed 2 problems in 2 files.\n']);
  expect((await schemawise('check --fix --unsafe-fixes -s s.json')).code).toBe(0);
  expect(read('b.json')).toBe('{"name": "b", "port": 1}');
});

describe('a file keeps', () => {
  const utf32 = (text) => Buffer.from(Uint32Array.from([...text], (each) => each.codePointAt(0)).buffer);
  const ENCODINGS = {
    'UTF-8': (text) => Buffer.from(text),
    'UTF-16LE': (text) => Buffer.from(text, 'utf16le'),
    'UTF-16BE': (text) => Buffer.from(text, 'utf16le').swap16(),
    'UTF-32LE': utf32,
    'UTF-32BE': (text) => utf32(text).swap32(),
  };
  test.each(Object.entries(ENCODINGS))('%s, its byte order mark and its line ends', async (_, encode) => {
    const { schemawise, at } = projectWith({ 'a.yaml': encode(BROKEN), 'b.yaml': encode(`\ufeff${BROKEN}`) });
    expect((await schemawise('check --fix')).code).toBe(0);
    expect(fs.readFileSync(at('a.yaml'))).toEqual(encode(FIXED));
    expect(fs.readFileSync(at('b.yaml'))).toEqual(encode(`\ufeff${FIXED}`));
  });

  test('its mode and its symbolic links, and a valid one is not even written', async () => {
    const { schemawise, at, read, folder } = projectWith({ 'real/a.yaml': BROKEN, 'valid.yaml': FIXED });
    fs.chmodSync(at('real/a.yaml'), 0o754);
    fs.symlinkSync('real/a.yaml', at('link.yaml'));
    const { ino } = fs.statSync(at('valid.yaml'));
    expect((await schemawise('check --fix link.yaml real/a.yaml valid.yaml')).code).toBe(0);
    expect([read('real/a.yaml'), fs.readlinkSync(at('link.yaml'))]).toEqual([FIXED, 'real/a.yaml']);
    expect([fs.statSync(at('real/a.yaml')).mode & 0o777, fs.statSync(at('valid.yaml')).ino]).toEqual([0o754, ino]);
    expect(fs.readdirSync(path.join(folder, 'real'))).toEqual(['a.yaml']);
  });

  test('its hard links, by being left alone', async () => {
    const { schemawise, at, read } = projectWith({ 'a.yaml': BROKEN });
    fs.linkSync(at('a.yaml'), at('b.yaml'));
    const { code, err } = await schemawise('check --fix a.yaml');
    expect([code, read('a.yaml'), fs.statSync(at('a.yaml')).nlink]).toEqual([1, BROKEN, 2]);
    expect(err).toContain('a.yaml is not fixed: replacing it would break its hard links.');
  });
});

test('a file that changes meanwhile is left alone', async () => {
  const { schemawise, at, read, folder } = projectWith();
  const site = await serve((_, response) => {
    fs.writeFileSync(at('a.yaml'), 'theirs: 1\n');
    response.end('{}');
  });
  fs.writeFileSync(at('a.yaml'), `# $schema: ${site.url}/s.json\n${BROKEN}`);
  const { code, err } = await schemawise('check --fix');
  expect([code, read('a.yaml')]).toEqual([0, 'theirs: 1\n']);
  expect(err).toContain('a.yaml is not fixed: it changed while it was being checked.');
  expect(rewriteFile(at('a.yaml'), Buffer.from('older'), Buffer.from('ours'))).toBe('changed');
  expect([read('a.yaml'), fs.readdirSync(folder)]).toEqual(['theirs: 1\n', ['a.yaml']]);
});

test('--diff prints a patch that does what --fix would, and writes nothing', async () => {
  const filler = (count) => Array.from({ length: count }, (_, index) => `k${count}-${index}: 1\n`).join('');
  const files = {
    'a.yaml': `\ufeffa:1\n${filler(5)}b:2\n${filler(9)}c = 3`,
    'sub/b c.json': '{\r\n  "a": [\r\n    1\r\n  "b": 2,\r\n}\r\n',
  };
  const [patched, fixed] = [projectWith(files), projectWith(files)];
  const { code, out, err } = await patched.schemawise('check --diff');
  expect([code, patched.read('a.yaml')]).toEqual([1, files['a.yaml']]);
  expect(out.match(/^@@.*/gm)).toEqual(['@@ -1,10 +1,10 @@', '@@ -14,4 +14,4 @@', '@@ -1,5 +1,6 @@']);
  expect(err).toContain('Would fix 5 problems in 2 files.');
  execFileSync('git', ['apply', '--whitespace=nowarn'], { cwd: patched.folder, input: out });
  expect((await fixed.schemawise('check --fix')).code).toBe(0);
  for (const name of Object.keys(files)) expect(patched.read(name)).toBe(fixed.read(name));
});

test.each([
  ['--unsafe-fixes', '--unsafe-fixes needs --fix or --diff.'],
  ['--diff --format json', '--diff prints a patch'],
  ['--fix -', '--fix cannot change standard input.'],
])('check %s is refused', async (line, message) => {
  const { code, err } = await project().schemawise(`check ${line}`);
  expect([code, err]).toEqual([2, expect.stringContaining(message)]);
});

test('a kill during --fix leaves each file old or new', async () => {
  const program = fileURLToPath(new URL('../../server/bin/schemawise.js', import.meta.url));
  const padding = `# ${'x'.repeat(200_000)}\n`;
  const names = Array.from({ length: 60 }, (_, index) => `${index}.yaml`);
  const random = seeded(1);
  let interrupted = 0;
  for (let round = 0; round < 4; round++) {
    const { folder, read } = projectWith(Object.fromEntries(names.map((name) => [name, BROKEN + padding])));
    const child = spawn(process.execPath, [program, 'check', '--fix', '--no-catalog', '--offline'], {
      cwd: folder,
      stdio: 'ignore',
    });
    let writes = 1 + random.below(30);
    const watcher = fs.watch(folder, () => --writes === 0 && child.kill('SIGKILL'));
    await once(child, 'exit');
    watcher.close();
    const states = names.map((name) => [BROKEN + padding, FIXED + padding].indexOf(read(name)));
    expect(states).not.toContain(-1);
    if (states.includes(0)) interrupted++;
  }
  expect(interrupted).toBeGreaterThan(0);
});
