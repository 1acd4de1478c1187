import type { Location } from 'vscode-languageserver-types';
import { Refusal } from '../../base/errors.js';
import { causeOf } from '../../schema/references/loader.js';
import { displayUri } from '../../base/uri.js';
import { requirePosition } from '../connection/params.js';
import { at, stringsIn } from '../untyped.js';
import { statusAt } from '../protocol.js';
import type { ServerSession } from '../session.js';

export async function schemaOfFile({ files, service }: ServerSession, argument: unknown): Promise<string> {
  const [fileUri = files.latest] = stringsIn(at(argument, 'textDocument', 'uri'));
  const statuses = fileUri === undefined ? [] : await service.schemas(fileUri);
  const position = at(argument, 'position');
  const here = position ? statusAt(statuses, requirePosition(position).line) : undefined;
  const [uri] = (here ? [here] : statuses).flatMap(({ uris }) => uris);
  if (uri === undefined) throw new Refusal('This file has no schema.');
  return uri;
}

async function locate({ host, service }: ServerSession, uri: string): Promise<Location> {
  try {
    const { file, path } = await service.workspace.registry.load(uri);
    const written = await service.workspace.writtenAt(file.uri, path);
    if (written) return written;
    const start = path.length ? (file.placeOf(path)?.start ?? 0) : 0;
    const viewable = file.uri.startsWith('file:') ? file.uri : await host.readOnlyCopy(file.uri, file.text);
    return { uri: viewable, range: file.rangeOf({ start, end: start }) };
  } catch (error) {
    throw new Refusal(`Cannot open the schema ${displayUri(uri)}: ${causeOf(error)}.`);
  }
}

/** The argument is a schema's URI, or `{textDocument, position?}` for that file's schema, or nothing for the latest file's. */
export async function openSchema(session: ServerSession, argument: unknown): Promise<Location> {
  const { supports, client } = session;
  const location = await locate(
    session,
    typeof argument === 'string' ? argument : await schemaOfFile(session, argument),
  );
  const request = { uri: location.uri, takeFocus: true, selection: location.range };
  // Not awaited: some editors handle no request of ours until their own is answered.
  void (supports.showDocument ? client.tryRequest('window/showDocument', request) : Promise.resolve()).then(
    (result) => {
      if (at(result, 'success') !== true) client.show(`The schema is in ${displayUri(location.uri)}`);
    },
  );
  return location;
}
