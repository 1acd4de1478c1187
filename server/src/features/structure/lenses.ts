import type { CodeLens } from 'vscode-languageserver-types';
import { fileNameOf } from '../../base/uri.js';
import { languageOf } from '../../syntax/languages.js';
import type { DocumentSchema, FileContext } from '../context.js';
import { mainSchemaUris, schemaName } from '../status.js';
import { shortened } from './labels.js';

/** Each lens runs the command `schemawise.openSchema` with the schema's URI. */
export async function codeLenses(file: FileContext): Promise<CodeLens[]> {
  const { source, settings } = file;
  const documents = source.documents.slice(0, languageOf(source).hasLineDocuments ? 1 : settings.resultLimits.symbols);
  const documentSchemas = await file.schemasOfDocuments(documents);
  return documentSchemas.flatMap((documentSchema, index) => {
    const { root, start } = documents[index]!;
    if (!documentSchema || (!root && index > 0)) return [];
    const range = file.rangeOf({ start, end: start });
    return mainSchemaUris(documentSchema.choice).map((uri) => ({
      range,
      command: { title: titleOf(documentSchema, uri), command: 'schemawise.openSchema', arguments: [uri] },
    }));
  });
}

function titleOf(documentSchema: DocumentSchema, uri: string): string {
  const fileName = fileNameOf(uri);
  const name = mainSchemaUris(documentSchema.choice).length > 1 ? fileName : shortened(schemaName(documentSchema));
  if (!documentSchema.schema) return `${name} (not loaded)`;
  return name && fileName && name !== fileName ? `${name} (${fileName})` : name || fileName || uri;
}
