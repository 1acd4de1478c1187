// Keeps template expressions away from the YAML formatter, which would read `{{ x }}` as two mappings.
import type { Edit, Source } from '../source.js';
import { applyEdits } from './edits.js';
import { isLeaf, walk } from './walk.js';

const OPENER = /\{[{%]/;
/** A line that the template engine consumes, or an expression that writes indentation of its own. */
const LAYOUT_BOUND = /^[ \t]*\{[{%#]|\bn?indent\b|\{[{%]-|-[}%]\}/m;

/** Whether what the template writes may depend on how its own text is laid out. */
export const isLayoutBound = ({ options, text }: Source): boolean => !!options.template && LAYOUT_BOUND.test(text);

export interface Masked {
  readonly text: string;
  restore(formatted: string): string;
}

/** Puts a word of the same width in place of each one-line value that holds an expression. */
export function maskTemplates({ text, documents }: Source): Masked {
  let mark = 'Qz';
  while (text.includes(mark)) mark += 'z';
  const originals: string[] = [];
  const masks: Edit[] = [];
  walk(OPENER.test(text) ? documents : [], (place) => {
    const { node, start, end } = place;
    if (!isLeaf(place) && !('flow' in node && node.flow && text.startsWith('{{', start))) return true;
    const original = text.slice(start, end);
    if (!OPENER.test(original) || /[\r\n]/.test(original)) return true;
    masks.push({ start, end, text: `${mark}${originals.push(original) - 1}_`.padEnd(original.length, '_') });
    return false;
  });
  const pattern = new RegExp(`${mark}(\\d+)_+`, 'g');
  return {
    text: applyEdits(text, masks),
    restore: (formatted) => formatted.replace(pattern, (_, index: string) => originals[Number(index)]!),
  };
}

/** The expressions in a value's text, apart from the indentation of their later lines. */
export function expressionsIn(text: string): string {
  return text
    .split(OPENER)
    .slice(1)
    .map((rest) => rest.split(/[}%]\}/, 1)[0]!.replace(/(?:\r\n?|\n)[ \t]*/g, '\n'))
    .join('\0');
}
