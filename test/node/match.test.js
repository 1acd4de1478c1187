import fc from 'fast-check';
import { expect, test } from 'vitest';
import { isQuickToMatch } from '../../server/src/base/backtracking.js';
import { matchWithin } from '../../server/src/node/match.js';

const RUN = `${'a'.repeat(60)}!`;

test('a pattern that runs away is given up, and the next match works', () => {
  expect(matchWithin(/^(a+)+$/u, RUN, 20)).toBeUndefined();
  expect([RUN.slice(0, -1), 'aa', 'b'].map((text) => matchWithin(/^(a+)+$/u, text, 5000))).toEqual([true, true, false]);
});

test.each([
  [/^[a-z0-9]([-a-z0-9]*[a-z0-9])?(\.[a-z0-9]([-a-z0-9]*[a-z0-9])?)*$/u, 'billing-api.internal.example.test'],
  [/^(?:@(?<scope>[\w-]+)\/)?(?!_)(?:\p{L}+[-|)\]]?){1,2}?$/iu, '@team/Café'],
  [/^(\d+\.){2}\d+(-\w+(\.\w+)*)?$/u, '10.20.30-beta.4!'],
  [/(\/[^/]+)+\.json$/u, '/etc/app/settings.json'],
])('%s on ordinary text needs no timer', (pattern, text) => {
  expect(isQuickToMatch(pattern, text)).toBe(true);
});

test.each([
  ...[/^(a+)+$/u, /^(a|a)*$/u, /^(?:a*?)*b/u, /^(A|\x61)+$/iu, /^(\u{61}|\p{Ll})*$/u, /^([\]a]|\u0061){9,}$/u],
  ...[/^(?=(a+)+b)/u, /^(?!(a+)+b)/u, /(?<=b(a+)+)!/u, /^(a*)(\1|a)*$/u, /^(|){40}b/u, /^(a?){30}a{61}/u],
  ...[/a*a*a*a*a*a*a*b/u, /b|(?<name>a{1,2}){1,60}b/u, /^(a+)+$/, /^(a+)+$/mu],
])('%s needs one on a long run', (pattern) => {
  expect(isQuickToMatch(pattern, RUN)).toBe(false);
});

test('the dry run reaches whatever the real match reaches', () => {
  const { source } = fc.letrec((tie) => ({
    atom: fc.oneof(
      { maxDepth: 3 },
      fc.constantFrom('a', 'b', '.', '[ab]', '[^a]', '\\w', '\\x61', '\\|', '[(]'),
      fc.tuple(fc.constantFrom('(', '(?:'), tie('source')).map(([open, inner]) => `${open}${inner})`),
    ),
    term: fc.tuple(tie('atom'), fc.constantFrom('', '', '*', '+?', '?', '{2}', '{0,2}', '{1,}', '\\b', '(?!b)')),
    branch: fc.array(tie('term'), { maxLength: 3 }).map((terms) => terms.flat().join('')),
    source: fc.array(tie('branch'), { minLength: 1, maxLength: 2 }).map((branches) => branches.join('|')),
  }));
  const texts = fc.string({ unit: fc.constantFrom('a', 'b', '|', 'é'), maxLength: 4 });
  // A trap stands behind the pattern: wherever the pattern matches, the dry run has to fall into it.
  const property = fc.property(source, texts, (written, text) => {
    fc.pre(new RegExp(`^(?:${written})#$`, 'u').test(`${text}#`));
    return !isQuickToMatch(new RegExp(`^(?:${written})#(a+)+$`, 'u'), `${text}#${RUN}`);
  });
  fc.assert(property, { seed: 1, numRuns: 500 });
});
