// What the YAML formatter must leave alone in a template.
import type { Source } from '../../source.js';

const OPENER = /\{[{%]/;
/** A line that the template engine consumes, or an expression that writes or trims white space. */
const DEPENDS_ON_LAYOUT = /^[ \t]*(?:\{[{%#]|<%)|\bn?indent\b|\{[{%]-|-[}%]\}|<%-|-%>/m;
/** Helm's way to indent, which gives away a template that was not recognised as one. */
const COUNTED_INDENT = /\| *n?indent \d+ *-?\}\}/;

/** Whether what the template writes may depend on how its own text is laid out. */
export const dependsOnLayout = ({ options, text }: Source): boolean =>
  options.conditionalLines !== undefined || (options.template ? DEPENDS_ON_LAYOUT : COUNTED_INDENT).test(text);

export const holdsExpression = (text: string): boolean => OPENER.test(text);

/** The text's expressions, apart from the indentation of their later lines. */
export function expressionsIn({ text, options }: Source): string {
  return text
    .split(options.template === 'jinja' ? /\{[{%#]/ : OPENER)
    .slice(1)
    .map((rest) => rest.slice(0, rest.search(/[}%#]\}/) + 1).replace(/(?:\r\n?|\n)[ \t]*/g, '\n'))
    .join('\0');
}
