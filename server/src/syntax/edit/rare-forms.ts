// YAML's rare forms, where the text of an entry is more than the tree shows. Edits decline rather than guess.
import { childCount, childPlace, isKind, keyPlace, type Place } from '../place.js';
import { skipBlanks } from '../text.js';
import { blanksBefore, startsLine } from '../whitespace.js';
import { columnIndent } from '../write/style.js';
import { containerOf, isFlow, type Editor } from './editor.js';

/** Whether an entry or value, the entries beside it, or its own first or last entry is written in such a form. */
export function hasRareForm(editor: Editor, place: Place): boolean {
  if (!editor.language.hasBlockStyle) return false;
  const entry = isKind(place.parent, 'property') ? place.parent : place;
  const beside = entry.parent ? [0, entry.index + 1].map((index) => childPlace(entry.parent!, index)) : [];
  const inside = [0, childCount(place.node) - 1].map((index) => childPlace(place, index));
  const followsTab =
    entry === place || startsLine(editor.text, place.start)
      ? columnIndent(editor.text, place.start).includes('\t')
      : false;
  return (
    (followsTab && !isFlow(containerOf(place))) ||
    [entry, ...beside, ...inside].some((each) => hasRareKey(editor, each))
  );
}

/** A key that is explicit (`? key`), empty, without a colon, or has an anchor or tag of its own. */
function hasRareKey({ text }: Editor, property: Place | undefined): boolean {
  if (!isKind(property, 'property')) return false;
  const { start, end } = keyPlace(property);
  if (start === end || text[skipBlanks(text, end)] !== ':') return true;
  return !startsLine(text, start) && !/[-,[{]/.test(text[blanksBefore(text, start) - 1]!);
}
