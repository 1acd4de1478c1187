import { describe, expect, test } from 'vitest';
import { findings, openFixture } from '../../support/fixture.js';
import { CRD, PETS } from '../../support/schema-files.js';

const SCHEMA = {
  $id: 'https://example.com/service',
  type: 'object',
  properties: { port: { type: 'integer', description: 'To listen on.' }, mode: { enum: ['fast', 'safe'] } },
  additionalProperties: false,
};
const files = { 's.json': SCHEMA, 'good.yaml': 'port: 1', 'bad.json': '{\n"prot": 1}', 'broken.json': '{"a" 1}' };
const withCases = (...cases) => `target: s.json\ntests:\n${cases.map((each) => `  - ${each}\n`).join('')}`;
const marked = async (yaml, more) => findings({ yaml, files, ...more });

describe('a file of tests', () => {
  test('has no problem while its cases pass', async () => {
    const cases = ['valid: true, data: { port: 1 }', 'valid: false, data: null', 'valid: true, dataPath: good.yaml'];
    expect(await marked(withCases(...cases.map((each) => `{ ${each} }`)))).toEqual([]);
  });

  test.each([
    [
      '{ valid: true, data: { port: x, mode: y } }',
      'failing-test',
      'x',
      /should be valid.*whole number.*1 more problem/,
    ],
    [
      '{ valid: false, data: { port: 1 } }',
      'failing-test',
      'valid: false',
      /should be invalid, but the schema accepts/,
    ],
    ['{ valid: true, dataPath: bad.json }', 'failing-test', 'bad.json', /bad.json:2: Unknown key "prot"/],
    ['{ valid: false, dataPath: gone.json }', 'missing-file', 'gone.json', /Cannot read gone.json/],
    ['{ valid: false, dataPath: broken.json }', 'syntax', 'broken.json', /^broken.json:1: /],
    ['{ valid: maybe, data: 1 }', 'wrong-type', 'maybe', /true or false/],
    ['{ valid: false, data: 1, descripton: a }', 'unknown-key', 'descripton', /Did you mean "description"/],
  ])('marks %s', async (written, code, text, message) => {
    expect(await marked(withCases(written))).toEqual([[code, text, expect.stringMatching(message)]]);
  });

  test("is run in the test suite's format, with references from its own place", async () => {
    const schema = { items: { $ref: '#/$defs/a' }, $defs: { a: { $ref: 's.json' } } };
    const tests = [
      { data: [{}], valid: true },
      { data: [7], valid: true },
    ];
    const json = JSON.stringify([
      { schema, tests, specification: [] },
      { schema: false, tests: [{ data: 1, valid: false }] },
    ]);
    expect((await findings({ json, files })).map(([code, text]) => [code, text])).toEqual([['failing-test', '7']]);
  });

  test("takes the draft from the suite's name for a folder", async () => {
    const text = '[{"schema": {"type": "integer"}, "tests": [{"data": 1.0, "valid": false}]}]';
    expect(await findings({ name: 'draft4/a.json', text })).toEqual([]);
    expect(await findings({ name: 'draft2020-12/a.json', text })).toHaveLength(1);
  });

  test.each([
    ['https://example.com/service', '{ prot: 1 }'],
    ['[s.json, "s.json#/properties/port"]', 'text'],
    ['api.yaml#/components/schemas/Pet', '{ kind: cat, lives: many }'],
    ['crd.yaml', '{ spec: { size: 1, sise: 1 } }'],
  ])('finds the target %s', async (target, data) => {
    const text = `target: ${target}\ntests: [{ valid: false, data: ${data} }]`;
    expect(await marked(text, { files: { ...files, 'api.yaml': PETS, 'crd.yaml': CRD } })).toEqual([]);
  });

  test('says once that its target will not load, or is not whole', async () => {
    const cases = withCases('{ valid: false, data: 1 }', '{ valid: true, data: 2 }');
    expect(await marked(cases, { files: {} })).toEqual([
      ['schema-unavailable', 's.json', expect.stringContaining('no such file')],
    ]);
    expect(await marked(cases, { files: { 's.json': { $ref: '#/gone' } } })).toEqual([
      ['broken-reference', 'data', expect.any(String)],
    ]);
  });

  test('is run again when the schema or a data file changes', async () => {
    const { service, uri, host } = openFixture({ yaml: withCases('{ valid: true, dataPath: good.yaml }'), files });
    expect(await service.diagnostics(uri)).toHaveLength(0);
    host.write('good.yaml', 'port: x');
    expect(await service.diagnostics(uri)).toHaveLength(1);
    host.write('s.json', {});
    expect(await service.diagnostics(uri)).toHaveLength(0);
  });

  test.each([
    ['‸', ['description', 'valid', 'data', 'dataPath']],
    ['valid: false\n    data:\n      ‸', ['port', 'mode']],
    ['valid: true\n    data:\n      mode: ‸', ['fast', 'safe']],
  ])('completes at %j', async (written, labels) => {
    const { service, uri, position } = openFixture({ yaml: withCases(written), files });
    expect((await service.complete(uri, position)).items.map(({ label }) => label)).toEqual(
      expect.arrayContaining(labels),
    );
  });

  test.each([
    ['a.json', '{"target": "s.json", "tests": [{"va‸"}]}', 'valid'],
    ['a.json', '[{"schema": {}, "tests": [{‸}]}]', 'data'],
    ['a.json', '[{"schema": {"‸"}, "tests": []}]', 'minLength'],
    ['a.test.json', '{"target": "s.json", "‸"}', 'tests'],
  ])('completes while it is being begun: %s with %s', async (name, text, label) => {
    const { service, uri, position } = openFixture({ name, text, files });
    expect((await service.complete(uri, position)).items.map((item) => item.label)).toContain(label);
  });

  test("does not have its cases' names checked against each other", async () => {
    const declaring = { 's.json': { type: 'string', 'x-declares': 'queue' } };
    expect(
      await marked(withCases('{ valid: true, data: a }', '{ valid: true, data: a }'), { files: declaring }),
    ).toEqual([]);
  });
});

test.each([
  'target: es2020\ntests: [{ name: a }]',
  'target: out.json\ntests: []\nlint: true',
  'target: out.json\ntests: [{ run: a }]',
  'target: out.json\ntests: [unit, lint]',
  'target: out.json',
  '- { schema: public, tests: [unique] }',
])('%j is no file of tests', async (yaml) => {
  const { service, uri } = openFixture({ yaml });
  expect(await service.schemas(uri)).toEqual([]);
});
