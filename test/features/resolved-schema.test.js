import { describe, expect, it } from 'vitest';
import { Refusal } from '../../server/src/base/errors.js';
import { resolveSchema } from '../../server/src/features/resolved-schema.js';
import { openFixture } from '../support/fixture.js';
import { uriOf } from '../support/memory-host.js';

function resolve(location, files) {
  const { service, host } = openFixture({ json: '{}', files });
  return resolveSchema({ workspace: service.workspace, host }, location);
}

describe('resolving a whole schema', () => {
  it('loads what the references lead to, in both languages, on disk and on the web', async () => {
    const { root, run, fileUris, brokenReferences } = await resolve('a.json', {
      'a.json': { properties: { b: { $ref: 'b.yaml' } } },
      'b.yaml': 'items: { $ref: "https://example.com/c.json#/$defs/c" }',
      'https://example.com/c.json': { $defs: { c: { const: 3 } } },
    });
    expect(root.child('properties', 'b').follow('$ref', run).child('items').follow('$ref', run).raw).toEqual({
      const: 3,
    });
    expect(fileUris).toEqual(expect.arrayContaining(['a.json', 'b.yaml', 'https://example.com/c.json'].map(uriOf)));
    expect(brokenReferences).toEqual([]);
  });

  it('lists the definitions, and the broken references in those that nothing uses', async () => {
    const { definitions, brokenReferences } = await resolve('a.json', {
      'a.json': { $defs: { a: { $ref: '#/$defs/c' }, b: true } },
    });
    expect(definitions.map(({ path }) => path.join('/'))).toEqual(['$defs/a', '$defs/b']);
    expect(brokenReferences.map(({ message }) => message)).toEqual([expect.stringContaining('nothing at #/$defs/c')]);
  });

  it('takes an OpenAPI document or one of its components', async () => {
    const files = { 'api.yaml': 'openapi: 3.0.3\ncomponents: { schemas: { Pet: { type: object }, Tag: {} } }' };
    expect((await resolve('api.yaml', files)).definitions.map(({ path }) => path.at(-1))).toEqual(['Pet', 'Tag']);
    expect((await resolve('api.yaml#/components/schemas/Pet', files)).root.raw).toEqual({ type: 'object' });
  });

  it.each([
    ['missing.json', /missing\.json: there is no such file/],
    ['a.json#/nope', /no schema at #\/nope/],
    ['bad.json', /does not parse \(line 1/],
  ])('refuses %s', async (location, message) => {
    const error = await resolve(location, { 'a.json': {}, 'bad.json': '{"a": }' }).catch((thrown) => thrown);
    expect(error).toBeInstanceOf(Refusal);
    expect(error.message).toMatch(message);
  });
});
