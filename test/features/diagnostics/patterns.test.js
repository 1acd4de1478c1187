import { expect, test } from 'vitest';
import { findings } from '../../support/fixture.js';

const SEMVER = '^(0|[1-9]\\d*)\\.(0|[1-9]\\d*)\\.(0|[1-9]\\d*)(?:-[\\w.]+)?$';

test.each([
  [{ pattern: '^(get|put)s?$' }, '"get", "gets", "put" or "puts"'],
  [{ pattern: '^[Oo][Nn]$' }, '"on" in any case'],
  [{ pattern: '^https?://' }, 'a string that starts with "http://" or "https://"'],
  [{ pattern: '^.*\\.(js|ts)$' }, 'a string that ends with ".js" or ".ts"'],
  [{ pattern: '^\\S+$' }, 'a string without spaces'],
  [
    { pattern: '^[a-z_][\\w-]*$' },
    'a string of letters, digits, "_" and "-" that starts with a lowercase letter or "_"',
  ],
  [
    { pattern: '^[a-z]([-a-z]{0,61}[a-z])?$' },
    'a string of at most 63 lowercase letters and "-" that starts and ends with a lowercase letter',
  ],
  [{ pattern: '^[0-9a-fA-F]{40}$' }, 'a string made of 40 hexadecimal digits'],
  [{ pattern: '^\\d+(ms|s)?$' }, 'a string made of digits, then optionally "ms" or "s"'],
  [{ pattern: '^.*\\$\\{\\{(.|[\\r\\n])*\\}\\}.*$' }, 'a string that contains "${{", then any text, then "}}"'],
  [{ pattern: SEMVER, examples: ['latest', '1.2.3'], description: 'A version' }, 'a string such as "1.2.3"'],
  [
    { pattern: SEMVER, description: 'A semantic version. Of the app.' },
    'a string of the right form (A semantic version)',
  ],
  [{ pattern: '^(?!\\?)' }, 'a string that matches ^(?!\\?)'],
])('%j is told as %s', async (schema, words) => {
  expect(await findings({ json: '"? ?"', schema })).toEqual([
    ['pattern-mismatch', '"? ?"', `Expected ${words}, but found "? ?".`],
  ]);
});

test('so are the patterns of keys', async () => {
  const schema = { patternProperties: { '^x-': {} }, additionalProperties: false };
  expect((await findings({ yaml: 'a: 1', schema }))[0][2]).toBe(
    'Unknown key "a". Expected a key that starts with "x-".',
  );
});
