// The program of a worker thread: it takes batches of files until none is left.
import { parentPort, workerData } from 'node:worker_threads';
import { DownloadError, type Download, type Host } from '../../base/host.js';
import { Arguments } from '../arguments.js';
import { inputAt } from '../inputs.js';
import { CommandSession } from '../session.js';
import { checkFiles } from './check-file.js';
import { batchOf, takeBatch, type DownloadAnswer, type FromWorker, type WorkerJob } from './protocol.js';

const send = (message: FromWorker) => parentPort!.postMessage(message);

/** The main thread downloads for all, so that each URL is asked for once and all see the same answer. */
function downloadThroughMain(): Host['download'] {
  const waiting: ((answer: DownloadAnswer) => void)[] = [];
  parentPort!.on('message', (answer: DownloadAnswer) => waiting[answer.id]!(answer));
  return (url, options) =>
    new Promise<Download>((resolve, reject) => {
      const id = waiting.length;
      waiting.push(({ download, error }) =>
        error ? reject(new DownloadError(error.message, error.reason, error.status)) : resolve(download!),
      );
      send({ kind: 'download', id, url, options: { ...options, onUpdate: undefined, onWait: undefined } });
    });
}

export async function runWorker(): Promise<void> {
  const job = workerData as WorkerJob;
  const session = new CommandSession(new Arguments('check', job.args, process.cwd()), process);
  const log = (message: string) => send({ kind: 'log', message });
  const service = await session.createService({ ...session.createHost(), download: downloadThroughMain(), log });
  const paths = job.paths.split('\0');
  for (;;) {
    const batch = takeBatch(job.nextBatch);
    const inputs = batchOf(paths, batch).map((file) => inputAt(file, session.cwd, 'named'));
    if (!inputs.length) return;
    send({ kind: 'results', batch, results: await checkFiles(inputs, service, () => process.stdin) });
  }
}
