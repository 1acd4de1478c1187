// The schema of test files: the format with a `target`, and that of the JSON Schema Test Suite.
import { META_SCHEMA_URIS } from '../../schema/dialect.js';

const description = { type: 'string', description: 'What is being tested. It is shown when the test fails.' };
const comment = { type: 'string', description: 'A note for those who read this file.' };

const testCase = {
  type: 'object',
  required: ['valid'],
  properties: {
    description,
    valid: { type: 'boolean', description: 'Whether the schema should accept the data.' },
    data: { description: 'The value to check.' },
    dataPath: { type: 'string', description: 'A JSON or YAML file with the value to check, as a path from this file.' },
    $comment: comment,
  },
  oneOf: [{ required: ['data'] }, { required: ['dataPath'] }],
};

const location = {
  type: 'string',
  minLength: 1,
  description: 'The schema to test: a path from this file, a URL or an $id, with an optional #fragment.',
};

/** Beside a draft 7 `$ref`, a subschema gives completion and hover but checks nothing. */
export const describedBy = (uri: string): object => ({ $ref: '#/definitions/anything', allOf: [{ $ref: uri }] });

export const testFileSchema = {
  $schema: META_SCHEMA_URIS[7],
  title: 'Tests of a schema',
  definitions: { anything: true },
  type: ['object', 'array'],

  required: ['target', 'tests'],
  properties: {
    target: { description: location.description, anyOf: [location, { type: 'array', minItems: 1, items: location }] },
    tests: { type: 'array', description: 'The cases.', items: { ...testCase, additionalProperties: false } },
    description,
    $comment: comment,
  },
  additionalProperties: false,

  // The suite's files have more keys, such as `specification`.
  items: {
    type: 'object',
    required: ['schema', 'tests'],
    properties: {
      description,
      schema: { ...describedBy(META_SCHEMA_URIS[2020]), description: 'The schema that these cases test.' },
      tests: { type: 'array', description: 'The cases.', items: testCase },
    },
  },
};
