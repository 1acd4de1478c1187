import { format } from 'jsonc-parser';
import { languageOf } from '../languages.js';
import type { Document, Edit, Source, Span } from '../source.js';
import { layoutEdits, lineBreakOf, narrowed } from '../text-edits.js';
import { nextLine } from '../text.js';
import type { Layout } from './layout.js';

export function formatJson(source: Source, documents: readonly Document[], layout: Layout, lines?: Span): Edit[] {
  if (languageOf(source).hasLineDocuments) return formatRecords(source, documents);
  if (!documents.length) return [];
  const { text } = source;
  const eol = lineBreakOf(text);
  const skipped = Number(text[0] === '\ufeff');
  const start = Math.max(0, (lines?.start ?? 0) - skipped);
  const range = lines && { offset: start, length: lines.end - skipped - start };
  const insertFinalNewline = !lines && (layout.insertFinalNewline || /[\r\n]/.test(text.slice(text.trimEnd().length)));
  const gaps = format(text.slice(skipped), range, { ...layout, eol, insertFinalNewline }).map(
    ({ offset, length, content }): Edit => ({ start: offset + skipped, end: offset + skipped + length, text: content }),
  );
  return joined(gaps).flatMap((gap) => layoutEdits(text, gap, eol));
}

/** Two edits that touch are one gap. */
function joined(edits: readonly Edit[]): Edit[] {
  const gaps: Edit[] = [];
  for (const edit of edits) {
    const last = gaps.at(-1)?.end === edit.start ? gaps.pop() : undefined;
    gaps.push(last ? { start: last.start, end: edit.end, text: last.text + edit.text } : edit);
  }
  return gaps;
}

/** Each record of JSON Lines stays on its line, as compact or as spaced as the file's first. */
function formatRecords(source: Source, documents: readonly Document[]): Edit[] {
  const { text } = source;
  const gapsOf = ({ root, rootStart }: Document) => gapsIn(text, rootStart, rootStart + (root?.length ?? 0));
  let spaced = false;
  for (const document of source.documents) {
    const first = gapsOf(document)?.find((gap) => gap.separates);
    if (!first) continue;
    spaced = first.end > first.start;
    break;
  }
  return documents
    .filter(({ root, rootStart }) => root && rootStart + root.length <= nextLine(text, rootStart))
    .flatMap((document) => gapsOf(document) ?? [])
    .flatMap((gap) => narrowed(text, { ...gap, text: gap.separates && spaced ? ' ' : '' }));
}

/** The white space between a record's tokens, and the places after `:` and `,`. Undefined where it has comments. */
function gapsIn(text: string, start: number, end: number): (Span & { separates: boolean })[] | undefined {
  const gaps = [];
  for (let at = start; at < end; at++) {
    const character = text[at]!;
    if (character === '/') return undefined;
    if (character === '"') while (++at < end && text[at] !== '"') at += Number(text[at] === '\\');
    let next = at + 1;
    while (next < end && (text[next] === ' ' || text[next] === '\t')) next++;
    const separates = character === ',' || character === ':';
    if (separates || next > at + 1) gaps.push({ start: at + 1, end: next, separates });
    at = next - 1;
  }
  return gaps;
}
