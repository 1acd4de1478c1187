import { parse } from '../parse.js';
import type { Document, Edit, Source, Span } from '../source.js';
import { editsBetween } from './align.js';
import { lineBreakOf, shifted } from '../text-edits.js';
import { prefersFlushLists, withFlushLists } from './flush-lists.js';
import type { Layout } from './layout.js';
import { partsOf, pieceOf, sizeOf, type FormatChunk } from './chunks.js';
import { prettify } from './prettier.js';
import { isLayoutBound, maskTemplates } from './templates.js';
import { isWellFormed } from './verify.js';

/** Prettier does not always agree with its own output, so it runs until it does. */
const MOST_PASSES = 4;
/** In nodes. Prettier needs some 4 KB for each. */
const LARGEST_PIECE = 30_000;

interface Job {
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
  if (isLayoutBound(source)) return [];
  const job = { source, layout, flushLists: prefersFlushLists(source), eol: lineBreakOf(source.text), pause };
  const edits: Edit[][] = [];
  for (const document of documents) {
    const piece = pieceOf(source, document, lines);
    if (piece) edits.push(await formatPiece(piece, document, job));
  }
  return edits.flat();
}

/** A piece that is too large, or that Prettier would damage, is formatted in parts. */
async function formatPiece(piece: FormatChunk, document: Document, job: Job): Promise<Edit[]> {
  const { text, options } = job.source;
  const { start, end, column } = piece;
  if (sizeOf(piece) <= LARGEST_PIECE) {
    // The dashes of outer lists before the first entry become spaces.
    const alone = ' '.repeat(column) + text.slice(start + column, end);
    const parsed = parse(alone, { ...options, format: 'yaml', yamlVersion: document.yamlVersion });
    const edits = await settle(parsed, column, job);
    if (edits) return shifted(edits, start);
  }
  const edits: Edit[][] = [];
  for (const part of partsOf(text, piece)) edits.push(await formatPiece(part, document, job));
  return edits.flat();
}

async function settle(piece: Source, column: number, job: Job): Promise<Edit[] | undefined> {
  if (!piece.text.trim()) return [];
  if (!piece.documents.every((document) => isWellFormed(piece, document))) return undefined;
  let current = piece;
  for (let pass = 0; pass < MOST_PASSES; pass++) {
    await job.pause();
    const text = await print(current, column, job);
    if (text === undefined) break;
    if (text === withLineFeeds(current.text)) return current === piece ? [] : editsBetween(piece, current, job.eol);
    current = parse(text, piece.options);
  }
  return undefined;
}

const withLineFeeds = (text: string): string => text.replace(/\r\n?/g, '\n');

async function print(piece: Source, column: number, { layout, flushLists }: Job): Promise<string | undefined> {
  const masked = maskTemplates(piece);
  if (!masked) return undefined;
  let text = await prettify(withLineFeeds(masked.text), { ...layout, printWidth: layout.printWidth - column });
  if (text === undefined) return undefined;
  if (flushLists) text = withFlushLists(parse(text, piece.options), layout.tabSize);
  if (column) text = text.replace(/(^|\n)(?=[^\n])/g, `$1${' '.repeat(column)}`);
  return masked.restore(text);
}
