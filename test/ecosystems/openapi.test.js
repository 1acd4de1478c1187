import { describe, expect, test } from 'vitest';
import { project } from '../workspace/support.js';

const INFO = 'info:\n  title: Pets\n  version: "1"\n';
const PATHS = 'paths:\n  /pets:\n    get:\n      responses:\n        "200":\n          description: All pets\n';

describe.each([
  ['swagger: "2.0"', 'Swagger 2.0'],
  ['openapi: 3.0.3', 'OpenAPI 3.0'],
  ['openapi: 3.1.0', 'OpenAPI 3.1'],
  ['openapi: 3.2.0', 'OpenAPI 3.2'],
])('%s', (version, name) => {
  const text = `${version}\n${INFO}${PATHS}`;

  test('is recognised and checked with no download', async () => {
    const { schemas, problems, host } = project();
    expect(await schemas('api.yaml', text)).toMatchObject([{ name, origin: 'content', failures: [] }]);
    expect(await problems('api.yaml', text)).toEqual([]);
    expect(await problems('api.yaml', text.replace('All pets', '[]'))).toEqual([['wrong-type', 'description: []']]);
    expect(host.downloads).toEqual([]);
  });
});

test('an unquoted version is recognised and reported', async () => {
  expect((await project().problems('api.yaml', `swagger: 2.0\n${INFO}${PATHS}`)).map(([, line]) => line)).toEqual([
    'swagger: 2.0',
  ]);
});

test.each(['openapi: ./spec.yaml', 'openapi:\n  enabled: true', 'swagger: true'])(
  '%j is no OpenAPI document',
  async (text) => {
    expect(await project().schemas('config.yaml', text)).toEqual([]);
  },
);

test("a 3.1 document's schemas are checked, unless they are in another dialect", async () => {
  const components = 'components:\n  schemas:\n    Pet:\n      properties:\n        age:\n          type: integr\n';
  const { problems } = project();
  expect(await problems('a.yaml', `openapi: 3.1.0\n${INFO}${components}`)).toEqual([['invalid-value', 'type: integr']]);
  expect(await problems('a.yaml', `openapi: 3.1.0\njsonSchemaDialect: https://x.test/d\n${INFO}${components}`)).toEqual(
    [],
  );
});

describe('a data file that names a component', () => {
  const schemas = (base) => ({
    Pet: {
      oneOf: [{ $ref: `${base}Cat` }, { $ref: `${base}Dog` }],
      discriminator: { propertyName: 'kind', mapping: { cat: `${base}Cat` } },
    },
    Cat: { properties: { lives: { type: 'integer' }, name: { type: 'string', nullable: true, 'x-nullable': true } } },
    Dog: { properties: { tricks: { type: 'array' } } },
  });
  const check = (api, pointer, text) =>
    project({ 'api.yaml': api }).problems('pet.yaml', `# $schema: api.yaml#${pointer}\n${text}`);
  const in3 = (openapi, text) =>
    check({ openapi, components: { schemas: schemas('#/components/schemas/') } }, '/components/schemas/Pet', text);

  test('has nullable in 3.0 and not in 3.1', async () => {
    expect(await in3('3.0.3', 'kind: cat\nname: null')).toEqual([]);
    expect(await in3('3.1.0', 'kind: cat\nname: null')).toEqual([['wrong-type', 'name: null']]);
  });

  test('has x-nullable in Swagger', async () => {
    expect(
      await check({ swagger: '2.0', definitions: schemas('#/definitions/') }, '/definitions/Cat', 'name: null'),
    ).toEqual([]);
  });

  test.each(['3.0.3', '3.1.0'])('is judged by the branch that its discriminator names in %s', async (version) => {
    expect(await in3(version, 'kind: Dog\ntricks: []')).toEqual([]);
    expect(await in3(version, 'kind: cat\nlives: nine')).toEqual([['wrong-type', 'lives: nine']]);
    expect(await in3(version, 'kind: fish')).toEqual([['invalid-value', 'kind: fish']]);
  });
});
