// What to say about a JSON token that is no valid key or value, and how to repair it.
import type { Mistake, MistakeKind, SyntaxRepair } from '../mistake.js';
import { inQuotes } from '../read/parse-state.js';

const IN_OTHER_QUOTES = /^(?:'(.*)'|[\u2018-\u201f](.*)[\u2018-\u201f])$/;
const bareWord = () => /^[\p{L}\p{N}_$@./+-][^"']*$/u;
const KEYWORD = /^(?:true|false|null)$/i;
/** Unquoted text runs to the end of its line, so it may have taken a comment along. */
const COMMENT = /\s+\/[/*].*/;

/** @param text an escape or a character that a string cannot hold */
export function stringMistake(text: string): Mistake {
  if (text[0] !== '\\') {
    const character = text === '\t' ? 'a tab' : 'this control character';
    return { kind: 'invalid-character', message: `A string cannot hold ${character}. Write ${JSON.stringify(text)}.` };
  }
  const cause = text === '\\u' ? 'needs four hexadecimal digits after it' : 'is not an escape in JSON';
  return { kind: 'invalid-escape', message: `${inQuotes(text)} ${cause}. For a backslash, write "\\\\".` };
}

/** For a key that lacks its colon, its value, or the opening bracket of its value. */
export function incompleteMember(key: string, hasColon: boolean, lacksBracket: boolean): Mistake {
  const name = inQuotes(key);
  if (!hasColon) return { kind: 'missing-colon', message: `A colon is missing after the key ${name}.` };
  if (lacksBracket) return { kind: 'unopened-bracket', message: `An opening bracket is missing after ${name}.` };
  return { kind: 'missing-value', message: `A value is missing for ${name}.` };
}

export function unquotedKey(word: string, isJson5: boolean): Mistake {
  const cause = isJson5 ? 'is no identifier, so it needs quotes' : 'needs double quotes';
  const mistake: Mistake = { kind: 'unquoted', message: `The key ${inQuotes(word)} ${cause}.` };
  return withRepair(mistake, quotesRepair(word));
}

/** For text without valid quotes that is no number, `true`, `false` or `null`. */
export function wordMistake(written: string, isJson5: boolean): Mistake {
  const [kind, message] = describeWord(written, isJson5);
  const word = IN_OTHER_QUOTES.test(written) ? written : written.replace(COMMENT, '');
  const text = word.toLowerCase();
  const repair = KEYWORD.test(word) ? { title: `Change to ${text}`, replaces: word.length, text } : quotesRepair(word);
  return withRepair({ kind, message }, repair);
}

const withRepair = (mistake: Mistake, repair: SyntaxRepair | undefined): Mistake =>
  repair ? { ...mistake, repair } : mistake;

function describeWord(word: string, isJson5: boolean): [MistakeKind, string] {
  const [language, quotes] = isJson5 ? ['JSON5', 'quotes'] : ['JSON', 'double quotes'];
  if (word[0] === "'") return ['wrong-quotes', 'JSON needs double quotes, not single ones.'];
  if (/^[\u2018-\u201f]/.test(word)) return ['wrong-quotes', `${language} needs straight ${quotes}, not curly ones.`];
  if (/^[\s\p{C}]/u.test(word)) {
    const code = word.codePointAt(0)!.toString(16).toUpperCase().padStart(4, '0');
    return ['invalid-character', `An invisible character (U+${code}) stands here. Remove it.`];
  }
  if (word.endsWith('"') || (isJson5 && word.endsWith("'")))
    return ['unopened-quote', 'The opening quote of this string is missing.'];
  if (KEYWORD.test(word)) return ['invalid-literal', `Write ${word.toLowerCase()} in lower case.`];
  if (/^(?:[-+.\d][\w.+-]*|NaN|Infinity)$/.test(word)) {
    const advice = `Write it like 12, -0.5 or 1e3, or put it in ${quotes}.`;
    return ['invalid-literal', `${inQuotes(word)} is not a number in ${language}. ${advice}`];
  }
  return ['unquoted', `${inQuotes(word)} is not a ${language} value. Text needs ${quotes}.`];
}

function quotesRepair(word: string): SyntaxRepair | undefined {
  const text = inDoubleQuotes(word);
  return text === undefined ? undefined : { title: 'Use double quotes', replaces: word.length, text };
}

function inDoubleQuotes(word: string): string | undefined {
  const inner = IN_OTHER_QUOTES.exec(word)?.slice(1).join('');
  if (inner === undefined) return bareWord().test(word) ? JSON.stringify(word) : undefined;
  // The escapes that JSON has keep their meaning.
  const respelt = inner.replace(/\\(?:["\\/bfnrt']|u[\da-fA-F]{4})|[\\"\t]/g, (part) =>
    part === "\\'" ? "'" : part.length > 1 ? part : JSON.stringify(part).slice(1, -1),
  );
  return `"${respelt}"`;
}
