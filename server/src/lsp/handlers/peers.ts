// The custom messages of yaml-language-server and of VS Code's JSON server.
import { canonicalUri } from '../../base/uri.js';
import type { KnownSchema } from '../../workspace/choice/choice.js';
import { at, loneArgument, namedUri, stringOf, stringsIn } from '../params.js';
import type { Handlers, Listeners } from '../router.js';
import type { ServerSession } from '../session.js';

export function peerNotifications(session: ServerSession): Listeners {
  const { clientSchemas, service } = session;
  return {
    'json/schemaAssociations': (params) => service.workspace.setAssociations(params),
    'json/schemaContent'(params) {
      for (const uri of stringsIn(params).map(canonicalUri)) {
        clientSchemas.modified.delete(uri);
        service.workspace.fileChanged(uri);
      }
    },
    'yaml/registerContentRequest': () => clientSchemas.leaveDownloadsToClient(),
    'yaml/registerCustomSchemaRequest'() {
      clientSchemas.hasProvider = true;
      service.workspace.settingsChanged();
    },
    'yaml/supportSchemaSelection'() {
      session.announcesSettings = true;
      session.client.notify('yaml/schema/store/initialized', {});
    },
  };
}

export function peerRequests(session: ServerSession): Handlers {
  const { diagnostics, files, service } = session;

  async function schemasInUse(uri: string) {
    const entries = (await service.schemas(uri)).flatMap(({ uris, name, description }) =>
      uris.map((each) => [each, { uri: each, name, description }] as const),
    );
    return new Map(entries);
  }
  const known = (uri: string) => service.workspace.knownSchemas({ uri, languageId: files.languageOf(uri) });
  const described = ({ uri, name, description, versions }: KnownSchema) => ({ uri, name, description, versions });

  return {
    'json/validate': (params, token) => diagnostics.current(namedUri(params), token),
    'json/validateAll': () => session.invalidate(),
    async 'json/validateContent'(params) {
      const content = stringOf(at(loneArgument(params), 'content'), 'content');
      const uri = service.workspace.uriWithSchema(stringOf(at(loneArgument(params), 'schemaUri'), 'schemaUri'));
      return (await service.check(uri, content, 'json')).diagnostics;
    },
    'json/languageStatus': async (params) => ({ schemas: [...(await schemasInUse(namedUri(params))).keys()] }),
    'json/sort': (params) => service.sortKeys(namedUri(params)),
    'json/schema/modify': async (params) =>
      (await import('./modify-schema.js')).modifySchema(session, loneArgument(params)),

    async 'yaml/get/jsonSchema'(params) {
      const uri = namedUri(params);
      const used = await schemasInUse(uri);
      // Only the catalog knows versions, and it is not downloaded for a file that does not need it.
      if ((await service.schemas(uri)).some(({ origin }) => origin === 'catalog')) {
        const listed = new Map((await known(uri)).map((schema) => [schema.uri, described(schema)]));
        return [...used.values()].map((schema) => listed.get(schema.uri) ?? schema);
      }
      return [...used.values()];
    },
    async 'yaml/get/all/jsonSchemas'(params) {
      const uri = namedUri(params);
      const [used, all] = await Promise.all([schemasInUse(uri), known(uri)]);
      const listed = new Set(all.map((schema) => schema.uri));
      const unlisted = [...used.values()].filter((schema) => !listed.has(schema.uri));
      return [...unlisted.map((schema) => ({ ...schema, fromCatalog: false })), ...all].map((schema) => ({
        ...described(schema),
        usedForCurrentFile: used.has(schema.uri),
        fromStore: schema.fromCatalog,
      }));
    },
  };
}
