// JSON with or without comments, JSON5, and JSON Lines.
import type { Language } from '../language.js';
import { doubleQuoteEscaped } from '../scalars.js';
import type { SyntaxProblem } from '../source.js';
import { nextLine, skip } from '../text.js';
import { commentRuns, commentsIn } from './comments.js';
import { isIdentifier } from './json5.js';
import { readJsonQuickly } from './quick-reader.js';
import { JsonReader } from './reader.js';

const WORD = /(?:[^\s,:[\]{}"/]+|\/(?![/*]))+/y;
/** A bracket alone on the first line, with an indented line after it. */
const INDENTED_JSON = /^\ufeff?[[{][\r\n]+[ \t]+\S/;

export const JSON_LANGUAGE: Language = {
  format: 'json',
  family: 'json',
  hasBlockStyle: false,
  hasAnchors: false,
  hasLineDocuments: false,
  allowsComments: false,
  hasSingleQuotes: false,
  readerAt: (state, start) => new JsonReader(state, start, state.text.length),
  readQuickly: readJsonQuickly,
  lineComment: '//',
  trivia: /(?:\s+|\/\/[^\r\n]*|\/\*[^]*?(?:\*\/|$))*/y,
  commentsIn,
  commentRuns,
  wordEnd: (text, start) => skip(WORD, text, start),
  canBeBare: () => false,
  escape: (_, text) => doubleQuoteEscaped(text),
  spellNumber: (digits) => (/\d/.test(digits) ? digits : 'null'),
};

export const JSON5: Language = {
  ...JSON_LANGUAGE,
  format: 'json5',
  allowsComments: true,
  hasSingleQuotes: true,
  readerAt: (state, start) => new JsonReader(state, start, state.text.length, true),
  canBeBare: (text, { isKey }) => isKey && isIdentifier(text),
  escape(quote, text) {
    const escaped = quote ? doubleQuoteEscaped(text) : text;
    return quote === "'"
      ? escaped.replace(/\\.|'/g, (part) => (part === '\\"' ? '"' : part === "'" ? "\\'" : part))
      : escaped;
  },
  spellNumber: (digits) => digits,
};

export const JSON_LINES: Language = {
  ...JSON_LANGUAGE,
  format: 'jsonl',
  hasLineDocuments: true,
  reject: rejectIndented,
  readerAt: (state, start) => new JsonReader(state, start, nextLine(state.text, start)),
  readQuickly: undefined,
};

function rejectIndented(text: string): SyntaxProblem | undefined {
  if (!INDENTED_JSON.test(text)) return undefined;
  const start = text.search(/[[{]/);
  const message = 'JSON Lines needs each value on one line. Join the lines, or save the file as .json.';
  return { code: 'syntax', kind: 'other', message, start, end: start + 1 };
}
