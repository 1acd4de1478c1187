// Inputs that could crash or hang a checker, each with the codes that it should get. The benchmark times them.
const times = (count, make) => Array.from({ length: count }, (_, index) => make(index));

const RECURSIVE = {
  anyOf: [
    { type: 'integer' },
    { type: 'array', items: { $ref: '#' } },
    { type: 'object', additionalProperties: { $ref: '#' } },
  ],
};

function aliasBomb(leaf, levels = 9) {
  const line = (level) => `l${level + 1}: &l${level + 1} [${times(9, () => `*l${level}`).join(', ')}]\n`;
  return `l0: &l0 [${leaf}]\n${times(levels, line).join('')}`;
}

/** Each level offers the next one twice, so that a naive evaluator tries 2 ** depth ways. */
function doubling(keyword, depth, last) {
  const next = (level) => ({ $ref: `#/$defs/d${level + 1}` });
  const level = (index) => [`d${index}`, { [keyword]: [next(index), { ...next(index), not: { const: index } }] }];
  return { $ref: '#/$defs/d0', $defs: Object.fromEntries([...times(depth, level), [`d${depth}`, last]]) };
}

const nestedOneOf = (depth) =>
  depth ? { oneOf: [{ const: `word-${depth}` }, nestedOneOf(depth - 1)] } : { type: 'integer' };

const linkedList = {
  oneOf: ['a', 'b', 'c'].map((kind) => ({
    properties: { next: { $ref: '#' }, kind: { const: kind } },
    type: 'object',
  })),
};

const WORDS = times(20_000, (index) => `value-${index.toString(36)}-${index}`);

const WRONG_TYPES = {
  ...Object.fromEntries(
    'type enum required properties patternProperties items allOf oneOf not if pattern format $ref $id $defs dependencies'
      .split(' ')
      .map((keyword) => [keyword, 5]),
  ),
  minimum: 'a',
  maxLength: [],
  multipleOf: 0,
  errorMessage: [1],
  discriminator: null,
  anyOf: [null, 'a'],
  additionalProperties: { type: 'integer', title: {}, deprecationMessage: 5 },
};

export const INPUTS = {
  '100,000 nested brackets in JSON': () => ({ name: 'a.json', text: '['.repeat(100_000), codes: ['limit'] }),
  '100,000 nested brackets in YAML': () => ({ text: '['.repeat(100_000), codes: ['limit'] }),
  '100,000 nested dashes': () => ({ text: '- '.repeat(100_000), codes: ['limit'] }),
  'blocks nested 3,000 deep': () => ({ text: times(3000, (n) => `${' '.repeat(n)}a:\n`).join(''), codes: ['limit'] }),
  'a fault 199 deep': () => ({ text: `${'['.repeat(199)}x${']'.repeat(199)}`, codes: ['wrong-type'] }),
  'an alias bomb': () => ({ text: aliasBomb('1'), codes: ['limit'] }),
  'an alias bomb with a fault, below the limit': () => ({
    text: aliasBomb('x', 5),
    codes: ['unused-anchor', 'wrong-type'],
  }),
  'a recursive alias': () => ({ text: 'a: &a\n  b: *a\n', codes: ['recursive-alias'] }),
  'a $ref cycle': () => ({
    schema: { $ref: '#/$defs/a', $defs: { a: { $ref: '#/$defs/b' }, b: { allOf: [{ $ref: '#' }] } }, required: ['b'] },
    text: 'a: 1\n',
    codes: ['broken-reference', 'missing-key'],
  }),
  'oneOf nested 40 deep': () => ({ schema: nestedOneOf(40), text: 'other\n', codes: ['invalid-value'] }),
  'oneOf doubling 40 times': () => ({
    schema: doubling('oneOf', 40, { type: 'integer' }),
    text: 'x\n',
    codes: ['wrong-type'],
  }),
  'allOf doubling 40 times': () => ({
    schema: doubling('allOf', 40, { required: ['b'] }),
    text: 'a: 1\n',
    codes: ['missing-key'],
  }),
  'oneOf at each of 40 levels of the document': () => ({
    schema: linkedList,
    text: `${'{kind: c, next: '.repeat(40)}5${'}'.repeat(40)}`,
    codes: ['wrong-type'],
  }),
  'a pattern that backtracks without end': () => ({
    schema: { items: { pattern: '^(a+)+$' } },
    text: times(100, (index) => `- ${'a'.repeat(40 + index)}!\n`).join(''),
    codes: ['unusable-pattern'],
    mentions: '^(a+)+$',
  }),
  'uniqueItems on 20,000 objects': () => ({
    schema: { uniqueItems: true },
    text: times(20_001, (index) => `- {id: ${index % 20_000}, tags: [a, b]}\n`).join(''),
    codes: ['duplicate-item'],
  }),
  'an enum of 20,000 values': () => ({
    schema: { items: { enum: WORDS } },
    text: [...WORDS, 'valeu-zz-1295'].map((word) => `- ${word}\n`).join(''),
    codes: ['invalid-value'],
    mentions: 'value-zz-1295',
  }),
  '20,000 values that are not in an enum of 20,000': () => ({
    schema: { items: { enum: WORDS } },
    text: WORDS.map((word) => `- x${word}\n`).join(''),
    codes: [...times(1000, () => 'invalid-value'), 'limit'],
  }),
  'a 5 MB line of JSON': () => ({
    name: 'a.json',
    text: `[${'{"identifier":1234567,"sizes":[1,2,3]},'.repeat(130_000)}"x"]`,
    codes: ['wrong-type'],
  }),
  'a 5 MB string in YAML': () => ({
    schema: { additionalProperties: { format: 'date', pattern: '^[a-z ]+$', enum: ['a'] } },
    text: `a: ${'word '.repeat(1_000_000)}end\n`,
    codes: ['invalid-value'],
  }),
  'keys named like what objects inherit': () => ({
    schema:
      '{"properties": {"__proto__": {"type": "integer"}}, "required": ["toString"], "additionalProperties": false}',
    text: '__proto__: x\nconstructor: 1\n',
    codes: ['missing-key', 'unknown-key', 'wrong-type'],
  }),
  'keywords of the wrong types': () => ({ schema: WRONG_TYPES, text: 'a: x\nb: 1\n', codes: ['wrong-type'] }),
};

/** One input with its defaults. */
export const inputOf = (title) => ({ name: 'a.yaml', schema: RECURSIVE, ...INPUTS[title]() });
