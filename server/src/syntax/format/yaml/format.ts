// Lays YAML out in Prettier's style. Prettier itself takes ten times as long, and moves comments and anchors.
import { parse } from '../../parse.js';
import { isKind, rootPlace } from '../../place.js';
import type { Document, Edit, Source, Span } from '../../source.js';
import { alignedEdits, applyEdits, lineBreakOf } from '../../text-edits.js';
import { indentAt, keyColumnAt, startsLine } from '../../whitespace.js';
import type { Layout } from '../layout.js';
import { hasSameContent } from '../verify.js';
import { isBlockCollection, walk } from '../walk.js';
import { BlockPrinter } from './block.js';
import { chunkOf, type FormatChunk } from './chunks.js';
import { YamlPrinter } from './printer.js';
import { dependsOnLayout, expressionsIn } from './templates.js';

/** Characters between two pauses. */
const PAUSE_INTERVAL = 64 * 1024;
/** Up to this many documents are verified one by one, where the whole fails. Each costs a parse of the file. */
const MOST_RETRIES = 20;

/** The edits for the documents, or for the entries on some of their lines. Each document's are verified. */
export async function formatYaml(
  source: Source,
  documents: readonly Document[],
  layout: Layout,
  lines: Span | undefined,
  pause: () => Promise<void>,
): Promise<Edit[]> {
  if (dependsOnLayout(source)) return [];
  const { text } = source;
  const [flushLists, eol] = [prefersFlushLists(source), lineBreakOf(text)];
  const edits: Edit[][] = [];
  let nextPause = 0;
  for (const document of documents) {
    if (document.end >= nextPause) {
      await pause();
      nextPause = document.end + PAUSE_INTERVAL;
    }
    const chunk = chunkOf(source, document, lines);
    const printed = chunk && print(text, document, chunk, layout, flushLists);
    if (printed && printed.text !== text.slice(printed.start, printed.end))
      edits.push(alignedEdits(text, printed, eol));
  }
  await pause();
  const all = edits.flat();
  if (!all.length || keepsContent(source, all)) return all;
  return edits.length > MOST_RETRIES ? [] : edits.filter((each) => keepsContent(source, each)).flat();
}

function keepsContent(source: Source, edits: readonly Edit[]): boolean {
  const formatted = parse(applyEdits(source.text, edits), source.options);
  return hasSameContent(source, formatted) && expressionsIn(source) === expressionsIn(formatted);
}

/** The chunk's new text, with `\n` for each line break. Undefined for a document of a rare form. */
function print(
  text: string,
  document: Document,
  chunk: FormatChunk,
  layout: Layout,
  flushLists: boolean,
): Edit | undefined {
  const { entries, column, end } = chunk;
  const start = chunk.start + column;
  const printer = new YamlPrinter(text, start, end, layout);
  const blocks = new BlockPrinter(printer, flushLists);
  if (entries) {
    blocks.entries(entries[0]!.parent!, column, entries[0]!.index, entries.at(-1)!.index + 1);
    return { start, end: printer.at, text: printer.output };
  }
  if (!printer.attempt(() => blocks.document(rootPlace(document))) || printer.isEmpty) return undefined;
  printer.next();
  const keepsBlankLine = printer.breaks > 1 && text.startsWith('---', end);
  return { start, end, text: printer.output + (keepsBlankLine ? '\n\n' : '\n') };
}

/** Whether most of the file's lists have their dashes in the column of their key. */
function prefersFlushLists({ text, documents }: Source): boolean {
  let lead = 0;
  walk(documents, (list) => {
    if (list.node.kind !== 'array' || !isBlockCollection(list) || !startsLine(text, list.start)) return;
    const { parent, index } = isKind(list.parent, 'opaque') ? list.parent : list;
    if (isKind(parent, 'property') && index === 1)
      lead += indentAt(text, list.start) === keyColumnAt(text, parent.start) ? 1 : -1;
  });
  return lead > 0;
}
