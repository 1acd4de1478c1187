import type { CodeLens } from 'vscode-languageserver-types';
import { fileNameOf } from '../../base/uri.js';
import { hasLineDocuments } from '../../syntax/format/traits.js';
import type { DocumentSchema, FileContext } from '../context.js';
import { nameOf } from '../status.js';
import { shortened } from './labels.js';

/** Each lens runs the command `schemawise.openSchema` with the schema's URI. */
export async function codeLenses(file: FileContext): Promise<CodeLens[]> {
  const { source, settings } = file;
  const documents = source.documents.slice(0, hasLineDocuments(source) ? 1 : settings.resultLimits.symbols);
  const bindings = await file.bindingsOf(documents);
  return bindings.flatMap((binding, index) => {
    const { root, start } = documents[index]!;
    if (!binding || (!root && index > 0)) return [];
    const range = file.rangeOf({ start, end: start });
    return binding.choice.uris.map((uri) => ({
      range,
      command: { title: titleOf(binding, uri), command: 'schemawise.openSchema', arguments: [uri] },
    }));
  });
}

function titleOf(binding: DocumentSchema, uri: string): string {
  const fileName = fileNameOf(uri);
  const name = binding.choice.uris.length > 1 ? fileName : shortened(nameOf(binding));
  if (!binding.schema) return `${name} (not loaded)`;
  return name && fileName && name !== fileName ? `${name} (${fileName})` : name || fileName || uri;
}
