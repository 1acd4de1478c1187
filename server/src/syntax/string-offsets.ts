// Where the characters of a string's value stand in the file, across quotes, escapes, indentation and folded lines.
import type { Place } from './place.js';
import { firstIndex } from './binary-search.js';
import type { Span } from './source.js';
import { lineEnd } from './text.js';

export interface StringOffsets {
  /** From a span of the value to one of the file. */
  inFile(part: Span): Span;
  /** From an offset of the file to one of the value. */
  inValue(offset: number): number;
}

const WRITTEN_CHARACTER = {
  double: /\\(?:x[\da-fA-F]{2}|u[\da-fA-F]{4}|U[\da-fA-F]{8}|[^])|\S/g,
  single: /''|\S/g,
  other: /\S/g,
};

/** The code units that an escape or a character stands for, less white space, which folding may add or remove. */
function visibleLength(written: string): number {
  if (written.length === 1 || written === "''") return 1;
  if (written.length === 2) return /[\snrtvf_LP]/.test(written[1]!) ? 0 : 1;
  const code = parseInt(written.slice(2), 16);
  return code > 0xffff ? 2 : /\s/.test(String.fromCharCode(code)) ? 0 : 1;
}

/** @param value the string that the scalar or key at the place reads as */
export function stringOffsets(text: string, place: Place, value: string): StringOffsets {
  const style = place.node.kind === 'scalar' ? place.node.style : 'plain';
  const isQuoted = style === 'single' || style === 'double';
  const from = style === 'block' ? Math.min(place.end, lineEnd(text, place.start)) : place.start + Number(isQuoted);
  if (text.startsWith(value, from) && style !== 'block') {
    return {
      inFile: ({ start, end }) => ({ start: from + start, end: from + end }),
      inValue: (offset) => Math.max(0, Math.min(value.length, offset - from)),
    };
  }
  // All characters but white space come in the same order in both.
  const indexes = [...value.matchAll(/\S/g)].map((match) => match.index);
  const spans: Span[] = [];
  const pattern = WRITTEN_CHARACTER[isQuoted ? style : 'other'];
  for (const { 0: written, index } of text.slice(from, place.end).matchAll(pattern)) {
    const span = { start: from + index, end: from + index + written.length };
    for (let count = visibleLength(written); count > 0; count--) spans.push(span);
  }
  const spanAt = (rank: number): Span => spans[rank] ?? { start: place.end, end: place.end };
  const countBefore = (index: number) => firstIndex(indexes.length, (rank) => indexes[rank]! >= index);
  /** Right after the last visible character before the index, and past the blanks that follow it in both. */
  const after = (index: number): number => {
    const rank = countBefore(index) - 1;
    let [at, read] = rank < 0 ? [from, 0] : [spanAt(rank).end, indexes[rank]! + 1];
    while (read < index && text[at] === value[read]) [at, read] = [at + 1, read + 1];
    return at;
  };
  return {
    inFile({ start, end }) {
      const isVisible = start < end && /\S/.test(value[start] ?? '');
      return { start: isVisible ? spanAt(countBefore(start)).start : after(start), end: after(end) };
    },
    inValue(offset) {
      const next = firstIndex(indexes.length, (rank) => spanAt(rank).end > offset);
      if (next < indexes.length && spanAt(next).start <= offset) return indexes[next]!;
      const end = next ? indexes[next - 1]! + 1 + offset - spanAt(next - 1).end : 0;
      return Math.min(end, indexes[next] ?? value.length);
    },
  };
}
