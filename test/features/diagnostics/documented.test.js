import fs from 'node:fs';
import { expect, test } from 'vitest';
import { DEFAULT_SEVERITIES } from '../../../server/src/base/codes.js';

test('the manual lists every code, and no other', () => {
  const page = fs.readFileSync(new URL('../../../docs/diagnostics.md', import.meta.url), 'utf8');
  const codes = page.slice(0, page.indexOf('## One mistake')).match(/(?<=^\| `)[a-z-]+(?=`)/gm);
  expect(codes.sort()).toEqual(Object.keys(DEFAULT_SEVERITIES).sort());
});
