// Evaluation, go to definition and the schema checks must take each reference to the same place.
import { describe, expect, test } from 'vitest';
import { findings, openFixture } from '../support/fixture.js';
import { uriOf } from '../support/memory-host.js';

const DRAFT_4 = 'http://json-schema.org/draft-04/schema#';
const DRAFT_7 = 'http://json-schema.org/draft-07/schema#';
const DRAFT_2020 = 'https://json-schema.org/draft/2020-12/schema';

const RIGHT = { const: 'right' };
const WRONG = { const: 'wrong' };

/** The property `a` makes the reference. Its `default` lets the schema checks show which target they found. */
const refer = ($ref, more) => ({ properties: { a: { $ref, default: 0, ...more } } });

const CASES = {
  'an $id beside a $ref in draft 7 sets no base': {
    schema: { $schema: DRAFT_7, ...refer('b.json', { $id: 'sub/' }) },
    files: { 'b.json': RIGHT, 'sub/b.json': WRONG },
  },
  'an $id beside a $ref in draft 2020-12 sets the base': {
    schema: { $schema: DRAFT_2020, ...refer('b.json', { $id: 'sub/' }) },
    files: { 'b.json': WRONG, 'sub/b.json': RIGHT },
  },
  'an $id beside a $ref in draft 7 declares no anchor': {
    schema: {
      $schema: DRAFT_7,
      ...refer('#name'),
      definitions: {
        hidden: { $id: '#name', $ref: '#/definitions/wrong' },
        wrong: WRONG,
        own: { $id: '#name', ...RIGHT },
      },
    },
  },
  'the first of two anchors of one name wins': {
    schema: {
      $schema: DRAFT_2020,
      ...refer('#name'),
      $defs: { a: { $anchor: 'name', ...RIGHT }, b: { $anchor: 'name', ...WRONG } },
    },
  },
  'an embedded resource has its own draft': {
    schema: {
      $schema: DRAFT_2020,
      ...refer('old.json'),
      $defs: { old: { $schema: DRAFT_4, id: 'old.json', ...RIGHT } },
    },
    files: { 'old.json': WRONG },
  },
  'a web $id with a neighbour in its folder': {
    schema: { $schema: DRAFT_2020, $id: 'https://example.com/v1/main.json', ...refer('b.json') },
    files: { 'b.json': RIGHT, 'https://example.com/v1/b.json': WRONG },
  },
  'a web $id with a neighbour outside its folder': {
    name: 'v1/schema.json',
    schema: {
      $schema: DRAFT_2020,
      $id: 'https://example.com/v1/main.json',
      ...refer('https://example.com/common/b.json'),
    },
    files: { 'common/b.json': RIGHT, 'https://example.com/common/b.json': WRONG },
  },
  'a file outside the folder with another $id is passed over': {
    name: 'v1/schema.json',
    schema: { $schema: DRAFT_2020, $id: 'https://example.com/v1/main.json', ...refer('../b.json') },
    files: {
      'b.json': { $id: 'https://example.org/b.json', ...WRONG },
      'v1/c.json': { $id: 'https://example.com/b.json', ...RIGHT },
    },
  },
  'a URN as $id with a neighbour': {
    schema: { $schema: DRAFT_2020, $id: 'urn:example:main', ...refer('b.json') },
    files: { 'b.json': RIGHT },
  },
  'a .jsonc neighbour that declares the $id': {
    schema: { $schema: DRAFT_2020, ...refer('https://example.com/word') },
    files: {
      'b.jsonc': '// A word.\n{"$id": "https://example.com/word", "const": "right"}',
      'https://example.com/word': WRONG,
    },
  },
  'a neighbour with no $schema takes the draft of its referrer': {
    schema: { $schema: DRAFT_4, ...refer('b.json#name') },
    files: { 'b.json': { definitions: { a: { id: '#name', ...RIGHT } } } },
  },
  'a pointer under an inner $id falls back to the root of the file': {
    schema: { $schema: DRAFT_2020, ...refer('#/$defs/b', { $id: 'inner.json' }), $defs: { b: RIGHT } },
  },
};

describe.each(Object.entries(CASES))('%s', (_title, { name = 'schema.json', schema, files = {} }) => {
  const text = JSON.stringify(schema, null, 2);

  test('in evaluation', async () => {
    const found = await findings({ yaml: `# $schema: ${name}\na: 0`, files: { ...files, [name]: text } });
    expect(found).toEqual([['wrong-type', '0', expect.stringContaining('Expected "right"')]]);
  });

  test('in go to definition', async () => {
    const { service, uri, host, position } = openFixture({ name, text: text.replace('"$ref": "', '$&‸'), files });
    const [{ targetUri, targetRange }] = await service.definition(uri, position);
    const lines = (targetUri === uriOf(name) ? text : await host.readFile(targetUri)).split('\n');
    expect(lines.slice(targetRange.start.line, targetRange.end.line + 1).join()).toContain('"right"');
  });

  test('in the schema checks', async () => {
    const found = await findings({ name, text, files });
    expect(found.filter(([code]) => code === 'invalid-example' || code === 'broken-reference')).toEqual([
      ['invalid-example', '0', expect.stringContaining('Expected "right"')],
    ]);
  });
});
