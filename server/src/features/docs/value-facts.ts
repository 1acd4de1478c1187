// What the subschemas of one value say of it directly: descriptions, allowed values, default, limits and examples.
import { valuesOf } from '../../schema/evaluate/keywords/values.js';
import type { Schema } from '../../schema/schema.js';
import { isSmall, jsonOf, namedValues } from '../../schema/suggest/values.js';
import { isValueList, type Value } from '../../syntax/value.js';
import { defaultStyle } from '../../syntax/write/style.js';
import { Writer } from '../../syntax/write/writer.js';
import { descriptionOf, isSoleValue, valueDescription } from '../hover/descriptions.js';
import { limitsOf } from '../hover/limits.js';
import { code, inOneLine, MARKDOWN, valueCode, type DocsEntry, type DocsFact } from './entry.js';

const MAX_INLINE_EXAMPLE = 60;

/** Keywords whose value is shown as it is. */
const LABELS = {
  contentMediaType: 'Content',
  contentEncoding: 'Encoding',
  'x-declares': 'Declares a name of the kind',
  'x-refers-to': 'Refers to a name of the kind',
};

/** A description's headings would break the outline of the page. Its code blocks all start at the margin. */
const withoutHeadings = (markdown: string) =>
  markdown.replace(/^(`{3,}).*\n[^]*?^\1$|^ {0,3}#{1,6} +(.*?)[ #]*$/gm, (all, fence, title) =>
    fence ? all : `\n**${title}**\n`,
  );

export function description(schemas: readonly Schema[]): string | undefined {
  const texts = new Set(schemas.flatMap(({ keywords }) => descriptionOf(keywords, MARKDOWN) ?? []));
  return texts.size ? withoutHeadings([...texts].join('\n\n')) : undefined;
}

/** @param alternatives subschemas of which one has to hold, and that each only list values */
export function allowedValues(parts: readonly Schema[], alternatives: readonly Schema[][]): DocsFact[] {
  const own = parts.filter((part) => valuesOf(part));
  const lists = [...own.map((part) => [part]), ...alternatives].map((schemas) =>
    schemas.flatMap((schema) => namedValues(schema)).filter(({ keyword }) => keyword === 'const' || keyword === 'enum'),
  );
  const texts = lists.map((list) => new Set(list.map(({ value }) => jsonOf(value))));
  const notes = new Map<string, string | undefined>();
  for (const named of lists.flat()) {
    if (!texts.every((allowed) => allowed.has(jsonOf(named.value)))) continue;
    // The description of a key with one value is shown already.
    const note = own.includes(named.schema) && isSoleValue(named) ? undefined : valueDescription(named, MARKDOWN);
    const shown = valueCode(named.value);
    notes.set(shown, notes.get(shown) ?? (note && inOneLine(note)));
  }
  if (!lists.length) return [];
  const items = [...notes].map(([value, note]) => (note ? `${value}: ${note}` : value));
  const content = [...notes.values()].some(Boolean) ? items : items.join(', ') || 'none';
  return [{ label: notes.size === 1 ? 'Value' : 'Allowed values', content }];
}

export function addValueFacts(
  { facts, examples }: DocsEntry,
  parts: readonly Schema[],
  fallback: Value | undefined,
): void {
  const add = (label: string, texts: readonly string[]) => {
    if (texts.length) facts.push({ label, content: [...new Set(texts)].join(', ') });
  };
  add('Default', fallback === undefined ? [] : [valueCode(fallback)]);
  add(
    'Limits',
    parts.flatMap((part) => limitsOf(part, MARKDOWN).map(({ text }) => text)),
  );
  for (const [keyword, label] of Object.entries(LABELS)) {
    const values = parts.flatMap(({ keywords }) => keywords[keyword] ?? []);
    add(label, values.filter((value) => typeof value === 'string').map(code));
  }
  add('Access', [
    ...(parts.some(({ keywords }) => keywords.readOnly === true) ? ['read-only'] : []),
    ...(parts.some(({ keywords }) => keywords.writeOnly === true) ? ['write-only'] : []),
  ]);

  const values = parts
    .flatMap(({ keywords }) =>
      isValueList(keywords.examples) ? keywords.examples : keywords.example === undefined ? [] : [keywords.example],
    )
    .filter(isSmall);
  if (values.every((value) => jsonOf(value).length <= MAX_INLINE_EXAMPLE)) add('Examples', values.map(valueCode));
  else examples.push(...new Set(values.map((value) => new Writer(defaultStyle('json')).value(value))));
}
