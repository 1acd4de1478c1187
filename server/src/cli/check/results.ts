// Checks all of a command's files, on as many threads as repay their start.
import os from 'node:os';
import type { Download, Host } from '../../base/host.js';
import type { LanguageService } from '../../service/language-service.js';
import type { Input } from '../inputs.js';
import type { CommandSession } from '../session.js';
import { UsageError } from '../terminal.js';
import { checkFiles, type FileResult } from './check-file.js';
import { tuneOptimiser } from './optimiser.js';
import { BATCH_SIZE, batchOf } from './protocol.js';

/** A new thread has to load the program and its schemas, and runs slowly until its code is optimised. */
const FILES_PER_THREAD = 2000;

/** A host whose downloads several threads can share. */
export function withSharedDownloads(host: Host): Host {
  const downloads = new Map<string, Promise<Download>>();
  return {
    ...host,
    download(url, options) {
      if (!downloads.has(url)) downloads.set(url, host.download(url, options));
      return downloads.get(url)!;
    },
  };
}

/** With the main thread. */
function threadCount({ args }: CommandSession, inputs: readonly Input[]): number {
  const written = args.get('jobs');
  if (written !== undefined && !/^[1-9]\d*$/.test(written))
    throw new UsageError(`--jobs needs a whole number from 1 up, not "${written}".`);
  // A repaired file may change what another gets, and only the main thread has standard input.
  if (args.has('fix') || inputs.some(({ origin }) => origin === 'standard-input')) return 1;
  if (written) return Math.min(Number(written), Math.ceil(inputs.length / BATCH_SIZE));
  return inputs.length < FILES_PER_THREAD
    ? 1
    : Math.min(os.availableParallelism(), 1 + Math.floor(inputs.length / FILES_PER_THREAD));
}

/** Yields batches of inputs with their results, in order. */
export async function* checkAll(
  inputs: readonly Input[],
  session: CommandSession,
  service: LanguageService,
  host: Host,
): AsyncGenerator<[readonly Input[], readonly FileResult[]]> {
  const { terminal, printer } = session;
  const checkBatch = (batch: number) => checkFiles(batchOf(inputs, batch), service, () => terminal.stdin);
  const workers = threadCount(session, inputs) - 1;
  const program = terminal.argv?.[1];
  const threads =
    workers > 0 && program
      ? new (await import('./threads.js')).CheckThreads(workers, program, inputs, session, host, checkBatch)
      : undefined;
  const tune = program ? tuneOptimiser(inputs.length, workers + 1, threads?.started) : undefined;
  const batches = Math.ceil(inputs.length / BATCH_SIZE);
  for (let batch = 0; batch < batches; batch++) {
    printer.progress(batch * BATCH_SIZE, inputs.length);
    tune?.(batch * BATCH_SIZE);
    yield [batchOf(inputs, batch), await (threads?.resultsOf(batch, batches) ?? checkBatch(batch))];
  }
}
