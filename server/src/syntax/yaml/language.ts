// YAML, in a file of its own or as the front matter of Markdown.
import type { Language } from '../language.js';
import { doubleQuoteEscaped } from '../scalars.js';
import { skip } from '../text.js';
import { forbiddenCharacters, hasForbiddenCharacter } from './characters.js';
import { commentRuns, commentsIn } from './comments.js';
import { YamlReader } from './document.js';
import { readYamlQuickly } from './quick-reader.js';
import { canBeBare, spellNumber } from './spelling.js';

const TAG = /![^\s,[\]{}]*/y;
const WORD_STOP = /[,[\]{}\r\n]|:(?=[\s,[\]{}]|$)|\s#|$/g;
const OPENING_FENCE = /^\ufeff?---[ \t]*(?:\r\n?|\n)/;

export const YAML: Language = {
  format: 'yaml',
  family: 'yaml',
  hasBlockStyle: true,
  hasAnchors: true,
  hasLineDocuments: false,
  allowsComments: true,
  hasSingleQuotes: true,
  forbiddenCharacters: { areIn: hasForbiddenCharacter, problems: forbiddenCharacters },
  readerAt: (state, start) => new YamlReader(state, start),
  readQuickly: readYamlQuickly,
  lineComment: '#',
  trivia: /(?:\s+|#[^\r\n]*)*/y,
  commentsIn,
  commentRuns,
  wordEnd,
  canBeBare,
  escape: (quote, text) => (quote === '"' ? doubleQuoteEscaped(text) : quote ? text.replaceAll("'", "''") : text),
  spellNumber,
};

export const FRONT_MATTER: Language = {
  ...YAML,
  format: 'front-matter',
  embeddedEnd: frontMatterEnd,
  readQuickly: undefined,
};

function wordEnd(text: string, start: number): number {
  if (text[start] === '!') return skip(TAG, text, start);
  WORD_STOP.lastIndex = start;
  return start + text.slice(start, WORD_STOP.exec(text)?.index).trimEnd().length;
}

/** Where a Markdown file's front matter ends, before its closing fence; 0 if it has none. */
function frontMatterEnd(text: string): number {
  const opening = OPENING_FENCE.exec(text);
  if (!opening) return 0;
  const closingFence = /(?<=[\r\n])(?:---|\.\.\.)[ \t]*(?:[\r\n]|$)/g;
  closingFence.lastIndex = opening[0].length;
  return closingFence.exec(text)?.index ?? 0;
}
