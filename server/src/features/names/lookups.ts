// Hands a file's documents to the index of names.
import { TextDocument } from 'vscode-languageserver-textdocument';
import type { Range } from 'vscode-languageserver-types';
import { canonicalUri } from '../../base/uri.js';
import { DocumentNames, type PlacedName } from '../../names/document-names.js';
import { schemasWithNames } from '../../names/keywords.js';
import { NameLookup } from '../../names/lookup.js';
import type { NameRules } from '../../names/rules.js';
import { schemaSetsFor } from '../../names/schema-set.js';
import type { Run } from '../../schema/evaluate/run.js';
import type { Schema } from '../../schema/schema.js';
import { documentAt, type Document, type Source, type Span } from '../../syntax/source.js';
import { relatedFiles } from '../../workspace/files/related-files.js';
import type { DocumentSchema, FileContext } from '../context.js';
import { usesNames } from './uses-names.js';

const NO_RULES: NameRules = {};

const combinations = new WeakMap<NameRules, WeakMap<NameRules, NameRules>>();

/** For a document that two tools read. The same object each time, since summaries are kept by their rules. */
function combine(first: NameRules, second: NameRules): NameRules {
  const known = combinations.get(first) ?? new WeakMap<NameRules, NameRules>();
  if (!known.has(second)) {
    const [kinds, languages] = [
      { ...second.kinds, ...first.kinds },
      { ...second.languages, ...first.languages },
    ];
    combinations.set(first, known.set(second, { ...second, ...first, kinds, languages }));
  }
  return known.get(second)!;
}

interface NameSchemas {
  readonly rules: NameRules;
  readonly roots: readonly Schema[];
}

export async function nameSchemasOf(
  { choice, schema }: DocumentSchema,
  { workspace }: FileContext,
): Promise<NameSchemas> {
  const all = choice.rules?.flatMap((each) => each.names ?? []) ?? [];
  const own = await Promise.all(all.flatMap(({ schemas = [] }) => schemas.map((uri) => workspace.registry.load(uri))));
  return {
    rules: all.length ? all.reduce(combine) : NO_RULES,
    roots: [...(schema ? schemasWithNames(schema) : []), ...own],
  };
}

/** One for each of the documents that uses names. */
export async function lookupsFor(
  file: FileContext,
  documents: readonly Document[],
  documentSchemas: readonly (DocumentSchema | undefined)[],
): Promise<NameLookup[]> {
  const { source } = file;
  const bySchema = new Map<DocumentSchema | undefined, NameSchemas>();
  for (const each of new Set(documentSchemas)) if (usesNames(each)) bySchema.set(each, await nameSchemasOf(each, file));
  const read = (run: Run) =>
    documents.flatMap((document, index) => {
      const found = bySchema.get(documentSchemas[index]);
      return found ? new DocumentNames(source, document, schemaSetsFor(found.roots, found.rules, run), run) : [];
    });
  const all = await file.evaluate(read).catch((error: unknown) => {
    // Too deep for the stack. The schema's check says so.
    if (error instanceof RangeError) return [];
    throw error;
  });
  const uri = canonicalUri(file.uri);
  const files = relatedFiles(uri, source, file.workspace.files, file.host);
  const evaluate: FileContext['evaluate'] = (work) => file.evaluate(work);
  return all.map((names) => new NameLookup(names, { uri, source, document: names.document, files }, evaluate));
}

export async function lookupAt(file: FileContext, offset: number): Promise<NameLookup | undefined> {
  const document = documentAt(file.source, offset);
  return (await lookupsFor(file, [document], [await file.schemaOfDocument(document)]))[0];
}

/** The name under the cursor. Where two touch it, the one that starts there; where one holds another, the inner. */
export async function nameAt(
  file: FileContext,
  offset: number,
): Promise<{ lookup: NameLookup; name: PlacedName } | undefined> {
  const lookup = await lookupAt(file, offset);
  const [name] = (lookup?.names.all ?? [])
    .filter(({ start, end }) => start <= offset && offset <= end)
    .sort((a, b) => b.start - a.start || a.end - b.end);
  return lookup && name && { lookup, name };
}

const lineTables = new WeakMap<Source, TextDocument>();

/** Of a span in this file or in another. */
export function rangeIn(file: FileContext, source: Source, span: Span): Range {
  if (source === file.source) return file.rangeOf(span);
  let lines = lineTables.get(source);
  if (!lines) lineTables.set(source, (lines = TextDocument.create('', '', 0, source.text)));
  return { start: lines.positionAt(span.start), end: lines.positionAt(span.end) };
}

/** In the editor's own spelling where the file is open. */
export const editorUri = (file: FileContext, uri: string): string =>
  [file.uri, ...file.openUris()].find((each) => canonicalUri(each) === uri) ?? uri;
