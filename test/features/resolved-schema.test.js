import { describe, expect, it } from 'vitest';
import { Refusal } from '../../server/src/base/errors.js';
import { resolveSchema } from '../../server/src/features/resolved-schema.js';
import { openFixture } from '../support/fixture.js';
import { uriOf } from '../support/memory-host.js';

function resolve(location, files) {
  const { service, host } = openFixture({ json: '{}', files });
  return resolveSchema({ workspace: service.workspace, host }, location);
}

const crd = (kind) => `
apiVersion: apiextensions.k8s.io/v1
kind: CustomResourceDefinition
spec:
  group: example.com
  names: { kind: ${kind} }
  versions:
    - { name: v1alpha1, schema: { openAPIV3Schema: { type: object, properties: { old: { type: string } } } } }
    - { name: v1, storage: true, schema: { openAPIV3Schema: { type: object, properties: { size: { type: integer } } } } }`;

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
    ['crd.yaml', 'size'],
    ['crd.yaml#v1alpha1', 'old'],
    ['crd.yaml#Widget.v1', 'size'],
    ['crd.yaml#/spec/versions/0/schema/openAPIV3Schema', 'old'],
  ])('takes a version of a CRD from %s', async (location, key) => {
    const { root, fileUris } = await resolve(location, { 'crd.yaml': crd('Widget') });
    expect(root.names('properties').sort()).toEqual(['apiVersion', 'kind', 'metadata', key]);
    expect(fileUris).toContain(uriOf('crd.yaml'));
  });

  it('asks for a choice among several CRDs', async () => {
    const files = { 'crd.yaml': `${crd('Widget')}\n---\n${crd('Gadget')}` };
    await expect(resolve('crd.yaml', files)).rejects.toThrow('#Widget.v1alpha1, #Widget.v1, #Gadget.v1alpha1');
    expect((await resolve('crd.yaml#Gadget', files)).root.text('title')).toBe('Gadget');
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
