import { expect, test } from 'vitest';
import { findings } from '../support/fixture.js';

test('a valid document gets no findings', async () => {
  expect(await findings({ yaml: 'name: x\n', schema: { properties: { name: { type: 'string' } } } })).toEqual([]);
});
