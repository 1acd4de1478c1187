// The breaks between a saved schema and its committed version, as problems in the schema's file.
import { canonicalUri, decodeLeniently } from '../../base/uri.js';
import { jsonText } from '../../schema/compare/examples.js';
import { isMetaSchemaUri } from '../../schema/meta/meta-schemas.js';
import { membersOf } from '../../syntax/members.js';
import { resolve } from '../../syntax/tree.js';
import type { Problem } from '../../workspace/problem.js';
import type { FileContext } from '../context.js';
import { joinSome, shorten } from '../diagnostics/message-text.js';
import type { SchemaEnvironment } from '../resolved-schema.js';
import { diffSchemas } from './diff.js';
import { failingFiles } from './failing-files.js';
import { isConstraint } from './schemas.js';

const MAX_EXAMPLE_LENGTH = 300;

/** Whether the editor treats the file as a schema. */
export async function isSchemaFile(file: FileContext): Promise<boolean> {
  const choices = await file.workspace.choicesFor(file, file.source.documents.slice(0, 1));
  return choices[0]?.uris.some(isMetaSchemaUri) ?? false;
}

/**
 * Rejects with a `Refusal` where a version does not load.
 * @param pause may reject to cancel the work
 */
export async function breakingChanges(
  file: FileContext,
  committed: SchemaEnvironment,
  saved: SchemaEnvironment,
  pause: () => Promise<void>,
): Promise<Problem[]> {
  const location = canonicalUri(file.uri);
  const options = { definitions: holdsOnlyDefinitions(file) };
  const { changes } = await diffSchemas({ ...committed, location }, { ...saved, location }, options, pause);
  // A break in another file is shown in that file.
  const breaks = changes.filter(({ kind, uri }) => kind === 'break' && uri === location);
  if (!breaks.length) return [];
  const names = (await failingFiles(file, committed, saved, pause)).map((uri) => {
    const folder = file.workspace.folderUris.find((each) => uri.startsWith(each)) ?? '';
    return decodeLeniently(uri.slice(folder.length));
  });
  const failing = names.length ? ` With this version of the schema, ${joinSome(names, 'and')} would fail.` : '';
  return breaks.map(({ range, schema, message, example }) => {
    const shown = shorten(jsonText(example!), MAX_EXAMPLE_LENGTH);
    return {
      code: 'breaking-change',
      start: file.offsetAt(range.start),
      end: file.offsetAt(range.end),
      message: `${schema ? `${schema}: ` : ''}${message} The committed version accepts ${shown}.${failing}`,
    };
  });
}

/** Such a file accepts any document, and is there for what other schemas take from it. */
function holdsOnlyDefinitions({ source }: FileContext): boolean {
  const root = source.documents[0]?.root;
  const node = root && resolve(root);
  return node?.kind === 'object' && !membersOf(node).some(({ name }) => isConstraint(name));
}
