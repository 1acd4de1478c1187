import fs from 'node:fs';
import path from 'node:path';
import { pathToFileURL } from 'node:url';
import fc from 'fast-check';
import { describe, expect, onTestFinished, test } from 'vitest';
import { decode } from '../../server/src/node/decode.js';
import { pathOf, uriOf } from '../../server/src/node/paths.js';
import { folderWith, newHost } from './support.js';

function utf32(text) {
  return Buffer.from(Uint32Array.from(text, (char) => char.codePointAt(0)).buffer);
}

const ENCODINGS = {
  'UTF-8': (text) => Buffer.from(text),
  'UTF-16LE': (text) => Buffer.from(text, 'utf16le'),
  'UTF-16BE': (text) => Buffer.from(text, 'utf16le').swap16(),
  'UTF-32LE': utf32,
  'UTF-32BE': (text) => utf32(text).swap32(),
};

describe.each(Object.entries(ENCODINGS))('%s', (_name, encode) => {
  test.each(['', '1', '{}', '1\n', '{"a": "é😀\ufffd"}\r\n', '名前: 一二三\n', '一: 一', 'ключ: значение\n'])(
    'reads %j with or without a mark',
    (text) => expect([decode(encode(text)), decode(encode(`\ufeff${text}`))]).toEqual([text, text]),
  );

  test('reads any entry without a mark', () => {
    const word = fc.string({ unit: 'grapheme', minLength: 1 });
    const entry = fc.tuple(word, word).map(([key, value]) => `${key}: ${value}\n`);
    fc.assert(
      fc.property(entry, (text) => decode(encode(text)) === text),
      { seed: 1, numRuns: 500 },
    );
  });
});

test('a stray zero leaves UTF-8 as it is', () => {
  for (const text of ['{"a":"\0"}', 'a: 1\n\0\0\0\0\0']) expect(decode(Buffer.from(text))).toBe(text);
});

test.each([
  [Buffer.from('a: 1\r\nb: café\r\n', 'latin1'), /not UTF-8 \(byte 0xE9 on line 2\).*Windows-1252/, [1, 6]],
  [Buffer.concat([Buffer.from('\ufeffé: '), Buffer.of(0x93)]), /byte 0x93 on line 1/, [0, 3]],
  [Buffer.of(0x61, 0xef, 0xbf), /byte 0xEF on line 1/, [0, 1]],
  [Buffer.from('\ufeffa\nb', 'utf16le').subarray(0, -1), /UTF-16LE, but line 2 is damaged/, [1, 0]],
  [Buffer.from('\ufeffab\ud800c', 'utf16le'), /UTF-16LE, but line 1 is damaged/, [0, 2]],
  [utf32('\ufeffab').subarray(0, -1), /UTF-32LE, but line 1 is damaged/, [0, 1]],
])('bytes that are not Unicode are named and placed: %#', (bytes, message, [line, character]) => {
  expect(() => decode(bytes)).toThrow(message);
  expect(() => decode(bytes)).toThrow(expect.objectContaining({ position: { line, character } }));
});

describe('readFile', () => {
  test.each(['a b', 'a#b', '100%', 'a%20b', '[a]', 'é', 'a?b'])('reads in the folder %s', async (name) => {
    const file = path.join(folderWith({ [`${name}/a.json`]: '1' }), name, 'a.json');
    const { host } = newHost();
    expect([await host.readFile(uriOf(file)), await host.readFile(pathToFileURL(file).href)]).toEqual(['1', '1']);
    expect(await host.findFiles(uriOf(path.dirname(file)), ['*.json'])).toEqual([uriOf(file)]);
  });

  test('tells what is missing from what is no file', async () => {
    const folder = uriOf(folderWith({ a: '' }));
    const { host } = newHost();
    expect([await host.readFile(`${folder}/b`), await host.readFile(`${folder}/a/b`)]).toEqual([undefined, undefined]);
    await expect(host.readFile(folder)).rejects.toThrow('it is a folder');
  });
});

describe('findFiles', () => {
  const find = async (folder, globs = ['**/*.json']) =>
    (await newHost().host.findFiles(uriOf(folder), globs)).map((uri) => path.relative(folder, pathOf(uri)));
  const files = (...names) => Object.fromEntries(names.map((name) => [name, '']));
  const repository = () =>
    folderWith({
      '.git/info/exclude': 'mine.json',
      '.gitignore': '*.gen.json\r\n/out/\r\n',
      'src/.gitignore': '!kept.gen.json\n/local.json',
      ...files('.a.json', 'B.JSON', 'mine.json', '.git/x.json', 'node_modules/x.json', 'out/x.json'),
      ...files('src/a.gen.json', 'src/kept.gen.json', 'src/local.json', 'src/out/local.json'),
    });

  test('leaves out what Git ignores', async () => {
    expect(await find(repository())).toEqual(['.a.json', 'B.JSON', 'src/kept.gen.json', 'src/out/local.json']);
  });

  test('takes the rules from above, unless they ignore the very folder that was asked for', async () => {
    expect(await find(path.join(repository(), 'src'), ['*.json'])).toEqual(['kept.gen.json']);
    expect(await find(path.join(repository(), 'out'))).toEqual(['x.json']);
  });

  test('follows links to files only', async () => {
    const folder = folderWith(files('a.json'));
    for (const [name, target] of Object.entries({ 'b.json': 'a.json', 'gone.json': 'x', loop: '.' })) {
      fs.symlinkSync(target, path.join(folder, name));
    }
    expect(await find(folder)).toEqual(['a.json', 'b.json']);
  });
});

describe('watch', () => {
  /** Returns a function that makes a change and waits to hear of it. */
  function watching(file) {
    let heard;
    onTestFinished(newHost().host.watch(uriOf(file), () => heard()));
    return (change) => new Promise((resolve) => ((heard = () => resolve(true)), change()));
  }

  test('hears of writes, atomic saves, removal and return', async () => {
    const file = path.join(folderWith({ 'a.json': '1' }), 'a.json');
    const hears = watching(file);
    const save = () => (fs.writeFileSync(`${file}~`, '3'), fs.renameSync(`${file}~`, file));
    for (const change of [() => fs.writeFileSync(file, '22'), save, save, () => fs.rmSync(file), save]) {
      expect(await hears(change)).toBe(true);
    }
  });

  test('hears of a file whose folder comes later', async () => {
    const file = path.join(folderWith(), 'later/a.json');
    expect(await watching(file)(() => (fs.mkdirSync(path.dirname(file)), fs.writeFileSync(file, '1')))).toBe(true);
  });

  test('stops when told, and never keeps the process alive', async () => {
    const file = path.join(folderWith({ 'a.json': '1' }), 'a.json');
    const { host } = newHost();
    const before = process.getActiveResourcesInfo();
    const heard = [];
    const stop = host.watch(uriOf(file), () => heard.push('stopped'));
    expect(process.getActiveResourcesInfo()).toEqual(before);
    await new Promise((resolve) => {
      onTestFinished(host.watch(uriOf(file), resolve));
      stop();
      fs.writeFileSync(file, '22');
    });
    expect(heard).toEqual([]);
  });
});

test('a read-only copy has the name of its schema, follows its text, and survives an unusable cache', async () => {
  const { host, cacheFolder } = newHost();
  await host.readOnlyCopy('https://a.test/x/..%2Fci.json?v=1', '{}');
  const file = pathOf(await host.readOnlyCopy('https://a.test/x/..%2Fci.json?v=1', '{"a": 1}'));
  expect(path.relative(cacheFolder, file)).toMatch(/^copies.\w+.-\.-ci\.json$/);
  expect([fs.readFileSync(file, 'utf8'), fs.statSync(file).mode & 0o222]).toEqual(['{"a": 1}', 0]);

  const spare = pathOf(await newHost({ cacheFolder: file }).host.readOnlyCopy('urn:a', 'a: 1'));
  onTestFinished(() => fs.rmSync(path.join(spare, '../..'), { recursive: true }));
  expect([path.extname(spare), fs.readFileSync(spare, 'utf8')]).toEqual(['.yaml', 'a: 1']);
});
