import { afterAll, expect, test } from 'vitest';
import { LIMITS } from '../../server/src/base/limits.js';
import { findings, openFixture } from '../support/fixture.js';
import { Scratch } from '../support/server.js';
import { answer } from './answer.js';
import { inputOf, INPUTS } from './inputs.js';

const scratch = new Scratch();
afterAll(() => scratch.remove());

test.each(Object.keys(INPUTS))('%s is answered, and so is the next request', async (title) => {
  const input = inputOf(title);
  const { diagnostics, next } = await answer(scratch, input);
  expect(diagnostics.map(({ code }) => code).sort()).toEqual(input.codes);
  if (input.mentions) expect(diagnostics[0].message).toContain(input.mentions);
  expect(next[0].code).toBe('syntax');
});

test('a schema that pulls in files without end is stopped', async () => {
  const url = (index) => `https://example.com/${index}.json`;
  const links = Array.from({ length: LIMITS.filesPerSchema + 10 }, (_, index) => [
    url(index),
    { $ref: url(index + 1) },
  ]);
  const { service, host, uri } = openFixture({ schema: { $ref: url(0) }, files: Object.fromEntries(links), json: '1' });
  expect((await service.diagnostics(uri)).map(({ message }) => message)).toEqual([
    expect.stringContaining('at most 500'),
  ]);
  expect(host.downloads.length).toBeLessThanOrEqual(LIMITS.filesPerSchema);
});

test('a schema that is too large is refused', async () => {
  const found = await findings({ schema: `{}${' '.repeat(LIMITS.schemaSize)}`, json: '1' });
  expect(found).toEqual([['schema-unavailable', '1', expect.stringContaining('larger than the limit of 50 MB')]]);
});

test('notices never crowd out an error', async () => {
  const schema = { items: { properties: { timeout: {} }, type: 'object' } };
  const found = await findings({ schema, yaml: `${'- timeuot: 1\n'.repeat(3000)}- 5\n` });
  expect(found).toHaveLength(LIMITS.problemsPerFile + 1);
  expect(found.at(-1)[0]).toBe('wrong-type');
});
