// The commands for those who own a schema: test, docs, types and bundle.
import fs from 'node:fs';
import path from 'node:path';
import { describe, expect, test } from 'vitest';
import { sending, serve } from '../node/support.js';
import { project } from './support.js';

const FILES = {
  'a.json': { title: 'Service', type: 'object', properties: { port: { $ref: 'port.yaml' } } },
  'port.yaml': 'type: integer\ndescription: To listen on.\n',
};

describe.each(['docs', 'types', 'bundle'])('%s', (command) => {
  test('prints its text, writes it, and says when the file is out of date', async () => {
    const { schemawise, folder } = project(FILES);
    const { code, out } = await schemawise(`${command} a.json`);
    expect([code, out]).toEqual([0, expect.stringContaining('To listen on.')]);

    const output = path.join(folder, 'out/text');
    const check = () => schemawise(`${command} a.json -o out/text --check`);
    expect(await check()).toMatchObject({ code: 1, err: expect.stringContaining('out/text does not exist') });
    expect(await schemawise(`${command} a.json -o out/text`)).toEqual({ code: 0, out: '', err: '' });
    expect(fs.readFileSync(output, 'utf8')).toBe(out);
    fs.writeFileSync(output, out.replaceAll('\n', '\r\n'));
    expect((await check()).code).toBe(0);
    fs.writeFileSync(path.join(folder, 'port.yaml'), 'type: string');
    expect(await check()).toMatchObject({ code: 1, err: expect.stringContaining('out/text is out of date') });
    expect(fs.readFileSync(output, 'utf8')).toContain('To listen on.');
  });

  test('never writes over an input, by any of its names', async () => {
    const { schemawise, folder } = project(FILES);
    fs.symlinkSync('port.yaml', path.join(folder, 'link'));
    for (const name of ['a.json', './port.yaml', 'link']) {
      const result = await schemawise(`${command} a.json -o ${name}`);
      expect(result).toMatchObject({ code: 2, err: expect.stringContaining("one of this command's inputs") });
    }
    expect(fs.readFileSync(path.join(folder, 'port.yaml'), 'utf8')).toBe(FILES['port.yaml']);
  });

  test.each([
    ['', 'Name one schema.'],
    ['a.json port.yaml', 'Name one schema.'],
    ['gone.json', 'there is no such file'],
    ['.', 'it is a folder'],
    ['a.json#/nope', 'it has no schema at #/nope'],
    ['list.json', 'a schema must be an object'],
    ['broken.json', 'Cannot follow the reference "#/gone"'],
    ['a.json --check', '--check needs --output'],
    ['a.json -o a.json/x', 'Cannot write a.json/x'],
  ])('exits 2 for %j', async (args, message) => {
    const { schemawise } = project({ ...FILES, 'list.json': '[]', 'broken.json': { items: { $ref: '#/gone' } } });
    expect(await schemawise(`${command} ${args}`)).toEqual({ code: 2, out: '', err: expect.stringContaining(message) });
  });

  test('takes a URL, and the options for downloads', async () => {
    const { url } = await serve(sending('{"description": "From afar."}'));
    const { schemawise } = project({ 'a.json': { $ref: `${url}/port.json` } });
    expect((await schemawise(`${command} a.json --offline`)).err).toContain('downloads are off');
    const skipping = await schemawise(`${command} a.json --offline --skip-broken-refs`);
    expect(skipping).toMatchObject({ code: 0, err: expect.stringContaining('downloads are off') });
    expect((await schemawise(`${command} ${url}/port.json`)).out).toContain('From afar.');
    expect((await schemawise(`${command} a.json --offline`)).out).toContain('From afar.');
  });
});

test.each([
  ['docs a.json -o x.html', '<!doctype html>'],
  ['docs a.json -o x.html --format markdown', '<a id="top">'],
  ['bundle a.json -o x.yml', 'title: Service'],
  ['types a.json -o x.ts --name Settings', 'export interface Settings'],
])('%s writes %j', async (line, expected) => {
  const { schemawise, folder } = project(FILES);
  await schemawise(line);
  expect(fs.readFileSync(path.join(folder, line.split(' ')[3]), 'utf8')).toContain(expected);
});

describe('test', () => {
  const passing = { target: '../a.json', tests: [{ valid: false, data: { port: 'x' } }] };
  const failing =
    '- description: ports\n  schema: { $ref: port.yaml }\n  tests:\n    - { description: text, valid: true, data: x }\n';

  test('finds the files of tests in a folder, and exits 0 where all pass', async () => {
    const { schemawise } = project({
      ...FILES,
      'test/a.json': passing,
      'other.json': { tests: [1] },
      'bad.json': '{"tests',
    });
    expect(await schemawise('test')).toEqual({ code: 0, out: 'Ran 1 test in 1 file: all passed.\n', err: '' });
  });

  test('shows a failing case, and exits 1', async () => {
    const { schemawise } = project({ ...FILES, 'test/a.json': passing, 'b.yaml': failing });
    const { code, out } = await schemawise('test');
    expect(code).toBe(1);
    expect(out).toMatch(/^b.yaml:4:47: error: ports: text: This case should be valid, but the schema refuses it\. /);
    expect(out).toContain('Ran 2 tests in 2 files: 1 failed.');
    expect((await schemawise('test -f github')).out).toMatch(/^::error file=b.yaml,line=4,/);
    expect(JSON.parse((await schemawise('test -f json')).out)).toMatchObject({
      version: 1,
      tests: [
        { file: 'b.yaml', line: 4, description: 'ports: text', passed: false },
        { file: 'test/a.json', description: 'case 1', passed: true },
      ],
      summary: { files: 2, tests: 2, failed: 1, errors: 0 },
    });
  });

  test.each([
    ['no tests', 'test', {}, 'Found no file of tests.'],
    ['a file of another kind', 'test a.json', {}, 'Missing'],
    ['an empty file', 'test t.yaml', { 't.yaml': '' }, 't.yaml holds no tests.'],
    ['a missing target', 'test', { 't.json': passing }, 'Cannot load the schema'],
    ['a syntax error', 'test', { 'a.test.json': '{"target" "a.json", "tests"' }, '[syntax]'],
    [
      'a misspelt target',
      'test',
      { 'a.test.json': { targte: 'a.json', tests: passing.tests } },
      'Did you mean "target"?',
    ],
    ['a case with no verdict', 'test', { 't.json': { target: 'a.json', tests: [{ data: 1 }] } }, '"valid"'],
    [
      'a missing data file',
      'test',
      { 't.json': { target: 'a.json', tests: [{ valid: false, dataPath: 'x' }] } },
      'Cannot read x',
    ],
  ])('exits 2 for %s', async (_name, line, files, message) => {
    const { code, out, err } = await project({ ...FILES, ...files }).schemawise(line);
    expect([code, out + err]).toEqual([2, expect.stringContaining(message)]);
  });
});
