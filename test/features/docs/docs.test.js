import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { schemas } from '../../schema/generators.js';
import { CRD, DRAFT_4, DRAFT_7, PETS, serviceWith } from '../../support/schema-files.js';
import { linkFaults, render } from './links.js';

async function docsOf(schema, { files, location = 'root.json', ...options } = {}) {
  const { text } = await serviceWith({ 'root.json': schema, ...files }).docs(location, options);
  expect(linkFaults(options.format === 'html' ? text : render(text))).toEqual([]);
  return text;
}

const [text, number] = [{ type: 'string' }, { type: 'integer' }];
const is = (key, value) => ({ properties: { [key]: { const: value } }, required: [key] });
const headings = (markdown) => markdown.match(/^#+ .*/gm);

test("shows each key's type, need, default, values, limits, deprecation and examples", async () => {
  const schema = {
    title: 'Service',
    type: 'object',
    required: ['port'],
    additionalProperties: false,
    properties: {
      port: { ...number, description: 'To listen on.', minimum: 1, exclusiveMaximum: 65536, examples: [80, 443] },
      mode: {
        enum: ['fast', 'safe'],
        enumDescriptions: ['No checks.'],
        default: 'safe',
        deprecationMessage: 'Use checks.',
      },
    },
  };
  expect(await docsOf(schema)).toBe(`<a id="top"></a>

# Service

- **Type:** object
- **Other keys:** not allowed

| Key | Type | Required |
| --- | --- | --- |
| [port](#port) | integer | yes |
| [mode](#mode) (deprecated) | string | no |

<a id="port"></a>

## \`port\`

To listen on.

- **Type:** integer
- **Required:** yes
- **Limits:** at least 1, less than 65536
- **Examples:** \`80\`, \`443\`

<a id="mode"></a>

## \`mode\`

**Deprecated:** Use checks.

- **Type:** string
- **Required:** no
- **Allowed values:**
  - \`"fast"\`: No checks.
  - \`"safe"\`
- **Default:** \`"safe"\`
`);
});

test.each([
  [{ type: 'array', items: { type: ['string', 'null'] } }, '**Type:** array of (string or null)'],
  [{ type: 'array', items: { enum: [1, 2] } }, '**Each item:** integer (allowed values: `1`, `2`)'],
  [{ prefixItems: [text], items: false }, '**Further items:** not allowed'],
  [{ type: 'object', additionalProperties: number }, '**Type:** map of integer'],
  [{ properties: { a: true }, additionalProperties: number }, '**Other keys:** integer'],
  [{ patternProperties: { '^x-': text } }, '**Key:** any that matches `^x-`'],
  [{ required: ['a', 'b'] }, '**Required keys:** `a`, `b`'],
  [{ $schema: DRAFT_4, minimum: 0, exclusiveMinimum: true, pattern: '\n' }, '**Limits:** more than 0, pattern `\\n`'],
  [{ allOf: [{ enum: [1, 2] }, { enum: [2, 3] }] }, '**Value:** `2`'],
  [{ oneOf: [{ const: 1, title: 'One' }, { const: 2 }] }, '**Allowed values:**\n  - `1`: One\n  - `2`'],
  [{ anyOf: [{ type: 'array', items: text }, text] }, '**Type:** string or array of string\n'],
  [
    { anyOf: [{ ...text, format: 'uri' }, number] },
    '**At least one of:**\n  - string (limits: format `uri`)\n  - integer',
  ],
  [
    { oneOf: [{ required: ['a'] }, { required: ['b', 'c'] }] },
    '**Exactly one of:**\n  - `a` is set\n  - `b` and `c` are set',
  ],
  [{ oneOf: [is('kind', 'a'), { ...is('kind', 'b'), title: 'B' }] }, '  - [B](#top-b), when `kind` is `"b"`'],
  [{ examples: [{ long: 'x'.repeat(60) }] }, 'Example:\n\n```json\n{\n  "long": "xxx'],
  [{ markdownDescription: '# Title\n*a*\n```\n# kept\n```' }, '**Title**\n\n*a*\n\n```\n# kept\n```'],
  [{ items: { $ref: DRAFT_7 } }, '**Type:** array of JSON Schema'],
  [{ 'x-refers-to': 'queue' }, '**Refers to a name of the kind:** `queue`'],
])('%j has %j', async (schema, expected) => {
  expect(await docsOf(schema)).toContain(expected);
});

test.each([
  [{ if: is('a', 1), then: { required: ['b'] } }, 'If `a` is `1`, then `b` must be set.'],
  [{ if: { properties: { a: { const: 1 } } }, then: false }, 'If `a`, if set, is `1`, then it is not allowed.'],
  [
    { required: ['a'], if: { properties: { a: { minimum: 1 } } }, else: { maxProperties: 1 } },
    'Unless `a` is at least 1, it must have at most 1 key.',
  ],
  [
    { if: { anyOf: [is('a', 1), { required: ['b', 'c'] }] }, then: { properties: { d: false } }, else: is('d', 2) },
    'If `a` is `1` or (`b` and `c` are set), then `d` must not be set. Otherwise `d` must be set and `d` must be `2`.',
  ],
  [{ if: { not: is('a', 1) }, then: { properties: { b: text } } }, 'If `a` is not `1`, then `b` must be a string.'],
  [
    { if: { properties: { a: { not: { const: 1 } } } }, then: false },
    'If `a`, if set, is not `1`, then it is not allowed.',
  ],
  [{ not: { properties: { a: { const: 1 } } } }, '`a` must be set and must not be `1`.'],
  [{ not: { required: ['a', 'b'] } }, '`a` and `b` must not both be set.'],
  [{ not: { anyOf: [{ required: ['a'] }, { required: ['b'] }] } }, '`a` must not be set and `b` must not be set.'],
  [{ not: { enum: ['a', 'b'] } }, 'It must not be `"a"` or `"b"`.'],
  [{ dependentRequired: { a: ['b', 'c'] } }, 'If `a` is set, then `b` and `c` must be set.'],
  [{ propertyNames: { pattern: '^a' } }, 'Each key must match pattern `^a`.'],
  [{ contains: text, maxContains: 2 }, 'It must have 1 to 2 items where the item is a string.'],
  [
    { if: { items: text }, then: { required: ['a'], properties: { a: { description: 'A.' } } } },
    'If it meets [condition 1](#top-condition-1), then `a` must be set, and [further rules](#top-if-it-meets-condition-1) apply.',
  ],
])('%j says: %s', async (schema, rule) => {
  expect(/\*\*Rules:\*\*\n {2}- (.*)/.exec(await docsOf(schema))[1]).toBe(rule);
});

describe('a definition', () => {
  const ref = (name) => ({ $ref: `#/$defs/${name}` });

  test('stands where it is used if it is used once or is small, and has a section if not', async () => {
    const properties = { a: ref('once'), b: ref('small'), c: ref('small'), d: ref('twice'), e: ref('twice') };
    const $defs = { once: { properties: { x: text } }, small: text, twice: { properties: { y: text } }, unused: text };
    const markdown = await docsOf({ properties, $defs });
    expect(headings(markdown).slice(1).join(' ')).toBe(
      '## `a` ### `a.x` ## `b` ## `c` ## `d` ## `e` ## Definitions ### twice #### `twice.y` ### unused',
    );
    expect(markdown).toContain('| [d](#d) | [twice](#definition-twice) | no |');
  });

  test('makes a key required where it is listed again, and so does the object around an alternative', async () => {
    const $defs = { base: { properties: { id: text }, required: ['id'] }, other: ref('base') };
    const oneOf = ['a', 'b'].map((kind) => ({ properties: { kind: { const: kind } } }));
    const markdown = await docsOf({ ...ref('base'), properties: { id: text }, required: ['kind'], oneOf, $defs });
    expect(markdown).toContain('**Includes:** [base](#definition-base)');
    expect(markdown.match(/(?<=Required:\*\* )\w+/g)).toEqual(['yes', 'yes', 'yes', 'yes']);
  });

  test('is a link where it is recursive, across files too', async () => {
    const files = {
      'node.yaml': 'properties: { kids: { type: array, items: { $ref: "#" } }, up: { $ref: root.json } }',
    };
    const markdown = await docsOf({ title: 'Tree', properties: { node: { $ref: 'node.yaml' } } }, { files });
    expect(markdown).toContain('**Type:** array of [node](#definition-node)');
    expect(markdown).toContain('**Type:** [Tree](#top)');
  });

  test('is shown although only a circle of unused ones leads to it', async () => {
    const $defs = { a: { items: ref('b') }, b: { description: 'Bee.', items: ref('a') }, c: ref('c') };
    expect(await docsOf({ $defs })).toContain('Bee.');
  });
});

test('describes the components of an OpenAPI document, and a CRD', async () => {
  const files = { 'api.yaml': PETS, 'crd.yaml': CRD };
  const api = await docsOf({}, { files, location: 'api.yaml' });
  expect(api.match(/^### .*/gm)).toEqual(['### Pet', '### Cat', '### Dog', '### Shape', '### Circle']);
  expect(api).toContain('when `kind` is `"cat"`: [Cat](#definition-cat)');
  expect(api).toContain('**Subtypes:**\n  - [Circle](#definition-circle), when `kind` is `"Circle"`');
  expect(await docsOf({}, { files, location: 'crd.yaml' })).toMatch(/# Widget[^]*`spec.port`\n\n.* integer or string/);
});

test('names a reference that it was told to skip', async () => {
  const schema = { properties: { a: { $ref: 'gone.json' } } };
  await expect(docsOf(schema)).rejects.toThrow('Cannot follow the reference "gone.json"');
  expect(await docsOf(schema, { skipBrokenReferences: true })).toContain('**Described elsewhere:** `gone.json`');
});

test.each(['markdown', 'html'])("a schema's text stays text in %s", async (format) => {
  const pieces = [
    '<img src=x onerror=a>',
    '</title>',
    '<script>',
    '[a](javascript:b)',
    '![a](https://c.test/d)',
    '](#x)',
  ];
  const piece = fc.constantFrom(
    ...pieces,
    '`',
    '``',
    '|',
    '\\',
    '\n',
    '\n\n',
    '\n```\n',
    '[',
    '*',
    '"',
    ' ',
    'www.a.test',
  );
  const texts = fc.array(piece, { minLength: 1, maxLength: 5 }).map((each) => each.join(''));
  const staysText = async (key, title, description) => {
    const value = { title, description, enum: [key], enumDescriptions: [title], default: key, pattern: title };
    const shared = { $ref: `#/$defs/${encodeURIComponent(key.replaceAll('/', '~1'))}` };
    const page = await docsOf(
      {
        title,
        markdownDescription: description,
        properties: { [key]: { ...value, deprecationMessage: title, examples: [key.repeat(9)] }, a: shared, b: shared },
        oneOf: [{ ...is(key, title), title }, value, is(title, key)],
        if: is(key, title),
        then: { properties: { [title]: value } },
        $defs: { [key]: { properties: { [title]: value } } },
      },
      { format },
    );
    const html = format === 'html' ? page.replace(/<script>\n[^]*<\/script>\n<\/body>/, '') : render(page);
    expect(html).not.toMatch(/<(img|script)|href="javascript/);
    expect(html.split('</title>').length).toBe(format === 'html' ? 2 : 1);
  };
  await fc.assert(fc.asyncProperty(texts, texts, texts, staysText), { seed: 1, numRuns: 150 });
});

test('has no dead link for generated schemas', async () => {
  const hasPage = async (schema) => {
    expect(await docsOf({ $schema: DRAFT_7, ...schema })).toContain('# root.json');
  };
  await fc.assert(fc.asyncProperty(schemas(7), hasPage), { seed: 1, numRuns: 200 });
});
