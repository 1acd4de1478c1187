// How a file is laid out, so that what we write into it looks like the rest.
import type { Language } from '../language.js';
import { LANGUAGES } from '../languages.js';
import { childCount, childPlace, isKind, rootPlace, valuePlace, type Place } from '../place.js';
import { documentIndexAt, type Format, type Source, type YamlVersion } from '../source.js';
import { lineStart } from '../text.js';
import type { Node } from '../tree.js';
import { startsLine } from '../whitespace.js';

export interface FileStyle {
  readonly language: Language;
  readonly yamlVersion: YamlVersion;
  /** One level of indentation. */
  readonly unit: string;
  /** Whether a list under a key stands deeper than the key. */
  readonly indentSequences: boolean;
  readonly eol: string;
  /** For strings that need quotes. */
  readonly quote: '"' | "'";
  /** Keys get quotes even where the language needs none. */
  readonly quotesKeys: boolean;
}

/** What applies where the file shows nothing. `Settings` has this shape. */
export interface Preferences {
  readonly indent: { readonly size: number; readonly forced: boolean };
  readonly format?: { readonly singleQuote: boolean };
}

interface ObservedStyle {
  unit?: string;
  sequenceIndent?: number;
  /** Single-quoted strings less double-quoted ones. */
  singleQuoteLead: number;
  /** Keys in quotes that need none, less keys without. */
  quotedKeyLead: number;
}

/** A sample of this many nodes decides, so that the cost does not grow with the file. */
const SAMPLED_NODES = 200;
const SAMPLED_CHILDREN = 24;
/** Looking back for the start of a line stops here, since a whole file may be one line. */
const LONGEST_INDENT = 4000;

/** The style of a new file. */
export function defaultStyle(format: Format, preferences?: Preferences): FileStyle {
  const language = LANGUAGES[format];
  const quote = preferences?.format?.singleQuote && language.hasBlockStyle ? "'" : '"';
  const unit = ' '.repeat(preferences?.indent.size ?? 2);
  return { language, yamlVersion: '1.2', unit, indentSequences: true, eol: '\n', quote, quotesKeys: false };
}

/** The style of the document at the offset. What that does not show is taken from the one before it. */
export function styleOf(source: Source, preferences?: Preferences, offset = 0): FileStyle {
  const { text, documents, options } = source;
  const fallback = defaultStyle(options.format, preferences);
  const { language } = fallback;
  const index = documentIndexAt(source, offset);
  const found: ObservedStyle = { singleQuoteLead: 0, quotedKeyLead: 0 };
  const pending: Place[] = [documents[index], documents[index - 1]].flatMap((each) => (each && rootPlace(each)) ?? []);
  for (let at = 0; at < pending.length && at < SAMPLED_NODES; at++) {
    const place = pending[at]!;
    (language.hasBlockStyle ? observeBlock : observeBrackets)(text, place, found);
    if (language.hasSingleQuotes) observeQuotes(language, place, found);
    if (!language.hasSingleQuotes && found.unit !== undefined) break;
    const count = pending.length < SAMPLED_NODES ? Math.min(childCount(place.node), SAMPLED_CHILDREN) : 0;
    for (let child = 0; child < count; child++) {
      const next = childPlace(place, child)!;
      pending.push(isKind(next, 'property') ? valuePlace(next) : next);
    }
  }
  const shown = found.unit ?? (found.sequenceIndent ? ' '.repeat(found.sequenceIndent) : undefined);
  return {
    language,
    yamlVersion: documents[index]!.yamlVersion,
    unit: preferences?.indent.forced ? fallback.unit : (shown ?? fallback.unit),
    indentSequences: found.sequenceIndent !== 0,
    eol: /\r\n?|\n/.exec(text)?.[0] ?? '\n',
    quote: found.singleQuoteLead === 0 ? fallback.quote : found.singleQuoteLead > 0 ? "'" : '"',
    quotesKeys: found.quotedKeyLead > 0,
  };
}

/** The text between the start of the line and the offset, without a byte order mark. */
function linePrefix(text: string, offset: number): string {
  return text.slice(lineStart(text, offset, Math.max(0, offset - LONGEST_INDENT)), offset).replace('\ufeff', '');
}

/** The white space that starts the offset's line. */
export const lineIndent = (text: string, offset: number): string => /^[ \t]*/.exec(linePrefix(text, offset))![0];

/** White space that reaches the offset's column: the `indent` of a block entry or dash that starts there. */
export const columnIndent = (text: string, offset: number): string => linePrefix(text, offset).replace(/[^\t]/g, ' ');

function observeBrackets(text: string, place: Place, found: ObservedStyle): void {
  const first = found.unit === undefined ? childPlace(place, 0) : undefined;
  if (!first || !startsLine(text, first.start)) return;
  const [outer, inner] = [lineIndent(text, place.start), lineIndent(text, first.start)];
  if (inner.length > outer.length && inner.startsWith(outer)) found.unit = inner.slice(outer.length);
}

function observeBlock(text: string, { node, start, parent }: Place, found: ObservedStyle): void {
  if (!('children' in node) || node.flow || !isKind(parent, 'property') || !startsLine(text, start)) return;
  const depth = linePrefix(text, start).length - linePrefix(text, parent.start).length;
  if (node.kind === 'array') found.sequenceIndent ??= Math.max(0, depth);
  else if (depth > 0) found.unit ??= ' '.repeat(depth);
}

function observeQuotes(language: Language, { node, parent }: Place, found: ObservedStyle): void {
  const count = (each: Node) =>
    each.kind === 'scalar' ? Number(each.style === 'single') - Number(each.style === 'double') : 0;
  found.singleQuoteLead += count(node);
  // In block style a quoted key is the exception, and says nothing of the others.
  if (language.hasBlockStyle || !isKind(parent, 'property')) return;
  const { key, name } = parent.node;
  found.singleQuoteLead += count(key);
  if (language.canBeBare(name, { isKey: true, flow: true, yamlVersion: '1.2' }))
    found.quotedKeyLead += count(key) ? 1 : -1;
}
