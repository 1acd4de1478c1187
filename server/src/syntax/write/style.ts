// How a file is laid out, so that what we write into it looks like the rest.
import { startsLine } from '../whitespace.js';
import { childCount, childPlace, isKind, rootPlace, valuePlace, type Place } from '../place.js';
import { documentIndexAt, type ParseOptions, type Source, type YamlVersion } from '../source.js';
import { lineStart } from '../text.js';

export interface FileStyle {
  readonly format: ParseOptions['format'];
  readonly yamlVersion: YamlVersion;
  /** One level of indentation. */
  readonly unit: string;
  /** Whether a list under a key stands deeper than the key. */
  readonly indentSequences: boolean;
  readonly eol: string;
  /** For strings that need quotes. */
  readonly quote: '"' | "'";
}

/** What applies where the file shows nothing. `Settings` has this shape. */
export interface Preferences {
  readonly indent: { readonly size: number; readonly forced: boolean };
  readonly format?: { readonly singleQuote: boolean };
}

interface Evidence {
  unit?: string;
  sequenceIndent?: number;
  /** Single-quoted strings less double-quoted ones. */
  singles: number;
}

/** A sample of this many nodes decides, so that the cost does not grow with the file. */
const SAMPLED_NODES = 200;
const SAMPLED_CHILDREN = 24;
/** Looking back for the start of a line stops here, since a whole file may be one line. */
const LONGEST_INDENT = 4000;

export const isJson = ({ format }: Pick<FileStyle, 'format'>): boolean => format === 'json' || format === 'jsonl';

/** The style of a new file. */
export function defaultStyle(format: FileStyle['format'], preferences?: Preferences): FileStyle {
  const quote = preferences?.format?.singleQuote && !isJson({ format }) ? "'" : '"';
  const unit = ' '.repeat(preferences?.indent.size ?? 2);
  return { format, yamlVersion: '1.2', unit, indentSequences: true, eol: '\n', quote };
}

/** The style of the document at the offset. What that does not show is taken from the one before it. */
export function styleOf(source: Source, preferences?: Preferences, offset = 0): FileStyle {
  const { text, documents, options } = source;
  const fallback = defaultStyle(options.format, preferences);
  const index = documentIndexAt(source, offset);
  const found: Evidence = { singles: 0 };
  const pending: Place[] = [documents[index], documents[index - 1]].flatMap((each) => (each && rootPlace(each)) ?? []);
  for (let at = 0; at < pending.length && at < SAMPLED_NODES; at++) {
    const place = pending[at]!;
    (isJson(options) ? observeJson : observeYaml)(text, place, found);
    if (isJson(options) && found.unit !== undefined) break;
    const count = pending.length < SAMPLED_NODES ? Math.min(childCount(place.node), SAMPLED_CHILDREN) : 0;
    for (let child = 0; child < count; child++) {
      const next = childPlace(place, child)!;
      pending.push(isKind(next, 'property') ? valuePlace(next) : next);
    }
  }
  const shown = found.unit ?? (found.sequenceIndent ? ' '.repeat(found.sequenceIndent) : undefined);
  return {
    format: options.format,
    yamlVersion: documents[index]!.yamlVersion,
    unit: preferences?.indent.forced ? fallback.unit : (shown ?? fallback.unit),
    indentSequences: found.sequenceIndent !== 0,
    eol: /\r\n?|\n/.exec(text)?.[0] ?? '\n',
    quote: found.singles === 0 ? fallback.quote : found.singles > 0 ? "'" : '"',
  };
}

/** The text between the start of the line and the offset, without a byte order mark. */
function lead(text: string, offset: number): string {
  return text.slice(lineStart(text, offset, Math.max(0, offset - LONGEST_INDENT)), offset).replace('\ufeff', '');
}

/** The white space that starts the offset's line. */
export const lineIndent = (text: string, offset: number): string => /^[ \t]*/.exec(lead(text, offset))![0];

/** White space that reaches the offset's column: the `indent` of a block entry or dash that starts there. */
export const columnIndent = (text: string, offset: number): string => lead(text, offset).replace(/[^\t]/g, ' ');

function observeJson(text: string, place: Place, found: Evidence): void {
  const first = found.unit === undefined ? childPlace(place, 0) : undefined;
  if (!first || !startsLine(text, first.start)) return;
  const [outer, inner] = [lineIndent(text, place.start), lineIndent(text, first.start)];
  if (inner.length > outer.length && inner.startsWith(outer)) found.unit = inner.slice(outer.length);
}

function observeYaml(text: string, { node, start, parent }: Place, found: Evidence): void {
  if (node.kind === 'scalar') found.singles += Number(node.style === 'single') - Number(node.style === 'double');
  if (!('children' in node) || node.flow || !isKind(parent, 'property') || !startsLine(text, start)) return;
  const depth = lead(text, start).length - lead(text, parent.start).length;
  if (node.kind === 'array') found.sequenceIndent ??= Math.max(0, depth);
  else if (depth > 0) found.unit ??= ' '.repeat(depth);
}
