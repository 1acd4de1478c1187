import { expect, test } from 'vitest';
import { fuzzSession } from './session.js';

test.each([0, 1, 2, 3])('mutated documents and schemas break no request (part %i)', async (part) => {
  let requests = 0;
  for (let seed = part * 20; seed < (part + 1) * 20; seed++) requests += await fuzzSession(seed);
  expect(requests).toBeGreaterThan(4000);
});

test('a result from inside a circle of references is not reused after an edit', async () => {
  expect(await fuzzSession(7530)).toBeGreaterThan(0);
});
