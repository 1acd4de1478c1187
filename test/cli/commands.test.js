import fs from 'node:fs';
import path from 'node:path';
import { describe, expect, test } from 'vitest';
import { parse } from 'yaml';
import manifest from '../../package.json' with { type: 'json' };
import { answering, sending, serve } from '../node/support.js';
import { project, SCHEMA } from './support.js';

describe('usage', () => {
  test('--version and --help', async () => {
    const { schemawise } = project();
    expect(await schemawise('--version')).toEqual({ code: 0, out: `${manifest.version}\n`, err: '' });
    expect(await schemawise('--help')).toMatchObject({ code: 0, out: expect.stringMatching(/check.*infer.*--stdio/s) });
    expect(await schemawise('check -h')).toMatchObject({ code: 0, out: expect.stringContaining('--shard I/N') });
    expect(await schemawise('')).toMatchObject({ code: 2, out: '', err: expect.stringContaining('Usage:') });
  });

  test.each([
    ['chek', 'There is no command "chek". Did you mean "check"?'],
    ['a.yaml', 'Did you mean "schemawise check a.yaml"?'],
    ['--sdtio', 'Did you mean "--stdio"?'],
    ['check --shema s.json', 'There is no option --shema. Did you mean "--schema"?'],
    ['check --schema', '--schema needs a value (LOCATION).'],
    ['check --schema --offline', '--schema needs a value (LOCATION).'],
    ['check -s a -s b', '-s may be given only once.'],
    ['check --offline=no', '--offline takes no value.'],
    ['check --format xml', '--format needs one of text, json, github, sarif, not "xml".'],
    ['check --shard 0/2', '--shard needs I/N with I from 1 to N, not "0/2".'],
    ['check --shard 3/2', '--shard needs I/N'],
    ['check --timeout soon', '--timeout needs a number of seconds, not "soon".'],
    ['check --kubernetes-version new', 'needs a version such as 1.31.0'],
    ['check --severity unkown-key=off', 'Did you mean "unknown-key"?'],
    ['check --severity syntax', '--severity needs CODE=LEVEL'],
    ['check --settings gone.json', 'Cannot read the settings gone.json: there is no such file.'],
    ['which', 'Name the file to ask about.'],
    ['infer', 'Name at least one sample.'],
  ])('%s is refused', async (line, message) => {
    expect(await project({ 'a.yaml': '' }).schemawise(line)).toEqual({
      code: 2,
      out: '',
      err: expect.stringContaining(message),
    });
  });
});

describe('which', () => {
  const files = {
    's.json': SCHEMA,
    'a.yaml': '# $schema: s.json\na: 1\n---\n# $schema: gone.json\nb: 1\n',
    'b.json': {},
  };

  test('names the schema of each document, the reason, and what would not load', async () => {
    const { folder, schemawise } = project(files);
    const { code, out } = await schemawise('which a.yaml b.json');
    expect(
      out
        .replaceAll(folder, '')
        .replace(/because: .+/g, 'because')
        .split('\n'),
    ).toEqual([
      ...['a.yaml:1: Service', '  schema:  /s.json', '  because'],
      ...['a.yaml:3: gone.json', '  schema:  /gone.json', '  because', expect.stringContaining('problem: Cannot load')],
      ...['b.json: no schema', '  because', ''],
    ]);
    expect(code).toBe(2);
  });

  test('answers in JSON', async () => {
    const { code, out } = await project(files).schemawise('which -f json -s s.json a.yaml');
    const documents = [
      { line: 1, name: 'Service', origin: 'override', uris: [expect.stringMatching(/^file:.*s.json$/)] },
    ];
    expect([code, JSON.parse(out)]).toMatchObject([0, { version: 1, files: [{ file: 'a.yaml', documents }] }]);
  });
});

describe('fetch', () => {
  async function fetched() {
    const schemas = {
      '/root': { properties: { port: { $ref: 'port' } } },
      '/port': { $ref: 'number' },
      '/number': { type: 'integer' },
    };
    const site = await serve((request, response) =>
      sending(JSON.stringify(schemas[request.url]), { 'cache-control': 'max-age=600' })(request, response),
    );
    const work = project({ 'a.yaml': `# $schema: ${site.url}/root\nname: a\n` });
    return { site, ...work, result: await work.schemawise('fetch') };
  }

  test('fills the cache, also with references that no file reaches yet', async () => {
    const { site, result, check } = await fetched();
    const urls = ['number', 'port', 'root'].map((name) => `${site.url}/${name}\n`).join('');
    expect(result).toEqual({ code: 0, out: `${urls}Cached 3 downloads for 1 file.\n`, err: '' });
    await site.stop();
    const offline = await check(`--offline -s ${site.url}/root -`, { stdin: 'port: x' });
    expect(offline).toMatchObject({ code: 1, places: ['<stdin>:1:7 wrong-type'] });
  });

  test('asks the server even about a fresh copy, and fails where that cannot be renewed', async () => {
    const { site, schemawise } = await fetched();
    site.handle = answering(403);
    expect(await schemawise('fetch')).toMatchObject({ code: 2, err: expect.stringContaining('403 Forbidden') });
  });

  test('fails where the cache cannot be written', async () => {
    const { schemawise } = await fetched();
    const result = await schemawise('fetch --cache-dir a.yaml');
    expect(result).toMatchObject({ code: 2, err: expect.stringContaining('Cannot write to the cache') });
  });
});

describe('infer', () => {
  const samples = { 'a.json': { name: 'a', port: 1 }, 'b.yaml': 'name: b\n---\nname: c\ntags: [x]\n' };

  test('writes a schema that its samples pass', async () => {
    const { schemawise, check, folder } = project(samples);
    const schema = JSON.parse((await schemawise('infer a.json b.yaml')).out);
    expect(schema).toMatchObject({
      required: ['name'],
      properties: { port: { type: 'integer' }, tags: { type: 'array' } },
    });
    await schemawise('infer . --output s.yaml');
    expect(parse(fs.readFileSync(path.join(folder, 's.yaml'), 'utf8'))).toEqual(schema);
    expect(await check('-s s.yaml')).toMatchObject({ code: 0, summary: { files: 2, errors: 0 } });
  });

  test.each([
    ['a.json bad.json', /bad.json:1:\d+: /],
    ['empty.yaml', /hold no value/],
    ['a.json -o b.yaml', /Cannot write b.yaml: it exists already/],
  ])('%s writes nothing', async (line, message) => {
    const { schemawise } = project({ ...samples, 'bad.json': '{"a": }', 'empty.yaml': '# nothing\n' });
    expect(await schemawise(`infer ${line}`)).toEqual({ code: 2, out: '', err: expect.stringMatching(message) });
  });
});
