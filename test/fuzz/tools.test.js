import { expect, test } from 'vitest';
import { fuzzCommands } from './commands.js';
import { fuzzSession } from './session.js';
import { TOOL_FILES } from './tool-files.js';

test.each(TOOL_FILES)('a mutated %s breaks no request', async (...kind) => {
  expect(await fuzzSession(1, [kind])).toBeGreaterThan(200);
});

test('the link to a rule follows its CRD through edits', async () => {
  expect(await fuzzSession(1015, TOOL_FILES)).toBeGreaterThan(0);
});

test('a CRD in the first file that is opened is known as it is after an edit', async () => {
  expect(await fuzzSession(20185, TOOL_FILES)).toBeGreaterThan(0);
});

test('mutated schemas break no command', async () => {
  for (let seed = 0; seed < 10; seed++) expect(await fuzzCommands(seed)).toBe(8);
});
