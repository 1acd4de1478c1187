import { Console } from 'node:console';
import { createNodeHost } from '../node/host.js';
import { describeError } from './connection/errors.js';
import { startServer } from './server.js';
import { transportFor, watchProcess } from './connection/node-transports.js';

const LARGE_TEXT = 100_000;

/**
 * Each edit leaves a whole old text behind, which V8 by itself collects late. Opening makes long-lived trees, for which
 * it would double its young generation to 32 MB. The flags wait for a large file, because changing one makes Node's
 * cache of its own compiled code useless.
 */
function tuneHeapForLargeTexts(): (length: number) => void {
  let isSet = false;
  return (length) => {
    if (isSet || length < LARGE_TEXT) return;
    isSet = true;
    void import('node:v8').then((v8) =>
      v8.setFlagsFromString('--heap-growing-percent=30 --semi-space-growth-factor=1'),
    );
  };
}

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
    createHost: (editor) => createNodeHost({ log: (message) => editor.log(message) }),
    exit: (code) => process.exit(code),
    watchProcess,
    onOpen: tuneHeapForLargeTexts(),
  });
  const logFailure = (error: unknown) => client.logError(`Unexpected failure: ${describeError(error)}`);
  process.on('uncaughtException', logFailure).on('unhandledRejection', logFailure);
}
