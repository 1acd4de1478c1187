import { describe, expect, test } from 'vitest';
import { CRD, DRAFT_4, DRAFT_7, PETS, serviceWith } from '../../support/schema-files.js';
import { fitValues } from '../../support/typescript.js';

/** Without the line that says where it is from. It has to compile. */
async function typesOf(schema, { files, location = 'root.json', use = '', ...options } = {}) {
  const { text } = await serviceWith({ 'root.json': schema, ...files }).types(location, options);
  expect(fitValues(text + use, []).errors).toEqual([]);
  return text.split('\n').slice(2).join('\n');
}

const oneLine = (text) => text.replace(/\s+/g, ' ').trim();
const object = (properties, more) => ({ type: 'object', properties, additionalProperties: false, ...more });
const [text, number] = [{ type: 'string' }, { type: 'integer' }];

test('writes interfaces with names, comments and recursion', async () => {
  const schema = {
    title: 'JSON schema for build settings',
    description: 'How to build.',
    ...object({
      name: { ...text, description: 'Its name.' },
      'max-jobs': { ...number, default: 2, description: 'At once.', deprecationMessage: 'Use steps.' },
      steps: { type: 'array', items: { $ref: '#/$defs/build_step' } },
      cache: { title: 'Cache options', ...object({ key: text }) },
    }),
    required: ['name'],
    $defs: { build_step: object({ then: { $ref: '#/$defs/build_step' } }) },
  };
  expect(await typesOf(schema)).toBe(`/** How to build. */
export interface BuildSettings {
  /** Its name. */
  name: string;
  /**
   * At once.
   * @default 2
   * @deprecated Use steps.
   */
  "max-jobs"?: number;
  steps?: BuildStep[];
  cache?: CacheOptions;
}

export interface BuildStep {
  then?: BuildStep;
}

export interface CacheOptions {
  key?: string;
}
`);
});

test.each([
  ['true', 'unknown'],
  ['false', 'never'],
  [{ type: ['null', 'integer', 'string'] }, 'string | number | null'],
  [{ enum: ['a', -1, true, false, null, [1], { a: 'b' }] }, '"a" | -1 | boolean | [1] | { a: "b" } | null'],
  [{ type: 'string', enum: ['a', 1] }, '"a"'],
  [{ allOf: [{ enum: ['a', 'b'] }, { enum: ['b', 'c'] }] }, '"b"'],
  [{ type: 'array', items: { anyOf: [text, number] } }, '(string | number)[]'],
  [{ type: 'array', prefixItems: [text, number], minItems: 1, items: false }, '[string, number?]'],
  [{ $schema: DRAFT_4, type: 'array', items: [text], additionalItems: number }, '[string?, ...number[]]'],
  [{ type: 'array', items: number, minItems: 2, maxItems: 2 }, '[number, number]'],
  [{ type: 'object' }, 'Record<string, unknown>'],
  [{ type: 'object', additionalProperties: false }, 'Record<string, never>'],
  [{ type: 'object', additionalProperties: text }, 'Record<string, string>'],
  [{ type: 'object', patternProperties: { '^[a-z]+$': text } }, 'Record<string, string>'],
  [{ type: ['object', 'string'], additionalProperties: { $ref: '#' } }, 'string | { [key: string]: Root }'],
  [{ anyOf: [text, { $ref: '#' }] }, 'unknown'],
])('%j is %s', async (schema, type) => {
  expect(await typesOf(schema)).toBe(`export type Root = ${type};\n`);
});

test.each([
  [object({ a: text }, { additionalProperties: number }), 'a?: string; [key: string]: number | string | undefined;'],
  [object({ a: text }, { patternProperties: { '^x-': true } }), 'a?: string; [key: `x-${string}`]: unknown;'],
  [{ type: 'object', properties: { a: text }, required: ['a', 'b'] }, 'a: string; b: unknown;'],
  [{ type: 'object', properties: { a: text } }, 'a?: string; [key: string]: unknown;'],
  [{ allOf: [object({ a: text }), { required: ['a'] }] }, 'a: string;'],
  [object({ a: text, b: false }, { oneOf: [{ required: ['a'] }, { required: ['c'] }] }), 'a?: string; b?: never;'],
  [object({ toString: text }), 'toString?: string | Object["toString"];'],
])('%j has the members %s', async (schema, members) => {
  expect(oneLine(await typesOf(schema))).toBe(`export interface Root { ${members} }`);
});

test('extends a base, and intersects where a key is in both', async () => {
  const base = { $ref: '#/$defs/base' };
  const $defs = {
    base: { type: 'object', properties: { id: text }, required: ['id'] },
    same: { ...base, properties: { id: { const: 'a' } } },
  };
  const types = await typesOf({ allOf: [base, { properties: { size: number } }], $defs });
  expect(types).toContain('export interface Root extends Base {\n  size?: number;\n}');
  expect(types).toContain('export type Same = Base & { id?: "a" };');
});

test('lets a schema with no type accept what is no object', async () => {
  const schema = { ...object({ a: { $ref: '#/$defs/base' }, b: { type: 'object', $ref: '#/$defs/base' } }) };
  const types = oneLine(await typesOf({ ...schema, $defs: { base: { required: ['id'] } } }));
  expect(types).toContain('a?: Base; b?: BaseObject;');
  expect(types).toContain('export type Base = BaseObject | NonObject;');
});

describe('a union narrows by its tag', () => {
  const kind = (value) => ({ properties: { kind: { const: value } } });
  const [circle, square] = ['radius', 'side'].map((key) => ({ properties: { [key]: number }, required: [key] }));
  const common = { type: 'object', properties: { kind: { enum: ['circle', 'square', 'dot'] } }, required: ['kind'] };
  const use = `const size = (it: Root): number => it.kind === 'circle' ? it.radius : it.kind === 'square' ? it.side : 0;`;

  test.each([
    ['oneOf', { oneOf: [{ allOf: [kind('circle'), circle] }, { allOf: [kind('square'), square] }, kind('dot')] }],
    [
      'conditions',
      {
        allOf: [
          { if: kind('circle'), then: circle },
          { if: kind('square'), then: square },
        ],
      },
    ],
  ])('written with %s', async (_name, schema) => {
    const types = await typesOf({ ...common, ...schema }, { use });
    const { misfits } = fitValues(types, [{ kind: 'dot' }, { kind: 'square', side: 1 }, { kind: 'square', radius: 1 }]);
    expect(misfits.map(Boolean)).toEqual([false, false, true]);
  });

  test('written with a discriminator', async () => {
    const use = `const lives = (pet: Pet): number | null | undefined => (pet.kind === 'cat' ? pet.lives : pet.bark?.length);`;
    const types = await typesOf({}, { files: { 'api.yaml': PETS }, location: 'api.yaml', use });
    expect(types).toMatch(/^export type Pet = \(Cat & { kind: "cat" }\) \| \(Dog & { kind: "Dog" }\);/);
  });

  test('whose branches include it', async () => {
    const branch = (name, own) => ({ allOf: [{ $ref: '#' }, kind(name), own] });
    const $defs = { circle: branch('circle', circle), square: branch('square', square) };
    const oneOf = [{ $ref: '#/$defs/circle' }, { $ref: '#/$defs/square' }];
    expect(await typesOf({ ...common, oneOf, $defs }, { use })).toContain('(Circle | Square)');
  });
});

test('allows the keys that only a condition lists', async () => {
  const types = await typesOf({ type: 'object', required: ['a'], if: { minProperties: 2 }, then: object({ b: text }) });
  expect(
    fitValues(
      types,
      [
        { a: 1, b: 'x' },
        { a: 1, c: 1 },
      ],
      { asLiterals: true },
    ).misfits.map(Boolean),
  ).toEqual([false, true]);
});

test('gives every declaration a name of its own that TypeScript allows', async () => {
  const $defs = Object.fromEntries(['a-b', 'a_b', 'record', '2fa', '??', 'größe'].map((name) => [name, text]));
  const files = { 'other.schema.yaml': 'type: "null"' };
  const types = await typesOf({ items: { $ref: 'other.schema.yaml' }, $defs }, { files, name: 'AB' });
  expect(types.match(/(?<=export type )\S+/g)).toEqual([
    'AB',
    'AB2',
    'AB3',
    'RecordType',
    '_2fa',
    'Schema',
    'Größe',
    'Other',
  ]);
  await expect(typesOf({}, { name: 'a b' })).rejects.toThrow('not "a b"');
});

test('writes no alias for a root that only points to its namesake', async () => {
  const schema = { $schema: DRAFT_7, $ref: '#/definitions/Root', definitions: { Root: text } };
  expect(await typesOf(schema)).toBe('export type Root = string;\n');
});

test("keeps a schema's text out of the code", async () => {
  const hostile = '*/ export const x = 1; /*\u2028`${a}`"\\';
  const schema = object({
    [hostile]: { description: hostile, default: hostile, deprecationMessage: hostile, const: hostile },
    b: { description: '@ts-expect-error', ...text },
  });
  const types = await typesOf({ ...schema, title: hostile }, { use: 'const x = 2;' });
  expect(fitValues(types, [{ [hostile]: hostile }], { asLiterals: true }).misfits).toEqual([undefined]);
});

test('reads a CRD by its own rules', async () => {
  const types = oneLine(await typesOf({}, { files: { 'crd.yaml': CRD }, location: 'crd.yaml' }));
  expect(types).toContain('export interface Widget {');
  expect(types).toContain(
    'size: number; port?: string | number; /** @default "free" */ tier?: string; note?: string | null;',
  );
});

test("names what YAML's aliases repeat, so that the output stays small", async () => {
  const level = (at) =>
    `  a${at + 1}: &a${at + 1} { type: object, properties: { x: *a${at}, y: *a${at}, z: *a${at} } }`;
  const yaml = ['properties:', '  a0: &a0 { type: string }', ...Array.from({ length: 10 }, (_, at) => level(at))];
  expect((await typesOf({}, { files: { 'a.yaml': yaml.join('\n') }, location: 'a.yaml' })).length).toBeLessThan(2000);
});

test('refuses a broken reference, unless told to take it as unknown', async () => {
  const schema = { type: 'array', items: { $ref: 'gone.json' } };
  await expect(typesOf(schema)).rejects.toThrow('Cannot follow the reference "gone.json"');
  expect(await typesOf(schema, { skipBrokenReferences: true })).toBe('export type Root = unknown[];\n');
});
