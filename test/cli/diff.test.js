import fs from 'node:fs';
import path from 'node:path';
import { expect, test } from 'vitest';
import { commitAll } from '../support/git.js';
import { project } from './support.js';

const service = (maximum, more) => ({ type: 'object', properties: { port: { type: 'integer', maximum }, ...more } });
const PAIR = { 'old.json': service(99), 'new.json': service(9, { tls: { type: 'boolean' } }) };
const BREAK = '"port" must now be at most 9. Before, it had to be at most 99.';
const NOTE = 'The key "tls" was added. A document that already used it in another way is now refused.';

test('text names each change at its line, and a break exits 1', async () => {
  expect(await project(PAIR).schemawise('diff old.json new.json')).toEqual({
    code: 1,
    err: '',
    out: `new.json:6:7: break: ${BREAK}
  Valid before, and not now: {"port": 10}
new.json:8:5: note: ${NOTE}
  Valid before, and not now: {"tls": "a"}

Breaking: some documents that were valid are not valid any more.
`,
  });
});

test('a note fails only with --strict, and an undecided verdict does not fail', async () => {
  const { schemawise } = project({
    ...PAIR,
    'tls.json': service(99, { tls: { type: 'boolean' } }),
    'ref.json': { $ref: 'gone.json' },
  });
  expect(await schemawise('diff old.json tls.json')).toMatchObject({
    code: 0,
    out: expect.stringContaining('unless it used a new key'),
  });
  expect((await schemawise('diff --strict old.json tls.json')).code).toBe(1);
  expect(await schemawise('diff old.json ref.json')).toMatchObject({
    code: 0,
    out: expect.stringContaining('Undecided'),
  });
});

test('Markdown groups the changes, and keeps the text of a schema text', async () => {
  const { schemawise } = project({ ...PAIR, 'new.json': service(9, { '<img src=x>`': {} }) });
  expect((await schemawise('diff --format markdown old.json new.json')).out).toBe(`## \`new.json\`

Breaking: some documents that were valid are not valid any more.

### Breaking changes

- ${BREAK} (\`new.json:6\`)${'  '}
  Valid before, and not now: \`{"port": 10}\`

### Additions

- The key "\\["\\<img src=x>\\\`"\\]" was added. (\`new.json:8\`)
`);
});

test('the github format annotates the lines', async () => {
  const { out } = await project(PAIR).schemawise('diff --format github old.json new.json');
  expect(out.split('\n').slice(0, 2)).toEqual([
    `::error file=new.json,line=6,endLine=6,col=7,endColumn=15,title=Schemawise (break)::${BREAK}%0AValid before, and not now: {"port": 10}`,
    `::notice file=new.json,line=8,endLine=8,col=5,endColumn=9,title=Schemawise (note)::${NOTE}%0AValid before, and not now: {"tls": "a"}`,
  ]);
});

const verdictsOf = ({ out }) => JSON.parse(out).schemas.map(({ file, verdict }) => `${file} ${verdict}`);

test('two folders are paired by path, and files that are no schemas are passed over', async () => {
  const { schemawise } = project({
    'old/a.json': service(99),
    'new/a.json': service(9),
    'old/sub/b.yaml': 'type: string',
    'new/sub/b.yaml': 'type: [string, "null"]',
    'old/gone.json': service(1),
    'new/added.json': service(1),
    'old/package.json': { name: 'a', type: 'module' },
    'new/package.json': { name: 'a', type: 'module' },
    'new/list.json': [1],
  });
  const result = await schemawise('diff --format json old new');
  expect(verdictsOf(result)).toEqual([
    'a.json breaking',
    'added.json compatible',
    'gone.json undecided',
    'sub/b.yaml compatible',
  ]);
  expect(JSON.parse(result.out)).toMatchObject({
    version: 1,
    failures: [],
    summary: { breaking: 1, undecided: 1, compatible: 2 },
  });
  expect(JSON.parse(result.out).schemas[0].changes).toEqual([
    { file: 'new/a.json', line: 6, column: 7, kind: 'break', message: BREAK, path: 'port', example: { port: 10 } },
  ]);
  expect(result.code).toBe(1);
  expect((await schemawise('diff --exclude a.json old new')).code).toBe(0);
});

test('a schema in a folder that no longer parses exits 2, and the others are still compared', async () => {
  const { schemawise } = project({
    'old/a.json': service(1),
    'new/a.json': '{"type": ',
    'old/b.json': service(1),
    'new/b.json': service(1),
  });
  expect(await schemawise('diff old new')).toEqual({
    code: 2,
    out: 'Compared 1 schema: 1 compatible, 1 not compared.\n',
    err: expect.stringMatching(/new\/a\.json: it does not parse/),
  });
});

function repository(files) {
  const made = project(files);
  commitAll(made.folder);
  const write = (name, value) => fs.writeFileSync(path.join(made.folder, name), JSON.stringify(value));
  return { ...made, write };
}

test('--since reads the schemas, and the files that they refer to, from Git', async () => {
  const { folder, schemawise, write } = repository({
    'schemas/main.json': { items: { $ref: 'port.json' } },
    'schemas/port.json': { maximum: 99 },
    'schemas/same.json': service(1),
    'gone/gone.json': service(1),
    'data.json': { port: 1 },
  });
  write('schemas/port.json', { maximum: 9 });
  write('added.json', service(1));
  write('data.json', { port: 2 });
  fs.rmSync(path.join(folder, 'gone'), { recursive: true });
  const all = [
    'added.json compatible',
    'gone/gone.json undecided',
    'schemas/main.json breaking',
    'schemas/port.json breaking',
    'schemas/same.json compatible',
  ];
  expect(verdictsOf(await schemawise('diff --format json --since HEAD'))).toEqual(all);
  expect(verdictsOf(await schemawise('diff --format json --since HEAD gone schemas/s*.json'))).toEqual([
    all[1],
    all[4],
  ]);
  const inside = await schemawise('diff --format json --since HEAD main.json#/items', {
    cwd: path.join(folder, 'schemas'),
  });
  expect([inside.code, ...verdictsOf(inside)]).toEqual([1, 'main.json#/items breaking']);

  commitAll(folder);
  expect((await schemawise('diff --since HEAD')).code).toBe(0);
  expect((await schemawise('diff --since HEAD~1')).code).toBe(1);
});

test('--since takes a file that Git ignores from disk', async () => {
  const { schemawise, write } = repository({
    '.gitignore': 'vendor',
    'vendor/port.json': { maximum: 9 },
    'a.json': { $ref: 'vendor/port.json' },
  });
  write('a.json', { maximum: 9 });
  expect(verdictsOf(await schemawise('diff --format json --since HEAD'))).toEqual(['a.json compatible']);
});

test.each([
  ['diff old.json', 'Name two schemas or two folders'],
  ['diff old.json missing.json', 'missing.json: there is no such file'],
  ['diff old.json new.json#/nowhere', 'no schema at #/nowhere'],
  ['diff old.json empty', 'empty is a folder, and old.json is not'],
  ['diff empty empty', 'There is no schema in empty'],
  ['diff --since no-such-branch', 'Git knows no commit "no-such-branch"'],
  ['diff --since=--output=x', 'Git knows no commit "--output=x"'],
  ['diff --since HEAD missing.json', 'Cannot read missing.json'],
  ['diff --since HEAD https://example.com/a.json', '--since takes local files'],
])('%s exits 2 and says why', async (line, cause) => {
  const { schemawise } = repository({ ...PAIR, 'empty/notes.txt': '' });
  expect(await schemawise(line)).toMatchObject({ code: 2, err: expect.stringContaining(cause) });
});

test('--since outside a repository says so', async () => {
  expect(await project(PAIR).schemawise('diff --since HEAD')).toMatchObject({
    code: 2,
    err: expect.stringContaining('is not in a Git repository'),
  });
});
