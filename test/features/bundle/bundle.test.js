import { describe, expect, test } from 'vitest';
import { parse as parseYaml } from 'yaml';
import { ajvFor } from '../../support/ajv.js';
import { uriOf } from '../../support/memory-host.js';
import { CRD, DRAFT_2019, DRAFT_2020, DRAFT_4, DRAFT_7, PETS, serviceWith } from '../../support/schema-files.js';

const bundle = async (files, location = 'a.json', options = {}) =>
  JSON.parse((await serviceWith(files).bundle(location, options)).text);

const tree = { $id: 'tree.json', $dynamicAnchor: 'node', properties: { kids: { items: { $dynamicRef: '#node' } } } };

const CASES = {
  'files in both languages, on disk and on the web, that refer to each other': {
    files: {
      'a.json': { properties: { b: { $ref: 'sub/b.yaml' } }, required: ['id'] },
      'sub/b.yaml': 'properties: { a: { $ref: ../a.json }, c: { $ref: "https://example.com/c.json#/$defs/c" } }',
      'https://example.com/c.json': { $defs: { c: { $ref: '#/$defs/d' }, d: { type: 'integer' } } },
    },
    valid: [{ id: 1, b: { a: { id: 2 }, c: 3 } }],
    invalid: [
      { id: 1, b: { a: {} } },
      { id: 1, b: { c: 'x' } },
    ],
  },
  'definitions with the same name in several files': {
    files: {
      'a.json': {
        prefixItems: ['#', 'b.json#', 'c.json#'].map((file) => ({ $ref: `${file}/$defs/x` })),
        $defs: { x: { const: 1 } },
      },
      'b.json': { $defs: { x: { const: 2 } } },
      'c.json': { $defs: { x: { const: 3 } } },
    },
    valid: [[1, 2, 3]],
    invalid: [[2], [1, 3], [1, 2, 2]],
  },
  'embedded identifiers, anchors and awkward names': {
    files: {
      'a.json': {
        $id: 'https://example.com/a.json',
        prefixItems: [{ $ref: 'inner.json#n' }, { $ref: '#/$defs/a~1b %25é[' }, { $ref: '#/$defs/no' }],
        $defs: {
          inner: { $id: 'inner.json', items: { $anchor: 'n', type: 'null' } },
          'a/b %é[': { const: 1 },
          no: false,
        },
      },
    },
    valid: [[null, 1]],
    invalid: [[1], [null, 2], [null, 1, 0]],
  },
  'a fragment that refers to the rest of its file': {
    location: 'a.json#/definitions/list',
    files: { 'a.json': { $schema: DRAFT_4, type: 'string', definitions: { list: { items: { $ref: '#' } } } } },
    valid: [['a']],
    invalid: [[['a']]],
  },
  'a target under an unknown keyword': {
    files: { 'a.json': { $ref: '#/more/x', more: { x: { items: { $ref: 'b.json' } } } }, 'b.json': { const: 1 } },
    valid: [[1]],
    invalid: [[2]],
  },
  'one file under two dynamic scopes': {
    files: {
      'a.json': { $schema: DRAFT_2020, properties: { loose: { $ref: 'tree.json' }, strict: { $ref: 'strict.json' } } },
      'strict.json': { $dynamicAnchor: 'node', $ref: 'tree.json', unevaluatedProperties: false },
      'tree.json': tree,
    },
    valid: [{ loose: { kids: [{ x: 1 }] }, strict: { kids: [{ kids: [] }] } }],
    invalid: [{ strict: { kids: [{ x: 1 }] } }],
  },
  'a recursive reference': {
    files: {
      'a.json': { $schema: DRAFT_2019, $recursiveAnchor: true, $ref: 'b.json', maxItems: 1 },
      'b.json': { $recursiveAnchor: true, items: { $recursiveRef: '#' } },
    },
    valid: [[[[]]]],
    invalid: [[[1, 2]]],
  },
  'draft 4 within draft 7': {
    files: {
      'a.json': { $schema: DRAFT_7, $ref: 'b.json' },
      'b.json': {
        $schema: DRAFT_4,
        id: 'b.json',
        minimum: 1,
        exclusiveMinimum: true,
        maximum: 3,
        exclusiveMaximum: false,
      },
    },
    valid: [2, 3],
    invalid: [1, 4],
  },
  'draft 7 within 2020-12': {
    files: {
      'a.json': { $schema: DRAFT_2020, $ref: 'b.json', minProperties: 1 },
      'b.json': {
        $schema: DRAFT_7,
        items: [{ $ref: '#/definitions/text', maxLength: 1 }],
        additionalItems: false,
        dependencies: { a: ['b'], c: { required: ['d'] } },
        unevaluatedProperties: false,
        definitions: { text: { type: 'string' } },
      },
    },
    valid: [['long'], { a: 1, b: 1 }, { x: 1 }],
    invalid: [[1], ['a', 'b'], { a: 1 }, { c: 1 }, {}],
  },
  'a meta-schema': {
    files: { 'a.json': { $schema: DRAFT_7, items: { $ref: DRAFT_2020 } } },
    valid: [[{ type: 'string', markdownDescription: 1 }, true]],
    invalid: [[{ properties: { a: { type: 1 } } }]],
  },
  'an OpenAPI component with a discriminator': {
    location: 'api.yaml#/components/schemas/Pet',
    files: { 'api.yaml': PETS },
    valid: [
      { kind: 'cat', lives: null },
      { kind: 'Dog', lives: 'many', bark: 'woof' },
    ],
    invalid: [{ kind: 'cat', lives: 'many' }, { kind: 'fish', lives: 'many' }, {}],
  },
  'an OpenAPI component whose subtypes include it': {
    location: 'api.yaml#/components/schemas/Shape',
    files: { 'api.yaml': PETS },
    valid: [{ kind: 'Circle', radius: 1 }, { kind: 'Blob' }],
    invalid: [{ kind: 'Circle' }, { kind: 1 }],
  },
  'a CRD': {
    location: 'crd.yaml',
    files: { 'crd.yaml': CRD },
    valid: [{ metadata: {}, spec: { size: 1, port: 'http', note: null, extra: { b: 1 } } }],
    invalid: [{ spec: { size: 0 } }, { spec: { size: 1, port: true } }, { spec: { size: 1, sise: 1 } }],
  },
};

describe('a bundle gives the same verdicts, here and in Ajv', () => {
  test.each(Object.entries(CASES))('%s', async (_name, { files, location, valid, invalid }) => {
    const bundled = await bundle(files, location);
    expect(JSON.stringify(bundled)).not.toMatch(/"\$ref":"[^#]/);
    const validate = ajvFor(bundled).compile(bundled);
    const service = serviceWith({ 'bundle.json': bundled });
    for (const value of [...valid, ...invalid]) {
      const text = `# $schema: bundle.json\n${JSON.stringify(value)}`;
      const { diagnostics } = await service.check(uriOf('sample.yaml'), text);
      const verdicts = { value, ajv: validate(value), ours: !diagnostics.some(({ severity }) => severity === 1) };
      expect(verdicts).toEqual({ value, ajv: valid.includes(value), ours: valid.includes(value) });
    }
  });
});

describe('a bundle', () => {
  test('leaves a schema that refers to nothing else as it is', async () => {
    const schema = {
      $schema: DRAFT_7,
      $id: 'https://example.com/a.json',
      properties: { $ref: { $ref: '#/definitions/id', maxLength: 3 }, id: { default: { $ref: 'no.json', $id: 'x' } } },
      definitions: { id: { type: 'string', 'x-vendor': [1] }, unused: true },
    };
    expect(await bundle({ 'a.json': schema })).toEqual(schema);
    expect(await bundle({ 'a.json': 'false' })).toBe(false);
  });

  test('takes only what is used of other files', async () => {
    const files = {
      'a.json': { $ref: 'b.json#/$defs/used' },
      'b.json': { $defs: { used: {}, other: { $ref: 'gone' } } },
    };
    expect(await bundle(files)).toEqual({ $ref: '#/$defs/used', $defs: { used: {} } });
  });

  test('keeps long numbers and the key __proto__, in YAML too', async () => {
    const service = serviceWith({ 'a.json': '{"properties": {"__proto__": {"const": 12345678901234567891}}}' });
    expect((await service.bundle('a.json')).text).toMatch(/"__proto__": {\s+"const": 12345678901234567891/);
    const { text } = await service.bundle('a.json', { format: 'yaml' });
    expect(Object.values(parseYaml(text, { intAsBigInt: true }).properties)).toEqual([
      { const: 12345678901234567891n },
    ]);
  });

  test('writes a subschema that YAML aliases repeat only once', async () => {
    const files = { 'a.yaml': 'properties: { a: &text { type: string }, b: *text }' };
    expect((await bundle(files, 'a.yaml')).properties).toEqual({
      a: { type: 'string' },
      b: { $ref: '#/properties/a' },
    });
  });

  test('refuses a broken reference, unless told to leave it', async () => {
    const files = {
      'a.json': { $ref: 'https://example.com/b.json' },
      'https://example.com/b.json': { $ref: 'c.json' },
    };
    await expect(bundle(files)).rejects.toThrow(/reference "c.json" in b.json.*404/);
    const { $defs } = await bundle(files, 'a.json', { skipBrokenReferences: true });
    expect($defs).toEqual({ b: { $ref: 'https://example.com/c.json' } });
  });

  test('asks for a component of an OpenAPI document', async () => {
    await expect(bundle({ 'api.yaml': PETS }, 'api.yaml')).rejects.toThrow('such as #/components/schemas/Pet');
  });
});
