// Repairs of the syntax errors whose cure is certain.
import { wordFault } from '../json/values.js';
import { EXTRA_COMMA, MISSING_COMMA } from '../read/unclosed.js';
import type { Edit, Span } from '../source.js';
import { insertAt, type Editor } from './editor.js';
import { erase } from './trivia.js';

const IN_OTHER_QUOTES = /^(?:'(.*)'|[\u2018-\u201f](.*)[\u2018-\u201f])$/;
const BARE = /^[\p{L}\p{N}_$@./+-][^"']*$/u;
/** Unquoted text runs to the end of its line, so it may have taken a comment along. */
const COMMENT = /\s+\/[/*].*/;

export function mendPunctuation(
  { text, json }: Editor,
  { start, end, message }: Span & { readonly message: string },
): { title: string; edit: Edit } | undefined {
  if (message === MISSING_COMMA) return { title: 'Add the comma', edit: insertAt(end, ',') };
  if (message === EXTRA_COMMA) return { title: 'Remove the comma', edit: erase(text, { start, end }) };
  const written = text.slice(start, end);
  const isKey = message.startsWith('The key ') && message.endsWith(' needs double quotes.');
  if (!json || !(isKey || message === wordFault(written))) return undefined;
  const word = IN_OTHER_QUOTES.test(written) ? written : written.replace(COMMENT, '');
  const isLiteral = !isKey && /^(?:true|false|null)$/i.test(word);
  const mended = isLiteral ? word.toLowerCase() : inDoubleQuotes(word);
  if (mended === undefined) return undefined;
  return {
    title: isLiteral ? `Change to ${mended}` : 'Use double quotes',
    edit: { start, end: start + word.length, text: mended },
  };
}

function inDoubleQuotes(word: string): string | undefined {
  const inner = IN_OTHER_QUOTES.exec(word)?.slice(1).join('');
  if (inner === undefined) return BARE.test(word) ? JSON.stringify(word) : undefined;
  // The escapes that JSON has keep their meaning.
  const respelt = inner.replace(/\\(?:["\\/bfnrt']|u[\da-fA-F]{4})|[\\"\t]/g, (part) =>
    part === "\\'" ? "'" : part.length > 1 ? part : JSON.stringify(part).slice(1, -1),
  );
  return `"${respelt}"`;
}
