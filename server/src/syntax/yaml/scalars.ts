// Reads YAML's scalars. Text that needs no decoding is taken as it is; `yaml` folds and unescapes the rest.
import { CST } from 'yaml';
import type { CollectionBuilder } from '../read/collection.js';
import { UNCLOSED_QUOTE } from '../read/mistakes.js';
import { broken, type ParseState } from '../read/parse-state.js';
import { unclosedStringEnd } from '../read/unclosed-string.js';
import { plainScalarNode, plainScalarValue } from '../scalars.js';
import {
  codeAt,
  COLON,
  DOUBLE_QUOTE,
  HASH,
  isBreak,
  isQuote,
  lineEnd,
  nextLine,
  skipBlanks,
  SPACE,
  TAB,
  trimmedEnd,
} from '../text.js';
import type { AliasNode, OpaqueNode, ScalarNode } from '../tree.js';
import { endsLine, isMarker } from './lines.js';
import { escapeMistake } from './mistakes.js';
import { isFlowIndicator, nameEnd, quoteOrBreak } from './scan.js';

const BLOCK_HEADER = /[|>][+-]?/y;
const BLANK_AT_LINE_END = /[ \t](?:\n|$)|\r/;
/** How far to look for the closing quote of a string whose lines are not indented enough. */
const QUOTE_SEARCH_LINES = 500;

export const emptyScalar = (): ScalarNode => ({ kind: 'scalar', length: 0, value: null, style: 'empty' });

/** The library takes only LF and CRLF for line breaks. */
export const withoutLoneCr = (text: string): string => (text.includes('\r') ? text.replace(/\r(?!\n)/g, '\n') : text);

export const readPlain = (state: ParseState, start: number, end: number): ScalarNode =>
  plainScalar(state, state.slice(start, end), end - start);

/** @param text with its lines folded */
export function plainScalar(state: ParseState, text: string, length: number): ScalarNode {
  // YAML 1.2 has no base 60, and no other value with a colon differs between the versions.
  return plainScalarNode(text, length, state.options.base60IsText && text.includes(':') ? '1.2' : state.version);
}

export function readFoldedPlain(state: ParseState, start: number, end: number): ScalarNode {
  const source = withoutLoneCr(state.slice(start, end));
  const { value } = CST.resolveAsScalar({ type: 'scalar', offset: 0, indent: 0, source });
  return { kind: 'scalar', length: end - start, value, style: 'plain' };
}

export function readAlias(state: ParseState, start: number): AliasNode {
  const end = nameEnd(state.text, start);
  return { kind: 'alias', length: end - start, name: state.slice(start + 1, end), target: undefined };
}

function decodeQuoted(state: ParseState, start: number, end: number): ScalarNode | OpaqueNode {
  const style = state.text.charCodeAt(start) === DOUBLE_QUOTE ? 'double' : 'single';
  let value = state.slice(start + 1, end - 1);
  if ((style === 'double' ? /[\\\r\n]/ : /['\r\n]/).test(value)) {
    const source = withoutLoneCr(state.slice(start, end));
    let error = -1;
    const onError = (offset: number): void => void (error = error < 0 ? offset : error);
    value = CST.resolveAsScalar({ type: `${style}-quoted-scalar`, offset: 0, indent: 0, source }, true, onError).value;
    if (error >= 0) {
      state.report(escapeMistake(source.slice(error, error + 2)), start + error, start + error + 2);
      return broken(end - start);
    }
  }
  return { kind: 'scalar', length: end - start, value, style };
}

/** Sets a plain or quoted scalar on one line as the object's next key. */
export function setKey(state: ParseState, object: CollectionBuilder, start: number, end: number): void {
  const written = state.slice(start, end);
  const known = state.knownKey(written);
  const key =
    known ??
    (isQuote(written.charCodeAt(0)) ? decodeQuoted(state, start, end) : plainScalar(state, written, end - start));
  if (key.kind === 'opaque') return object.setKey(key, start, '', 'unknown');
  if (!known && state.sharesKeys && (key.style !== 'plain' || isAlwaysText(written))) state.rememberKey(written, key);
  object.setKey(key, start, typeof key.value === 'string' ? key.value : written, written === '<<' ? 'merge' : 'member');
}

const isAlwaysText = (plain: string): boolean =>
  plain.charCodeAt(0) > COLON && plainScalarValue(plain, '1.1') === plain;

/** A quoted scalar, whose lines should be indented further than `baseIndent`. One that is not closed takes its first line. */
export function readQuoted(
  state: ParseState,
  start: number,
  baseIndent: number,
  inFlow: boolean,
): ScalarNode | OpaqueNode {
  const { text } = state;
  const quote = text.charCodeAt(start);
  const firstEnd = quoteOrBreak(text, start + 1, quote);
  let at = firstEnd;
  let outdented = -1;
  for (let lines = 0; isBreak(codeAt(text, at)) && lines < QUOTE_SEARCH_LINES; lines += outdented < 0 ? 0 : 1) {
    const line = nextLine(text, at);
    if (line >= text.length || isMarker(text, line)) break;
    const content = skipSpaces(text, line);
    if (outdented < 0 && content - line <= baseIndent && !isBreak(codeAt(text, content))) outdented = content;
    at = quoteOrBreak(text, content, quote);
  }
  if (codeAt(text, at) === quote && (at === firstEnd || mayEndValue(text, at + 1, inFlow))) {
    if (outdented < 0) return decodeQuoted(state, start, at + 1);
    if (!looksLikeOpeningQuote(text, at)) {
      state.markForReparse(start);
      reportOutdented(state, 'continues a quoted string', outdented, at + 1);
      return decodeQuoted(state, start, at + 1);
    }
  }
  const end = inFlow ? unclosedStringEnd(text, start, firstEnd) : firstEnd;
  state.report(UNCLOSED_QUOTE, start, end);
  return broken(end - start);
}

const looksLikeOpeningQuote = (text: string, quote: number): boolean => /[:-] /.test(text.slice(quote - 2, quote));

/**
 * For a line inside quotes or brackets that is indented no further than their key. The standard forbids that, but most
 * loaders read it as it was meant, and so do we.
 * @param start where the line's text starts; the problem ends with the line, or at `limit`
 */
export function reportOutdented(state: ParseState, situation: string, start: number, limit = Infinity): void {
  const { text } = state;
  const end = Math.max(start + 1, Math.min(limit, trimmedEnd(text, start, lineEnd(text, start))));
  const message = `This line ${situation}, so it should be indented further than the key, with spaces. Strict YAML parsers refuse it.`;
  state.addProblem({ code: 'flow-indentation', kind: 'indentation', message, start, end });
}

/** Where other text follows a quote on a later line, that quote opens the next string. */
function mayEndValue(text: string, end: number, inFlow: boolean): boolean {
  const at = skipBlanks(text, end);
  return endsLine(text, at) || (inFlow && (isFlowIndicator(codeAt(text, at)) || codeAt(text, at) === COLON));
}

export function skipSpaces(text: string, at: number): number {
  while (codeAt(text, at) === SPACE) at++;
  return at;
}

/** A `|` or `>` scalar inside a collection, or undefined where it is not of the usual form. */
export function readBlockScalar(state: ParseState, start: number, baseIndent: number): ScalarNode | undefined {
  const { text } = state;
  BLOCK_HEADER.lastIndex = start;
  const header = BLOCK_HEADER.exec(text)![0];
  if (baseIndent < 0 || !endsLine(text, skipBlanks(text, start + header.length))) return undefined;
  const first = nextLine(text, start);
  let indent = -1;
  let line = first;
  for (; line < text.length; line = nextLine(text, line)) {
    const content = skipSpaces(text, line);
    const code = codeAt(text, content);
    if (isBreak(code)) continue;
    if (indent < 0 && content - line > baseIndent) indent = content - line;
    if (indent >= 0 && content - line >= indent) continue;
    if (code === TAB ? endsLine(text, skipBlanks(text, content)) : content - line > baseIndent && code !== HASH)
      return undefined;
    break;
  }
  const source = withoutLoneCr(state.slice(first, line));
  if (indent < 0 && source) return undefined;
  const length = blockScalarEnd(text, start, line) - start;
  if ((header === '|' || header === '|-') && source[0] === ' ' && !BLANK_AT_LINE_END.test(source)) {
    // Each line is empty or has the whole indentation, so there is nothing to decide.
    const lines = source
      .slice(indent, trimmedEnd(source, 0, source.length))
      .replaceAll(`\n${source.slice(0, indent)}`, '\n');
    return { kind: 'scalar', length, value: header === '|' ? `${lines}\n` : lines, style: 'block' };
  }
  const props = [{ type: 'block-scalar-header', offset: 0, indent: baseIndent, source: header } as const];
  let isValid = true;
  const token = { type: 'block-scalar', offset: 0, indent: baseIndent, props, source } as const;
  const { value } = CST.resolveAsScalar(token, true, () => (isValid = false));
  return isValid ? { kind: 'scalar', length, value, style: 'block' } : undefined;
}

/** A block scalar ends with its last character, or with its header if it has none. */
export function blockScalarEnd(text: string, start: number, linesEnd: number): number {
  const end = trimmedEnd(text, start, linesEnd);
  return end > lineEnd(text, start) ? end : nameEnd(text, start);
}
