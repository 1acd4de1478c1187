// What OpenAPI demands and its schemas cannot say, within a file and across files.
import { describe, expect, test } from 'vitest';
import { definitions, fixed, labels, messages, problems } from '../features/names/support.js';
import { openFixture } from '../support/fixture.js';

const OK = 'responses: { "200": { description: Fine } }';
const ID = '{ name: id, in: path, required: true, schema: {} }';
const api = (body, files, version = '3.0.3') => ({
  name: 'api.yaml',
  text: `openapi: ${version}\ninfo: { title: Books, version: "1" }\n${body.includes('paths:') ? '' : 'paths: {}\n'}${body}`,
  files,
});
const withSchema = (schema) =>
  `components:\n  schemas:\n    Book: { type: object, properties: { pages: { type: integer } } }\n    A: ${schema}`;
const get = (path, lines) => `paths:\n  ${path}:\n    get: { ${lines ? `${lines}, ` : ''}${OK} }\n`;
const withBody = (type, media) =>
  get('/a', `requestBody: { content: { ${type}: { schema: { $ref: '#/components/schemas/Book' }, ${media} } } }`) +
  withSchema('{}');

describe.each(['3.0.3', '3.1.0'])('in OpenAPI %s', (version) => {
  test.each([
    [withSchema("{ $ref: '#/components/schemas/Bok' }"), ["unknown-name '#/components/schemas/Bok'"]],
    [withSchema("{ items: { $ref: 'gone.yaml' } }"), ["missing-file 'gone.yaml'"]],
    [withSchema("{ $ref: 'more.yaml#/Shlef' }"), ["unknown-name 'more.yaml#/Shlef'"]],
    [withSchema("{ $ref: 'more.yaml#/Shelf' }"), []],
    [withSchema("{ $ref: 'https://example.org/a.json' }"), []],
    [withSchema("{ example: { $ref: '#/no' }, x-a: { $ref: '#/no' } }"), []],
    [`${get('/a', 'operationId: list')}  /b:\n    get: { operationId: list, ${OK} }`, ['duplicate-name list']],
    [get('/a', 'security: [{ key: [] }]'), ['unknown-name key']],
    [
      `${get('/a', 'security: [{ key: [] }]')}components: { securitySchemes: { key: { type: http, scheme: basic } } }`,
      [],
    ],
    [get('/a/{id}', `parameters: [${ID}]`), []],
    [get('/a/{id}'), ['missing-item get']],
    [get('/a/{book}', `parameters: [${ID}]`), ['unknown-name id']],
    [
      `${get('/a/{id}')}    parameters: [$ref: '#/components/parameters/Id']\ncomponents: { parameters: { Id: ${ID} } }`,
      [],
    ],
    [withSchema('{ type: integer, example: many }'), ['invalid-example many']],
    [withSchema('{ type: integer, default: 1, example: 2 }'), []],
    [withBody('application/json', 'example: { pages: many }'), ['invalid-example many']],
    [withBody('application/json', 'examples: { a: { value: { pages: many } } }'), ['invalid-example many']],
    [withBody('application/xml', 'example: <book/>'), []],
    ["paths:\n  /a:\n    get: { $ref: 'more.yaml#/List' }", []],
  ])('%s', async (body, expected) => {
    const files = { 'more.yaml': `Shelf: { type: object }\nList: { ${OK} }` };
    expect(await problems(api(body, files, version))).toEqual(expected);
  });
});

test('a wrong object is not told to become a reference', async () => {
  expect(await problems(api(withSchema('{ id: {}, name: {} }')))).toEqual(['unknown-key id', 'unknown-key name']);
});

test('a reference completes beside the keys of the object', async () => {
  expect(await labels(api(withSchema('{ ‸ }')))).toEqual(expect.arrayContaining(['$ref', 'type']));
});

test('a misspelt reference has a fix', async () => {
  const fixture = api(withSchema("{ $ref: '#/components/schemas/Bok' }"));
  expect(await messages(fixture)).toEqual([
    'This file has nothing at "#/components/schemas/Bok". Did you mean "Book"?',
  ]);
  expect(await fixed(fixture)).toContain("'#/components/schemas/Book'");
});

test('an example is checked again when a schema that it rests on changes', async () => {
  const { service, uri, text } = openFixture(api(withBody('application/json', 'example: { pages: 1 }')));
  expect(await service.diagnostics(uri)).toEqual([]);
  service.change(uri, [{ text: text.replace('integer', 'string') }]);
  expect(await service.diagnostics(uri)).toMatchObject([{ code: 'invalid-example' }]);
});

test("a link's operation completes, and leads to it", async () => {
  const link = (id) => api(`${get('/a', 'operationId: list')}components: { links: { a: { operationId: ${id} } } }`);
  expect(await labels(link('‸'))).toContain('list');
  expect(await definitions(link('li‸st'))).toEqual(['api.yaml:5:25']);
});

describe('a file that a description refers to', () => {
  const description = api(
    `paths:\n  /a: { $ref: paths/a.yaml }\n  /b: { get: { operationId: list, ${OK} } }\n` +
      "components:\n  securitySchemes: { key: { type: http, scheme: basic } }\n  parameters: { Id: { $ref: 'shared.yaml#/parameters/Id' } }",
  ).text;
  const path =
    "get: { responses: { '200': { description: Fine, content: { text/plain: { schema: { $ref: ../models/book.yaml } } } } } }";
  const files = {
    'api.yaml': description,
    'paths/a.yaml': path,
    'models/book.yaml': '{}',
    'shared.yaml': `parameters: { Id: ${ID} }`,
  };

  test.each([
    ['paths/a.yaml', `get: { sumary: All, ${OK} }`, ['unknown-key sumary']],
    ['paths/a.yaml', `get: { operationId: list, ${OK} }`, ['duplicate-name list']],
    ['paths/a.yaml', `get: { security: [key: [], kye: []], ${OK} }`, ['unknown-name kye']],
    ['paths/a.yaml', path.replace('book', 'bok'), ['missing-file ../models/bok.yaml']],
    ['paths/other.yaml', `get: { sumary: All, ${OK} }`, []],
    ['models/book.yaml', 'type: string\nnullable: true\ndefault: null', []],
    ['models/book.yaml', 'type: string\ndefault: null', ['invalid-example null']],
    ['models/book.yaml', 'type: string\nconst: a', ['possible-violation const']],
    ['shared.yaml', 'parameters:\n  Id: { name: id, in: query, requierd: true, schema: {} }', ['unknown-key requierd']],
  ])('%s with %j', async (name, text, expected) => {
    expect(await problems({ name, text, files })).toEqual(expected);
  });

  test('completes as that part', async () => {
    expect(await labels({ name: 'paths/a.yaml', text: `get:\n  ‸\n  ${OK}`, files })).toContain('operationId');
  });
});
