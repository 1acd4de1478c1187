import { describe, expect, test } from 'vitest';
import { openFixture } from '../../support/fixture.js';

const QUIET = { yaml: { hoverSchemaSource: false } };

async function hover(fixture) {
  const { service, uri, position, document } = openFixture({ settings: QUIET, ...fixture });
  const result = await service.hover(uri, position);
  return result && { ...result.contents, over: document.getText(result.range) };
}

const shown = async (a, yaml = 'a‸: x', more) => (await hover({ yaml, schema: { properties: { a }, ...more } }))?.value;

describe('a key', () => {
  const a = {
    title: 'Mode',
    description: 'How *fast*.',
    deprecationMessage: 'Use b.',
    type: 'string',
    enum: ['on', 'slow'],
    enumDescriptions: ['Go', 'Crawl'],
    default: 'slow',
    minLength: 1,
    pattern: '^[a-z]+$',
    examples: ['on'],
  };
  const schema = { properties: { a } };

  test('shows all that its schema says', async () => {
    expect(await hover({ yaml: 'a‸: on', schema, settings: {} })).toEqual({
      kind: 'markdown',
      over: 'a',
      value: [
        '**Mode**',
        '**Deprecated:** Use b.',
        'How \\*fast\\*.',
        'Type: `string`',
        'Allowed values:',
        '- `"on"`: Go\n- `slow`: Crawl',
        'Default: `slow`',
        'Limits: at least 1 character, pattern `^[a-z]+$`',
        'Examples: `"on"`',
        'Schema: [schema.json](file:///project/schema.json)',
      ].join('\n\n'),
    });
  });

  test('shows plain text to a client without Markdown, and over its value too', async () => {
    const result = await hover({ json: '{"a": "o‸n"}', schema, client: { hoverMarkdown: false } });
    expect(result).toMatchObject({ kind: 'plaintext', over: '"on"' });
    expect(result.value).toContain('Mode\n\nDeprecated: Use b.\n\nHow *fast*.\n\nType: string');
  });

  test('shows its own description before that of its reference', async () => {
    const more = { $schema: 'http://json-schema.org/draft-07/schema#', $defs: { x: { description: 'Far' } } };
    expect(await shown({ $ref: '#/$defs/x', description: 'Near' }, undefined, more)).toBe('Near');
    expect(await shown({ $ref: '#/$defs/x' }, undefined, more)).toBe('Far');
  });

  test('shows the branch that its value follows, and the types of all', async () => {
    const anyOf = [
      { type: 'integer', description: 'Count', exclusiveMinimum: 0 },
      { enum: ['all'], description: 'Word' },
    ];
    expect(await shown({ anyOf }, 'a‸: 1')).toBe(
      'Count\n\nType: `string | integer`\n\nKnown values:\n\n- `all`: Word\n\nLimits: more than 0',
    );
  });

  test.each([0, 5000])('shows the branch that a tag chooses, beside %i other keys', async (count) => {
    const oneOf = ['x', 'y'].map((tag) => ({ properties: { tag: { const: tag }, a: { description: tag } } }));
    const others = Array.from({ length: count }, (_, index) => `other${index}: value\n`).join('');
    expect((await hover({ yaml: `tag: y\n${others}a‸: 1`, schema: { oneOf } })).value).toBe('y');
  });

  test('cuts a long list of values, and keeps the written one', async () => {
    const values = Array.from({ length: 20_000 }, (_, index) => index);
    expect(await shown({ enum: values }, 'a‸: 777')).toMatch(/Allowed values: `777`, `0`, .*`19`, and 19979 more$/);
  });

  test('shows a large example as a block in the language of the file', async () => {
    expect(await shown({ examples: [{ b: ['x'.repeat(80)] }] })).toMatch(/^Examples:\n\n```yaml\nb:\n {2}- x+\n```$/);
  });

  test.each(['b‸: 1', 'a: 1 # ‸x', 'a:\n  b: 1\n‸\n  c: 1', '‸'])('shows nothing at %j', async (yaml) => {
    expect(await shown(a, yaml)).toBeUndefined();
  });
});

describe('an alias', () => {
  const yaml = 'x:\n  y: &v\n    b:\n      c: 1\na: *‸v';

  test('shows its value, with or without a schema', async () => {
    expect((await hover({ yaml })).value).toBe('```yaml\nb:\n  c: 1\n```');
    expect(await shown({ description: 'A' }, yaml)).toBe('```yaml\nb:\n  c: 1\n```\n\nA');
  });

  test('shows only the start of a long value', async () => {
    expect((await hover({ yaml: `x: &v\n${'- 1\n'.repeat(100)}a: *‸v` })).value).toMatch(
      /^```yaml\n(- 1\n){30}…\n```$/,
    );
  });

  test('follows hoverAnchor', async () => {
    expect(await hover({ yaml, settings: { yaml: { hoverAnchor: false } } })).toBeUndefined();
  });
});
