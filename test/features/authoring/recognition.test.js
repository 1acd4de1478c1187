import { expect, test } from 'vitest';
import { findings, openFixture } from '../../support/fixture.js';

const settings = { yaml: { schemaStore: { enable: false } } };

test.each([
  ['person.json', '{"type": "object", "properties": {"a": {"miniLength": 1}}}'],
  ['list.yaml', 'type: array\nitems: {miniLength: 1}\n'],
  ['common.yaml', '$defs:\n  a: {miniLength: 1}\n'],
  ['schema.json', '{"type": "string", "miniLength": 1}'],
  ['name_schema.yml', 'properties:\n  a: {miniLength: 1}\n'],
  ['schemas/name.json', '{"anyOf": [{"miniLength": 1}]}'],
  ['schemas/name.json', '{"definitions": {"a": {"miniLength": 1}}}'],
])('%s is checked as a schema: %j', async (name, text) => {
  expect((await findings({ name, text, settings })).map(([code]) => code)).toEqual(['misspelt-keyword']);
});

test.each([
  ['schema.yml', 'version: 2\nmodels:\n  - name: orders\n'],
  ['schema.json', '{"type": "record", "properties": {"a": 1}}'],
  ['table_schema.json', '[{"name": "a", "type": "string"}]'],
  ['mapping.json', '{"properties": {"a": {"type": "keyword"}}}'],
  ['schemas/deep/field.yaml', 'type: string\n'],
  ['door.yaml', 'name: door\nlayer: 1\nx: 2\ntype: object\nproperties: {locked: 1}\n'],
])('%s is no schema: %j', async (name, text) => {
  const { service, uri } = openFixture({ name, text, settings });
  expect(await service.schemas(uri)).toEqual([]);
});
