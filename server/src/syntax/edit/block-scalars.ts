import { isKey, type Place } from '../place.js';
import { lineEnd, nextLine, skipBlanks } from '../text.js';
import type { ScalarNode } from '../tree.js';
import { endsLine } from '../whitespace.js';
import { columnIndent } from '../write/style.js';
import { containerOf, isFlow, type Change, type Editor } from './editor.js';
import { hasRareForm } from './rare-forms.js';
import { entryStart } from './trivia.js';

/** What a block cannot hold as it is: control characters, white space at the start, and blank lines at the end. */
const notForBlock = () => /(?![\n\t])[\p{Cc}\p{Cs}\u2028\u2029\ufeff\ufffe\uffff]|^\s|\n\s+$/u;

/** Writes a string of several lines as a `|` block, or a long one as a `>` block. Undefined for any other. */
export function toBlockScalar(editor: Editor, place: Place<ScalarNode>, indicator: '|' | '>', width: number): Change {
  const { text, style } = editor;
  const { value } = place.node;
  if (
    !editor.language.hasBlockStyle ||
    typeof value !== 'string' ||
    place.node.style === 'block' ||
    notForBlock().test(value)
  )
    return undefined;
  if (!place.parent || isKey(place) || isFlow(containerOf(place)) || hasRareForm(editor, place)) return undefined;
  const start = entryStart(editor, place.parent.node.kind === 'property' ? place.parent : place);
  if (start === undefined) return undefined;
  const indent = columnIndent(text, start) + style.unit;
  const body = value.replace(/\n$/, '');
  const lines = indicator === '|' ? body.split('\n') : fold(body, width - indent.length);
  if (lines.length < 2 || wouldSwallow(text, place.end, indent)) return undefined;
  const end = lineEnd(text, place.end);
  const header = indicator + (body === value ? '-' : '') + text.slice(place.end, end).trimEnd();
  const close = end === text.length ? style.eol : '';
  const content = lines.map((line) => style.eol + (line && indent + line));
  return [{ start: place.start, end, text: header + content.join('') + close }];
}

/** Breaks only at single spaces, which folding puts back. */
function fold(body: string, width: number): string[] {
  const lines: string[] = [];
  for (const word of body.includes('\n') ? [] : body.split(/(?<=\S) (?=\S)/)) {
    const last = lines.at(-1);
    if (last !== undefined && last.length + word.length < width) lines[lines.length - 1] = `${last} ${word}`;
    else lines.push(word);
  }
  return lines;
}

/** Whether a deeply indented comment, or spare white space, on the next lines would become part of the block. */
function wouldSwallow(text: string, offset: number, indent: string): boolean {
  for (let line = nextLine(text, offset); line < text.length; line = nextLine(text, line)) {
    if (skipBlanks(text, line) - line >= indent.length) return true;
    if (!endsLine(text, line)) break;
  }
  return false;
}
