// Helpers for writing messages: quoting, shortening and joining.
import type { Condition } from '../../schema/explain/fault.js';
import { isAscii } from '../../base/similarity.js';
import { memberOf } from '../../syntax/members.js';
import { resolve, type ResolvedNode } from '../../syntax/tree.js';
import { ExactNumber, type Value } from '../../syntax/value.js';

const MAX_QUOTE_LENGTH = 60;
const MAX_PATTERN_LENGTH = 120;
const ALWAYS_LISTED = 6;
const MAX_LIST_LENGTH = 170;
export const MAX_LISTED = 16;
const MAX_CONDITION_KEYS = 2;

export const shorten = (text: string, most = MAX_QUOTE_LENGTH): string =>
  text.length > most ? `${text.slice(0, most - 1).replace(/[\uD800-\uDBFF]$/, '')}…` : text;

const invisible = () => /[\p{Cf}\p{Zl}\p{Zp}]|(?! )\p{Zs}/gu;

/** Characters that cannot be seen are escaped, since one of them may be all that is wrong. */
export function quote(text: string): string {
  const quoted = JSON.stringify(shorten(text));
  const escape = (char: string) => `\\u${char.charCodeAt(0).toString(16).padStart(4, '0')}`;
  return isAscii(quoted) ? quoted : quoted.replace(invisible(), escape);
}

/** Patterns have no flags, so schemas spell "in any case" as `[Oo][Nn]`. Gives such a pattern in plain letters. */
export function withoutCasePairs(pattern: string): string | undefined {
  const pairs = /(?<!\\)\[([a-z])\1\]/gi;
  const hasOtherLetters = /[a-z]/i.test(pattern.replace(pairs, '').replace(/\\./g, ''));
  const plain = pattern.replace(pairs, (pair, letter: string) => (pair[1] === pair[2] ? pair : letter.toLowerCase()));
  return hasOtherLetters || plain === pattern ? undefined : plain;
}

export function showPattern(pattern: string): string {
  const plain = withoutCasePairs(pattern);
  const visible = (plain ?? pattern).replace(/\p{Cc}/gu, (char) => JSON.stringify(char).slice(1, -1));
  return shorten(visible, MAX_PATTERN_LENGTH) + (plain ? ' in any case' : '');
}

export function showValue(value: Value): string {
  if (typeof value === 'string') return quote(value);
  const isPlain = typeof value !== 'object' || value instanceof ExactNumber;
  return shorten(isPlain ? String(value) : JSON.stringify(value));
}

export function join(words: readonly string[], conjunction: 'and' | 'or'): string {
  return words.length < 2 ? words.join('') : `${words.slice(0, -1).join(', ')} ${conjunction} ${words.at(-1)}`;
}

/** Whether a list is short enough to be given in full. */
export const fitsInMessage = (words: readonly string[]): boolean =>
  words.length <= ALWAYS_LISTED || (words.length <= MAX_LISTED && words.join('", "').length <= MAX_LIST_LENGTH);

/** The first few, and how many more there are. */
export function joinSome(words: readonly string[], conjunction: 'and' | 'or', most = ALWAYS_LISTED): string {
  const shown = words.length > most + 1 ? [...words.slice(0, most), `${words.length - most} more`] : words;
  return join(shown, conjunction);
}

export const quoteAll = (names: readonly string[], conjunction: 'and' | 'or' = 'and'): string =>
  joinSome(names.map(quote), conjunction, fitsInMessage(names) ? MAX_LISTED : ALWAYS_LISTED);

export const count = (number: number, noun: string): string => `${number} ${noun}${number === 1 ? '' : 's'}`;

export const sentence = (text: string): string => (/[.!?]$/.test(text.trim()) ? text.trim() : `${text.trim()}.`);

export function didYouMean(meant: string | undefined, written: string): string {
  if (meant === undefined) return '';
  const looksTheSame = meant.normalize() === written.normalize();
  return looksTheSame ? " Its accents are encoded in another way than the schema's." : ` Did you mean ${quote(meant)}?`;
}

export const TYPE_NAMES: Readonly<Record<string, string>> = {
  string: 'a string',
  number: 'a number',
  integer: 'a whole number',
  boolean: 'true or false',
  null: 'null',
  object: 'an object',
  array: 'a list',
};

export function showNode(node: ResolvedNode): string {
  if (node.kind !== 'scalar') return TYPE_NAMES[node.kind] ?? 'this value';
  return node.exact === undefined ? showValue(node.value) : shorten(node.exact);
}

/** Such as ` when "type" is "file"`; empty where the condition has too many keys for one clause. */
export function whenClause(when: Condition | undefined, besides?: string): string {
  const keys = when?.keys.filter((key) => key !== besides) ?? [];
  if (!when || !keys.length || keys.length > MAX_CONDITION_KEYS) return '';
  const facts = keys.map((key) => {
    const member = memberOf(when.object, key);
    const value = member && resolve(member.value);
    const isTag = value?.kind === 'scalar' && value.value !== null && !when.presenceOnly;
    return `${quote(key)} is ${isTag ? showNode(value) : value ? 'set' : 'not set'}`;
  });
  return ` when ${join(facts, 'and')}`;
}
