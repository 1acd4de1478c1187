// A schema's `defaultSnippets`.
import { CompletionItemKind } from 'vscode-languageserver-types';
import { schemasIn, type SchemaExpression } from '../../schema/applicable/expression.js';
import { isSmall } from '../../schema/suggest/values.js';
import { isValueList, isValueMap, type Value, type ValueMap } from '../../syntax/value.js';
import { isTemplateList, SnippetString, Verbatim, type ValueTemplate } from '../../syntax/write/value-template.js';
import { defaultStyle } from '../../syntax/write/style.js';
import { Writer } from '../../syntax/write/writer.js';
import { descriptionOf } from '../hover/descriptions.js';
import { paragraphs, type Markup } from '../hover/markup.js';
import { expectedTypes } from './skeleton.js';
import { inOrder, RANK, type Suggestion } from './suggestion.js';

export interface SchemaSnippet {
  readonly keywords: ValueMap;
  readonly template: ValueTemplate;
}

const MAX_LABEL_LENGTH = 60;

function templateOf(body: Value): ValueTemplate {
  if (typeof body === 'string') return body.startsWith('^') ? new Verbatim(body.slice(1)) : new SnippetString(body);
  if (isValueList(body)) return body.map(templateOf);
  return isValueMap(body)
    ? new Map(Object.entries(body).map(([key, value]) => [new SnippetString(key), templateOf(value!)]))
    : body;
}

const isList = (template: ValueTemplate): boolean =>
  isTemplateList(template) || (template instanceof Verbatim && /^\s*(?:-\s|\[)/.test(template.snippet));

/** On a list, a snippet that is no list describes one item. */
export function snippetsIn(unfolded: SchemaExpression): SchemaSnippet[] {
  const snippets = schemasIn(unfolded).flatMap(({ keywords: { defaultSnippets } }) =>
    (isValueList(defaultSnippets) ? defaultSnippets.filter(isValueMap) : []).flatMap((keywords) => {
      const { body, bodyText } = keywords;
      if (body !== undefined) return isSmall(body) ? { keywords, template: templateOf(body) } : [];
      return typeof bodyText === 'string' ? { keywords, template: new Verbatim(bodyText) } : [];
    }),
  );
  if (!snippets.length || expectedTypes(unfolded).join() !== 'array') return snippets;
  return snippets.map((each) => (isList(each.template) ? each : { ...each, template: [each.template] }));
}

/** Those of a list's snippets that hold one item, as that item. */
export const itemSnippetsIn = (list: SchemaExpression): SchemaSnippet[] =>
  snippetsIn(list).flatMap(({ keywords, template }) =>
    isTemplateList(template) && template.length === 1 ? { keywords, template: template[0]! } : [],
  );

/** A template as one short line of JSON. */
export function templateLabel(template: ValueTemplate): string {
  const text = new Writer(defaultStyle('jsonl')).value(template);
  return text.length > MAX_LABEL_LENGTH ? `${text.slice(0, MAX_LABEL_LENGTH - 1)}…` : text;
}

export function snippetSuggestion(
  { keywords, template }: SchemaSnippet,
  index: number,
  markup: Markup,
  write: Suggestion['write'],
): Suggestion {
  const { label, suggestSortText } = keywords;
  return {
    label: typeof label === 'string' && label.trim() ? label : templateLabel(template).replace(/^"(.+)"$/, '$1'),
    kind: CompletionItemKind.Snippet,
    documentation: paragraphs(markup, [descriptionOf(keywords, markup)]),
    sortText: typeof suggestSortText === 'string' ? RANK.skeleton + suggestSortText : inOrder(RANK.skeleton, index),
    write,
  };
}
