import { parse } from '../parse.js';
import type { Document, Edit, Source, Span } from '../source.js';
import { lineBreakOf, shifted } from '../text-edits.js';
import { editsBetween } from './align.js';
import { chunkOf, partsOf, sizeOf, type FormatChunk } from './chunks.js';
import { prefersFlushLists, withFlushLists } from './flush-lists.js';
import type { Layout } from './layout.js';
import { prettify } from './prettier.js';
import { dependsOnLayout, maskTemplates } from './templates.js';
import { isWellFormed } from './verify.js';

/** Prettier does not always agree with its own output, so it runs until it does. */
const MOST_PASSES = 4;
/** In nodes. Prettier needs some 4 KB for each. */
const LARGEST_CHUNK = 30_000;

interface FormatJob {
  readonly source: Source;
  readonly layout: Layout;
  readonly flushLists: boolean;
  readonly eol: string;
  readonly pause: () => Promise<void>;
}

export async function formatYaml(
  source: Source,
  documents: readonly Document[],
  layout: Layout,
  lines: Span | undefined,
  pause: () => Promise<void>,
): Promise<Edit[]> {
  if (dependsOnLayout(source)) return [];
  const job = { source, layout, flushLists: prefersFlushLists(source), eol: lineBreakOf(source.text), pause };
  const edits: Edit[][] = [];
  for (const document of documents) {
    const chunk = chunkOf(source, document, lines);
    if (chunk) edits.push(await formatChunk(chunk, document, job));
  }
  return edits.flat();
}

/** A chunk that is too large, or that Prettier would damage, is formatted in parts. */
async function formatChunk(chunk: FormatChunk, document: Document, job: FormatJob): Promise<Edit[]> {
  const { text, options } = job.source;
  const { start, end, column } = chunk;
  if (sizeOf(chunk) <= LARGEST_CHUNK) {
    // The dashes of outer lists before the first entry become spaces.
    const alone = ' '.repeat(column) + text.slice(start + column, end);
    const parsed = parse(alone, { ...options, format: 'yaml', yamlVersion: document.yamlVersion });
    const edits = await formatUntilStable(parsed, column, job);
    if (edits) return shifted(edits, start);
  }
  const edits: Edit[][] = [];
  for (const part of partsOf(text, chunk)) edits.push(await formatChunk(part, document, job));
  return edits.flat();
}

async function formatUntilStable(chunk: Source, column: number, job: FormatJob): Promise<Edit[] | undefined> {
  if (!chunk.text.trim()) return [];
  if (!chunk.documents.every((document) => isWellFormed(chunk, document))) return undefined;
  let current = chunk;
  for (let pass = 0; pass < MOST_PASSES; pass++) {
    await job.pause();
    const text = await print(current, column, job);
    if (text === undefined) break;
    if (text === withLineFeeds(current.text)) return current === chunk ? [] : editsBetween(chunk, current, job.eol);
    current = parse(text, chunk.options);
  }
  return undefined;
}

const withLineFeeds = (text: string): string => text.replace(/\r\n?/g, '\n');

async function print(chunk: Source, column: number, { layout, flushLists }: FormatJob): Promise<string | undefined> {
  const masked = maskTemplates(chunk);
  if (!masked) return undefined;
  let text = await prettify(withLineFeeds(masked.text), { ...layout, printWidth: layout.printWidth - column });
  if (text === undefined) return undefined;
  if (flushLists) text = withFlushLists(parse(text, chunk.options), layout.tabSize);
  if (column) text = text.replace(/(^|\n)(?=[^\n])/g, `$1${' '.repeat(column)}`);
  return masked.restore(text);
}
