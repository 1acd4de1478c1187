import { describe, expect, test } from 'vitest';
import { parse } from 'yaml';
import { findings, openFixture } from '../../support/fixture.js';
import { actionsOf, fixed, titles } from './support.js';

describe('infer a schema', () => {
  const only = ['source.inferSchema'];

  test('creates a file that takes no name in use', async () => {
    const fixture = { name: 'my app.yaml', text: 'a: 1\n---\na: 2\nb: x\n', files: { 'my%20app.schema.json': {} } };
    const [create, { edits }] = (await actionsOf(fixture, only)).actions[0].edit.documentChanges;
    expect(create).toEqual({ kind: 'create', uri: 'file:///project/my%20app-2.schema.json' });
    expect(JSON.parse(edits[0].newText)).toMatchObject({ required: ['a'], properties: { b: { type: 'string' } } });
    expect(await findings({ name: 'app.schema.json', text: edits[0].newText })).toEqual([]);
  });

  test('needs content, and a client that can create files', async () => {
    expect(await titles({ yaml: '# nothing' }, only)).toEqual([]);
    expect(await titles({ yaml: 'a: 1', client: { createFiles: false } }, only)).toEqual([]);
  });
});

describe('kinds', () => {
  const kinds = async (fixture, only) => (await actionsOf(fixture, only)).actions.map(({ kind }) => kind);
  const json = '{"b": 1, "a": 2}';

  test('sorting answers to both of its names', async () => {
    expect(await fixed({ json }, 'Sort keys', ['source.sort'])).toBe('{"a": 2, "b": 1}');
    expect(await kinds({ json }, ['source.sort.json'])).toEqual(['source.sort.json']);
    expect(await kinds({ json }, ['source'])).toEqual(['source.sort', 'source.inferSchema']);
    expect(await kinds({ json }, ['source.fixAll'])).toEqual([]);
  });

  test('a large file gets source actions only on request', async () => {
    expect(await kinds({ json }, [])).toEqual(['source.sort', 'source.inferSchema']);
    expect(await kinds({ json: json + ' '.repeat(40_000) }, [])).toEqual([]);
  });
});

describe('block strings', () => {
  const only = ['refactor'];

  test('literal', async () => {
    expect(await fixed({ yaml: '- a: "‸one\\n\\n  two\\n" # why\n  b: 1\n' }, undefined, only)).toBe(
      '- a: | # why\n    one\n\n      two\n  b: 1\n',
    );
  });

  test('folded', async () => {
    const a = `${'word '.repeat(30)} end`;
    const text = await fixed({ yaml: `a: ‸${a}` }, 'Write as a folded block (>)', only);
    expect(text).toMatch(/^a: >-\n( {2}.{1,78}\n){3}$/);
    expect(parse(text)).toEqual({ a });
  });

  test.each(['a: ‸short', 'a: ["‸one\\ntwo"]', 'a: "‸ one\\ntwo"', 'a: "‸one\\ntwo"\n    # deep'])(
    'not for %j',
    async (yaml) => {
      expect(await titles({ yaml }, only)).toEqual([]);
    },
  );
});

describe('turn off a guessed schema', () => {
  const url = 'https://example.com/deploy.json';
  const files = {
    'https://www.schemastore.org/api/json/catalog.json': {
      schemas: [{ name: 'Deployer', url, fileMatch: ['deploy.yml', 'deploy.json'] }],
    },
    [url]: { required: ['hosts'], properties: { hosts: {} }, additionalProperties: false },
  };
  const text = '{"a": 1, "b": 2, "c": 3, "d": 4}';

  test('with a comment', async () => {
    const after = await fixed({ name: 'deploy.yml', text, files }, 'Turn this schema off with a comment');
    expect(await findings({ name: 'deploy.yml', text: after, files })).toEqual([]);
  });

  test('in a new project file', async () => {
    const [{ edit, diagnostics }] = (await actionsOf({ name: 'deploy.json', text, files })).actions;
    expect(diagnostics[0].code).toBe('schema-mismatch');
    const [{ uri }, { edits }] = edit.documentChanges;
    const { service, uri: own } = openFixture({
      name: 'deploy.json',
      text,
      files: { ...files, [uri]: edits[0].newText },
    });
    expect(await service.diagnostics(own)).toEqual([]);
  });
});
