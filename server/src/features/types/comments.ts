import { isDeprecated } from '../../schema/evaluate/keywords/values.js';
import type { Schema } from '../../schema/schema.js';
import { isSmall, jsonOf } from '../../schema/suggest/values.js';

const WIDTH = 100;
const LONGEST_DEFAULT = 200;

/** A schema's text must not end the comment, nor be taken for a tag or a directive such as `@ts-ignore`. */
const asText = (text: string) => text.replaceAll('*/', '*\\/').replace(/(?<=^|[\s{*/])@/g, '\\@');

const linesOf = (text: string) => asText(text.trim()).split(/\r\n?|[\n\u0085\u2028\u2029]/);

/** Only a line that is too long is broken, so that lists and code keep their shape. */
function wrap(line: string, width: number): string[] {
  if (line.length <= width || /^\s/.test(line)) return [line];
  const lines: string[] = [];
  for (const word of line.split(' ')) {
    if (lines.length && lines.at(-1)!.length + word.length < width) lines[lines.length - 1] += ` ${word}`;
    else lines.push(word);
  }
  return lines;
}

/**
 * The doc comment of a subschema with its line end, or nothing.
 * @param showsTitle false where the title has become the name
 */
export function docComment(schema: Schema | undefined, indent: string, showsTitle: boolean): string {
  if (!schema) return '';
  const { default: fallback } = schema.keywords;
  const description = schema.text('description') ?? schema.text('markdownDescription');
  const text = description?.trim() || (showsTitle ? schema.text('title')?.trim() : undefined);
  const lines = text ? linesOf(text) : [];
  const shownDefault = fallback !== undefined && isSmall(fallback) ? jsonOf(fallback) : undefined;
  if (shownDefault && shownDefault.length <= LONGEST_DEFAULT) lines.push(`@default ${linesOf(shownDefault).join(' ')}`);
  if (isDeprecated(schema)) lines.push(`@deprecated ${linesOf(schema.text('deprecationMessage') ?? '').join(' ')}`);
  const wrapped = lines.flatMap((line) => wrap(line.trimEnd(), Math.max(WIDTH - indent.length, WIDTH / 2)));
  if (wrapped.length <= 1) return wrapped.length ? `${indent}/** ${wrapped[0]} */\n` : '';
  return `${indent}/**\n${wrapped.map((line) => `${`${indent} * ${line}`.trimEnd()}\n`).join('')}${indent} */\n`;
}
