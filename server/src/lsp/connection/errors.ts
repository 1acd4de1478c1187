import { ErrorCodes, LSPErrorCodes, ResponseError } from 'vscode-languageserver';
import { Cancelled, Refusal } from '../../base/errors.js';

/** The parameters of a message have the wrong shape. */
export class InvalidParams extends Error {}

export function describeError(error: unknown): string {
  if (!(error instanceof Error)) return String(error);
  const text = error.stack ?? error.message;
  return error.cause === undefined ? text : `${text}\nCaused by: ${describeError(error.cause)}`;
}

/** The response to a request whose handler threw. An error that is our own fault is also logged. */
export function errorResponse(method: string, error: unknown, log: (message: string) => void): ResponseError {
  if (error instanceof ResponseError) return error as ResponseError;
  if (error instanceof Cancelled) {
    const code = error.reason === 'stale' ? LSPErrorCodes.ContentModified : LSPErrorCodes.RequestCancelled;
    return new ResponseError(code, error.message);
  }
  if (error instanceof Refusal) return new ResponseError(LSPErrorCodes.RequestFailed, error.message);
  if (error instanceof InvalidParams) return new ResponseError(ErrorCodes.InvalidParams, `${method}: ${error.message}`);
  log(`${method} failed: ${describeError(error)}`);
  const cause = error instanceof Error ? error.message : String(error);
  return new ResponseError(ErrorCodes.InternalError, `${method} failed: ${cause}`);
}
