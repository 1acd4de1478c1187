// Schemas by name, after `$schema` and in modelines.
import { CompletionItemKind } from 'vscode-languageserver-types';
import { META_SCHEMA_URIS } from '../../schema/dialect.js';
import type { KnownSchema } from '../../workspace/choice/choice.js';
import { isLocationWord, LOCATION_WORDS } from '../../workspace/locations.js';
import type { Span } from '../../syntax/source.js';
import type { Writer } from '../../syntax/write/writer.js';
import type { FileContext } from '../context.js';
import { paragraphs } from '../hover/markup.js';
import { filesAt } from './local-files.js';
import { RANK, type CompletionContext, type Suggestion } from './suggestion.js';

const MODELINE = /^(#\s+(?:yaml-language-server\s*:\s*\$schema(?:=|:\s*)|\$schema:\s*))\S*/;

const META_SCHEMAS: readonly KnownSchema[] = Object.entries(META_SCHEMA_URIS).map(([draft, uri]) => ({
  uri: Number(draft) <= 7 ? `${uri}#` : uri,
  name: `JSON Schema draft ${draft}`,
  fromCatalog: true,
}));

/** Where a modeline names its schema, if the offset is there. */
export function modelineTarget(text: string, comment: Span, offset: number): Span | undefined {
  const [whole, lead] = MODELINE.exec(text.slice(comment.start, comment.end)) ?? [];
  if (!whole || !lead) return undefined;
  const span = { start: comment.start + lead.length, end: comment.start + whole.length };
  return span.start <= offset && offset <= span.end ? span : undefined;
}

/** Typing a schema's name finds it too. After `./` or `../`, the files there. */
export async function knownSchemaSuggestions(
  file: FileContext,
  { markup, shortlist }: CompletionContext,
  write: (writer: Writer, uri: string) => string,
): Promise<Suggestion[]> {
  const isPath = shortlist.typed.startsWith('.') && file.uri.startsWith('file:');
  // Typing `./` or a further folder leads to other files.
  shortlist.isIncomplete ||= isPath || shortlist.typed === '';
  if (isPath) {
    return shortlist
      .of(await filesAt(file, shortlist.typed), ({ uri }) => uri)
      .map(({ name, uri }) => ({
        label: name,
        word: uri,
        kind: CompletionItemKind.File,
        sortText: (/schema/i.test(name) ? RANK.usual : RANK.other) + name,
        write: (writer) => write(writer, uri),
      }));
  }
  const all = [...(await file.workspace.knownSchemas(file)), ...META_SCHEMAS];
  const known = [...new Map(all.toReversed().map((schema) => [schema.uri.replace(/#$/, ''), schema])).values()];
  const wordOf = ({ uri, name }: KnownSchema) => (name ? `${uri} ${name}` : uri);
  return shortlist.of(known, wordOf).map((schema) => ({
    label: schema.uri,
    word: wordOf(schema),
    kind: CompletionItemKind.File,
    detail: schema.name,
    documentation: paragraphs(markup, [schema.description && markup.text(schema.description)]),
    sortText: (schema.fromCatalog ? RANK.other : RANK.inBranch) + (schema.name ?? schema.uri),
    write: (writer) => write(writer, schema.uri),
  }));
}

export async function modelineSuggestions(
  file: FileContext,
  target: Span,
  request: CompletionContext,
): Promise<Suggestion[]> {
  const space = file.source.text[target.start - 1] === ':' ? ' ' : '';
  const write = (writer: Writer, name: string) => space + writer.literal(name.replaceAll(' ', '%20'));
  const words = Object.entries(LOCATION_WORDS).map(([label, detail]): Suggestion => ({
    label,
    detail,
    kind: CompletionItemKind.Keyword,
    sortText: RANK.usual + label,
    write: (writer) => write(writer, label),
  }));
  const known = await knownSchemaSuggestions(file, request, write);
  return [
    ...(request.shortlist.typed.startsWith('.') ? [] : words),
    ...known.filter(({ label }) => !isLocationWord(label)),
  ];
}
