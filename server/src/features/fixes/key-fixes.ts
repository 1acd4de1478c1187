// Fixes for problems that are reported on a key and carry no fix of their own.
import { isMetaSchemaUri } from '../../schema/meta/meta-schemas.js';
import type { Editor } from '../../syntax/edit/editor.js';
import { replaceValue } from '../../syntax/edit/values.js';
import { isKey, isKind, placeAt, valuePlace, type Place } from '../../syntax/place.js';
import { documentAt } from '../../syntax/source.js';
import type { ObjectNode, PropertyNode } from '../../syntax/tree.js';
import type { FileContext } from '../context.js';
import type { Problem } from '../../workspace/problem.js';
import { Refusal } from '../../base/errors.js';
import { createFix, type Fix } from './fix.js';
import { startingValues } from './starting-values.js';

export async function keyFixes(file: FileContext, editor: Editor, { code, start, remedies }: Problem): Promise<Fix[]> {
  const key = remedies?.length ? undefined : placeAt(documentAt(file.source, start), start);
  if (!key || !isKey(key) || !isKind(key.parent, 'property')) return [];
  if (code === 'wrong-type' && key.parent.node.value.length === 0) return fillIn(file, editor, key.parent);
  return code === 'deprecated' && key.parent.node.name === 'definitions' ? renameToDefs(file, key) : [];
}

async function fillIn(file: FileContext, editor: Editor, property: Place<PropertyNode>): Promise<Fix[]> {
  const [value] = (
    await startingValues(file, property.parent as Place<ObjectNode>, [property.node.name], undefined)
  ).values();
  return [createFix(file, 'Fill in a value', replaceValue(editor, valuePlace(property), value!))];
}

/** The references to the entries, in any file of the workspace, change with it. */
async function renameToDefs(file: FileContext, key: Place): Promise<Fix[]> {
  if (!(await file.schemaOfDocument(key.document))?.choice.uris.some(isMetaSchemaUri)) return [];
  const { renameKey } = await import('../navigation/index.js');
  try {
    return [{ title: 'Change to "$defs", with its references', edit: await renameKey(file, key.start, '$defs') }];
  } catch (error) {
    if (error instanceof Refusal) return [];
    throw error;
  }
}
