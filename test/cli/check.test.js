import path from 'node:path';
import { describe, expect, test } from 'vitest';
import { answering, hanging, sending, serve } from '../node/support.js';
import { project, SCHEMA } from './support.js';

const BAD = 'name: a\nport: [1]\n';
const files = (...names) => Object.fromEntries(names.map((name) => [name, BAD]));
const filesOf = ({ findings }) => findings.map(({ file }) => file);

test('a finding has its place, a frame and a code, and the counts close the report', async () => {
  const { schemawise } = project({ 's.json': SCHEMA, 'a.yaml': BAD, 'b.json': { port: 1 } });
  const { code, out, err } = await schemawise('check --schema s.json a.yaml b.json');
  expect(out.replace(/error: .* \[/, 'error: … [').split('\n')).toEqual([
    'a.yaml:2:7: error: … [wrong-type]',
    '   2 | port: [1]',
    expect.stringMatching(/^ {5}\| {7}\^+$/),
    '',
    'Checked 2 files (0 with no schema): 1 error.',
    '',
  ]);
  expect([code, err]).toEqual([1, '']);
});

test('files with no schema are counted, and checked for syntax', async () => {
  const { check } = project({ 'a.json': '{"a": 1 "b": 2}', 'b.yaml': 'a: 1', 'c.yaml': '# $schema: none\na: 1' });
  expect(await check()).toMatchObject({ code: 1, summary: { files: 3, withoutSchema: 3, errors: 1 } });
});

describe('the exit code', () => {
  const given = { 's.json': SCHEMA, 'old.yaml': 'old: 1', 'bad.yaml': BAD, 'lost.json': { $schema: 'gone.json' } };
  test.each([
    ['-s s.json old.yaml', 0, ['old.yaml:1:1 deprecated']],
    ['-s s.json old.yaml --quiet', 0, []],
    ['-s s.json old.yaml --strict --quiet', 1, ['old.yaml:1:1 deprecated']],
    ['-s s.json bad.yaml --severity schema=warning', 0, ['bad.yaml:2:7 wrong-type']],
    ['-s s.json gone.yaml bad.yaml', 2, ['bad.yaml:2:7 wrong-type']],
    ['-s s.json *.yml', 2, []],
    ['lost.json', 2, ['lost.json:2:14 schema-unavailable']],
    ['lost.json --severity schema-unavailable=off', 0, []],
  ])('of check %s is %i', async (line, code, places) => {
    expect(await project(given).check(line)).toMatchObject({ code, places });
  });

  test('is 2, with one message, where --schema will not load', async () => {
    const { code, out, err } = await project(files('a.yaml', 'b.yaml')).schemawise('check --schema gone.json');
    expect([code, out]).toEqual([2, '']);
    expect(err).toMatch(/^schemawise: Cannot load the schema .*gone.json: there is no such file\.\n$/);
  });
});

describe('paths', () => {
  const tree = {
    's.json': SCHEMA,
    '.gitignore': 'built/\n*.gen.yaml\n',
    'README.md': '# Title\n',
    ...files(
      'A.YAML',
      'app.conf',
      'built/b.yaml',
      'node_modules/n.yaml',
      'src/.c.yml',
      'src/e.gen.yaml',
      'src/[id] #%é/d.yaml',
    ),
  };
  test.each([
    [[], ['A.YAML', 'src/.c.yml', 'src/[id] #%é/d.yaml']],
    [
      ['--no-gitignore', '--exclude', 'src'],
      ['A.YAML', 'built/b.yaml'],
    ],
    [['--exclude', '*.yml', '--exclude', './A.YAML'], ['src/[id] #%é/d.yaml']],
    [
      ['built', 'app.conf', './built/b.yaml'],
      ['built/b.yaml', 'app.conf'],
    ],
    [['**/*.{yaml,conf}'], ['A.YAML', 'app.conf', 'src/[id] #%é/d.yaml']],
    [['src'], ['src/.c.yml', 'src/[id] #%é/d.yaml']],
    [['./*'], ['A.YAML']],
    [['src/[id] #%é/*.yaml'], ['src/[id] #%é/d.yaml']],
    [['src/[id] #%é/d.yaml'], ['src/[id] #%é/d.yaml']],
  ])('%j', async (args, expected) => {
    const { out } = await project(tree).schemawise(['check', '-f', 'json', '-s', 's.json', ...args]);
    expect(filesOf(JSON.parse(out))).toEqual(expected);
  });

  test('may be absolute, and a schema may be in any folder', async () => {
    const { folder, schemawise } = project({ 'a #%20[é]/s.json': { $defs: { a: SCHEMA } }, ...files('x/a.yaml') });
    const args = ['check', '-s', `${folder}/a #%20[é]/s.json#/$defs/a`, `${folder}/*/*.yaml`];
    expect((await schemawise(args)).out).toMatch(/^x\/a.yaml:2:7: error/);
  });

  test('shards share the files out exactly', async () => {
    const names = ['a.yaml', 'b.yaml', 'c.yaml', 'd/e.yaml', 'f.yaml'];
    const { check } = project({ 's.json': SCHEMA, ...files(...names) });
    const shards = await Promise.all([1, 2, 3].map(async (i) => filesOf(await check(`-s s.json --shard ${i}/3`))));
    expect(shards.map((shard) => shard.length)).toEqual([2, 2, 1]);
    expect(shards.flat().sort()).toEqual(names);
  });

  test('standard input is read, under the name that it is given', async () => {
    const { check } = project({ 'x/s.json': SCHEMA });
    expect((await check('-s x/s.json -', { stdin: BAD })).places).toEqual(['<stdin>:2:7 wrong-type']);
    const stdin = Buffer.from('\ufeff{"$schema": "s.json", "port": []}', 'utf16le');
    expect((await check('--stdin-filename x/a.json', { stdin })).places).toEqual(['x/a.json:1:31 wrong-type']);
  });

  test('a file past the reading buffer is read whole', async () => {
    const { check } = project({ 's.json': SCHEMA, 'a.yaml': `${'# filler\n'.repeat(20_000)}${BAD}` });
    expect((await check('-s s.json')).places).toEqual(['a.yaml:20002:7 wrong-type']);
  });
});

describe('files as people save them', () => {
  const schema = JSON.stringify({ properties: { é: { const: 'ü' } } }, null, 2);
  test.each([
    ['a BOM and CRLF', (text) => Buffer.from(`\ufeff${text.replaceAll('\n', '\r\n')}`)],
    ['UTF-16 without a mark', (text) => Buffer.from(text, 'utf16le').swap16()],
  ])('give the same findings with %s', async (_name, save) => {
    const { check } = project({
      's.json': save(schema),
      'a.yaml': save('é: ü\n---\né: u\n'),
      'b.json': save('{"é": "u"}'),
    });
    expect((await check('-s s.json')).places).toEqual(['a.yaml:3:4 invalid-value', 'b.json:1:7 invalid-value']);
  });

  test('a legacy code page is named, in a document and in a schema', async () => {
    const { check, schemawise } = project({
      'a.yaml': Buffer.from('a: 1\nb: é', 'latin1'),
      's.json': Buffer.from(schema, 'latin1'),
    });
    const message = expect.stringContaining('its encoding is not UTF-8 (byte 0xE9');
    expect(await check('a.yaml')).toMatchObject({ code: 1, places: ['a.yaml:2:4 encoding'], findings: [{ message }] });
    expect(await schemawise('check -s s.json -')).toMatchObject({ code: 2, err: message });
  });
});

describe('a remote schema', () => {
  test('is downloaded once for all files, serves offline, and is renewed on the next run', async () => {
    const site = await serve(sending(JSON.stringify(SCHEMA)));
    const text = `# $schema: ${site.url}/s.json\n${BAD}`;
    const { check } = project(Object.fromEntries(Array.from({ length: 20 }, (_, index) => [`${index}.yaml`, text])));
    expect(await check('--offline')).toMatchObject({
      code: 2,
      failures: [expect.stringContaining('not in the cache')],
    });
    expect((await check()).summary.errors).toBe(20);
    expect((await check('--offline')).summary.errors).toBe(20);
    expect(site.requests).toHaveLength(1);
    site.handle = sending('{}');
    expect((await check()).code).toBe(0);
  });

  test.each([
    ['404 Not Found', answering(404)],
    ['did not answer within 0.5 s', hanging],
  ])('that fails with "%s" costs one message, and the rest is checked', async (cause, handle) => {
    const site = await serve(handle);
    const { check } = project({ 'a.yaml': `# $schema: ${site.url}\na: 1`, 'b.json': '{"a": 1, "a": 2}' });
    const { code, findings } = await check(handle === hanging ? '--timeout 0.5' : '');
    expect(code).toBe(2);
    expect(findings).toMatchObject([{ message: expect.stringContaining(cause) }, { code: 'duplicate-key' }]);
  });

  test('shows as progress on a terminal, which is then wiped', async () => {
    const site = await serve((...args) => setTimeout(sending('{}'), 500, ...args));
    const { err } = await project({ 'a.yaml': `# $schema: ${site.url}/s\na: 1` }).schemawise('check', { tty: true });
    expect(err).toContain(`0 of 1 files, downloading ${site.url}/s`);
    expect(err.endsWith('\r\x1b[K')).toBe(true);
  });
});

test('editor settings associate schemas, but cannot add headers to a request', async () => {
  const site = await serve(sending(JSON.stringify(SCHEMA)));
  const settings = {
    'yaml.schemas': { [site.url]: 'a.yaml' },
    'schemawise.download.headers': { [site.url]: { a: '1' } },
  };
  const { check } = project({
    '.vscode/settings.json': `// ours\n${JSON.stringify(settings)}`,
    ...files('a.yaml', 'b.yaml'),
  });
  expect((await check(`--settings ${path.join('.vscode', 'settings.json')}`)).places).toEqual([
    'a.yaml:2:7 wrong-type',
  ]);
  expect(site.requests.map(({ headers }) => headers.a)).toEqual([undefined]);
});

test('a file whose name starts with a dash is a file, as pre-commit passes it', async () => {
  const names = ['-a.yaml', '-s.yaml', '--strict.yaml', '-dir/a.yaml'];
  const { check, schemawise } = project({
    's.json': SCHEMA,
    ...Object.fromEntries(names.map((name) => [name, 'port: x'])),
  });
  expect((await check(`--schema s.json ${names.join(' ')} -q`)).places).toEqual(
    names.map((name) => `${name}:1:7 wrong-type`),
  );
  expect((await schemawise('check -b.yaml')).err).toContain('There is no option -b');
});
