// Strings of some length that match some patterns and formats, and not others.
import { compilePattern, isUsablePattern } from '../../evaluate/patterns.js';
import { atomsOf, MAX_SIZE, sizeRange, TOO_LARGE, type TypeSolver } from './answer.js';
import { exampleOfFormat, impliesFormat, MALFORMED, patternOfFormat } from './format-shapes.js';
import { shortestMatch, type RegexDemand } from './shortest-match.js';

const PLAIN = ['a', 'b', 'c', '', 'a b'];

export const solveString: TypeSolver = (atoms, context) => {
  const { least, most } = sizeRange(atoms);
  const formats = atomsOf(atoms, 'format');
  const named = (truth: boolean) => formats.filter((each) => each.truth === truth).map((each) => each.formula.name);
  const [wanted, unwanted] = [named(true), named(false)];
  if (least > most || wanted.some((narrow) => unwanted.some((wide) => impliesFormat(narrow, wide)))) return atoms;
  if (least > MAX_SIZE) return { value: '', doubt: TOO_LARGE };

  const fits = (text: string) => atoms.every(({ formula, truth }) => context.holds(formula, text) !== !truth);
  const examples = wanted.flatMap((format) => exampleOfFormat(format) ?? []);
  const typical = [...examples, ...PLAIN, 'a'.repeat(least)].find(fits);
  if (typical !== undefined) return { value: typical };

  const excluded = new Set(atomsOf(atoms, 'scalars').flatMap(({ formula }) => [...formula.values.values()]));
  // Each new key of a large object must differ from all before it, which makes the search below slow.
  // Their count, written in letters, is a quick guess at an unused key.
  const guess = inLetters(excluded.size);
  if (excluded.size >= 10 && fits(guess)) return { value: guess };

  const patterns = atomsOf(atoms, 'pattern').filter(({ formula }) => formula.pattern.regex);
  // For a pattern in another engine's syntax, JavaScript's reading helps to find a string, but proves nothing.
  const foreign = patterns.find(({ formula }) => !(formula.pattern.regex instanceof RegExp))?.formula.pattern;
  const demands = patterns.flatMap(({ formula: { pattern }, truth }): RegexDemand[] => {
    if (pattern.regex instanceof RegExp) return [{ regex: pattern.regex, truth }];
    return isUsablePattern(pattern.source) ? [{ regex: compilePattern(pattern.source), truth }] : [];
  });
  // Strings are ruled out as they turn up, since most of a long list never do.
  const ruledOut: string[] = [];
  const find = (more: readonly RegexDemand[]) => {
    for (;;) {
      const listed = ruledOut.length ? [{ regex: regexOfAny(ruledOut), truth: false }] : [];
      const match = shortestMatch([...demands, ...more, ...listed], least, most, context);
      if (!match || match.doubt || ruledOut.includes(match.text)) return match;
      if (!excluded.has(match.text) && (match.text || !wanted.length || fits(''))) return match;
      ruledOut.push(match.text);
      if (ruledOut.length === 4) ruledOut.push(...[...excluded].filter((each) => typeof each === 'string'));
    }
  };

  const match = find([]);
  if (!match) return foreign ? { value: '', doubt: `the pattern ${foreign.source} is read by another engine` } : atoms;
  if (fits(match.text)) return { value: match.text };
  const shaped = wanted.map((format) => ({ regex: patternOfFormat(format), truth: true }));
  const misshaped = [...shaped, ...unwanted.map((format) => ({ regex: patternOfFormat(format), truth: false }))];
  for (const more of formats.length ? [shaped, [...shaped, { regex: MALFORMED, truth: true }], misshaped] : []) {
    const text = find(more)?.text;
    if (text !== undefined && fits(text)) return { value: text };
  }
  const format = formats[0]?.formula.name;
  const cause = format
    ? `the format "${format}" cannot be compared with the other rules`
    : 'a pattern cannot be compared';
  return { value: match.text, doubt: match.doubt ?? cause };
};

/** 120 is "bca". */
const inLetters = (count: number) => String(count).replace(/\d/g, (digit) => 'abcdefghij'[+digit]!);

const regexOfAny = (texts: readonly string[]) =>
  new RegExp(`^(?:${texts.map((text) => text.replace(/[\\^$.*+?()[\]{}|/]/g, '\\$&')).join('|')})$`, 'u');
