// Edits to one value.
import { childPlaces, isKind, keyPlace, type Place } from '../place.js';
import { plainScalarValue } from '../scalars.js';
import type { Edit } from '../source.js';
import { lineEnd, skipBlanks } from '../text.js';
import type { ValueNode } from '../tree.js';
import { startsLine } from '../whitespace.js';
import { quoteAllowing, quoted } from '../write/quoting.js';
import { columnIndent, lineIndent } from '../write/style.js';
import type { ValueTemplate } from '../write/value-template.js';
import type { WritePosition } from '../write/writer.js';
import { containerOf, insertAt, isFlow, type Change, type Editor } from './editor.js';
import { hasRareForm } from './rare-forms.js';
import { commentsWithin, followsTypeTag, isAliasedFromOutside, isOneLine, startWithProperties } from './trivia.js';

const JSON_NUMBER = /^-?(?:0|[1-9]\d*)(?:\.\d+)?(?:e[-+]?\d+)?$/i;

/** A string in the quotes that the scalar at the place has. Undefined where it has none. */
export function inSameQuotes({ language }: Editor, { node }: Place, text: string): string | undefined {
  if (node.kind !== 'scalar' || (node.style !== 'single' && node.style !== 'double')) return undefined;
  return quoted(language, quoteAllowing(text, node.style === 'single' ? "'" : '"'), text);
}

/** Keeps the value's anchor, its kind of quotes and any comments inside it. */
export function replaceValue(editor: Editor, place: Place<ValueNode>, template: ValueTemplate): Change {
  const { text, writer } = editor;
  if (holdsNeededAnchor(place) || hasRareForm(editor, place)) return undefined;
  const position = positionOf(editor, place);
  const colon = colonBefore(editor, place);
  if (colon !== undefined && writer.isBlock(template, position)) {
    const written = writer.afterColon(template, {
      indent: columnIndent(text, startWithProperties(editor, place.parent!)),
    });
    // A comment at the end of the line stays beside the key.
    const end = lineEnd(text, place.end);
    const comment = /^[ \t]+#.*/.exec(text.slice(place.end, end))?.[0] ?? '';
    return [
      keepingComments(editor, place, { start: colon + 1, end: place.end + comment.length, text: comment + written }),
    ];
  }
  const canBeBlock =
    place.parent?.node.kind !== 'property' &&
    startWithProperties(editor, place) === place.start &&
    place.node.length > 0;
  const inPlace =
    !editor.language.hasBlockStyle || (canBeBlock && (place.parent || startsLine(text, place.start)))
      ? position
      : { ...position, flow: true };
  if (typeof template === 'string')
    return replaceText(editor, place, inSameQuotes(editor, place, template) ?? writer.value(template, position));
  return replaceText(editor, place, writer.value(template, inPlace));
}

/** Puts text that needs no line of its own in the place of a value. */
function replaceText(editor: Editor, place: Place<ValueNode>, written: string): Change {
  const { text, style } = editor;
  const { node, start, end, parent } = place;
  if (node.length === 0) {
    const follows = /[:-]/.test(text[start - 1] ?? '') && !/^[ \t]*[&!]/.test(text.slice(end, end + 40));
    return follows ? [insertAt(start, ` ${written}`)] : undefined;
  }
  const edit = { start, end, text: written };
  const colon = colonBefore(editor, place);
  const isBlock = 'children' in node && !node.flow;
  if (isBlock && colon !== undefined) Object.assign(edit, { start: colon + 1, text: ` ${written}` });
  // A block list may stand level with its key, but no other value may.
  else if (isBlock && isKind(parent, 'property')) edit.text = style.unit + written;
  // A tag such as `!!str` would still decide the type.
  else edit.start -= /!!\w+[ \t]+$/.exec(text.slice(startWithProperties(editor, place), start))?.[0].length ?? 0;
  return followsTypeTag(editor, edit.start) ? undefined : [keepingComments(editor, place, edit)];
}

/** A value's own anchor stays when it is replaced, but those inside it go. */
const holdsNeededAnchor = (place: Place) =>
  'hasAnchorOrAlias' in place.node && place.node.hasAnchorOrAlias && childPlaces(place).some(isAliasedFromOutside);

function keepingComments(editor: Editor, place: Place, edit: Edit): Edit {
  const newLine = editor.style.eol + columnIndent(editor.text, place.parent?.start ?? place.start);
  const comments = commentsWithin(editor, place).map((comment) => newLine + comment);
  const resume = comments.length && (!editor.language.hasBlockStyle || isFlow(containerOf(place))) ? newLine : '';
  return { ...edit, text: edit.text + comments.join('') + resume };
}

/** How to write in the place of a value. */
function positionOf({ text, language }: Editor, place: Place): WritePosition {
  const container = containerOf(place);
  const isFilledFlow = isFlow(place) && 'children' in place.node && place.node.children.length > 0;
  if (language.hasBlockStyle)
    return { indent: columnIndent(text, place.start), flow: isFlow(container) || isFilledFlow };
  const model = isFilledFlow ? place : container;
  return { indent: lineIndent(text, place.start), flow: model && isOneLine(text, model) };
}

/** The colon of a block entry's key, where only white space stands between it and the value. */
function colonBefore({ text }: Editor, place: Place<ValueNode>): number | undefined {
  const { parent } = place;
  if (!isKind(parent, 'property') || place.index === 0 || isFlow(parent.parent)) return undefined;
  const { end } = keyPlace(parent);
  const gap = /^([ \t]*):\s*$/.exec(text.slice(end, place.start));
  return gap && !place.node.anchor ? end + gap[1]!.length : undefined;
}

/** Makes a string of a value on one line, spelt as it was: `3.10` stays `"3.10"`. */
export function quoteValue(editor: Editor, place: Place<ValueNode>): Change {
  const { node } = place;
  if (node.length === 0) return quoteComment(editor, place.end);
  if ((node.kind === 'scalar' && typeof node.value === 'string') || !isOneLine(editor.text, place)) return undefined;
  if (holdsNeededAnchor(place) || ('children' in node && hasRareForm(editor, place))) return undefined;
  return replaceText(
    editor,
    place,
    quoted(editor.language, editor.style.quote, editor.text.slice(place.start, place.end)),
  );
}

/** `#fff` or `#/$defs/a` in the place of a value. A second comment after it stays one. */
function quoteComment({ text, style, language }: Editor, offset: number): Change {
  const start = skipBlanks(text, offset);
  const [words] = /^#\S+(?:[ \t]+[^\s#]\S*)*/.exec(text.slice(start, lineEnd(text, start))) ?? [];
  return words
    ? [{ start, end: start + words.length, text: quoted(language, quoteAllowing(words, style.quote), words) }]
    : undefined;
}

/** Makes a number, boolean or null of the string that spells it. */
export function unquoteValue(editor: Editor, place: Place<ValueNode>): Change {
  const { node } = place;
  if (node.kind !== 'scalar' || typeof node.value !== 'string') return undefined;
  const spelling = node.value.trim();
  const value = plainScalarValue(spelling, editor.style.yamlVersion);
  if (typeof value === 'string' || !spelling) return undefined;
  if (editor.source.options.base60IsText && spelling.includes(':')) return undefined;
  return replaceText(
    editor,
    place,
    editor.language.hasBlockStyle || JSON_NUMBER.test(spelling) ? spelling : editor.writer.value(value),
  );
}
