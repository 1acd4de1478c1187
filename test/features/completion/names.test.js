import { describe, expect, test } from 'vitest';
import { accepted, completions, labels } from './support.js';

describe('aliases', () => {
  const anchors = 'a: &one 1\nb: &two {x: 1}\n';

  test('name the anchors before the cursor, nearest first, with their values', async () => {
    const { items } = await completions({ yaml: `z: &old 0\n---\n${anchors}c: &outer\n  d: *‸\ne: &later 1` });
    expect(items.map((item) => [item.label, item.documentation.value])).toEqual([
      ['*two', '```yaml\n{x: 1}\n```'],
      ['*one', '```yaml\n1\n```'],
    ]);
  });

  test.each(['c: [1, *t‸]', 'c:\n  - *‸ # x', 'c: !If [*‸]'])('are written at %j', async (line) => {
    expect(await accepted({ yaml: anchors + line }, '*two')).toBe(anchors + line.replace(/\*t?‸/, '*two'));
  });

  test('of mappings alone can be merged', async () => {
    expect(await labels({ yaml: `${anchors}c:\n  <<: *‸` })).toEqual(['*two']);
  });
});

test.each([
  ['a: !‸', 'a: !Secret '],
  ['a: !Se‸ name', 'a: !Secret name'],
  ['a: [!Se‸ name]', 'a: [!Secret name]'],
])('a custom tag at %j', async (yaml, expected) => {
  expect(await accepted({ yaml, settings: { yaml: { customTags: ['!Secret scalar'] } } }, '!Secret')).toBe(expected);
});

describe('schemas', () => {
  const url = 'https://example.com/app.json';
  const settings = { json: { schemas: [{ url, fileMatch: ['x.json'] }] }, yaml: { schemas: { [url]: 'x.yaml' } } };

  test.each([
    ['json', '{"$schema": "ht‸"}', `{"$schema": "${url}"}`],
    ['yaml', '$schema: ‸', `$schema: ${url}`],
    ['yaml', '# yaml-language-server: $schema=‸\na: 1', `# yaml-language-server: $schema=${url}\na: 1`],
    ['yaml', '# $schema:‸', `# $schema: ${url}`],
  ])('in %s at %j', async (language, text, expected) => {
    expect(await accepted({ [language]: text, settings }, url)).toBe(expected);
  });

  test('in a modeline start with its own words', async () => {
    expect((await labels({ yaml: '# $schema: ‸' })).slice(0, 2)).toEqual(['kubernetes', 'none']);
  });

  test('include the drafts', async () => {
    expect(await labels({ json: '{"$schema": ‸}' })).toContain('http://json-schema.org/draft-07/schema#');
  });
});

describe('$ref', () => {
  test("offers a schema's definitions, anchors and root", async () => {
    const json = '{"$defs": {"a/b c": {"$anchor": "x", "$defs": {"d": {}}}}, "items": {"$ref": "‸"}}';
    expect(await labels({ json })).toEqual(['#/$defs/a~1b%20c', '#/$defs/a~1b%20c/$defs/d', '#x', '#']);
  });

  test("offers OpenAPI's components, those that fit first", async () => {
    const components = 'components:\n  schemas: {Pet: {}}\n  responses: {Gone: {}}\n';
    const yaml = `${components}paths:\n  /:\n    get:\n      responses:\n        default:\n          $ref: ‸`;
    expect(await labels({ yaml })).toEqual(['#/components/responses/Gone', '#/components/schemas/Pet']);
    expect(await accepted({ yaml }, '#/components/responses/Gone')).toMatch(/\$ref: "#\/components\/responses\/Gone"$/);
  });

  test('leads into neighbouring files', async () => {
    const files = { 'common.json': { $defs: { id: {} } }, 'notes.txt': '' };
    expect(await labels({ json: '{"$ref": "./‸"}', files })).toEqual(['./common.json']);
    expect(await labels({ json: '{"$ref": "./common.json#‸"}', files })).toEqual([
      './common.json#/$defs/id',
      './common.json#',
    ]);
  });
});

describe('without a schema', () => {
  test('an empty document is offered $schema', async () => {
    expect(await accepted({ json: '{‸}' }, '$schema')).toBe('{"$schema": "•"}');
  });

  test('an empty document is offered the keys that bring one', async () => {
    expect(await labels({ yaml: 'ap‸' })).toEqual(['$schema', 'apiVersion', 'openapi']);
    expect(await labels({ yaml: 'a: 1\nap‸' })).toEqual([]);
  });

  test('an item is offered the keys of its neighbours', async () => {
    expect(await labels({ yaml: '- a: 1\n  b: 2\n- a: 3\n  ‸' })).toEqual(['b']);
  });
});
