import { ResponseError, type MessageConnection } from 'vscode-languageserver/node';
import manifest from '../../../package.json' with { type: 'json' };
import type { Host } from '../base/host.js';
import { serverCapabilities } from './capabilities.js';
import { Client, MessageType } from './client.js';
import { commandRequests } from './handlers/commands.js';
import { languageRequests } from './handlers/language.js';
import { peerNotifications, peerRequests } from './handlers/peers.js';
import { syncNotifications } from './handlers/sync.js';
import { at } from './params.js';
import { ErrorCode, Router } from './router.js';
import { ServerSession } from './session.js';

/** What the server needs from its process. */
export interface ServerEnvironment {
  createHost(log: (message: string) => void): Host;
  exit(code: number): void;
  /** Told the length of each text that is opened. */
  onOpen?(length: number): void;
  watchProcess(processId: number, onGone: () => void): void;
}

/** Runs the life cycle of one connection: initialize, serve, shut down, exit. */
export function startServer(
  connection: MessageConnection,
  environment: ServerEnvironment,
): { log(message: string): void } {
  const client = new Client(connection);
  const log = (message: string) => client.log(message, MessageType.error);
  const router = new Router(connection, log);
  let exitCode = 1;
  const exit = () => environment.exit(exitCode);

  function serveNothing(code: number, reason: string) {
    router.clear();
    router.unavailable = new ResponseError(code, reason);
    router.onNotifications({ exit });
  }

  function initialize(params: unknown) {
    const host = environment.createHost((message) => client.log(message));
    const session = new ServerSession(client, router, host, params);
    const processId = at(params, 'processId');
    if (typeof processId === 'number' && processId > 0) environment.watchProcess(processId, exit);
    router.unavailable = undefined;
    router.onNotifications({
      ...syncNotifications(session, (length) => environment.onOpen?.(length)),
      ...peerNotifications(session),
    });
    router.onRequests({
      ...languageRequests(session),
      ...commandRequests(session),
      ...peerRequests(session),
      initialize: () => new ResponseError(ErrorCode.invalidRequest, 'The server is already initialized.'),
      shutdown() {
        exitCode = 0;
        serveNothing(ErrorCode.invalidRequest, 'The server has been shut down.');
        session.dispose();
      },
    });
    return {
      capabilities: serverCapabilities(session.abilities),
      serverInfo: { name: 'schemawise', version: manifest.version },
    };
  }

  serveNothing(ErrorCode.notInitialized, 'The first request must be initialize.');
  router.onRequests({ initialize });
  connection.onError(([error]) => log(`A message could not be read: ${error.message}`));
  // The last messages, such as shutdown and exit, may still be waiting when the input ends.
  connection.onClose(() => void router.idle().then(exit));
  connection.listen();
  return { log };
}
