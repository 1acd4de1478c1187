import { expect, test } from 'vitest';
import { distinct, repeated } from '../../server/src/base/lists.js';

test.each([0, 3, 30_000])('a list of %i repeats reads as a filled array', (length) => {
  const [list, filled] = [repeated('a', length), new Array(length).fill('a')];
  const readings = (each) => [each.length, each[length - 1], each[length], [...each], each.flatMap((item) => [item])];
  expect(readings(list)).toEqual(readings(filled));
  expect(distinct(list)).toEqual(distinct(filled));
});
