// What a JSON token means. Simple strings and whole numbers are read directly; `jsonc-parser` judges all the rest.
import { createScanner, type ScanError, type SyntaxKind } from 'jsonc-parser';
import { broken, quoted, type ParseState } from '../read/parse-state.js';
import { UNCLOSED_QUOTE } from '../read/unclosed.js';
import { numberNode, SMALL_WHOLE_NUMBER } from '../scalars.js';
import { codeAt, COMMA, isBreak, isCloser, isOpener, trimmedEnd } from '../text.js';
import type { OpaqueNode, ScalarNode, ScalarValue } from '../tree.js';
import type { Tokens } from './tokens.js';

// The library declares these as ambient constants, which a file that is compiled alone cannot import.
const NO_ERROR = 0 as ScanError;
const NUMBER = 11 as SyntaxKind;

const VALID_ESCAPE_OR_FAULT = /\\(?:["\\/bfnrt]|u[\da-fA-F]{4})|(\\.|[^ -\uffff])/gs;

const scalar = (length: number, value: ScalarValue, style: ScalarNode['style']): ScalarNode => ({
  kind: 'scalar',
  length,
  value,
  style,
});

export function readString(reading: ParseState, { kind, start, end }: Tokens): ScalarNode | OpaqueNode {
  if (kind === 'simple') return scalar(end - start, reading.keep(start + 1, end - 1), 'double');
  if (kind === 'unclosed') {
    reading.mistake(UNCLOSED_QUOTE, start, end);
    return broken(end - start);
  }
  const written = reading.keep(start, end);
  const scanner = createScanner(written);
  scanner.scan();
  if (scanner.getTokenError() === NO_ERROR) return scalar(end - start, scanner.getTokenValue(), 'double');
  const fault = [...written.matchAll(VALID_ESCAPE_OR_FAULT)].find((match) => match[1]);
  const [text, at] = fault ? [fault[0], start + fault.index] : [written, start];
  reading.mistake(stringFault(text), at, at + text.length);
  return broken(end - start);
}

function stringFault(text: string): string {
  if (text === '\\u') return '"\\u" needs four hexadecimal digits after it. For a backslash, write "\\\\".';
  if (text[0] === '\\') return `${quoted(text)} is not an escape in JSON. For a backslash, write "\\\\".`;
  return `A string cannot hold ${text === '\t' ? 'a tab' : 'this control character'}. Write ${JSON.stringify(text)}.`;
}

function literal(word: string): ScalarNode | undefined {
  if (word === 'true' || word === 'false') return scalar(word.length, word === 'true', 'plain');
  if (word === 'null') return scalar(word.length, null, 'plain');
  if (SMALL_WHOLE_NUMBER.test(word)) return scalar(word.length, Number(word), 'plain');
  const scanner = createScanner(word);
  const isNumber = scanner.scan() === NUMBER && scanner.getTokenError() === NO_ERROR;
  return isNumber && scanner.getPosition() === word.length ? numberNode(word, word.length) : undefined;
}

export function wordFault(word: string): string {
  if (word[0] === "'") return 'JSON needs double quotes, not single ones.';
  if (/^[\u2018-\u201f]/.test(word)) return 'JSON needs straight double quotes, not curly ones.';
  if (/^[\s\p{C}]/u.test(word)) {
    const code = word.codePointAt(0)!.toString(16).toUpperCase().padStart(4, '0');
    return `An invisible character (U+${code}) stands here. Remove it.`;
  }
  if (word.endsWith('"')) return 'The opening quote of this string is missing.';
  if (/^(?:true|false|null)$/i.test(word)) return `Write ${word.toLowerCase()} in lower case.`;
  if (/^(?:[-+.\d][\w.+-]*|NaN|Infinity)$/.test(word)) {
    return `${quoted(word)} is not a number in JSON. Write it like 12, -0.5 or 1e3, or put it in double quotes.`;
  }
  return `${quoted(word)} is not a JSON value. Text needs double quotes.`;
}

/** Takes a word that stands for a value. One that is none takes the rest of the unquoted text with it. */
export function takeWord(reading: ParseState, tokens: Tokens): ScalarNode | OpaqueNode {
  const { text } = reading;
  const { start } = tokens;
  let { end } = tokens;
  tokens.take();
  const node = literal(reading.keep(start, end));
  if (node) return node;
  if (text[start] !== "'" && text[end - 1] !== '"') {
    for (let code; (code = codeAt(text, end)) !== COMMA && !isOpener(code) && !isCloser(code) && !isBreak(code);) end++;
    tokens.takeUpTo((end = trimmedEnd(text, start, end)));
  }
  reading.mistake(wordFault(text.slice(start, end)), start, end);
  return broken(end - start);
}
