// What a reference page is made of. All text here is Markdown in which a schema's own text has been escaped.
import { isSmall, jsonOf } from '../../schema/suggest/values.js';
import type { Value } from '../../syntax/value.js';
import { markupFor, type Markup } from '../hover/markup.js';

/** One heading and what stands under it: a key, the items of a list, an alternative, or a shared definition. */
export interface DocsEntry {
  readonly anchor: string;
  readonly heading: string;
  /** Its name in a list of its parent's entries. */
  readonly label: string;
  /** Absent for what is no key. */
  isRequired?: boolean;
  /** Such as `array of string`, or a link to a definition. Empty where the schema does not say. */
  type: string;
  deprecation?: string;
  description?: string;
  /** The description is that of the definition which `type` links to. */
  isDescriptionLinked?: boolean;
  readonly facts: DocsFact[];
  /** As JSON: those that are too long for a line of `facts`. */
  readonly examples: string[];
  readonly children: DocsEntry[];
}

export interface DocsFact {
  readonly label: string;
  /** One line, or the items of a list. */
  readonly content: string | readonly string[];
}

export interface DocsPage {
  /** Plain text. */
  readonly title: string;
  readonly root: DocsEntry;
  readonly definitions: readonly DocsEntry[];
}

/** A line break in a pattern, or a key of spaces, has to be seen. */
export function code(text: string): string {
  const visible = text.replace(/\p{Cc}/gu, (char) => JSON.stringify(char).slice(1, -1));
  return markupFor(true).code(visible.trim() ? visible : JSON.stringify(visible));
}

export const MARKDOWN: Markup = { ...markupFor(true), code };

export const valueCode = (value: Value): string => (isSmall(value) ? code(jsonOf(value)) : 'a very large value');

/** Text that stays on one line and makes no link, so that it can stand in a heading, a table or a link's label. */
export const label = (text: string): string =>
  text
    .replace(/[\s\u0085]+/g, ' ')
    .trim()
    .replace(/[\\`*[\]<>&|~#]|(?<![\p{L}\p{N}])_|_(?![\p{L}\p{N}])|:(?=\/\/)|(?<=www)\./giu, '\\$&');

export const linkTo = (entry: DocsEntry, text = entry.label): string => `[${text}](#${entry.anchor})`;

/** A description as part of a list's item. Code blocks have to start at the margin, so it ends before the first. */
export const inOneLine = (markdown: string): string =>
  markdown
    .split(/^```/m)[0]!
    .replace(/\s*\n\s*/g, ' ')
    .trim();

/** A key as one step of a path such as `jobs.*.steps[].run`. */
export const pathStep = (key: string): string => (/^[^\s.*[\]"]+$/.test(key) ? key : JSON.stringify(key));
