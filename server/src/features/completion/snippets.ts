// A schema's `defaultSnippets`.
import { CompletionItemKind } from 'vscode-languageserver-types';
import { schemasIn, type SchemaExpression } from '../../schema/applicable/expression.js';
import { isSmall } from '../../schema/suggest/values.js';
import { isValueList, isValueMap, type Value, type ValueMap } from '../../syntax/value.js';
import { SnippetString, Verbatim, type ValueTemplate } from '../../syntax/write/value-template.js';
import { defaultStyle } from '../../syntax/write/style.js';
import { Writer } from '../../syntax/write/writer.js';
import { descriptionOf } from '../hover/descriptions.js';
import { paragraphs, type Markup } from '../hover/markup.js';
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

export function snippetsIn(unfolded: SchemaExpression): SchemaSnippet[] {
  return schemasIn(unfolded).flatMap(({ keywords: { defaultSnippets } }) =>
    (isValueList(defaultSnippets) ? defaultSnippets.filter(isValueMap) : []).flatMap((keywords) => {
      const { body, bodyText } = keywords;
      if (body !== undefined) return isSmall(body) ? { keywords, template: templateOf(body) } : [];
      return typeof bodyText === 'string' ? { keywords, template: new Verbatim(bodyText) } : [];
    }),
  );
}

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
