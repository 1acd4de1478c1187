// The custom messages of yaml-language-server and of VS Code's JSON server, so that their clients work with ours.
import { canonicalUri } from '../../base/uri.js';
import type { KnownSchema } from '../../workspace/choice/choice.js';
import { loneArgument, requireDocumentUri, requireString } from '../connection/params.js';
import type { Cancellation } from '../../service/time-slicer.js';
import type { ServerSession } from '../session.js';
import { at, stringsIn } from '../untyped.js';

export function handlePeerMessages(session: ServerSession): void {
  handleJsonServerMessages(session);
  handleYamlServerMessages(session);
}

async function schemasInUse({ service }: ServerSession, uri: string) {
  const entries = (await service.schemas(uri)).flatMap(({ uris, name, description }) =>
    uris.map((each) => [each, { uri: each, name, description }] as const),
  );
  return new Map(entries);
}

function handleJsonServerMessages(session: ServerSession): void {
  const { clientSchemas, connection, diagnostics, service } = session;
  connection.onNotification('json/schemaAssociations', (params: unknown) => service.workspace.setAssociations(params));
  connection.onNotification('json/schemaContent', (params: unknown) => {
    for (const uri of stringsIn(params).map(canonicalUri)) {
      clientSchemas.modified.delete(uri);
      service.workspace.fileChanged(uri);
    }
  });
  connection.onRequest('json/validate', (params: unknown, token: Cancellation) =>
    diagnostics.current(requireDocumentUri(params), token),
  );
  connection.onRequest('json/validateAll', () => session.invalidate());
  connection.onRequest('json/validateContent', async (params: unknown) => {
    const content = requireString(at(loneArgument(params), 'content'), 'content');
    const uri = service.workspace.uriWithSchema(requireString(at(loneArgument(params), 'schemaUri'), 'schemaUri'));
    return (await service.check(uri, content, 'json')).diagnostics;
  });
  connection.onRequest('json/languageStatus', async (params: unknown) => ({
    schemas: [...(await schemasInUse(session, requireDocumentUri(params))).keys()],
  }));
  connection.onRequest('json/sort', (params: unknown) => service.sortKeys(requireDocumentUri(params)));
  connection.onRequest('json/schema/modify', async (params: unknown) =>
    (await import('./modify-schema.js')).modifySchema(session, loneArgument(params)),
  );
}

function handleYamlServerMessages(session: ServerSession): void {
  const { client, clientSchemas, connection, files, service } = session;
  const knownSchemas = (uri: string) => service.workspace.knownSchemas({ uri, languageId: files.languageOf(uri) });
  const described = ({ uri, name, description, versions }: KnownSchema) => ({ uri, name, description, versions });

  connection.onNotification('yaml/registerContentRequest', () => clientSchemas.leaveDownloadsToClient());
  connection.onNotification('yaml/registerCustomSchemaRequest', () => {
    clientSchemas.hasProvider = true;
    service.workspace.settingsChanged();
  });
  connection.onNotification('yaml/supportSchemaSelection', () => {
    session.announcesSettings = true;
    client.notify('yaml/schema/store/initialized', {});
  });
  connection.onRequest('yaml/get/jsonSchema', async (params: unknown) => {
    const uri = requireDocumentUri(params);
    const used = [...(await schemasInUse(session, uri)).values()];
    // Only the catalog knows versions, and it is not downloaded for a file that does not need it.
    if (!(await service.schemas(uri)).some(({ origin }) => origin === 'catalog')) return used;
    const listed = new Map((await knownSchemas(uri)).map((schema) => [schema.uri, described(schema)]));
    return used.map((schema) => listed.get(schema.uri) ?? schema);
  });
  connection.onRequest('yaml/get/all/jsonSchemas', async (params: unknown) => {
    const uri = requireDocumentUri(params);
    const [used, all] = await Promise.all([schemasInUse(session, uri), knownSchemas(uri)]);
    const listed = new Set(all.map((schema) => schema.uri));
    const unlisted = [...used.values()].filter((schema) => !listed.has(schema.uri));
    return [...unlisted.map((schema) => ({ ...schema, fromCatalog: false })), ...all].map((schema) => ({
      ...described(schema),
      usedForCurrentFile: used.has(schema.uri),
      fromStore: schema.fromCatalog,
    }));
  });
}
