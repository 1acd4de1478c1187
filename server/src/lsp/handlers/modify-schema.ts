import { Refusal } from '../../base/errors.js';
import { causeOf } from '../../schema/references/loader.js';
import { canonicalUri } from '../../base/uri.js';
import { at, stringsIn } from '../untyped.js';
import { InvalidParams } from '../connection/errors.js';
import { requireString } from '../connection/params.js';
import type { ServerSession } from '../session.js';

const [DELETE, ADD, DELETE_ALL] = [0, 1, 2];

function containerAt(root: unknown, path: string): object {
  let value = root;
  for (const key of path.split('/').filter(Boolean)) {
    value = typeof value === 'object' && value && Object.hasOwn(value, key) ? Reflect.get(value, key) : undefined;
  }
  if (typeof value !== 'object' || !value) throw new Refusal(`The schema has no object at "${path}".`);
  return value;
}

/** `json/schema/modify`. The change is made to a copy in memory, which serves until the schema is dropped. */
export async function modifySchema({ clientSchemas, service }: ServerSession, params: unknown): Promise<void> {
  const action = at(params, 'action');
  if (action === DELETE_ALL) {
    for (const uri of stringsIn(at(params, 'schemas')).map(canonicalUri)) {
      clientSchemas.modified.delete(uri);
      service.workspace.fileChanged(uri);
    }
    return;
  }
  if (action !== ADD && action !== DELETE) throw new InvalidParams('action must be 0, 1 or 2.');
  const uri = canonicalUri(requireString(at(params, 'schema'), 'schema'));
  const [path, key] = [requireString(at(params, 'path'), 'path'), requireString(at(params, 'key'), 'key')];
  const file = await service.workspace.registry.fileAt(uri).catch((error: unknown) => {
    throw new Refusal(`Cannot load the schema ${uri}: ${causeOf(error)}.`);
  });
  // Read after the wait, so that each of several requests sent together builds on the one before.
  const copy: unknown = JSON.parse(clientSchemas.modified.get(uri) ?? JSON.stringify(file.value));
  const container = containerAt(copy, path);
  if (action === ADD) {
    Object.defineProperty(container, key, { value: at(params, 'content'), enumerable: true, configurable: true });
  } else if (Array.isArray(container) && /^\d+$/.test(key)) container.splice(Number(key), 1);
  else Reflect.deleteProperty(container, key);
  clientSchemas.modified.set(uri, JSON.stringify(copy, null, 2));
  service.workspace.fileChanged(uri);
}
