import { format } from 'jsonc-parser';
import { firstAtLeast } from '../binary-search.js';
import { languageOf } from '../languages.js';
import type { Document, Edit, Source, Span } from '../source.js';
import { applyEdits, layoutEdits, lineBreakOf, narrowed } from '../text-edits.js';
import { nextLine } from '../text.js';
import type { Layout } from './layout.js';
import { isLeaf, walk } from './walk.js';

export function formatJson(source: Source, documents: readonly Document[], layout: Layout, lines?: Span): Edit[] {
  if (languageOf(source).hasLineDocuments) return formatRecords(source, documents);
  if (!documents.length) return [];
  const edits =
    source.options.format === 'json5' ? json5Gaps(source, layout, lines) : gapEdits(source.text, layout, lines);
  const eol = lineBreakOf(source.text);
  return edits.flatMap((gap) => layoutEdits(source.text, gap, eol));
}

/** The white space between tokens that is to change. */
function gapEdits(text: string, layout: Layout, lines: Span | undefined): Edit[] {
  const eol = lineBreakOf(text);
  const skipped = Number(text[0] === '\ufeff');
  const start = Math.max(0, (lines?.start ?? 0) - skipped);
  const range = lines && { offset: start, length: lines.end - skipped - start };
  const insertFinalNewline = !lines && (layout.insertFinalNewline || /[\r\n]/.test(text.slice(text.trimEnd().length)));
  const gaps = format(text.slice(skipped), range, { ...layout, eol, insertFinalNewline }).map(
    ({ offset, length, content }): Edit => ({ start: offset + skipped, end: offset + skipped + length, text: content }),
  );
  return joined(gaps);
}

/** `jsonc-parser` knows only JSON, so it lays out a copy of the text in which each key and scalar is `""`. */
function json5Gaps({ text, documents }: Source, layout: Layout, lines: Span | undefined): Edit[] {
  const tokens: Edit[] = [];
  walk(documents, (place) => {
    if (isLeaf(place)) tokens.push({ start: place.start, end: place.end, text: '""' });
  });
  const copy = applyEdits(text, tokens).replace(/(?!^\ufeff)[^\S \t\r\n]/g, (space) => (/./.test(space) ? ' ' : '\n'));
  let removed = 0;
  const ends = tokens.map(({ end }) => end);
  const copyEnds = tokens.map(({ start, end }) => end - (removed += end - start - 2));
  /** An offset outside the tokens keeps its distance from the token before it. */
  const moved = (offset: number, from: readonly number[], to: readonly number[]): number => {
    const index = firstAtLeast(from, offset + 1) - 1;
    return Math.min(index < 0 ? offset : to[index]! + offset - from[index]!, to[index + 1] ?? Infinity);
  };
  const copyLines = lines && { start: moved(lines.start, ends, copyEnds), end: moved(lines.end, ends, copyEnds) };
  return gapEdits(copy, layout, copyLines).map((gap) => ({
    start: moved(gap.start, copyEnds, ends),
    end: moved(gap.end, copyEnds, ends),
    text: gap.text,
  }));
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
