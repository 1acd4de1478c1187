import { languageOf } from '../languages.js';
import type { Edit, Source, Span } from '../source.js';
import { lineEnd, lineStart } from '../text.js';
import { formatJson } from './json.js';
import type { Layout } from './layout.js';
import { isWellFormed, verified } from './verify.js';
import { formatYaml } from './yaml/format.js';

/** Small edits that lay out the file, or the lines of a span. `pause` is awaited between the steps of long work. */
export async function formatSource(
  source: Source,
  layout: Layout,
  span: Span | undefined,
  pause: () => Promise<void>,
): Promise<readonly Edit[]> {
  const lines = span && linesOf(source.text, span);
  const documents = source.documents.filter(
    (document) =>
      (!lines || (document.start <= lines.end && lines.start < document.end)) && isWellFormed(source, document),
  );
  if (!languageOf(source).hasBlockStyle) return verified(source, formatJson(source, documents, layout, lines));
  const edits = await formatYaml(source, documents, layout, lines, pause);
  const inside = lines ? edits.filter(({ start, end }) => lines.start <= start && end <= lines.end) : edits;
  // Indenting some lines of a block and not the others may break it.
  return inside.length < edits.length && verified(source, inside).length === inside.length ? inside : edits;
}

/** Undefined where that is all of the text. A selection that ends at the start of a line leaves that line out. */
function linesOf(text: string, span: Span): Span | undefined {
  const start = lineStart(text, Math.min(span.start, span.end));
  let end = Math.max(span.start, span.end);
  if (start === 0 && end >= text.length) return undefined;
  if (end > start && lineStart(text, end) === end) end -= text.startsWith('\r\n', end - 2) ? 2 : 1;
  return { start, end: lineEnd(text, end) };
}
