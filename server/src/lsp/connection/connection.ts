import {
  createConnection,
  createProtocolConnection,
  ErrorCodes,
  RAL,
  ResponseError,
  type CancellationToken,
  type Connection,
  type Logger,
  type Message,
  type MessageReader,
  type MessageWriter,
  type ProtocolConnection,
} from 'vscode-languageserver';
import { Cancelled } from '../../base/errors.js';
import { describeError, errorResponse, InvalidParams } from './errors.js';
import { checkParams } from './params.js';

/** Messages that never stop coming delay other work by no more than this. */
const MAX_IDLE_WAIT_MS = 100;

export interface MessageTransport {
  readonly reader: MessageReader;
  readonly writer: MessageWriter;
}

/** The process or worker that the server runs in. */
export interface ServerProcess {
  exit(code: number): void;
  /** Calls back when the editor's process has ended. */
  watchProcess?(processId: number, onGone: () => void): void;
}

export interface ServerConnection extends Connection {
  /** Resolves once the messages that have already arrived are handled, so that a burst of edits is checked once. */
  idle(): Promise<void>;
}

type MethodName = string | { method: string };
type MessageHandler = (params: unknown, token?: CancellationToken) => unknown;

const nameOf = (type: MethodName) => (typeof type === 'string' ? type : type.method);
const nextTurn = () => new Promise((resolve) => RAL().timer.setImmediate(resolve));

/** The library's connection, with what it leaves to servers: LSP's order of messages, checked parameters, error codes. */
export function openConnection({ reader, writer }: MessageTransport, owner: ServerProcess): ServerConnection {
  let isInitialized = false;
  let received = 0;

  const exit = () => owner.exit(watchDog.shutdownReceived ? 0 : 1);
  const watchDog = {
    shutdownReceived: false,
    exit,
    initialize({ processId }: { processId: number | null }) {
      isInitialized = true;
      if (typeof processId === 'number' && processId > 0) owner.watchProcess?.(processId, exit);
    },
  };

  function orderError(method: string): ResponseError | undefined {
    if (watchDog.shutdownReceived)
      return new ResponseError(ErrorCodes.InvalidRequest, 'The server has been shut down.');
    if (method === 'initialize') {
      return isInitialized
        ? new ResponseError(ErrorCodes.InvalidRequest, 'The server is already initialized.')
        : undefined;
    }
    if (isInitialized) return undefined;
    return new ResponseError(ErrorCodes.ServerNotInitialized, 'The first request must be initialize.');
  }

  function handleMessage(message: Message, next: (message: Message) => void | Promise<void>) {
    received++;
    if (!message || !('method' in message) || String(message.method).startsWith('$/')) return next(message);
    // The library spreads a list into arguments. Wrapped in one, the parameters reach a handler just as they were sent.
    return next({ ...message, params: [(message as { params?: unknown }).params] } as Message);
  }

  function guardedConnection(logger: Logger): ProtocolConnection {
    const rpc = createProtocolConnection(reader, writer, logger, { messageStrategy: { handleMessage } });
    const log = (message: string) => logger.error(message);
    rpc.onError(([error]) => log(`A message could not be read: ${error.message}`));
    // The last messages, such as shutdown and exit, may still be waiting when the input ends.
    rpc.onClose(() => void idle().then(exit));
    return guardHandlers(rpc, orderError, log);
  }

  async function idle(): Promise<void> {
    const deadline = Date.now() + MAX_IDLE_WAIT_MS;
    for (let seen = -1; seen !== received && Date.now() < deadline;) {
      seen = received;
      // The connection hands over one message in each turn of the event loop, before or after us.
      await nextTurn();
      await nextTurn();
    }
  }

  const connection = createConnection(guardedConnection, watchDog);
  return Object.assign(connection, { idle });
}

/** Wraps each handler that is registered, so that it gets checked parameters and its failure costs only its message. */
function guardHandlers(
  rpc: ProtocolConnection,
  orderError: (method: string) => ResponseError | undefined,
  log: (message: string) => void,
): ProtocolConnection {
  const onRequest = (type: MethodName, handler: MessageHandler) =>
    rpc.onRequest(nameOf(type), async (params: unknown, token: CancellationToken) => {
      const method = nameOf(type);
      try {
        if (token.isCancellationRequested) throw new Cancelled('cancelled');
        return orderError(method) ?? (await handler(checkParams(method, params), token));
      } catch (error) {
        return errorResponse(method, error, log);
      }
    });

  const onNotification = (type: MethodName, handler: MessageHandler) =>
    rpc.onNotification(nameOf(type), async (params: unknown) => {
      const method = nameOf(type);
      try {
        if (method === 'exit' || !orderError(method)) await handler(checkParams(method, params));
      } catch (error) {
        log(`${method} was ignored: ${error instanceof InvalidParams ? error.message : describeError(error)}`);
      }
    });

  // Sending throws once the editor has gone, and then there is nobody left to tell.
  async function sendNotification(type: MethodName, params: unknown): Promise<void> {
    try {
      await rpc.sendNotification(nameOf(type), params);
    } catch {
      return;
    }
  }

  const onUnknownRequest = (method: string) =>
    orderError(method) ?? new ResponseError(ErrorCodes.MethodNotFound, `Unknown method ${method}.`);
  (rpc as unknown as Pick<Connection, 'onRequest'>).onRequest(onUnknownRequest);
  return { ...rpc, onRequest, onNotification, sendNotification } as ProtocolConnection;
}
