import type { PlacedName } from '../../names/document-names.js';
import { replacePart } from '../../syntax/format/strings.js';
import type { Edit, Source } from '../../syntax/source.js';

/** Writes another name in the place of one. A string that starts with the name gains quotes where it needs them. */
export function nameEdit(source: Source, { start, end, occurrence, string }: PlacedName, text: string): Edit {
  const { place, summary } = string;
  const isBlock = place?.node.kind === 'scalar' && place.node.style === 'block';
  if (!place || isBlock || occurrence.start > 0 || summary.occurrences!.some((other) => other.start > 0))
    return { start, end, text };
  return replacePart(source, place, summary.text!, { start: 0, end: occurrence.end, text });
}
