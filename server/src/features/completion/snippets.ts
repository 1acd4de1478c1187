// A schema's `defaultSnippets`.
import { CompletionItemKind } from 'vscode-languageserver-types';
import { schemasIn, type SchemaExpression } from '../../schema/suggest/expression.js';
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
  readonly draft: ValueTemplate;
}

const LONGEST_LABEL = 60;

function draftOf(body: Value): ValueTemplate {
  if (typeof body === 'string') return body.startsWith('^') ? new Verbatim(body.slice(1)) : new SnippetString(body);
  if (isValueList(body)) return body.map(draftOf);
  return isValueMap(body)
    ? new Map(Object.entries(body).map(([key, value]) => [new SnippetString(key), draftOf(value!)]))
    : body;
}

export function snippetsIn(unfolded: SchemaExpression): SchemaSnippet[] {
  return schemasIn(unfolded).flatMap(({ keywords: { defaultSnippets } }) =>
    (isValueList(defaultSnippets) ? defaultSnippets.filter(isValueMap) : []).flatMap((keywords) => {
      const { body, bodyText } = keywords;
      if (body !== undefined) return isSmall(body) ? { keywords, draft: draftOf(body) } : [];
      return typeof bodyText === 'string' ? { keywords, draft: new Verbatim(bodyText) } : [];
    }),
  );
}

/** A draft on one short line. */
export function templateLabel(draft: ValueTemplate): string {
  const text = new Writer(defaultStyle('jsonl')).value(draft);
  return text.length > LONGEST_LABEL ? `${text.slice(0, LONGEST_LABEL - 1)}…` : text;
}

export function snippetSuggestion(
  { keywords, draft }: SchemaSnippet,
  index: number,
  markup: Markup,
  write: Suggestion['write'],
): Suggestion {
  const { label, suggestSortText } = keywords;
  return {
    label: typeof label === 'string' && label.trim() ? label : templateLabel(draft).replace(/^"(.+)"$/, '$1'),
    kind: CompletionItemKind.Snippet,
    documentation: paragraphs(markup, [descriptionOf(keywords, markup)]),
    sortText: typeof suggestSortText === 'string' ? RANK.skeleton + suggestSortText : inOrder(RANK.skeleton, index),
    write,
  };
}
