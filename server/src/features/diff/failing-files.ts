// The workspace's files that a change to a schema makes invalid.
import { splitFragment } from '../../base/uri.js';
import { isAccepted } from '../../schema/compare/examples.js';
import { evaluate } from '../../schema/evaluate/evaluate.js';
import { exemptSchemaKey } from '../../schema/evaluate/keywords/objects.js';
import { resolve } from '../../syntax/tree.js';
import { evaluationOptions } from '../../workspace/loading/evaluation-options.js';
import type { FileContext } from '../context.js';
import type { SchemaEnvironment } from '../resolved-schema.js';

/** The search stops after this many of the workspace's JSON and YAML files. */
const MAX_FILES = 5000;

/**
 * The URIs of the files that fit their local schemas in `before` and do not in `after`, where those use this schema.
 * @param pause may reject to cancel the search
 */
export async function failingFiles(
  schemaFile: FileContext,
  before: SchemaEnvironment,
  after: SchemaEnvironment,
  pause: () => Promise<void>,
): Promise<string[]> {
  const { host, workspace } = schemaFile;
  // A schema that is made out of a tool's own format has an address of its own, once it has been asked for.
  const [, defined] = await Promise.all([before, after].map((side) => side.workspace.schemasIn(schemaFile.uri)));
  const isLocal = (uri: string) =>
    uri.startsWith('file:') || defined!.some((each) => each.uri === splitFragment(uri)[0]);
  const found = await Promise.all(workspace.folderUris.map((folder) => host.findFiles(folder, ['**'])));
  const failing: string[] = [];
  let count = 0;
  for (const uri of new Set(found.flat())) {
    await pause();
    if (!(await workspace.serves(uri))) continue;
    if (++count > MAX_FILES) break;
    const file = await schemaFile.otherFile(uri);
    if (file && (await isNewlyInvalid(file, before, after, isLocal))) failing.push(uri);
  }
  return failing;
}

/** It downloads no schema for a file that uses none of the local ones. */
async function isNewlyInvalid(
  file: FileContext,
  before: SchemaEnvironment,
  after: SchemaEnvironment,
  isLocal: (uri: string) => boolean,
): Promise<boolean> {
  const { documents } = file.source;
  const choices = await file.workspace.choicesFor(file, documents);
  for (const [index, { root }] of documents.entries()) {
    const choice = choices[index];
    const uris = choice?.uris.filter(isLocal);
    if (!root || !choice || !uris?.length) continue;
    exemptSchemaKey(root);
    const fits = async ({ workspace }: SchemaEnvironment) => {
      const { schema } = await workspace.registry.loadAll(uris, evaluationOptions(file.settings, choice));
      return schema && file.evaluate((run) => isAccepted(evaluate(schema, resolve(root), run)));
    };
    if ((await fits(after)) === false && (await fits(before))) return true;
  }
  return false;
}
