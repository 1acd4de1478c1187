import { encodePath, fileNameOf, resolveUri } from '../../base/uri.js';
import { defaultStyle, styleOf } from '../../syntax/write/style.js';
import { Writer } from '../../syntax/write/writer.js';
import type { FileContext } from '../context.js';
import { textEdits } from '../structure/text-edits.js';
import { fixAll, type FixAllOptions } from './fix-all.js';
import { createFileEdit, workspaceEdit, type Fix } from './fix.js';

const MAX_NAMES_TRIED = 20;

export async function fixAllFix(file: FileContext, withText: FixAllOptions['withText']): Promise<Fix[]> {
  const { edits } = await fixAll(file, { unsafe: false, withText });
  return [
    { title: 'Fix all mistakes that have one certain cure', edit: workspaceEdit(file.uri, textEdits(file, edits)) },
  ];
}

export async function sortFix(file: FileContext): Promise<Fix[]> {
  const { sortKeys } = await import('../structure/index.js');
  return [{ title: 'Sort keys', edit: workspaceEdit(file.uri, sortKeys(file)) }];
}

/** Each document of the file is a sample. The schema goes into a new file beside it. */
export async function inferFix(file: FileContext): Promise<Fix[]> {
  const samples = file.source.documents.flatMap(({ root }) => root ?? []);
  const uri = samples.length > 0 && file.client.createFiles && (await unusedSchemaUri(file));
  if (!uri) return [];
  const { inferSchema } = await import('../infer/infer.js');
  const { eol, unit } = styleOf(file.source, file.settings);
  const text = new Writer({ ...defaultStyle('json'), eol, unit }).value(inferSchema(samples)) + eol;
  return [{ title: `Infer a schema from this file: ${fileNameOf(uri)}`, edit: createFileEdit(uri, text) }];
}

async function unusedSchemaUri(file: FileContext): Promise<string | undefined> {
  if (!file.uri.startsWith('file:')) return undefined;
  const stem = fileNameOf(file.uri).replace(/(?<=.)\.[^.]*$/, '');
  for (let count = 1; count <= MAX_NAMES_TRIED; count++) {
    const uri = resolveUri(`./${encodePath(count === 1 ? stem : `${stem}-${count}`)}.schema.json`, file.uri);
    const isTaken = await file.host.readFile(uri).then(
      (text) => text !== undefined,
      () => true,
    );
    if (!isTaken && !file.openUris().includes(uri)) return uri;
  }
  return undefined;
}
