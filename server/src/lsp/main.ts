import { Console } from 'node:console';
import { createNodeHost } from '../node/host.js';
import { describeError } from './router.js';
import { startServer } from './server.js';
import { connect, watchProcess } from './transport.js';

/** Serves LSP on the transport that the command line names. */
export function serve(args: readonly string[] = process.argv.slice(2)): void {
  // Standard output may carry the protocol, so nothing that a library prints may reach it.
  globalThis.console = new Console(process.stderr);
  let connection;
  try {
    connection = connect(args);
  } catch (error) {
    process.stderr.write(`schemawise: ${(error as Error).message}\n`);
    process.exitCode = 2;
    return;
  }
  const server = startServer(connection, {
    createHost: (log) => createNodeHost({ log }),
    exit: (code) => process.exit(code),
    watchProcess,
  });
  const survive = (error: unknown) => server.log(`Unexpected failure: ${describeError(error)}`);
  process.on('uncaughtException', survive).on('unhandledRejection', survive);
}
