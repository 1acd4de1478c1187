import type { SelectionRange } from 'vscode-languageserver-types';
import { commentAt } from '../../syntax/comments.js';
import { placeAt, type Place } from '../../syntax/place.js';
import { documentAt, type Span } from '../../syntax/source.js';
import type { FileContext } from '../context.js';

export function selectionRange(file: FileContext, offset: number): SelectionRange {
  const { source } = file;
  const document = documentAt(source, offset);
  const outwards: (Span | undefined)[] = [commentAt(source, offset)];
  for (let place = placeAt(document, offset); place; place = place.parent) {
    outwards.push(contentOf(place, source.text), place);
  }
  outwards.push(document);

  let outer: Span = { start: 0, end: source.text.length };
  let selection: SelectionRange = { range: file.rangeOf(outer) };
  for (const span of outwards.reverse()) {
    if (!span || span.start > offset || span.end < offset || span.start < outer.start || span.end > outer.end) continue;
    if (span.start === span.end || span.end - span.start === outer.end - outer.start) continue;
    selection = { range: file.rangeOf(span), parent: selection };
    outer = span;
  }
  return selection;
}

/** What stands between the quotes or brackets. */
function contentOf({ node, start, end }: Place, text: string): Span | undefined {
  if (node.kind === 'scalar' && (node.style === 'single' || node.style === 'double')) {
    return { start: start + 1, end: end - 1 };
  }
  if (!('flow' in node) || !node.flow || !'[{'.includes(text[start]!)) return undefined;
  let [from, to] = [start + 1, end - 1];
  while (from < to && /\s/.test(text[from]!)) from++;
  while (from < to && /\s/.test(text[to - 1]!)) to--;
  return { start: from, end: to };
}
