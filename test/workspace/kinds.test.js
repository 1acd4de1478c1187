import { describe, expect, test } from 'vitest';
import { project, uriOf } from './support.js';

test.each([
  ['a.json', '', 'json'],
  ['A.JSON', '', 'json'],
  ['A.YML', '', 'yaml'],
  ['a.ndjson', '', 'jsonl'],
  ['a.jsonl', 'json', 'jsonl'],
  ['a.json', 'yaml', 'yaml'],
  ['composer.lock', '', 'json'],
  ...['json', 'jsonc', 'snippets', 'json-ld'].map((id) => ['untitled:1', id, 'json']),
  ...[
    'yaml.docker-compose',
    'dockercompose',
    'github-actions-workflow',
    'github-action',
    'ansible',
    'home-assistant',
    'azure-pipelines',
    'spring-boot-properties-yaml',
    'woodpecker-ci',
  ].map((id) => ['a.json', id, 'yaml']),
])('%s as %j is %s', async (name, languageId, format) => {
  expect((await project().kind(name, '', languageId)).parse.format).toBe(format);
});

test('where the name does not tell, the content does', async () => {
  const { kind } = project();
  expect((await kind('.prettierrc', '\uFEFF{"semi": false}')).parse.format).toBe('json');
  expect((await kind('.prettierrc', 'semi: false')).parse.format).toBe('yaml');
});

test.each([
  ['package.json', false, false],
  ['tsconfig.json', true, true],
  ['x/tsconfig.build.JSON', true, true],
  ['.vscode/launch.json', true, true],
  ['.devcontainer/web/devcontainer.json', true, true],
  ['a.jsonc', true, true],
  ['.eslintrc.json', true, false],
  ['mytsconfig.json', false, false],
])('%s: comments %s, trailing commas %s', async (name, comments, trailingCommas) => {
  expect(await project().kind(name, '', 'json')).toMatchObject({ comments, trailingCommas });
});

test('json.validate can forbid and allow both', async () => {
  const check = (name, comments) =>
    project({}, { settings: { json: { validate: { comments } } } }).problems(name, '// a\n{}');
  expect(await check('a.jsonc', 'error')).toEqual([['comment', '// a']]);
  expect(await check('a.json', 'ignore')).toEqual([]);
});

test('settings and kind stay the same objects', async () => {
  const { kind, settings } = project();
  expect(await kind('a.yaml', 'a: 1')).toBe(await kind('a.yaml', 'a: 2'));
  expect(await settings('a.yaml')).toBe(await settings('b.yaml'));
});

describe('front matter', () => {
  const files = { 's.json': { properties: { title: { type: 'string' } } } };
  const POST = '---\ntitle: 3\n---\n# Notes: [\n';
  const WRONG = [['wrong-type', 'title: 3']];

  test('is not served without a schema', async () => {
    const { kind } = project(files, { settings: { yaml: { schemas: { 's.json': 'k8s/**' } } } });
    expect(await kind('a.md', `${POST}$schema: s.json`)).toBeUndefined();
    expect(await kind('k8s/README.md', POST)).toBeUndefined();
  });

  test('is checked where one is associated', async () => {
    const named = { schemas: [{ files: 'posts/', schema: 's.json' }] };
    expect(await project({ ...files, '.schemawise.json': named }).problems('posts/a.md', POST)).toEqual(WRONG);
    expect(
      await project(files, { settings: { yaml: { schemas: { 's.json': '*.md' } } } }).problems('a.md', POST),
    ).toEqual(WRONG);
    expect(await project(files).problems('a.md', POST.replace('\n', '\n# $schema: s.json\n'))).toEqual(WRONG);
  });
});

test('JSON Lines are checked line by line', async () => {
  const settings = { json: { schemas: [{ fileMatch: ['*.jsonl'], schema: { required: ['id'] } }] } };
  expect(await project({}, { settings }).problems('a.jsonl', '{"id": 1}\n{"n": 2}\n')).toEqual([
    ['missing-key', '{"n": 2}'],
  ]);
});

test('a walk takes the files that we know or that a pattern names', async () => {
  const schemas = [{ files: ['deploy/**', '*.conf', 'posts/*.md'], schema: 's.json' }];
  const { workspace } = project({ '.schemawise.json': { schemas, ignore: ['vendor'] } });
  const taken = ['a.JSON', 'a.yml', '.prettierrc', 'a.conf', 'posts/a.md'];
  const names = [...taken, 'a.ts', 'README.md', 'deploy/run.sh', 'vendor/a.json'];
  const served = await Promise.all(names.map((name) => workspace.serves(uriOf(name))));
  expect(names.filter((_, index) => served[index])).toEqual(taken);
});
