import { Console } from 'node:console';
import { createNodeHost } from '../node/host.js';
import { describeError } from './router.js';
import { startServer } from './server.js';
import { connect, watchProcess } from './transport.js';

const LARGE_TEXT = 100_000;

/**
 * Each edit leaves a whole old text behind, which V8 by itself collects late. The flag waits for a large file, because
 * changing one makes Node's cache of its own compiled code useless.
 */
function collectSoonerOnceLarge(): (length: number) => void {
  let isSet = false;
  return (length) => {
    if (isSet || length < LARGE_TEXT) return;
    isSet = true;
    void import('node:v8').then((v8) => v8.setFlagsFromString('--heap-growing-percent=30'));
  };
}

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
    onOpen: collectSoonerOnceLarge(),
  });
  const survive = (error: unknown) => server.log(`Unexpected failure: ${describeError(error)}`);
  process.on('uncaughtException', survive).on('unhandledRejection', survive);
}
