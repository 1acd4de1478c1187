import { describe, expect, test } from 'vitest';
import { findings, openFixture } from '../../support/fixture.js';
import { accepted, labels } from './support.js';

const job = {
  type: 'object',
  properties: {
    run: { type: 'string', description: 'A command' },
    name: { type: 'string' },
    stage: { enum: ['build', 'test'] },
    'long key': { type: 'string' },
  },
  additionalProperties: false,
};
const schema = {
  type: 'object',
  patternProperties: { '^x-': {} },
  properties: { job, jobs: { type: 'object', additionalProperties: job }, steps: { type: 'array', items: job } },
};

async function hovered(fixture) {
  const { service, uri, position } = openFixture({ settings: { yaml: { hoverSchemaSource: false } }, ...fixture });
  return (await service.hover(uri, position))?.contents.value;
}

describe('a key accepted in front of existing text keeps that text', () => {
  test.each([
    ['steps:\n  - ru‸ make all # why\n', 'steps:\n  - run: make all # why\n'],
    ['steps:\n  - ‸make all\n', 'steps:\n  - run: make all\n'],
    ['steps:\n  - ru‸make all\n', 'steps:\n  - run: make all\n'],
    ['steps:\n  - r‸un make $HOME\n', 'steps:\n  - run: make $HOME\n'],
    ['steps:\n  - r‸u\n', 'steps:\n  - run: •\n'],
    ['steps:\n  - ru‸ "make all"\n', 'steps:\n  - run: "make all"\n'],
    ['job:\n  name: a\n  ru‸ make\n', 'job:\n  name: a\n  run: make\n'],
    ['job: {ru‸ make all}\n', 'job: {run: make all}\n'],
    ['steps:\n  - ru‸ name: a\n', 'steps:\n  - run: •\n    name: a\n'],
    ['job: {ru‸ name: a}\n', 'job: {run: •, name: a}\n'],
  ])('%j', async (yaml, after) => expect(await accepted({ yaml, schema }, 'run')).toBe(after));

  test('a key with a space is still completed whole', async () => {
    expect(await accepted({ yaml: 'job:\n  lo‸ng key: a\n', schema }, 'long key')).toBe('job:\n  long key: a\n');
  });

  test.each(['steps:\n  - "ru‸ make all"\n', 'steps:\n  - ru‸ make\n    all\n', 'steps:\n  - ru‸ - a\n'])(
    'none is offered where it could not: %j',
    async (yaml) => expect(await labels({ yaml, schema })).toEqual([]),
  );
});

describe('completion and hover reach', () => {
  test.each([
    ['an anchored block', 'x-a: &a\n  stage: ‸\njob: *a\n'],
    ['a merged block', 'x-a: &a\n  stage: ‸\njob:\n  <<: [*a]\n'],
    ['a block that another anchor merges', 'x-a: &a\n  stage: ‸\nx-b: &b\n  <<: *a\nsteps: [*b]\n'],
    ['an anchored scalar', 'x-a: &a b‸\njob:\n  stage: *a\n'],
    ['a tagged mapping', 'job: !override\n  stage: ‸\n'],
    ['a tagged list', 'steps: !override [{stage: ‸}]\n'],
    ['a pair in a flow list', 'steps: [a: 1, stage: ‸]\n'],
    ['a begun pair', 'steps: [stage: b‸, a: 1]\n'],
    ['what is under an alias as a key', 'x-n: &n job\n*n :\n  stage: ‸\n'],
  ])('%s', async (_, yaml) => {
    expect(await labels({ yaml, schema })).toEqual(['build', 'test']);
    expect(await hovered({ yaml: yaml.replace(/b?‸/, 'te‸st'), schema })).toContain('Allowed values: `build`, `test`');
  });

  test.each(['x-a: &a\n  ‸\njob: *a\n', 'job: !override\n  ‸\n', 'job: !override\n  ru‸\n', 'steps: [ru‸: a]\n'])(
    'the keys in %j',
    async (yaml) => expect(await labels({ yaml, schema })).toContain('run'),
  );

  test('what a list must contain', async () => {
    const list = { type: 'array', contains: { properties: { id: { const: 'main', description: 'The default' } } } };
    expect(await labels({ yaml: '- ‸\n', schema: list })).toContain('id');
    expect(await labels({ json: '[{"id": ‸}]', schema: list })).toEqual(['main']);
    expect(await hovered({ yaml: '- i‸d: main\n', schema: list })).toContain('The default');
    expect(await hovered({ yaml: '- i‸d: other\n', schema: list })).toBeUndefined();
  });
});

test('an alias as a key is checked by the name that it stands for', async () => {
  expect(await findings({ yaml: 'x-n: &n stage\njob:\n  *n : built\n', schema })).toEqual([
    ['invalid-value', 'built', expect.stringContaining('for "stage"')],
  ]);
  const [[code, text]] = await findings({ yaml: 'x-n: &n other\njob:\n  *n : 1\n', schema });
  expect([code, text]).toEqual(['unknown-key', '*n']);
});

describe("a list's snippet for one item", () => {
  const defaultSnippets = [
    { label: 'hook', body: { url: '${1:here}' } },
    { label: 'text', bodyText: 'url: there' },
  ];
  const hooks = { properties: { hooks: { type: 'array', defaultSnippets } } };
  test.each([
    ['yaml', 'hooks: ‸\n', 'hooks: \n  - url: here\n'],
    ['yaml', 'hooks:\n  ‸\n', 'hooks:\n  - url: here\n'],
    ['yaml', 'hooks:\n  - ‸\n', 'hooks:\n  - url: here\n'],
    ['yaml', 'hooks:\n  - a\n  ‸\n', 'hooks:\n  - a\n  - url: here\n'],
    ['json', '{"hooks": ‸}', '{"hooks": [{"url": "here"}]}'],
    ['json', '{"hooks": [1, ‸]}', '{"hooks": [1, {"url": "here"}]}'],
  ])('%s %j', async (language, text, after) => {
    expect(await accepted({ [language]: text, schema: hooks }, 'hook')).toBe(after);
  });

  test('as text', async () => {
    expect(await accepted({ yaml: 'hooks:\n  ‸\n', schema: hooks }, 'text')).toBe('hooks:\n  - url: there\n');
  });
});

test.each([
  [{ default: ['src', 'no'] }, 'yaml', '‸', 'a:\n  - src\n  - "no"'],
  [{ default: { b: [1] } }, 'yaml', '‸', 'a:\n  b:\n    - 1'],
  [{ default: { b: [1] } }, 'json', '{‸}', '{"a": {"b": [1]}}'],
  [{ oneOf: [{ type: 'object' }, { type: 'string', pattern: '^\\$\\{\\{.*\\}\\}$' }] }, 'yaml', '‸', 'a:\n  •'],
  [{ oneOf: [{ type: 'object' }, { type: 'string', pattern: '^[a-z]+$' }] }, 'yaml', '‸', 'a: •'],
])('accepting a key with %j in %s', async (a, language, text, after) => {
  expect(await accepted({ [language]: text, schema: { properties: { a } } }, 'a')).toBe(after);
});

test.each([
  ['json', '[{"tier": "gold"}, {"tier": "iron"}, {"tier": "‸"}]', ['gold', 'iron']],
  ['yaml', 'a:\n  on: true\nb:\n  on: ‸\n', ['true', 'false']],
  ['yaml', '- tags: [x, y]\n- tags: [‸]\n', ['x', 'y']],
  ['yaml', 'a: 1\nb: ‸\n', []],
  ['yaml', 'web:\n  image: a\n  port: 1\ndb:\n  image: b\n  ‸\n', ['port']],
  ['yaml', '- log:\n    level: 1\n  env:\n    A: 1\n- env:\n    B: 1\n  log:\n    ‸\n', ['level']],
])('with no schema, %s %j offers what its siblings have', async (language, text, offered) => {
  expect(await labels({ [language]: text })).toEqual(offered);
});

test('required keys come in the order that the schema lists them', async () => {
  const manifest = { required: ['version', 'kind'], properties: { kind: {}, meta: {}, version: {} } };
  expect(await labels({ yaml: '‸', schema: manifest })).toEqual(['version', 'kind', '(required keys)', 'meta']);
});

test('a relative $schema offers the files there', async () => {
  const files = { 'app.schema.json': {}, 'other.yaml': 'a: 1', 'schemas/b c.json': {} };
  expect(await labels({ yaml: '# $schema: ./‸\n', files })).toEqual([
    'app.schema.json',
    'schemas/b c.json',
    'other.yaml',
  ]);
  expect(await accepted({ json: '{"$schema": "./schemas/‸"}', files }, 'b c.json')).toBe(
    '{"$schema": "./schemas/b%20c.json"}',
  );
});

describe('hover', () => {
  const a = {
    description: 'Where',
    anyOf: [
      { type: 'string', description: 'A folder' },
      { type: 'object', description: 'A repository' },
    ],
  };
  test.each([
    ['a: ‸lib', { a }, 'Where\n\nA folder\n\nType'],
    ['‸a: lib', { a }, 'Where\n\nType'],
    ['‸a:', { a }, 'Where\n\nA folder\n\nA repository\n\nType'],
    ['‸a: 1', { a: { readOnly: true } }, 'Read-only'],
    ['‸a: 1', { a: { writeOnly: true } }, 'Write-only'],
    ['a: ‸x', { a: { anyOf: [{ enum: ['x', 'y'] }, { enum: ['z', 'x'], enumDescriptions: ['Z', 'X'] }] } }, '`x`: X'],
    ['a: {‸x: 1}', { a: { propertyNames: { enum: ['x', 'y'], enumDescriptions: ['X', 'Y'] } } }, 'X'],
    ['a: {‸x: 1}', { a: { propertyNames: { description: 'A queue' } } }, 'A queue'],
  ])('on %j under %j', async (yaml, properties, shown) => {
    expect(await hovered({ yaml, schema: { properties } })).toContain(shown);
  });
});
