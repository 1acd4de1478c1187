import { WORKER_FLAG } from './cli/check/protocol.js';

const TRANSPORT_FLAG = /^--(stdio|node-ipc|socket|pipe)(=|$)/;

// Each front end is loaded alone, so that neither pays for the other's start-up.
async function main(args: readonly string[]): Promise<void> {
  if (args[0]?.startsWith('--') && args.some((arg) => TRANSPORT_FLAG.test(arg))) {
    (await import('./lsp/main.js')).serve();
  } else if (args[0] === WORKER_FLAG) {
    await (await import('./cli/check/worker.js')).runWorker();
  } else {
    process.exitCode = await (await import('./cli/main.js')).run(args);
  }
}

void main(process.argv.slice(2));
