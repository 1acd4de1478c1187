// What a JSON token means. Simple strings and whole numbers are read directly; `JSON.parse` judges JSON's
// escapes, `jsonc-parser` its other numbers, and `json5.ts` the rest of JSON5.
import { createScanner, type ScanError, type SyntaxKind } from 'jsonc-parser';
import { UNCLOSED_QUOTE } from '../read/mistakes.js';
import { broken, type ParseState } from '../read/parse-state.js';
import { numberNode, SMALL_WHOLE_NUMBER } from '../scalars.js';
import { codeAt, COMMA, isBreak, isCloser, isOpener, trimmedEnd } from '../text.js';
import type { OpaqueNode, ScalarNode, ScalarValue } from '../tree.js';
import { escapeMistake, json5Number, unescaped } from './json5.js';
import { stringMistake, wordMistake } from './mistakes.js';
import type { Tokens } from './tokens.js';

// The library declares these as ambient constants, which a file that is compiled alone cannot import.
const NO_ERROR = 0 as ScanError;
const NUMBER = 11 as SyntaxKind;

const VALID_ESCAPE_OR_ERROR = /\\(?:["\\/bfnrt]|u[\da-fA-F]{4})|(\\.|[^ -\uffff])/gs;

const scalar = (length: number, value: ScalarValue, style: ScalarNode['style']): ScalarNode => ({
  kind: 'scalar',
  length,
  value,
  style,
});

export function readString(state: ParseState, { kind, start, end, isJson5 }: Tokens): ScalarNode | OpaqueNode {
  const style = isJson5 && state.text[start] === "'" ? 'single' : 'double';
  if (kind === 'simple') return scalar(end - start, state.slice(start + 1, end - 1), style);
  if (kind === 'unclosed') {
    state.report(UNCLOSED_QUOTE, start, end);
    return broken(end - start);
  }
  if (isJson5) {
    const value = unescaped(state.slice(start + 1, end - 1));
    if (typeof value === 'string') return scalar(end - start, value, style);
    const at = start + 1 + value;
    state.report(escapeMistake(state.text.slice(at, at + 2)), at, at + 2);
    return broken(end - start);
  }
  const written = state.slice(start, end);
  try {
    return scalar(end - start, JSON.parse(written) as string, 'double');
  } catch {
    // The engine's message does not say where in a form that we could use.
  }
  const error = [...written.matchAll(VALID_ESCAPE_OR_ERROR)].find((match) => match[1]);
  const [text, at] = error ? [error[0], start + error.index] : [written, start];
  state.report(stringMistake(text), at, at + text.length);
  return broken(end - start);
}

function literal(word: string, isJson5: boolean): ScalarNode | undefined {
  if (word === 'true' || word === 'false') return scalar(word.length, word === 'true', 'plain');
  if (word === 'null') return scalar(word.length, null, 'plain');
  if (SMALL_WHOLE_NUMBER.test(word)) return scalar(word.length, Number(word), 'plain');
  if (isJson5) return json5Number(word);
  const scanner = createScanner(word);
  const isNumber = scanner.scan() === NUMBER && scanner.getTokenError() === NO_ERROR;
  return isNumber && scanner.getPosition() === word.length ? numberNode(word, word.length) : undefined;
}

/** Takes a word that stands for a value. One that is none takes the rest of the unquoted text with it. */
export function takeWord(state: ParseState, tokens: Tokens): ScalarNode | OpaqueNode {
  const { text } = state;
  const { start, isJson5 } = tokens;
  let { end } = tokens;
  tokens.take();
  const node = literal(state.slice(start, end), isJson5);
  if (node) return node;
  if (text[start] !== "'" && text[end - 1] !== '"' && !(isJson5 && text[end - 1] === "'")) {
    for (let code; (code = codeAt(text, end)) !== COMMA && !isOpener(code) && !isCloser(code) && !isBreak(code);) end++;
    tokens.takeUpTo((end = trimmedEnd(text, start, end)));
  }
  state.report(wordMistake(text.slice(start, end), isJson5), start, end);
  return broken(end - start);
}
