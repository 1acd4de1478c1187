import { expect, test } from 'vitest';
import { fixed } from './support.js';

const TYPES = { enum: ['array', 'boolean', 'integer', 'null', 'number', 'object', 'string'] };
const LIST = { type: 'array' };

// prettier-ignore
test.each([
  [TYPES, 'a: int\n', 'a: integer\n'],
  [TYPES, 'a: str\n', 'a: string\n'],
  [TYPES, 'a: null\n', 'a: "null"\n'],
  [{ type: 'string' }, 'a: #fff # white\r\n', 'a: "#fff" # white\r\n'],
  [{ type: 'string' }, 'a: #/$defs/b\n', 'a: "#/$defs/b"\n'],
  [{ items: { type: 'string' } }, 'a:\n  - echo "done": yes # why\n', 'a:\n  - "echo \\"done\\": yes" # why\n'],
  [LIST, 'a:\r\n  b: 1 # why\r\n  c: |\r\n    text\r\n', 'a:\r\n  - b: 1 # why\r\n    c: |\r\n      text\r\n'],
  [LIST, 'b: &x one\na: *x\n', 'b: &x one\na:\n  - *x\n'],
])('the first fix under %j of %j', async (a, yaml, after) => {
  expect(await fixed({ yaml, schema: { properties: { a } } })).toBe(after);
});
