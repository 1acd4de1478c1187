// Converts suggestions to LSP completion items, in the form that the client supports.
import { CompletionItemTag, InsertTextFormat, InsertTextMode, type CompletionItem } from 'vscode-languageserver-types';
import type { Span } from '../../syntax/source.js';
import { lineIndent, styleOf } from '../../syntax/write/style.js';
import { Writer } from '../../syntax/write/writer.js';
import type { ClientFeatures, FileContext } from '../context.js';
import type { Suggestion } from './suggestion.js';

/**
 * Whether the client cannot be trusted with multi-line insert text.
 * Snippet engines add the line's indentation to later lines, some even when told not to. Plain text is indented by some
 * clients and not by others, and Vim's menu cannot hold a line break at all.
 */
export const needsSingleLine = (client: ClientFeatures): boolean => !client.snippets && !client.insertAsIs;

/** Reopens the suggestion list. Only VS Code has this command; `lsp/` strips it for other editors. */
const SUGGEST_AGAIN = { title: 'Suggest values', command: 'editor.action.triggerSuggest' };
const ENDS_IN_TAB_STOP = /\$1[", ]*$/;

export function quoteAt(text: string, { start, end }: Span): '"' | "'" | undefined {
  const first = start < end ? text[start] : undefined;
  return first === '"' || first === "'" ? first : undefined;
}

export function toItems(file: FileContext, target: Span & { commaAt?: number }, suggestions: readonly Suggestion[]) {
  if (!suggestions.length) return [];
  const { source, client } = file;
  const style = styleOf(source, file.settings, target.start);
  const openedQuote = quoteAt(source.text, target);
  const options = { snippets: client.snippets, oneLine: needsSingleLine(client), openedQuote };
  const range = file.rangeOf(target);
  const margin = style.eol + lineIndent(source.text, target.start);
  const { commaAt } = target;
  const comma =
    commaAt === undefined ? undefined : [{ range: file.rangeOf({ start: commaAt, end: commaAt }), newText: ',' }];
  const items: CompletionItem[] = [];
  const seen = new Set<string>();
  for (const suggestion of suggestions) {
    const { label, word = label, kind, detail, documentation, sortText, preselect, deprecated } = suggestion;
    const text = suggestion.write(new Writer(style, options));
    const isMultiline = /[\r\n]/.test(text);
    const id = `${label}\n${text}`;
    if ((isMultiline && options.oneLine) || seen.has(id)) continue;
    seen.add(id);
    // Clients match all that is typed from the start of the range, its quote included.
    const filterText = openedQuote ? openedQuote + word + openedQuote : word;
    items.push({
      label,
      kind,
      detail,
      documentation,
      sortText,
      preselect,
      tags: deprecated ? [CompletionItemTag.Deprecated] : undefined,
      filterText: filterText === label ? undefined : filterText,
      textEdit: { range, newText: isMultiline && client.snippets ? text.replaceAll(margin, '\n') : text },
      insertTextFormat: client.snippets ? InsertTextFormat.Snippet : undefined,
      insertTextMode: isMultiline
        ? client.snippets
          ? InsertTextMode.adjustIndentation
          : InsertTextMode.asIs
        : undefined,
      additionalTextEdits: comma,
      command: suggestion.leadsToChoice && client.snippets && ENDS_IN_TAB_STOP.test(text) ? SUGGEST_AGAIN : undefined,
    });
  }
  return items;
}
