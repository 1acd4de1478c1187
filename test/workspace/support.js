import { LanguageService } from '../../server/src/service/language-service.js';
import { memoryHost, ROOT, uriOf } from '../support/memory-host.js';

export { ROOT, uriOf };

/** A service on an in-memory project, with short ways to ask about its files. */
export function project(files = {}, options = {}) {
  const host = memoryHost(files);
  const self = {
    host,
    invalidations: 0,
    /** Opens the file with this text, or with the text that it has on disk. */
    async open(name, text, languageId) {
      service.open(uriOf(name), text ?? (await host.readFile(uriOf(name))) ?? '', languageId);
      return uriOf(name);
    },
    /** The status of each document that has a schema. */
    schemas: async (...file) => service.schemas(await self.open(...file)),
    /** The schema URIs of all its documents, relative to the project where they are in it. */
    uris: async (...file) =>
      (await self.schemas(...file)).flatMap(({ uris }) => uris.map((uri) => uri.replace(ROOT, ''))),
    /** Each diagnostic as `[code, text of its first line]`. */
    async problems(name, text, languageId) {
      const lines = (text ?? (await host.readFile(uriOf(name)))).split('\n');
      const found = await service.diagnostics(await self.open(name, text, languageId));
      return found.map(({ code, range }) => [code, lines[range.start.line].trim()]);
    },
    messages: async (...file) => (await service.diagnostics(await self.open(...file))).map(({ message }) => message),
    settings: (name, languageId = '') => service.workspace.settingsFor({ uri: uriOf(name), languageId }),
    async kind(name, text = '', languageId = '') {
      const file = { uri: uriOf(name), languageId };
      return service.workspace.kindOf(file, text, await service.workspace.settingsFor(file));
    },
  };
  const service = new LanguageService({
    host,
    folders: [{ uri: ROOT.slice(0, -1), name: 'project' }],
    onInvalidate: () => self.invalidations++,
    ...options,
  });
  return Object.assign(self, { service, workspace: service.workspace });
}
