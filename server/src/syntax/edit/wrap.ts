import { isKind, type Place } from '../place.js';
import type { Edit } from '../source.js';
import { nextLine } from '../text.js';
import type { ValueNode } from '../tree.js';
import { blanksBefore, startsLine } from '../whitespace.js';
import { columnIndent } from '../write/style.js';
import { containerOf, insertAt, isFlow, type Change, type Editor } from './editor.js';
import { hasRareForm } from './rare-forms.js';
import { blockEnd, erase, followsTypeTag, skipTrivia, startWithProperties } from './trivia.js';

/** Makes the value the one item of a list. Its own text is only moved. */
export function wrapInList(editor: Editor, place: Place<ValueNode>): Change {
  const { text, style, language } = editor;
  const { node, parent, end } = place;
  const start = startWithProperties(editor, place);
  if (node.length === 0 || hasRareForm(editor, place) || followsTypeTag(editor, start)) return undefined;
  if (!language.hasBlockStyle || isFlow(containerOf(place))) return [insertAt(start, '['), insertAt(end, ']')];
  if (node.anchor && place.start + node.anchor.offset < start) return wrapWithAnchor(editor, place, node.anchor);
  if (startsLine(text, start) || isKind(parent, 'array'))
    return [insertAt(start, '- '), ...indentRest(editor, place, '  ')];
  if (!isKind(parent, 'property')) return undefined;
  const deeper = style.indentSequences ? style.unit : '';
  const dash = `${style.eol}${columnIndent(text, startWithProperties(editor, parent))}${deeper}- `;
  return [{ start: blanksBefore(text, start), end: start, text: dash }, ...indentRest(editor, place, deeper)];
}

/** An anchor on a line above would pass from the value to the list, so it moves down to the dash. */
function wrapWithAnchor(editor: Editor, place: Place, { name, offset }: NonNullable<ValueNode['anchor']>): Change {
  const { text, style } = editor;
  const anchor = { start: place.start + offset, end: place.start + offset + name.length + 1 };
  const isAlone = text[blanksBefore(text, anchor.start) - 1] === ':' && skipTrivia(editor, anchor.end) === place.start;
  if (!isAlone) return undefined;
  const dash = `- &${name}${style.eol}${columnIndent(text, place.start)}  `;
  return [erase(text, anchor), insertAt(place.start, dash), ...indentRest(editor, place, '  ')];
}

function indentRest(editor: Editor, place: Place, indent: string): Edit[] {
  const { text } = editor;
  const end = blockEnd(editor, place);
  const edits: Edit[] = [];
  for (let line = nextLine(text, place.start); indent && line < end; line = nextLine(text, line)) {
    if (!/[\r\n]/.test(text[line]!)) edits.push(insertAt(line, indent));
  }
  return edits;
}
