import fc from 'fast-check';
import { expect, test } from 'vitest';
import { RegexAutomaton } from '../../../server/src/schema/compare/solve/regex-automaton.js';

const { source } = fc.letrec((tie) => ({
  source: fc.array(tie('term'), { maxLength: 3 }).map((terms) => terms.join('')),
  term: fc.oneof(
    { maxDepth: 3 },
    fc.constantFrom('a', 'B', '.', '\\d', '[^a]', '\\s', '^', '$', '\\b', '\\B', '(?<!a)', 'a+', '.*', '.{2}'),
    fc
      .tuple(tie('source'), tie('source'), fc.constantFrom('', '*', '+', '?', '{2}', '{1,2}', '*?', '{2,}'))
      .map(([left, right, count]) => `(?:${left}|${right})${count}`),
    fc.tuple(fc.constantFrom('=', '!'), tie('source')).map(([kind, inner]) => `(?${kind}${inner})`),
  ),
}));

const longer = (texts) => texts.flatMap((text) => ['a', 'b', '1', '\n', '😀'].map((char) => text + char));
const TEXTS = [0, 1, 2].reduce((all) => [...new Set([...all, ...longer(all)])], ['']);

test('an automaton accepts what its regular expression matches', () => {
  const agrees = (written, flags) => {
    const regex = new RegExp(written, flags);
    const automaton = RegexAutomaton.of(regex);
    const accepts = (text) =>
      [...text].reduce((state, char) => automaton.next(state, char.codePointAt(0)), automaton.start).accepts;
    // In Unicode mode V8 also tries a match between the halves of a character, where the standard does not.
    const matches = (text) => regex.test(flags.includes('u') ? text.replaceAll('😀', '€') : text);
    expect(TEXTS.filter((text) => accepts(text) !== matches(text))).toEqual([]);
  };
  fc.assert(fc.property(source, fc.constantFrom('u', 'u', '', 'iu', 'ms'), agrees), {
    seed: 1,
    numRuns: Number(process.env.DIFF_RUNS ?? 400),
  });
});

test.each([/(a+)\1/u, /(?<=ab)c/u, /[\ud800-\udbff]/])('there is none for %s', (regex) => {
  expect(RegexAutomaton.of(regex)).toBeUndefined();
});
