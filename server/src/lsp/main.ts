import { Console } from 'node:console';
import { createNodeHost } from '../node/host.js';
import { describeError } from './connection/errors.js';
import { withHeapLimited } from './heap.js';
import { startServer } from './server.js';
import { transportFor, watchProcess } from './connection/node-transports.js';

/** Serves LSP on the transport that the command line names. */
export function serve(args: readonly string[] = process.argv.slice(2)): void {
  // Standard output may carry the protocol, so nothing that a library prints may reach it.
  globalThis.console = new Console(process.stderr);
  let transport;
  try {
    transport = transportFor(args);
  } catch (error) {
    process.stderr.write(`schemawise: ${(error as Error).message}\n`);
    process.exitCode = 2;
    return;
  }
  const client = startServer(transport, {
    createHost: (editor) => withHeapLimited(createNodeHost({ log: (message) => editor.log(message) })),
    exit: (code) => process.exit(code),
    watchProcess,
  });
  const logFailure = (error: unknown) => client.logError(`Unexpected failure: ${describeError(error)}`);
  process.on('uncaughtException', logFailure).on('unhandledRejection', logFailure);
}
