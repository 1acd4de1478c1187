import { expect, test } from 'vitest';
import { fuzzSession, KINDS } from './session.js';

test.each([0, 1, 2, 3])('mutated documents and schemas break no request (part %i)', async (part) => {
  let requests = 0;
  for (let seed = part * 20; seed < (part + 1) * 20; seed++) requests += await fuzzSession(seed);
  expect(requests).toBeGreaterThan(4000);
});

test('a result from inside a circle of references is not reused after an edit', async () => {
  // The seed gives this session among the first 13 kinds.
  expect(await fuzzSession(7530, KINDS.slice(0, 13))).toBeGreaterThan(0);
});
