import { expect, test } from 'vitest';
import { LanguageService, Refusal } from '../../../server/src/index.js';
import { memoryHost, uriOf } from '../../support/memory-host.js';

const infer = (files, options) =>
  new LanguageService({ host: memoryHost() }).infer(
    Object.entries(files).map(([name, text]) => ({ uri: uriOf(name), text })),
    options,
  );

test('the library infers one schema from samples in several languages', async () => {
  const schema = JSON.parse(await infer({ 'a.yaml': 'port: 1\nname: a\n---\nport: 2\n', 'b.json': '{"port": 3}' }));
  expect(schema).toMatchObject({
    required: ['port'],
    properties: { port: { type: 'integer' }, name: { type: 'string' } },
  });
  expect(await infer({ 'a.json': '1' }, { format: 'yaml' })).toMatch(/^type: integer$/m);
});

test.each([
  [{ 'a.json': '{"a": 1\n"b": 2}' }, /a\.json:\d:\d+: .*comma/],
  [{ 'a.yaml': '# nothing' }, /no value/],
])('%j is refused', async (files, message) => {
  await expect(infer(files)).rejects.toThrow(message);
  await expect(infer(files)).rejects.toBeInstanceOf(Refusal);
});
