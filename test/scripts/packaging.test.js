import { isAscii } from 'node:buffer';
import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import { isBuiltin } from 'node:module';
import path from 'node:path';
import zlib from 'node:zlib';
import ts from 'typescript';
import { describe, expect, test } from 'vitest';
import manifest from '../../package.json' with { type: 'json' };
import { folderWith } from '../node/support.js';

const root = path.join(import.meta.dirname, '../..');

function packagesImportedIn(folder) {
  return fs
    .readdirSync(path.join(root, folder), { recursive: true })
    .filter((file) => file.endsWith('.ts'))
    .flatMap((file) => ts.preProcessFile(fs.readFileSync(path.join(root, folder, file), 'utf8')).importedFiles)
    .flatMap(({ fileName }) => /^(@[^/]+\/)?\w[^/]*/.exec(fileName)?.[0] ?? [])
    .filter((name) => !isBuiltin(name) && !name.startsWith('node:') && name !== 'vscode');
}

test('`dependencies` lists the packages that the source imports, and no others', () => {
  const imported = new Set(['server/src', 'client/src'].flatMap(packagesImportedIn));
  expect(Object.keys(manifest.dependencies).sort()).toEqual([...imported].sort());
});

const chunksIn = (dist) =>
  fs
    .readdirSync(path.join(dist, 'program'))
    .filter((name) => name.endsWith('.js'))
    .map((name) => path.join(dist, 'program', name));

/** The built program in a folder of its own, with the path of each file that a test may change. */
function copyOfProgram(files) {
  const folder = folderWith(files);
  for (const name of ['bin', 'dist']) {
    fs.cpSync(path.join(root, 'server', name), path.join(folder, name), { recursive: true });
  }
  const script = chunksIn(path.join(folder, 'dist')).find((file) => fs.readFileSync(file).includes('no problems'));
  const bytecode = `${script}.${process.platform}-${process.arch}-${process.versions.v8}.bytecode`;
  const node = (...args) => spawnSync(process.execPath, args, { cwd: folder, encoding: 'utf8' });
  return { folder, node, script, bytecode };
}

test('the program is ASCII, as its loader assumes', () => {
  expect(chunksIn(path.join(root, 'server/dist')).filter((file) => !isAscii(fs.readFileSync(file)))).toEqual([]);
});

test('every chunk loads, and gives each of its exports a value by then', () => {
  const script = `const { loadChunk } = require('./server/bin/program.js');
    const names = fs.readdirSync('server/dist/program').filter((name) => /-\\w+\\.js$/.test(name));
    names.filter((name) => Object.values(loadChunk('./' + name) ?? {}).includes(undefined))`;
  expect(spawnSync(process.execPath, ['-p', script], { cwd: root, encoding: 'utf8' }).stdout).toBe('[]\n');
});

test('a check against a plain schema reads no part', () => {
  const { folder, node } = copyOfProgram({ 's.json': { additionalProperties: false }, 'a.yaml': 'a: 1\n' });
  fs.rmSync(path.join(folder, 'dist/parts'), { recursive: true });
  const { status, stdout } = node('bin/schemawise.js', 'check', '--no-catalog', '--schema', 's.json', 'a.yaml');
  expect([status, stdout]).toEqual([1, expect.stringContaining('[unknown-key]')]);
});

test('no package writes to standard output, from the program or the library', () => {
  const files = { 's.json': { format: 'idn-hostname' }, 'a.json': '"xn--X"' };
  const { node } = copyOfProgram({ ...files, 'dist/package.json': { type: 'module' } });
  const { stdout } = node('bin/schemawise.js', 'check', '--no-catalog', '-f', 'json', '--schema', 's.json', 'a.json');
  expect(JSON.parse(stdout).findings).toMatchObject([{ code: 'invalid-format' }]);
  const script = `const { LanguageService, createNodeHost } = await import('./dist/index.js');
    const service = new LanguageService({ host: createNodeHost(), schema: import.meta.resolve('./s.json') });
    const { diagnostics } = await service.check('untitled:a', '"xn--X"', 'json');
    process.stdout.write(diagnostics[0].code);`;
  expect(node('--input-type=module', '-e', script).stdout).toBe('invalid-format');
});

describe.skipIf(!zlib.crc32)('saved bytecode', () => {
  const isUsed = ({ node, script }) => {
    const name = JSON.stringify(`./${path.basename(script)}`);
    const probe = `const { chunks, loadChunk } = require('./bin/program.js');
      loadChunk(${name});
      chunks.get(${name}).script.cachedDataRejected`;
    return node('-p', probe).stdout === 'false\n';
  };
  const rewrite = (file, change) => fs.writeFileSync(file, change(fs.readFileSync(file)));

  test('is used as the build left it', () => {
    expect(isUsed(copyOfProgram())).toBe(true);
  });

  test('is passed over once the script has changed, even to one of the same length', () => {
    const program = copyOfProgram();
    rewrite(program.script, (text) => String(text).replaceAll('no problems', 'NO PROBLEMS'));
    fs.writeFileSync(path.join(program.folder, 'a.json'), '1');
    expect(program.node('bin/schemawise.js', 'check', '--no-catalog', 'a.json').stdout).toContain('NO PROBLEMS');
    expect(isUsed(program)).toBe(false);
  });

  test.each([
    ['empty', () => ''],
    ['cut short', (bytes) => bytes.subarray(0, bytes.length >> 1)],
    ['overwritten in the middle', (bytes) => bytes.fill(0xff, bytes.length >> 2, bytes.length >> 1)],
  ])('is passed over when it is %s', (_name, damage) => {
    const program = copyOfProgram();
    rewrite(program.bytecode, damage);
    expect(isUsed(program)).toBe(false);
    expect(program.node('bin/schemawise.js', '--version').stdout).toBe(`${manifest.version}\n`);
  });
});
