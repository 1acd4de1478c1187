import { expect, test } from 'vitest';
import { diff } from './support.js';

const string = (more) => ({ type: 'string', ...more });
const object = (properties, more) => ({ type: 'object', properties, ...more });
const closed = (properties, more) => object(properties, { additionalProperties: false, ...more });
const tagged = (tag, properties) => closed({ kind: { const: tag }, ...properties }, { required: ['kind'] });
const tree = (value) => ({
  $ref: '#/$defs/node',
  $defs: { node: closed({ value, children: { type: 'array', items: { $ref: '#/$defs/node' } } }) },
});
const DRAFT_4 = { $schema: 'http://json-schema.org/draft-04/schema#' };

test.each([
  ['whole numbers in a range are a list', { type: 'integer', minimum: 1, maximum: 3 }, { enum: [1, 2, 3] }],
  ['a multiple of 0.1 is one of 0.05', { multipleOf: 0.1 }, { multipleOf: 0.05 }],
  ['a multiple of 4 and 6 is one of 12', { allOf: [{ multipleOf: 4 }, { multipleOf: 6 }] }, { multipleOf: 12 }],
  ['drafts spell a bound differently', { ...DRAFT_4, minimum: 1, exclusiveMinimum: true }, { exclusiveMinimum: 1 }],
  [
    'drafts spell a tuple differently',
    { ...DRAFT_4, items: [string()], additionalItems: false },
    { prefixItems: [string()], items: false },
  ],
  ['a wider pattern', string({ pattern: '^[a-z]{2,4}$' }), string({ pattern: '^\\w+$', maxLength: 4 })],
  ['a pattern that spells a list', string({ pattern: '^(?:on|off)$' }), { enum: ['on', 'off'] }],
  ['a lookahead', string({ pattern: '^(?!x-)[a-z-]+$' }), string({ not: { pattern: '^x-' } })],
  ['a wider format', string({ format: 'uri' }), string({ format: 'uri-reference' })],
  ['a format that is never empty', string({ format: 'uuid' }), string({ minLength: 1 })],
  ['two booleans are all the distinct ones', { items: { type: 'boolean' }, uniqueItems: true }, { maxItems: 2 }],
  ['a closed object has few keys', closed({ a: {}, b: {} }), { maxProperties: 2 }],
  [
    'a condition as alternatives',
    { if: { required: ['a'] }, then: { required: ['b'] } },
    { anyOf: [{ not: { required: ['a'] } }, { required: ['b'] }] },
  ],
  [
    'a new branch with its own tag',
    { oneOf: [tagged('a'), tagged('b')] },
    { oneOf: [tagged('c'), tagged('b'), tagged('a')] },
  ],
  [
    'closing by unevaluatedProperties',
    closed({ a: {}, b: {} }),
    { allOf: [object({ a: {} })], properties: { b: {} }, unevaluatedProperties: false },
  ],
  ['a recursive schema that widens', tree({ type: 'integer' }), tree({ type: 'number' })],
  [
    'recursion that is unrolled once',
    { items: { $ref: '#' }, maxItems: 1 },
    { items: { items: { $ref: '#' }, maxItems: 1 }, maxItems: 2 },
  ],
  ['a schema with no finite value', object({ next: { $ref: '#' } }, { required: ['next'] }), false],
  [
    'an unchanged reference that does not load',
    object({ a: { $ref: 'https://example.com/a' }, b: { maximum: 1 } }),
    object({ a: { $ref: 'https://example.com/a' } }),
  ],
  [
    'an unchanged pattern that cannot be compared',
    string({ pattern: '(a+)\\1', minLength: 3 }),
    string({ pattern: '(a+)\\1' }),
  ],
])('compatible: %s', async (_, before, after) => {
  expect((await diff(before, after, { strict: true })).verdict).toBe('compatible');
});

test.each([
  [{ type: 'number' }, { type: 'integer' }, 0.1],
  [
    { minimum: 0.001, maximum: 0.002 },
    { not: { exclusiveMinimum: 0.001, exclusiveMaximum: 0.002, type: 'number' } },
    0.0011,
  ],
  [string({ pattern: '^v\\d+$' }), string({ pattern: '^v[1-9]\\d*$' }), 'v0'],
  [string({ pattern: '^\\p{L}$' }), string({ pattern: '^[a-zA-Z]$' }), 'é'],
  [string({ format: 'uri' }), string({ pattern: '^https://' }), 'a:a'],
  [string({ format: 'uri-reference' }), string({ format: 'uri' }), 'a'],
  [string(), string({ format: 'uri-reference' }), 'a b'],
  [{ type: 'array' }, { uniqueItems: true }, ['a', 'a']],
  [{ type: 'array', uniqueItems: true, items: { type: 'integer' } }, { maxItems: 2 }, [0, 1, 2]],
  [{ type: 'array', contains: { const: 1 } }, { contains: { const: 1 }, maxContains: 1 }, [1, 1]],
  [
    { anyOf: [{ type: 'integer' }, { type: 'number', minimum: 5 }] },
    { oneOf: [{ type: 'integer' }, { type: 'number', minimum: 5 }] },
    5,
  ],
  [closed({ ['__proto__']: { const: 1 } }), closed({}), { ['__proto__']: 1 }],
  [
    tree({ type: 'number' }),
    closed({ value: {}, children: { items: { properties: { value: { type: 'integer' } } } } }),
    { children: [{ value: 0.1 }] },
  ],
  [{ const: null }, false, null],
])('breaking: %j to %j, as %j shows', async (before, after, example) => {
  const { verdict, changes } = await diff(before, after, { strict: true });
  expect([verdict, changes[0].example]).toEqual(['breaking', example]);
});

test('an example keeps the digits that a double cannot hold', async () => {
  const { changes } = await diff('{"type": "integer", "maximum": 9007199254740993}', '{"maximum": 9007199254740992}');
  expect(String(changes[0].example)).toBe('9007199254740993');
});

test.each([
  [
    object({ a: {} }),
    object({ a: { $ref: 'https://example.com/a' } }),
    'the reference "https://example.com/a" does not load',
  ],
  [
    object({ a: string({ pattern: '^(a+)-\\1$' }) }),
    object({ a: string({ pattern: '^(a+)-\\1?' }) }),
    'the pattern ^(a+)-\\1$ looks behind or refers back',
  ],
  [
    object({ a: string({ format: 'date' }) }),
    object({ a: string({ maxLength: 10 }) }),
    'the format "date" cannot be compared',
  ],
  [object({ a: {} }), object({ a: { maxItems: 1_000_000 } }), 'an example would be too large'],
])('undecided, with the place and the reason: %j to %j', async (before, after, reason) => {
  const { verdict, changes } = await diff(before, after);
  expect(verdict).toBe('undecided');
  expect(changes.filter(({ kind }) => kind === 'undecided')).toMatchObject([
    { path: 'a', message: expect.stringContaining(reason) },
  ]);
});

test('a new optional key in an open object is a note, and a break only if strict', async () => {
  const pair = [object({ a: {} }), object({ a: {}, port: { type: 'integer' } })];
  const change = { path: 'port', example: { port: 'a' } };
  expect(await diff(...pair)).toMatchObject({ verdict: 'compatible', changes: [{ kind: 'note', ...change }] });
  expect(await diff(...pair, { strict: true })).toMatchObject({
    verdict: 'breaking',
    changes: [{ kind: 'break', ...change }],
  });
});

const PORT = { port: { type: 'integer' } };

test.each([
  ['it is required now', object({}), object(PORT, { required: ['port'] })],
  ['it was required', object({}, { required: ['port'] }), object(PORT, { required: ['port'] })],
  ['it was listed with any value', object({ port: {} }), object(PORT)],
  ['a pattern described it', { patternProperties: { '^p': string() } }, object(PORT, { type: undefined })],
  ['all other keys were described', object({}, { additionalProperties: string() }), object(PORT)],
  ['a branch described it', object({}, { anyOf: [object({ port: string() })] }), object(PORT)],
  [
    'its parent described it',
    object({ port: string() }, { anyOf: [object({})] }),
    object({ port: string() }, { anyOf: [object(PORT)] }),
  ],
  ['it is forbidden now', object({}), object({ port: false })],
  [
    'another user of the same definition described it',
    object({ a: object({}), b: object({ port: string() }) }),
    object({ a: { $ref: '#/$defs/x' }, b: { $ref: '#/$defs/x' } }, { $defs: { x: object(PORT) } }),
  ],
])('a key is no mere note where %s', async (_, before, after) => {
  expect((await diff(before, after)).verdict).toBe('breaking');
});

test('a key that is new to one tagged branch is a note, although another branch had it', async () => {
  const open = (tag, properties) => object({ kind: { const: tag }, ...properties }, { required: ['kind'] });
  const { verdict, changes } = await diff(
    { oneOf: [open('a', PORT), open('b')] },
    { oneOf: [open('a', PORT), open('b', PORT)] },
  );
  expect([verdict, changes.map(({ example }) => example)]).toEqual(['compatible', [{ kind: 'b', port: 'a' }]]);
});

test('what did not change costs nothing, however hard it would be to reason about', async () => {
  const $defs = { d0: string({ pattern: '(a+)\\1' }) };
  for (let level = 1; level <= 60; level++) {
    const below = { $ref: `#/$defs/d${level - 1}` };
    $defs[`d${level}`] = {
      oneOf: [object({ a: below, root: { $ref: '#/$defs/d60' } }), { not: below }, { items: below }],
    };
  }
  const withLimit = (maximum) => object({ hard: { $ref: '#/$defs/d60' }, n: { maximum } }, { $defs });
  expect((await diff(withLimit(1), withLimit(2))).verdict).toBe('compatible');
});

test('one of hundreds of tagged branches widens', async () => {
  const union = (last) => ({
    oneOf: Array.from({ length: 200 }, (_, at) => tagged(`t${at}`, { n: { maximum: at === 199 ? last : 1 } })),
  });
  expect((await diff(union(1), union(2))).verdict).toBe('compatible');
  expect((await diff(union(2), union(1))).changes).toMatchObject([{ example: { kind: 't199', n: 2 } }]);
});

test.each([{}, { propertyNames: { pattern: '^[a-z]+$' } }])(
  'an example may have hundreds of keys: %j',
  async (more) => {
    const { verdict, changes } = await diff(more, { ...more, maxProperties: 400 });
    expect(verdict).toBe('breaking');
    expect(Object.keys(changes[0].example)).toHaveLength(401);
  },
);
