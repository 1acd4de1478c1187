// Which of the catalog's schemas a file gets, and where its tool overrules that schema.
import { describe, expect, test } from 'vitest';
import { messages, problems } from '../features/names/support.js';
import { openFixture } from '../support/fixture.js';

const closed = (properties, more) => ({ type: 'object', properties, additionalProperties: false, ...more });
const text = { type: 'string' };
const azureFlag = { anyOf: ['true', 'false'].map((word) => ({ ...text, ignoreCase: 'value', pattern: `^${word}$` })) };
const job = closed({
  'runs-on': text,
  steps: {},
  strategy: closed({ 'fail-fast': {}, matrix: {} }, { required: ['matrix'] }),
});
const bucket = closed({ Type: text, Properties: closed({ BucketName: text, Size: { type: 'integer' } }) });

const ENTRIES = {
  workflow: ['**/.github/workflows/*.yml', closed({ on: {}, jobs: { additionalProperties: job } })],
  mkdocs: ['mkdocs.yml', closed({ site_name: text, nav: { type: 'array' } })],
  foxx: ['manifest.json', { properties: { name: text, main: text } }],
  webapp: ['manifest.json', { properties: { name: text, start_url: text, display: { enum: ['standalone'] } } }],
  prisma: ['prisma.yml', closed({ datamodel: text })],
  prometheus: ['prometheus.yml', closed({ global: {} })],
  'ansible-tasks': [
    '**/tasks/*.yml',
    { type: 'array', items: closed({ name: text, stat: {}, become: { type: 'boolean' } }) },
  ],
  drupal: ['**/config/schema/*.schema.yml', { additionalProperties: closed({ label: text }) }],
  funding: ['**/.github/FUNDING.yml', closed({ github: text, patreon: text })],
  chart: ['Chart.yaml', closed({ name: text, version: text, appVersion: text, dependencies: { type: 'array' } })],
  azure: [
    'azure-pipelines.yml',
    closed({
      batch: azureFlag,
      pool: text,
      options: closed({ Dockerfile: { ...text, ignoreCase: 'key', aliases: ['file'] } }),
    }),
  ],
  cloudformation: ['cloudformation.yaml', { properties: { Resources: { additionalProperties: bucket } } }],
};
const urlOf = (name) => `https://example.org/${name}.json`;
const files = {
  'https://www.schemastore.org/api/json/catalog.json': {
    schemas: Object.entries(ENTRIES).map(([name, [pattern]]) => ({ name, url: urlOf(name), fileMatch: [pattern] })),
  },
  ...Object.fromEntries(Object.entries(ENTRIES).map(([name, [, schema]]) => [urlOf(name), schema])),
};
const workflow = (line) => `on: push\njobs:\n  a:\n    runs-on: x\n    steps: [{ run: make }]\n    ${line}`;
const stack = (lines) => `Resources:\n  Logs:\n    Type: AWS::S3::Bucket\n    ${lines}`;

describe('the schema of a file', () => {
  test.each([
    ['.github/workflows/mkdocs.yml', workflow(''), 'workflow'],
    ['.github/workflows/a.schema.yml', workflow(''), 'workflow'],
    ['manifest.json', '{ "name": "a", "start_url": "/" }', 'webapp'],
    ['manifest.json', '{ "name": "a", "main": "b" }', 'foxx'],
    ['tasks/prometheus.yml', '- name: a\n  stat: b', 'ansible-tasks'],
    ['tasks/prometheus.yml', 'global: {}', 'prometheus'],
    ['config/schema/shop.schema.yml', 'shop.settings:\n  label: a', 'drupal'],
    ['config/schema/shop.schema.yml', 'type: object', expect.stringMatching(/schema/i)],
    ['mkdocs.yml', stack(''), 'cloudformation'],
  ])('%s with %j', async (name, content, expected) => {
    const { service, uri } = openFixture({ name, text: content, files });
    expect((await service.schemas(uri)).map((status) => status.name)).toEqual([expected]);
  });
});

test.each([
  ['prisma.yml', 'name: Scan\non: push\njobs: {}', ['schema-mismatch name']],
  ['prometheus.yml', '- name: a', ['schema-mismatch -']],
  ['manifest.json', '{ "start_url": "/", "display": "standalon" }', ['invalid-value "standalon"']],
  ['.github/workflows/a.yml', workflow('strategy: { fail-fast: false }'), []],
  ['.github/workflows/a.yml', workflow('strategy: { fail-fats: false }'), ['unknown-key fail-fats']],
  ['.github/FUNDING.yml', 'github: a\npatreon:\notechie:', []],
  ['Chart.yaml', 'name: a\nappVersion: 1.0\ndependencies:\nengine: gotpl', ['possible-violation engine']],
  ['Chart.yaml', 'name: a\nverison: 1.0.0', ['unknown-key verison']],
  ['tasks/a.yml', '- name: 1\n  become: "yes"', []],
  ['tasks/a.yml', '- name: a\n  become: maybe', ['wrong-type maybe']],
  ['azure-pipelines.yml', 'batch: True\npool: 1\noptions: { dockerfile: a }', []],
  ['azure-pipelines.yml', 'batch: ${{ parameters.a }}\noptions: { FILE: a }\npool:\n  ${{ if a }}: b', []],
  ['azure-pipelines.yml', 'batch: maybe\npool: a', [expect.stringContaining(' maybe')]],
  ['stack.yaml', stack('Properties: { BucketName: { Ref: Name }, Size: "3" }'), []],
  ['stack.yaml', stack('Properties: { Tier: new }'), ['possible-violation Tier']],
  ['stack.yaml', stack('Properties: { BucketNmae: a }'), ['unknown-key BucketNmae']],
  ['stack.yaml', `${stack('')}\nOutptus: {}`, ['unknown-key Outptus']],
])('%s with %j', async (name, content, expected) => {
  expect(await problems({ name, text: content, files })).toEqual(expected);
});

test("a schema of the user's own is not overruled", async () => {
  const fixture = { name: '.github/workflows/a.yml', text: workflow('strategy: {}'), schema: ENTRIES.workflow[1] };
  expect(await problems(fixture)).toEqual(['missing-key strategy']);
});

test('a template of CloudFormation is checked where the catalog has no schema to give', async () => {
  const without = { ...files, [urlOf('cloudformation')]: undefined };
  const fixture = { name: 'a.yaml', text: stack('DependOn: a'), files: JSON.parse(JSON.stringify(without)) };
  expect(await problems(fixture)).toEqual(['catalog-unavailable Resources', 'unknown-key DependOn']);
});

test('the first finding of a schema that was chosen by name says so', async () => {
  expect(await messages({ name: 'mkdocs.yml', text: 'site_name: []\nnav: 1', files })).toEqual([
    expect.stringMatching(
      /The schema "mkdocs" was chosen by the file's name\. If that is wrong, put "# \$schema: none"/,
    ),
    expect.not.stringContaining('mkdocs'),
  ]);
});

test('a modeline whose schema cannot be had gives way to the next source', async () => {
  expect(await messages({ name: 'prisma.yml', text: '# $schema: gone.json\ndatamodel: []', files })).toEqual([
    expect.stringMatching(/^Cannot load .*gone\.json.* "prisma" applies instead, because the catalog lists it/),
    expect.stringMatching(/^Expected a string/),
  ]);
});

test('a schema in a package that is not installed is a notice', async () => {
  const fixture = { name: 'a.json', text: '{ "$schema": "./node_modules/@a/b/s.json" }' };
  const codes = async (more) => (await problems({ ...fixture, files: more })).map((each) => each.split(' ')[0]);
  expect(await codes({})).toEqual(['schema-not-installed']);
  expect(await codes({ 'node_modules/%40a/b/package.json': {} })).toEqual(['schema-unavailable']);
});
