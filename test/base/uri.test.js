import { describe, expect, test } from 'vitest';
import { encodePath } from '../../server/src/base/uri.js';
import { findings } from '../support/fixture.js';

test('a path is escaped step by step', () => {
  expect(encodePath('a b/#c/😀\ud83d')).toBe('a%20b/%23c/%F0%9F%98%80%EF%BF%BD');
});

describe('half of a surrogate pair', () => {
  const codes = async (fixture) => (await findings(fixture)).map(([code]) => code);

  test.each([
    ['in the path of a file', { name: 'kustomization.yaml', text: 'resources: ["a\\ud83d.yaml"]' }, ['missing-file']],
    ['in the path of a schema', { json: '{"$schema": "./a\\ud83d.json"}' }, ['schema-unavailable']],
    ['in a Windows path', { json: '{"$schema": "C:\\\\a\\ud83d.json"}' }, ['schema-unavailable']],
    ['in a $ref', { json: '{}', schema: { $ref: 'urn:a/b\ud83d' }, files: { 'b.json': {} } }, ['schema-unavailable']],
  ])('%s names no file', async (_where, fixture, expected) => {
    expect(await codes(fixture)).toEqual(expected);
  });
});
