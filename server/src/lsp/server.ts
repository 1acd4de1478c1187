import { ResponseError, type MessageConnection } from 'vscode-languageserver/node';
import { Cancelled } from '../features/errors.js';
import type { Host } from '../host.js';
import { LanguageService } from '../service.js';
import { abilitiesOf } from './abilities.js';
import { Client, MessageType } from './client.js';
import { at, changesOf, listOf, positionOf, stringOf, uriOf, versionOf } from './params.js';
import { ErrorCode, Router } from './router.js';
import { EditorSettings } from './settings.js';

/** What the server needs from its process. */
export interface Environment {
  createHost(log: (message: string) => void): Host;
  exit(code: number): void;
  watchProcess(processId: number, onGone: () => void): void;
}

/** Runs the life cycle of one connection: initialize, serve, shut down, exit. */
export function startServer(connection: MessageConnection, environment: Environment): { log(message: string): void } {
  const client = new Client(connection);
  const log = (message: string) => client.log(message, MessageType.error);
  const router = new Router(connection, log);
  let exitCode = 1;
  const exit = () => environment.exit(exitCode);

  function initialize(params: unknown) {
    const abilities = abilitiesOf(params);
    const settings = new EditorSettings(client, abilities.configuration, at(params, 'initializationOptions'), () =>
      service.workspace.settingsChanged(),
    );
    const service: LanguageService = new LanguageService({
      host: environment.createHost((message) => client.log(message)),
      client: abilities.features,
      folders: listOf(at(params, 'workspaceFolders')) as { uri: string; name: string }[],
      settings: (scope) => settings.read(scope),
    });
    const processId = at(params, 'processId');
    if (typeof processId === 'number') environment.watchProcess(processId, exit);
    router.unavailable = undefined;
    router.onNotifications({
      'workspace/didChangeConfiguration': (p) => {
        settings.push(at(p, 'settings'));
        service.workspace.settingsChanged();
      },
      'textDocument/didOpen': (p) =>
        service.open(
          uriOf(p),
          stringOf(at(p, 'textDocument', 'text'), 'text'),
          stringOf(at(p, 'textDocument', 'languageId'), 'languageId'),
          versionOf(p),
        ),
      'textDocument/didChange': (p) => service.change(uriOf(p), changesOf(p), versionOf(p)),
      'textDocument/didClose': (p) => service.close(uriOf(p)),
    });
    router.onRequests({
      shutdown: () => void (exitCode = 0),
      'textDocument/completion': (p, token) => service.complete(uriOf(p), positionOf(p), token),
      'textDocument/hover': (p, token) => service.hover(uriOf(p), positionOf(p), token),
      'textDocument/diagnostic': async (p, token) => {
        for (;;) {
          try {
            return { kind: 'full', items: await service.diagnostics(uriOf(p), { token }) };
          } catch (error) {
            if (!(error instanceof Cancelled && error.reason === 'stale')) throw error;
          }
        }
      },
    });
    return {
      capabilities: {
        textDocumentSync: { openClose: true, change: 2 },
        completionProvider: {},
        hoverProvider: true,
        diagnosticProvider: { interFileDependencies: true, workspaceDiagnostics: false },
      },
    };
  }

  router.unavailable = new ResponseError(ErrorCode.notInitialized, 'The first request must be initialize.');
  router.onRequests({ initialize });
  router.onNotifications({ exit });
  connection.onClose(exit);
  connection.listen();
  return { log };
}
