// The characters that a YAML file cannot hold as they are.
import { LIMITS } from '../../base/limits.js';
import { placeAt } from '../place.js';
import { doubleQuoteEscaped } from '../scalars.js';
import { documentAt, type Source, type SyntaxProblem } from '../source.js';
import { lineEnd, SPACE } from '../text.js';

// eslint-disable-next-line no-control-regex
const FORBIDDEN = /[\0-\x08\x0b\x0c\x0e-\x1f\x7f-\x84\x86-\x9f]/g;

export const hasForbiddenCharacter = (text: string): boolean => text.search(FORBIDDEN) >= 0;

/** One problem for each line that has any. */
export function forbiddenCharacters(source: Pick<Source, 'text' | 'documents'>): SyntaxProblem[] {
  const { text } = source;
  const problems: SyntaxProblem[] = [];
  FORBIDDEN.lastIndex = 0;
  for (let match; problems.length < LIMITS.problemsPerFile && (match = FORBIDDEN.exec(text));) {
    const start = match.index;
    const code = text.charCodeAt(start);
    const place = placeAt(documentAt(source, start), start);
    const style = place?.node.kind === 'scalar' && start < place.end ? place.node.style : undefined;
    // For the sake of JSON, quotes may hold all that a JSON string may.
    if (code >= SPACE && (style === 'single' || style === 'double')) continue;
    const escape = doubleQuoteEscaped(match[0]);
    const name = `U+${code.toString(16).toUpperCase().padStart(4, '0')}`;
    problems.push({
      code: 'control-character',
      message: `YAML does not allow the character ${name}. Remove it, or write ${escape} inside double quotes.`,
      ...(style === 'double' && { repair: { title: `Change to ${escape}`, replaces: 1, text: escape } }),
      start,
      end: start + 1,
    });
    FORBIDDEN.lastIndex = lineEnd(text, start);
  }
  return problems;
}
