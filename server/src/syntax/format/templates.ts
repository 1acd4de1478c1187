// Keeps template expressions away from the YAML formatter, which would read `{{ x }}` as two mappings.
import { isKey } from '../place.js';
import type { Edit, Source } from '../source.js';
import { applyEdits } from '../text-edits.js';
import { isLeaf, walk } from './walk.js';

const OPENER = /\{[{%]/;
/** A line that the template engine consumes, or an expression that writes or trims white space. */
const DEPENDS_ON_LAYOUT = /^[ \t]*(?:\{[{%#]|<%)|\bn?indent\b|\{[{%]-|-[}%]\}|<%-|-%>/m;
/** Helm's way to indent, which gives away a template that was not recognised as one. */
const COUNTED_INDENT = /\| *n?indent \d+ *-?\}\}/;

/** Whether what the template writes may depend on how its own text is laid out. */
export const dependsOnLayout = ({ options, text }: Source): boolean =>
  options.conditionalLines !== undefined || (options.template ? DEPENDS_ON_LAYOUT : COUNTED_INDENT).test(text);

export interface MaskedExpressions {
  readonly text: string;
  restore(formatted: string): string;
}

/**
 * Puts a word of the same width in place of each one-line value that holds an expression. Undefined where a key is a
 * collection: most are expressions, and Prettier writes the rest in a form that some parsers reject.
 */
export function maskTemplates({ text, documents }: Source): MaskedExpressions | undefined {
  let mark = 'Qz';
  while (text.includes(mark)) mark += 'z';
  const originals: string[] = [];
  const masks: Edit[] = [];
  let hasCollectionKey = false;
  walk(documents, (place) => {
    const { node, start, end } = place;
    hasCollectionKey ||= 'children' in node && isKey(place);
    if (!isLeaf(place) && !('flow' in node && node.flow && text.startsWith('{{', start))) return true;
    const original = text.slice(start, end);
    const isUnknown = node.kind === 'opaque' && node.reason === 'template';
    if (!(isUnknown || OPENER.test(original)) || !original || /[\r\n]/.test(original)) return true;
    masks.push({ start, end, text: `${mark}${originals.push(original) - 1}_`.padEnd(original.length, '_') });
    return false;
  });
  if (hasCollectionKey) return undefined;
  const pattern = new RegExp(`${mark}(\\d+)_+`, 'g');
  return {
    text: applyEdits(text, masks),
    restore: (formatted) => formatted.replace(pattern, (_, index: string) => originals[Number(index)]!),
  };
}

/** The text's expressions, apart from the indentation of their later lines. */
export function expressionsIn({ text, options }: Source): string {
  return text
    .split(options.template === 'jinja' ? /\{[{%#]/ : OPENER)
    .slice(1)
    .map((rest) => rest.slice(0, rest.search(/[}%#]\}/) + 1).replace(/(?:\r\n?|\n)[ \t]*/g, '\n'))
    .join('\0');
}
