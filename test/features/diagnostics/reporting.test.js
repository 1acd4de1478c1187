import { describe, expect, test } from 'vitest';
import { findings, openFixture } from '../../support/fixture.js';
import { closed, integer } from './cases.js';

const schema = closed({ a: integer, b: integer, old: { deprecated: true } });
const diagnosticsOf = (fixture) => {
  const { service, uri } = openFixture({ schema, ...fixture });
  return service.diagnostics(uri);
};
const marked = async (fixture) => (await findings({ schema, ...fixture })).map(([, text]) => text);

describe('suppression', () => {
  test.each([
    ['the next line', '# schemawise-disable-next-line\na: x\nb: y\n', ['y']],
    ['named codes', '# schemawise-disable-next-line unknown-key, wrong-type\na: x\n', []],
    ['no other code', '# schemawise-disable-next-line unknown-key\na: x\n', ['x']],
    ['with a reason', '# schemawise-disable-next-line -- set by the deployer\na: x\n', []],
    ['past another comment', '# schemawise-disable-next-line\n# yamllint disable-line\na: x\n', []],
    ['the file', 'a: x\n# schemawise-disable-file wrong-type\nb: y\nzzz: 1\n', ['zzz']],
    ['all violations', '# schemawise-disable-file schema\na: x\nzzz: 1\nold: 1\n', ['old']],
    ['not from a string', 'old: |\n  # schemawise-disable-file\na: x\n', ['old', 'x']],
    ["the peer's comment", '# yaml-language-server-disable\na: x\nb: y\n', ['y']],
    ["the peer's words for a type", '# yaml-language-server-disable Incorrect type\na: x\n', []],
    ["the peer's words for a key", '# yaml-language-server-disable other, Property zzz is not allowed\nzzz: 1\n', []],
    ["the peer's words for something else", '# yaml-language-server-disable Missing property\na: x\n', ['x']],
  ])('%s', async (_, yaml, expected) => expect(await marked({ yaml })).toEqual(expected));

  test('in JSONC', async () => {
    const jsonc =
      '{\n  // schemawise-disable-next-line\n  "a": "x",\n  /* schemawise-disable-file unknown-key */ "b": "y", "zzz": 1\n}';
    expect(await marked({ jsonc })).toEqual(['"y"']);
  });
});

describe('severity', () => {
  const severities = async (severity) => {
    const diagnostics = await diagnosticsOf({ yaml: 'a: x\nzzz: 1\n', settings: { schemawise: { severity } } });
    return diagnostics.map((each) => each.severity);
  };
  test('violations are errors', async () => expect(await severities({})).toEqual([1, 1]));
  test('a code has its own', async () => expect(await severities({ 'unknown-key': 'hint' })).toEqual([1, 4]));
  test('a code wins over the group', async () => {
    expect(await severities({ schema: 'warning', 'wrong-type': 'off' })).toEqual([2]);
  });
  test('deprecation is a tagged warning', async () => {
    expect(await diagnosticsOf({ yaml: 'old: 1\n' })).toMatchObject([{ severity: 2, tags: [2] }]);
  });
});

describe('related information', () => {
  test('points to the rule in the schema', async () => {
    const [{ relatedInformation }] = await diagnosticsOf({
      yaml: 'a: x\n',
      schema: 'properties:\n  a:\n    type: integer\n',
    });
    const range = { start: { line: 2, character: 4 }, end: { line: 2, character: 8 } };
    expect(relatedInformation).toMatchObject([{ location: { uri: 'file:///project/schema.json', range } }]);
  });

  test('names the alias that brings a fault in', async () => {
    const fixture = { schema: { properties: { use: schema } }, yaml: 'base: &base {a: x}\nuse: *base\n' };
    const [{ range, relatedInformation }] = await diagnosticsOf(fixture);
    expect([range.start.line, relatedInformation[0].location.range.start]).toEqual([0, { line: 1, character: 5 }]);
  });
});
