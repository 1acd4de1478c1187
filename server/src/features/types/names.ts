import type { Schema } from '../../schema/schema.js';
import { referenceName } from '../generated.js';

/** A longer title is a sentence. */
const MOST_TITLE_WORDS = 5;

const NAME_PART = /[\p{L}\p{Nd}]+/gu;

/** Such as `PostalAddress` for "postal address". Empty where the text has no letter or digit. */
export function pascalCase(text: string): string {
  const words =
    text
      .normalize()
      .replace(/\P{ID_Continue}/gu, ' ')
      .match(NAME_PART) ?? [];
  return words
    .map((word) => word.replace(/^\p{Ll}/u, (letter) => letter.toUpperCase()))
    .join('')
    .replace(/^\p{Nd}/u, '_$&');
}

export const isIdentifier = (text: string): boolean => /^[a-z_$][\w$]*$/i.test(text);

/** The name that a subschema's `title` gives it, unless that is a sentence. */
export function titleName(schema: Schema): string | undefined {
  const title = schema.text('title')?.replace(/^(?:an? )?(?:JSON[ -])?schema for (?:the |an? )?/i, '') ?? '';
  return (title.trim().split(/\s+/).length <= MOST_TITLE_WORDS && pascalCase(title)) || undefined;
}

/** A definition goes by its key, and a whole file by its title. */
export function typeName(schema: Schema): string {
  const key = pascalCase(referenceName(schema));
  return (schema.path.length ? key || titleName(schema) : (titleName(schema) ?? key)) || 'Schema';
}

/** JSON leaves two line separators as they are, which end a line for some tools. */
export const stringLiteral = (text: string): string =>
  JSON.stringify(text).replaceAll('\u2028', '\\u2028').replaceAll('\u2029', '\\u2029');
