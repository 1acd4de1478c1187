import type { Edit, Span } from './source.js';

/** The span of the text after the edits, which lie inside it and are in order. */
export function applyEdits(text: string, edits: readonly Edit[], span: Span = { start: 0, end: text.length }): string {
  let result = '';
  let at = span.start;
  for (const edit of edits) {
    result += text.slice(at, edit.start) + edit.text;
    at = edit.end;
  }
  return result + text.slice(at, span.end);
}

export const shifted = (edits: readonly Edit[], by: number): Edit[] =>
  edits.map(({ start, end, text }) => ({ start: start + by, end: end + by, text }));

/** The same change in at most `most` edits, with neighbours joined. */
export function atMost(text: string, edits: readonly Edit[], most: number): readonly Edit[] {
  const size = Math.ceil(edits.length / most);
  if (size <= 1) return edits;
  return Array.from({ length: Math.ceil(edits.length / size) }, (_, index) => {
    const group = edits.slice(index * size, (index + 1) * size);
    const span = { start: group[0]!.start, end: group.at(-1)!.end };
    return { ...span, text: applyEdits(text, group, span) };
  });
}

const LINE_BREAK = /\r\n?|\n/g;

export const lineBreakOf = (text: string): string => /\r\n?|\n/.exec(text)?.[0] ?? '\n';

/** Editors cannot address the middle of a CRLF or of a surrogate pair. */
const splitsUnit = (text: string, offset: number): boolean =>
  (text[offset - 1] === '\r' && text[offset] === '\n') || (text.codePointAt(offset - 1) ?? 0) > 0xffff;

/** The edit without what it would leave as it is; none where that is all. */
export function narrowed(text: string, { start, end, text: replacement }: Edit): Edit[] {
  const shortest = Math.min(end - start, replacement.length);
  let head = 0;
  while (head < shortest && text[start + head] === replacement[head]) head++;
  if (head && splitsUnit(text, start + head)) head--;
  let tail = 0;
  while (tail < shortest - head && text[end - 1 - tail] === replacement[replacement.length - 1 - tail]) tail++;
  if (tail && splitsUnit(text, end - tail)) tail--;
  const edit = { start: start + head, end: end - tail, text: replacement.slice(head, replacement.length - tail) };
  return edit.start === edit.end && !edit.text ? [] : [edit];
}

/** An edit of layout, line by line. Line breaks keep their spelling, and new ones are spelt `eol`. */
export function layoutEdits(text: string, { start, end, text: replacement }: Edit, eol: string): Edit[] {
  const lines = replacement.split(LINE_BREAK);
  const breaks = [...text.slice(start, end).matchAll(LINE_BREAK)];
  const paired = Math.min(breaks.length, lines.length - 1);
  const edits: Edit[] = [];
  let at = start;
  for (const [index, found] of breaks.slice(0, paired).entries()) {
    edits.push(...narrowed(text, { start: at, end: start + found.index, text: lines[index]! }));
    at = start + found.index + found[0].length;
  }
  return edits.concat(narrowed(text, { start: at, end, text: lines.slice(paired).join(eol) }));
}

/** What a formatter adds and removes. */
const LAYOUT = new Set(' \t\r\n\'"\\,?');

/** Small edits that turn a span of the text into a laid-out form of it, in time that grows with its length. */
export function alignedEdits(text: string, { start, end, text: replacement }: Edit, eol: string): Edit[] {
  const edits: Edit[] = [];
  let [from, to] = [start, 0];
  while (from < end || to < replacement.length) {
    let [oldEnd, newEnd] = [from, to];
    while (oldEnd < end && LAYOUT.has(text[oldEnd]!)) oldEnd++;
    while (newEnd < replacement.length && LAYOUT.has(replacement[newEnd]!)) newEnd++;
    if (oldEnd === end || text.codePointAt(oldEnd) !== replacement.codePointAt(newEnd)) {
      [oldEnd, newEnd] = [end, replacement.length];
    }
    const gap = replacement.slice(to, newEnd);
    if (gap !== text.slice(from, oldEnd)) {
      for (const edit of layoutEdits(text, { start: from, end: oldEnd, text: gap }, eol)) edits.push(edit);
    }
    const width = (text.codePointAt(oldEnd) ?? 0) > 0xffff ? 2 : 1;
    [from, to] = [oldEnd + width, newEnd + width];
  }
  return edits;
}

/**
 * One list of edits that does what two lists do in turn. All are in order.
 * @param middle the text after `first`, to which `second` applies
 */
export function composeEdits(first: readonly Edit[], middle: string, second: readonly Edit[]): Edit[] {
  let shift = 0;
  const written = first.map(({ start, end, text }) => {
    const growth = text.length - (end - start);
    shift += growth;
    return { start: end + shift - text.length, end: end + shift, growth, edit: undefined as Edit | undefined };
  });
  const parts = written.concat(second.map((edit) => ({ start: edit.start, end: edit.end, growth: 0, edit })));
  parts.sort((a, b) => a.start - b.start);
  const composed: Edit[] = [];
  shift = 0;
  for (let index = 0; index < parts.length;) {
    // Parts that overlap or touch become one edit.
    const span = { start: parts[index]!.start, end: parts[index]!.end };
    const [start, inside] = [span.start - shift, [] as Edit[]];
    for (; index < parts.length && parts[index]!.start <= span.end; index++) {
      const { end, growth, edit } = parts[index]!;
      span.end = Math.max(span.end, end);
      shift += growth;
      if (edit) inside.push(edit);
    }
    composed.push({ start, end: span.end - shift, text: applyEdits(middle, inside, span) });
  }
  return composed;
}

/** Where an offset is once the edits, which are in order, are made; undefined if they remove its text. */
export function offsetAfter(edits: readonly Edit[], offset: number): number | undefined {
  let shift = 0;
  for (const { start, end, text } of edits) {
    if (offset < start || (offset === start && start < end)) break;
    if (offset < end) return undefined;
    shift += text.length - (end - start);
  }
  return offset + shift;
}
