import { describe, expect, test } from 'vitest';
import { findings } from '../support/fixture.js';

const PUBLISHED = 'https://example.com/tool.json';

async function accepts(text, schema) {
  const found = await findings({ json: JSON.stringify(text), schema, files: { [PUBLISHED]: { format: 'regex' } } });
  return found.length === 0;
}

describe('format: regex', () => {
  test.each([
    [String.raw`/Total (\d+)\%/`, true, true],
    [String.raw`^[\w-.]+\:\_{a}]$`, true, true],
    [String.raw`\p{L}[(?i)]\\a`, true, true],
    ['(?i)abc', false, true],
    [String.raw`\A(?P<name>x)\z`, false, true],
    ['^(abc]', false, false],
    ['*.js', false, false],
  ])('%s is %s in a local schema and %s in a published one', async (text, inLocal, inPublished) => {
    expect(await accepts(text, { format: 'regex' })).toBe(inLocal);
    expect(await accepts(text, { $ref: PUBLISHED })).toBe(inPublished);
  });
});
