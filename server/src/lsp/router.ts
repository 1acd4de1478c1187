import { ResponseError, type CancellationToken, type MessageConnection } from 'vscode-languageserver/node';
import { Cancelled, Refusal } from '../base/errors.js';

export const ErrorCode = {
  invalidRequest: -32600,
  methodNotFound: -32601,
  invalidParams: -32602,
  internal: -32603,
  notInitialized: -32002,
  cancelled: -32800,
  contentModified: -32801,
  failed: -32803,
} as const;

/** Messages that never stop coming delay other work by no more than this. */
const MAX_WAIT_MS = 100;

const nextTurn = () => new Promise(setImmediate);

export type Handler = (params: unknown, token: CancellationToken) => unknown;
export type Handlers = Readonly<Record<string, Handler>>;
export type Listeners = Readonly<Record<string, (params: unknown) => unknown>>;

/** The parameters of a message have the wrong shape. */
export class BadParams extends Error {}

export function describeError(error: unknown): string {
  if (!(error instanceof Error)) return String(error);
  const text = error.stack ?? error.message;
  return error.cause === undefined ? text : `${text}\nCaused by: ${describeError(error.cause)}`;
}

/** Finds each message's handler, and makes sure that a failure costs no more than that message. */
export class Router {
  /** Why a request with no handler cannot be served, where that is not simply an unknown method. */
  unavailable: ResponseError | undefined;
  private received = 0;
  private readonly requests = new Map<string, Handler>();
  private readonly notifications = new Map<string, Listeners[string]>();

  constructor(
    connection: MessageConnection,
    private readonly log: (message: string) => void,
  ) {
    connection.onRequest((method: string, params: unknown, token: CancellationToken) =>
      this.answer(method, params, token),
    );
    connection.onNotification((method: string, params: unknown) => void this.receive(method, params));
  }

  onRequests(handlers: Handlers): void {
    for (const [method, handler] of Object.entries(handlers)) this.requests.set(method, handler);
  }

  onNotifications(handlers: Listeners): void {
    for (const [method, handler] of Object.entries(handlers)) this.notifications.set(method, handler);
  }

  clear(): void {
    this.requests.clear();
    this.notifications.clear();
  }

  /** Resolves once the messages that have already arrived are handled, so that a burst of edits is checked once. */
  async idle(): Promise<void> {
    const deadline = Date.now() + MAX_WAIT_MS;
    for (let seen = -1; seen !== this.received && Date.now() < deadline;) {
      seen = this.received;
      // The connection hands over one message in each turn of the event loop, before or after us.
      await nextTurn();
      await nextTurn();
    }
  }

  private async answer(method: string, params: unknown, token: CancellationToken): Promise<unknown> {
    this.received++;
    const handler = this.requests.get(method);
    if (!handler) return this.unavailable ?? new ResponseError(ErrorCode.methodNotFound, `Unknown method ${method}.`);
    try {
      if (token.isCancellationRequested) throw new Cancelled('cancelled');
      return (await handler(params, token)) ?? null;
    } catch (error) {
      return this.responseTo(method, error);
    }
  }

  private async receive(method: string, params: unknown): Promise<void> {
    this.received++;
    try {
      await this.notifications.get(method)?.(params);
    } catch (error) {
      this.log(`${method} was ignored: ${error instanceof BadParams ? error.message : describeError(error)}`);
    }
  }

  private responseTo(method: string, error: unknown): ResponseError {
    if (error instanceof ResponseError) return error as ResponseError;
    if (error instanceof Cancelled) {
      return new ResponseError(
        error.reason === 'stale' ? ErrorCode.contentModified : ErrorCode.cancelled,
        error.message,
      );
    }
    if (error instanceof Refusal) return new ResponseError(ErrorCode.failed, error.message);
    if (error instanceof BadParams) return new ResponseError(ErrorCode.invalidParams, `${method}: ${error.message}`);
    this.log(`${method} failed: ${describeError(error)}`);
    const cause = error instanceof Error ? error.message : String(error);
    return new ResponseError(ErrorCode.internal, `${method} failed: ${cause}`);
  }
}
