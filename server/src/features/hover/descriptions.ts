// Titles, descriptions and deprecation notes from a schema's annotations.
import { isDeprecated } from '../../schema/evaluate/keywords/values.js';
import type { NamedValue } from '../../schema/suggest/values.js';
import type { Schema } from '../../schema/schema.js';
import { isValueList, isValueMap, ownValue, type Value, type ValueMap } from '../../syntax/value.js';
import type { Markup } from './markup.js';

const MAX_TEXT_LENGTH = 20_000;

const textIn = (value: Value | undefined): string | undefined =>
  typeof value === 'string' && value.trim() ? value.slice(0, MAX_TEXT_LENGTH) : undefined;

/** Picks the version of a text that the client can render. */
function plainOrMarkdown(markup: Markup, plain: string | undefined, markdown: string | undefined): string | undefined {
  if (markdown && (markup.kind === 'markdown' || !plain)) return markup.markdown(markdown);
  return plain && markup.text(plain);
}

/** `keywords` are those of a subschema or of one of its `defaultSnippets`. */
export const descriptionOf = (keywords: ValueMap, markup: Markup): string | undefined =>
  plainOrMarkdown(markup, textIn(keywords.description), textIn(keywords.markdownDescription));

export const titleOf = ({ keywords }: Schema): string | undefined => textIn(keywords.title);

export const isDescribed = ({ keywords }: Schema): boolean =>
  textIn(keywords.description) !== undefined || textIn(keywords.markdownDescription) !== undefined;

/** The value's entry in a list that runs parallel to `enum`. */
export function enumAnnotation({ schema, keyword, index }: NamedValue, parallel: string): string | undefined {
  const list = schema.keywords[parallel];
  return keyword === 'enum' && isValueList(list) ? textIn(list[index]) : undefined;
}

/** Whether the value is all that its subschema allows, so that the subschema's description is also the value's. */
export function isSoleValue({ schema, keyword }: NamedValue): boolean {
  const values = schema.keywords.enum;
  return keyword === 'const' || (keyword === 'enum' && isValueList(values) && values.length === 1);
}

export function valueDescription(named: NamedValue, markup: Markup): string | undefined {
  const { schema, value } = named;
  const metadata = schema.keywords['x-intellij-enum-metadata'];
  const entry = isValueMap(metadata) && typeof value !== 'object' ? ownValue(metadata, String(value)) : undefined;
  const plain =
    enumAnnotation(named, 'enumDescriptions') ?? (isValueMap(entry) ? textIn(entry.description) : undefined);
  const listed = plainOrMarkdown(markup, plain, enumAnnotation(named, 'markdownEnumDescriptions'));
  if (listed !== undefined || !isSoleValue(named)) return listed;
  return descriptionOf(schema.keywords, markup) ?? plainOrMarkdown(markup, titleOf(schema), undefined);
}

/** Several branches may list one value, and any of them may describe it. */
export function descriptionAmong(listed: readonly NamedValue[], value: Value, markup: Markup): string | undefined {
  for (const named of listed) {
    const description = named.value === value && valueDescription(named, markup);
    if (description) return description;
  }
  return undefined;
}

export function deprecationNote(schemas: readonly Schema[], markup: Markup): string | undefined {
  if (!schemas.some(isDeprecated)) return undefined;
  const message = schemas.map(({ keywords }) => textIn(keywords.deprecationMessage)).find(Boolean);
  return message ? `${markup.strong('Deprecated:')} ${markup.text(message)}` : markup.strong('Deprecated');
}
