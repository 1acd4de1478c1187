// Edits to the entries of a collection.
import { childPlace, follow, isKind, keyPlace, type Place } from '../place.js';
import { lineEnd, skipBlanks } from '../text.js';
import type { ArrayNode, ObjectNode, PropertyNode, ValueNode } from '../tree.js';
import { startsLine } from '../whitespace.js';
import { columnIndent, lineIndent } from '../write/style.js';
import type { ValueTemplate } from '../write/value-template.js';
import type { WritePosition } from '../write/writer.js';
import { insertAt, isFlow, type Change, type Editor } from './editor.js';
import { hasRareForm } from './rare-forms.js';
import * as trivia from './trivia.js';
import { inSameQuotes, replaceValue } from './values.js';

type Collection = Place<ObjectNode | ArrayNode>;

/** Undefined where the object has that key already, unless the same change makes it `free`. */
export function renameKey(editor: Editor, property: Place<PropertyNode>, name: string, free = false): Change {
  const object = property.parent as Place<ObjectNode>;
  if (!free && object.node.children.some((other) => other.name === name)) return undefined;
  const key = keyPlace(property);
  if (key.node.length === 0 || key.node.anchor) return undefined;
  const text = inSameQuotes(editor, key, name) ?? editor.writer.key(name, { indent: '', flow: isFlow(object) });
  return [{ start: key.start, end: key.end, text }];
}

/** Removes a property or an item, and keeps the comments in and around it. Undefined where an alias needs it. */
export function removeEntry(editor: Editor, entry: Place): Change {
  const collection = entry.parent as Collection;
  const start = trivia.entryStart(editor, entry);
  if (start === undefined || trivia.isAliasedFromOutside(entry) || hasRareForm(editor, entry)) return undefined;
  const { node } = collection;
  const keepsBrackets = node.flow && trivia.commentsWithin(editor, collection).length > 0;
  if (node.children.length === 1 && !node.partial && !keepsBrackets) {
    return replaceValue(editor, collection, node.kind === 'object' ? {} : []);
  }
  return isFlow(collection) ? removeFromFlow(editor, entry, start) : removeFromBlock(editor, entry, start);
}

function removeFromBlock(editor: Editor, entry: Place, start: number): Change {
  const { text } = editor;
  const next = startsLine(text, start) ? undefined : childPlace(entry.parent!, entry.index + 1);
  const nextStart = next && trivia.entryStart(editor, next);
  // The entry shared its line with a dash, so the next one moves up.
  if (nextStart !== undefined) return [trivia.eraseKeepingComments(editor, { start, end: nextStart })];
  let { end } = entry;
  while (/[\r\n]/.test(text[end - 1]!)) end--;
  return [trivia.eraseKeepingComments(editor, { start, end })];
}

function removeFromFlow(editor: Editor, entry: Place, start: number): Change {
  const own = trivia.commaAfter(editor, entry);
  if (own !== undefined) return [trivia.eraseKeepingComments(editor, { start, end: own + 1 })];
  const previous = childPlace(entry.parent!, entry.index - 1);
  const comma = previous && trivia.commaAfter(editor, previous);
  const removal = trivia.eraseKeepingComments(editor, { start, end: entry.end });
  if (comma === undefined) return [removal];
  const isAdjacent = skipBlanks(editor.text, comma + 1) === start && removal.text === '';
  if (isAdjacent) return [{ start: comma, end: entry.end, text: '' }];
  return [{ start: comma, end: comma + 1, text: '' }, removal];
}

/** Adds keys at the end of an object, or makes an object of an empty value. */
export function addKeys(editor: Editor, owner: Place<ValueNode>, entries: ReadonlyMap<string, ValueTemplate>): Change {
  const object = follow(owner);
  if (isKind(object, 'scalar') && object.node.value === null) return replaceValue(editor, object, entries);
  if (!isKind(object, 'object')) return undefined;
  const write = (position: WritePosition) =>
    [...entries].map(([name, template]) => editor.writer.entry(name, template, position));
  return object.node.children.length ? append(editor, object, write) : replaceValue(editor, object, entries);
}

export function addItem(editor: Editor, owner: Place<ValueNode>, template: ValueTemplate): Change {
  const list = follow(owner);
  if (!isKind(list, 'array')) return undefined;
  const write = (position: WritePosition) => [editor.writer.item(template, position)];
  return list.node.children.length ? append(editor, list, write) : replaceValue(editor, list, [template]);
}

function append(editor: Editor, collection: Collection, write: (position: WritePosition) => string[]): Change {
  const { text, style, language } = editor;
  const last = childPlace(collection, collection.node.children.length - 1)!;
  const start = trivia.entryStart(editor, last);
  if (start === undefined || hasRareForm(editor, last)) return undefined;
  if (!isFlow(collection)) {
    const indent = columnIndent(text, start);
    const lines = write({ indent }).map((entry) => style.eol + indent + entry);
    return [insertAt(trivia.blockEnd(editor, last), lines.join(''))];
  }
  if (!trivia.hasBrackets(editor, collection)) return undefined;
  if (!startsLine(text, start)) return [insertAt(last.end, `, ${write({ indent: '', flow: true }).join(', ')}`)];

  const indent = lineIndent(text, start);
  const entries = write({ indent, flow: language.hasBlockStyle }).map((entry) => style.eol + indent + entry);
  const comma = trivia.commaAfter(editor, last);
  const at = pastLineComment(editor, comma === undefined ? last.end : comma + 1);
  if (comma !== undefined) return [insertAt(at, `${entries.join(',')},`)];
  if (at === last.end) return [insertAt(at, `,${entries.join(',')}`)];
  return [insertAt(last.end, ','), insertAt(at, entries.join(','))];
}

/** Past a comment that ends the line, so that it stays with the entry that it is about. */
function pastLineComment({ text }: Editor, offset: number): number {
  const end = lineEnd(text, offset);
  return /^[ \t]*(?:#|\/\/|\/\*(?:(?!\*\/).)*\*\/[ \t]*$)/.test(text.slice(offset, end)) ? end : offset;
}
