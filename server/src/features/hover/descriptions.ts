// What a schema's author wrote for people to read.
import { isDeprecated } from '../../schema/evaluate/keywords/values.js';
import type { NamedValue } from '../../schema/suggest/values.js';
import type { Schema } from '../../schema/schema.js';
import { isValueList, isValueMap, ownValue, type Value, type ValueMap } from '../../syntax/value.js';
import type { Markup } from './markup.js';

const LONGEST_TEXT = 20_000;

const textIn = (value: Value | undefined): string | undefined =>
  typeof value === 'string' && value.trim() ? value.slice(0, LONGEST_TEXT) : undefined;

/** Of two versions of a text, the one that suits the client. */
function either(markup: Markup, plain: string | undefined, markdown: string | undefined): string | undefined {
  if (markdown && (markup.kind === 'markdown' || !plain)) return markup.markdown(markdown);
  return plain && markup.text(plain);
}

/** Of a subschema or one of its `defaultSnippets`. */
export const descriptionOf = (keywords: ValueMap, markup: Markup): string | undefined =>
  either(markup, textIn(keywords.description), textIn(keywords.markdownDescription));

export const titleOf = ({ keywords }: Schema): string | undefined => textIn(keywords.title);

export const isDescribed = ({ keywords }: Schema): boolean =>
  textIn(keywords.description) !== undefined || textIn(keywords.markdownDescription) !== undefined;

/** The value's entry in a list that runs parallel to `enum`. */
export function besideEnum({ schema, keyword, index }: NamedValue, parallel: string): string | undefined {
  const list = schema.keywords[parallel];
  return keyword === 'enum' && isValueList(list) ? textIn(list[index]) : undefined;
}

/** Whether the value is all that its subschema allows, so that what describes the one describes the other. */
export function isSoleValue({ schema, keyword }: NamedValue): boolean {
  const values = schema.keywords.enum;
  return keyword === 'const' || (keyword === 'enum' && isValueList(values) && values.length === 1);
}

export function valueDescription(named: NamedValue, markup: Markup): string | undefined {
  const { schema, value } = named;
  const metadata = schema.keywords['x-intellij-enum-metadata'];
  const entry = isValueMap(metadata) && typeof value !== 'object' ? ownValue(metadata, String(value)) : undefined;
  const plain = besideEnum(named, 'enumDescriptions') ?? (isValueMap(entry) ? textIn(entry.description) : undefined);
  const listed = either(markup, plain, besideEnum(named, 'markdownEnumDescriptions'));
  if (listed !== undefined || !isSoleValue(named)) return listed;
  return descriptionOf(schema.keywords, markup) ?? either(markup, titleOf(schema), undefined);
}

export function deprecationNote(schemas: readonly Schema[], markup: Markup): string | undefined {
  if (!schemas.some(isDeprecated)) return undefined;
  const message = schemas.map(({ keywords }) => textIn(keywords.deprecationMessage)).find(Boolean);
  return message ? `${markup.strong('Deprecated:')} ${markup.text(message)}` : markup.strong('Deprecated');
}
