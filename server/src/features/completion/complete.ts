import type { CompletionList } from 'vscode-languageserver-types';
import { commentAt } from '../../syntax/comments.js';
import { cursorAt } from '../../syntax/cursor/cursor.js';
import type { Cursor } from '../../syntax/cursor/insertion-point.js';
import type { Span } from '../../syntax/source.js';
import type { FileContext } from '../context.js';
import { markupFor } from '../hover/markup.js';
import { schemaSuggestions } from './from-schema.js';
import { quoteAt, needsSingleLine, toItems } from './items.js';
import { knownSchemaSuggestions, modelineSuggestions, modelineTarget } from './known-schemas.js';
import { aliasSuggestions, tagSuggestions } from './aliases-and-tags.js';
import { referenceSuggestions } from './references.js';
import { schemalessSuggestions, starterFor } from './schemaless.js';
import { Shortlist, type CompletionContext, type Suggestion } from './suggestion.js';

export async function complete(file: FileContext, offset: number): Promise<CompletionList> {
  const { source } = file;
  const comment = commentAt(source, offset);
  const cursor = comment ? undefined : cursorAt(source, offset);
  const target = comment ? modelineTarget(source.text, comment, offset) : cursor;
  if (!target) return { isIncomplete: false, items: [] };
  const context = contextAt(file, target, offset);
  const suggestions = cursor ? await suggest(file, cursor, context) : await modelineSuggestions(file, target, context);
  return { isIncomplete: context.shortlist.isIncomplete, items: toItems(file, target, suggestions) };
}

function contextAt({ source, settings, client }: FileContext, target: Span, offset: number): CompletionContext {
  const typed = source.text.slice(target.start + (quoteAt(source.text, target) ? 1 : 0), offset);
  const markup = markupFor(client.completionMarkdown);
  return { settings, markup, oneLine: needsSingleLine(client), shortlist: new Shortlist(typed) };
}

async function suggest(file: FileContext, cursor: Cursor, context: CompletionContext): Promise<Suggestion[]> {
  const mark = cursor.allowsAliases && cursor.start < cursor.end ? file.source.text[cursor.start] : undefined;
  if (mark === '*') return aliasSuggestions(file, cursor, context);
  if (mark === '!') return tagSuggestions(file, cursor);
  if (!cursor.insertionPoints.length) return [];

  const value = cursor.insertionPoints.find((point) => point.kind === 'value');
  const key = value?.cursorPath.at(-1)?.step;
  // What is typed so far names no schema, so none is loaded for it.
  if (value?.cursorPath.length === 1 && key === '$schema') {
    return knownSchemaSuggestions(file, context, (writer, uri) => value.write(writer, uri));
  }
  const references = value && key === '$ref' ? await referenceSuggestions(file, cursor, value, context) : [];
  if (references.length) return references;

  const documentSchema = await file.schemaOfDocument(cursor.document);
  const root = documentSchema ? documentSchema.schema : await starterFor(file, cursor);
  const suggestions = root ? await file.evaluate((run) => schemaSuggestions(root, cursor, context, run)) : [];
  return documentSchema?.schema ? suggestions : [...suggestions, ...schemalessSuggestions(cursor, context)];
}
