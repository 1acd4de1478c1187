// Says what a `pattern` wants without showing it, since few readers can read a regular expression at a glance.
import type { Run } from '../../schema/evaluate/run.js';
import type { Schema } from '../../schema/schema.js';
import { isValueList } from '../../syntax/value.js';
import { join, quote, shorten, showPattern, withoutCasePairs } from './message-text.js';
import { isOnce, readPattern, type PatternTerm } from './pattern-terms.js';

const MAX_SPELLINGS = 10;
const MAX_STEPS = 5;
const MAX_WORDS_LENGTH = 150;
const MAX_EXAMPLES = 2;

/** The values that a subschema's pattern allows: in plain words, by example, by its description, or else as written. */
export function describePattern(schema: Schema, pattern: string, run: Run): string {
  const words = patternInWords(pattern, 'a string');
  if (words) return words;
  const { examples, default: usual } = schema.keywords;
  const matching = [...(isValueList(examples) ? examples : []), usual].filter(
    (each): each is string => typeof each === 'string' && each !== '' && !!schema.pattern(pattern).test(each, run),
  );
  if (matching.length)
    return `a string such as ${join([...new Set(matching)].slice(0, MAX_EXAMPLES).map(quote), 'or')}`;
  const description = (schema.text('description') ?? schema.text('title'))?.trim();
  const summary = description && /^.*?(?=(?<!e\.g|i\.e)\.(?:\s|$)|$)/m.exec(description)![0];
  return summary
    ? `a string of the right form (${shorten(summary, MAX_WORDS_LENGTH)})`
    : `a string that matches ${showPattern(pattern)}`;
}

/**
 * Such as `a key that starts with "x-"`. Undefined where words would be no clearer.
 * @param subject such as `a string`
 */
export function patternInWords(pattern: string, subject: string): string | undefined {
  const inOneCase = withoutCasePairs(pattern);
  const phrases = readPattern(inOneCase ?? pattern)?.map((terms) => describeSequence(terms, subject));
  if (!phrases?.every((phrase) => phrase !== undefined)) return undefined;
  const words = join(phrases, 'or') + (inOneCase ? ' in any case' : '');
  return words.length <= MAX_WORDS_LENGTH ? words : undefined;
}

const isAnyCharacter = (term: PatternTerm | undefined) => term?.kind === 'class' && !term.members.length;
const isGap = (term: PatternTerm | undefined) => isAnyCharacter(term) && term!.min <= 1 && term!.max === Infinity;

function describeSequence(all: readonly PatternTerm[], subject: string): string | undefined {
  const terms = all.slice(Number(all[0]?.kind === 'start'), all.at(-1)?.kind === 'end' ? -1 : undefined);
  const isBlanks = (term?: PatternTerm) =>
    term?.kind === 'class' && !term.isNegated && term.members.join() === '\\s' && !term.min;
  if (terms.length === 1 && isGap(terms[0])) return terms[0]!.min ? `${subject} that is not empty` : subject;
  const [opensFreely, endsFreely] = [
    all[0]?.kind !== 'start' || isGap(terms[0]),
    all.at(-1)?.kind !== 'end' || isGap(terms.at(-1)),
  ];
  const core = terms.filter((term, at) => !isBlanks(term) && !(isGap(term) && (at === 0 || at === terms.length - 1)));
  const texts = spellingsOf(core)?.map(quote);
  if (texts && !opensFreely && !endsFreely) return join(texts, 'or');
  const relation = opensFreely ? (endsFreely ? 'contains' : 'ends with') : endsFreely ? 'starts with' : undefined;
  if (!relation && core[0]?.kind === 'class') {
    const alphabet = describeAlphabet(core);
    if (alphabet) return `${subject} ${alphabet}`;
  }
  const steps = texts ? [join(texts, 'or')] : core.map(describeTerm);
  if (!steps.length || steps.length > MAX_STEPS || steps.includes(undefined)) return undefined;
  return `${subject} ${relation ? `that ${relation}` : 'made of'} ${steps.join(', then ')}`;
}

/** Every text that the terms match, if they are few. */
function spellingsOf(terms: readonly PatternTerm[]): string[] | undefined {
  let texts = [''];
  for (const term of terms) {
    const options =
      term.kind === 'text' ? [[term.text]] : term.kind === 'group' ? term.options.map(spellingsOf) : [undefined];
    if (term.max !== 1 || !options.every((each) => each !== undefined)) return undefined;
    const endings = [...(term.min ? [] : ['']), ...options.flat()];
    texts = texts.flatMap((text) => endings.map((ending) => text + ending));
    if (texts.length > MAX_SPELLINGS) return undefined;
  }
  return terms.length ? texts : undefined;
}

/** For one class throughout, perhaps with a narrower one for the first character, or for the first and the last. */
function describeAlphabet(terms: readonly PatternTerm[]): string | undefined {
  const [first, second] = terms as [PatternTerm, ...PatternTerm[]];
  if (first.kind !== 'class') return undefined;
  if (!second && first.max === Infinity && first.min <= 1) {
    const names = classNames(first.members, true);
    return names && (first.isNegated ? `without ${join(names, 'or')}` : `of only ${join(names, 'and')}`);
  }
  const isOptionalRest =
    terms.length === 2 && second?.kind === 'group' && second.max === 1 && second.options.length === 1;
  const [body, last, ...more] = isOptionalRest ? second.options[0]! : terms.slice(1);
  const start = isOnce(first) && describeTerm(first);
  const rest =
    body?.kind === 'class' && body.max > 1 && body.min <= 1 && !body.isNegated && classNames(body.members, true);
  if (!start || !rest || more.length || (last && describeTerm(last) !== start)) return undefined;
  const limit = body.max < Infinity ? `at most ${body.max + (last ? 2 : 1)} ` : '';
  return `of ${limit}${join(rest, 'and')} that starts${last ? ' and ends' : ''} with ${start}`;
}

function describeTerm(term: PatternTerm): string | undefined {
  const { min, max } = term;
  if (isGap(term)) return 'any text';
  const optionally = min === 0 ? 'optionally ' : '';
  if (term.kind !== 'class') {
    const texts = spellingsOf([{ ...term, min: 1 }]);
    return texts && optionally + join(texts.map(quote), 'or');
  }
  const names = classNames(term.members, max > 1);
  const amount =
    max === 1 || (max === Infinity && min <= 1)
      ? optionally
      : min === max
        ? `${min} `
        : max === Infinity
          ? `at least ${min} `
          : `${min} to ${max} `;
  if (isAnyCharacter(term)) return max === 1 ? `${optionally}any character` : `${amount}characters`;
  if (names && term.isNegated)
    return `${amount}${max > 1 ? 'characters' : 'a character'} other than ${join(names, 'or')}`;
  return names && amount + join(names, 'or');
}

/** Wider classes first, each with the members that it stands for. */
const CLASS_NAMES: readonly (readonly [members: readonly string[], one: string, many: string])[] = [
  [['0-9', 'a-f', 'A-F'], 'a hexadecimal digit', 'hexadecimal digits'],
  [['0-9', 'a-f'], 'a lowercase hexadecimal digit', 'lowercase hexadecimal digits'],
  [['a-z', 'A-Z'], 'a letter', 'letters'],
  [['a-z'], 'a lowercase letter', 'lowercase letters'],
  [['A-Z'], 'a capital letter', 'capital letters'],
  [['0-9'], 'a digit', 'digits'],
  [['1-9'], 'a digit other than 0', 'digits other than 0'],
  [['\\s'], 'a space', 'spaces'],
];
const SHORTHANDS: Readonly<Record<string, readonly string[]>> = { '\\d': ['0-9'], '\\w': ['a-z', 'A-Z', '0-9', '_'] };

function classNames(written: readonly string[], isPlural: boolean): string[] | undefined {
  const left = new Set(written.flatMap((member) => SHORTHANDS[member] ?? member));
  const names: string[] = [];
  for (const [members, one, many] of CLASS_NAMES) {
    if (!members.every((member) => left.has(member))) continue;
    names.push(isPlural ? many : one);
    for (const member of members) left.delete(member);
  }
  const characters = [...left].map((member) => member.replace(/^\\(?=\W)/, ''));
  return characters.every((each) => /^\P{Cc}$/u.test(each)) ? [...names, ...characters.map(quote)] : undefined;
}
