// What can be written: a value, any part of which may still be open.
import { ExactNumber, isValueList, isValueMap, type Value } from '../value.js';
import { plainText, readSnippet } from './snippet.js';

export type ValueTemplate =
  Value | Blank | Suggested | SnippetString | Verbatim | readonly ValueTemplate[] | ObjectTemplate;
/** A `Map` keeps the order of keys that look like numbers. */
export type ObjectTemplate =
  { readonly [key: string]: ValueTemplate | undefined } | ReadonlyMap<TemplateKey, ValueTemplate>;

/** A value still to be typed, with a tab stop. YAML leaves it empty. */
export class Blank {
  /** @param placeholder what JSON, which cannot leave a value out, has meanwhile */
  constructor(readonly placeholder?: Value) {}
}

/** A value that is selected, ready to be typed over. */
export class Suggested {
  constructor(readonly value: Value) {}
}

/** A suggested collection as one whose scalars are each suggested. Any other template stays as it is. */
export function withScalarsSuggested(template: ValueTemplate): ValueTemplate {
  if (!(template instanceof Suggested)) return template;
  const { value } = template;
  if (isValueList(value)) return value.map((item) => new Suggested(item));
  return isValueMap(value)
    ? new Map(Object.entries(value).map(([key, each]) => [key, new Suggested(each!)]))
    : template;
}

/** A string in snippet syntax. It is quoted as any other string. */
export class SnippetString {
  constructor(readonly snippet: string) {}
}

/** Text in snippet syntax that is written as it is. Later lines are indented, and a leading tab is one level. */
export class Verbatim {
  constructor(readonly snippet: string) {}
}

export type TemplateKey = string | SnippetString;

/** The key that is left when nothing is typed. */
export const keyText = (key: TemplateKey): string =>
  key instanceof SnippetString ? plainText(readSnippet(key.snippet)) : key;

const BLOCK_START = /^(?:-\s|[^\s"'[{][^\r\n]*?:(?:\s|$))/;

/** Verbatim text that is a YAML block, and so is valid neither in JSON nor between brackets. */
export const isBlockText = (template: ValueTemplate): boolean =>
  template instanceof Verbatim && BLOCK_START.test(plainText(readSnippet(template.snippet)));

export const isTemplateList = (template: ValueTemplate): template is readonly ValueTemplate[] =>
  Array.isArray(template);

/** The entries of a mapping; undefined for any other template. */
export function entriesOf(template: ValueTemplate): [TemplateKey, ValueTemplate][] | undefined {
  if (typeof template !== 'object' || template === null || isTemplateList(template)) return undefined;
  if (template instanceof Map) return [...(template as ReadonlyMap<TemplateKey, ValueTemplate>)];
  if ([ExactNumber, Blank, Suggested, SnippetString, Verbatim].some((kind) => template instanceof kind))
    return undefined;
  return Object.entries(template).filter((entry): entry is [string, ValueTemplate] => entry[1] !== undefined);
}
