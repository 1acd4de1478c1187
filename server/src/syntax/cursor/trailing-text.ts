// YAML's unquoted text runs to the end of its line, so the word at the cursor may include text that was there before
// the user began to type. A key that is written in the word's place must keep that text.
import { placeAt } from '../place.js';
import { skipBlanks } from '../text.js';
import { escapeSnippet } from '../write/snippet.js';
import { columnIndent } from '../write/style.js';
import { keyText, Verbatim } from '../write/value-template.js';
import type { Cursor, InsertionPoint, KeyInsertionPoint } from './insertion-point.js';

/** Text that cannot follow a key's colon as it is. */
const NO_VALUE = /^(?:[-?:](?:\s|$)|[,\]}%@`])/;

/** @param flow whether the cursor is between brackets */
export function keepingTrailingText(text: string, cursor: Cursor, offset: number, flow: boolean): Cursor {
  const word = text.slice(cursor.start, cursor.end);
  const after = text.slice(offset, cursor.end);
  const isKey = text[skipBlanks(text, cursor.end)] === ':';
  const isInQuotes = offset > cursor.start && /^["']/.test(word);
  const hasMoreWords = /\s\S/.test(after);
  // A key of one word, or one in quotes, is simply renamed.
  if (!after.trim() || (isKey && (!hasMoreWords || /^["']/.test(word))) || (isInQuotes && !hasMoreWords)) return cursor;

  const typed = text.slice(cursor.start, offset);
  const [tail] = /^\S*/.exec(after)!;
  const restAfter = (name: string): string => {
    if (name === word.trim()) return '';
    // The cursor may stand inside a word that is this very key.
    const ownsTail = isKey || name.startsWith(typed + tail) || (typed !== '' && name.endsWith(tail));
    return after.slice(ownsTail ? tail.length : 0).trimStart();
  };
  const keep = (point: KeyInsertionPoint): KeyInsertionPoint => ({
    ...point,
    renames: true,
    write(writer, entries) {
      const [name] = entries[0]!;
      const rest = restAfter(keyText(name));
      if (!rest) return point.write(writer, entries);
      if (!isKey) return point.write(writer, [[name, new Verbatim(escapeSnippet(rest))]]);
      // The rest is a key with its own value, so it becomes the next entry.
      const indent = columnIndent(text, cursor.start);
      const separator = flow ? ', ' : writer.style.eol + indent;
      return writer.entries(entries, { indent, flow }) + separator + writer.literal(rest);
    },
  });
  const place = placeAt(cursor.document, offset);
  const runsOn = !isKey && place?.node.kind === 'scalar' && place.end > cursor.end;
  const takesKey =
    !isInQuotes && !runsOn && ![after, after.slice(tail.length)].some((each) => NO_VALUE.test(each.trim()));
  const insertionPoints = cursor.insertionPoints.flatMap((point): InsertionPoint | [] => {
    if (point.opensBlock || (point.kind === 'value' && point.addsDash)) return [];
    if (point.kind === 'key') return takesKey && (isKey || !point.renames) ? keep(point) : hasMoreWords ? [] : point;
    return { ...point, replacesText: true };
  });
  return { ...cursor, insertionPoints };
}
