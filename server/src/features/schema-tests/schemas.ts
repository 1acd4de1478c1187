// Loads the schema that a group of cases is run against.
import { Refusal } from '../../base/errors.js';
import { canonicalUri, splitFragment } from '../../base/uri.js';
import { DRAFTS, type Draft } from '../../schema/dialect.js';
import type { EvaluationOptions } from '../../schema/references/graph.js';
import { isSchemaValue, type Schema } from '../../schema/schema.js';
import { jsonOf } from '../../schema/suggest/values.js';
import type { ValueNode } from '../../syntax/tree.js';
import { isValueMap, valueOf } from '../../syntax/value.js';
import { folderOf, isWithin, parentOf, resolveReference } from '../../workspace/locations.js';
import type { Settings } from '../../workspace/settings/settings.js';
import type { FileContext } from '../context.js';
import { refuseIfHuge } from '../generated.js';
import { loadSchema } from '../resolved-schema.js';

const optionsOf = ({ settings }: FileContext): EvaluationOptions => ({
  checkFormats: settings.checkFormats,
  closeObjects: false,
});

/** A search reads many files, so it is not repeated at each edit. */
const searches = new WeakMap<Settings, Map<string, Promise<string | undefined>>>();

/** Rejects with `Refusal`. A URL may be the `$id` of a file nearby, which is then tested in place of the published one. */
export async function loadTarget(file: FileContext, written: string): Promise<Schema> {
  const { workspace, settings } = file;
  const fileUri = canonicalUri(file.uri);
  const [uri, fragment] = splitFragment(resolveReference(written, fileUri));
  let local: string | undefined;
  if (fileUri.startsWith('file:') && !uri.startsWith('file:')) {
    const known = searches.get(settings) ?? new Map<string, Promise<string | undefined>>();
    const key = `${folderOf(fileUri)} ${uri}`;
    if (!known.has(key)) searches.set(settings, known.set(key, findNearby(file, uri, fileUri)));
    local = await known.get(key);
  }
  return loadSchema(workspace, (local ?? uri) + (fragment && `#${fragment}`), optionsOf(file));
}

/** In the test's folder or just below, and then likewise from the folder above, as for `test/` beside `schemas/`. */
async function findNearby({ workspace }: FileContext, id: string, fileUri: string): Promise<string | undefined> {
  const above = parentOf(folderOf(fileUri));
  const isOurs = above !== undefined && workspace.folderUris.some((folder) => isWithin(folder, above));
  return (
    (await workspace.registry.findById(id, fileUri)) ?? (isOurs ? workspace.registry.findById(id, above) : undefined)
  );
}

/** Rejects with `Refusal`. `key` tells the schemas of one file apart. */
export async function loadInlineSchema(file: FileContext, node: ValueNode, key: number): Promise<Schema> {
  const value = valueOf(node);
  if (!isSchemaValue(value)) throw new Refusal('A schema must be an object, true or false.');
  refuseIfHuge(value, 'The schema');
  const { sources } = file.workspace;
  // The suite tells the draft of a schema that names none by its folder.
  const namesDraft = isValueMap(value) && value.$schema !== undefined;
  const draft = namesDraft ? undefined : /\/draft(4|6|7|2019|2020)(?:-\d\d)?\//.exec(file.uri)?.[1];
  // Relative references count from the test file, and take no notice of a query.
  const uri = `${canonicalUri(file.uri)}?${key}${draft ? `-draft${draft}` : ''}`;
  if (draft) sources.setDialect(uri, DRAFTS[Number(draft) as Draft]);
  return loadSchema(file.workspace, sources.serveText(uri, jsonOf(value), 'ecosystem'), optionsOf(file));
}
