// Spreads a check over worker threads. Each takes the next batch when it is free, and the results come back in order.
import { Worker } from 'node:worker_threads';
import { DownloadError, type Host } from '../../base/host.js';
import { causeOf } from '../../schema/references/loader.js';
import type { Input } from '../inputs.js';
import type { CommandSession } from '../session.js';
import type { FileResult } from './check-file.js';
import { takeBatch, WORKER_FLAG, type DownloadAnswer, type FromWorker, type WorkerJob } from './protocol.js';

export class CheckThreads {
  /** Resolves once every worker has loaded the program. */
  readonly started: Promise<unknown>;
  private readonly nextBatch = new Int32Array(new SharedArrayBuffer(4));
  private readonly finished = new Map<number, readonly FileResult[]>();
  private running = 0;
  private wake = (): void => undefined;

  /** @param program the script that this process runs */
  constructor(
    count: number,
    program: string,
    inputs: readonly Input[],
    private readonly session: CommandSession,
    private readonly host: Host,
    private readonly checkBatch: (batch: number) => Promise<readonly FileResult[]>,
  ) {
    const job: WorkerJob = {
      args: session.args.written,
      paths: inputs.map(({ path }) => path).join('\0'),
      nextBatch: this.nextBatch,
    };
    const firstMessages: Promise<unknown>[] = [];
    for (; this.running < count; this.running++) {
      const worker = new Worker(program, { argv: [WORKER_FLAG], execArgv: [], workerData: job });
      worker.on('message', (message: FromWorker) => this.receive(message, worker));
      firstMessages.push(new Promise((resolve) => worker.once('message', resolve)));
      // Its batches are then left to this thread, which reports whatever fails again.
      worker.on('error', () => undefined);
      worker.on('exit', () => {
        this.running--;
        this.wake();
      });
      session.onClose(() => worker.terminate());
    }
    this.started = Promise.all(firstMessages);
  }

  /** Ask in order. While another thread has the batch, this one works ahead. */
  async resultsOf(batch: number, batches: number): Promise<readonly FileResult[]> {
    while (!this.finished.has(batch)) {
      const own = takeBatch(this.nextBatch);
      if (own < batches) {
        this.finished.set(own, await this.checkBatch(own));
        // Lets the workers' messages in.
        await new Promise(setImmediate);
      } else if (this.running) await new Promise<void>((resolve) => (this.wake = resolve));
      else return this.checkBatch(batch);
    }
    const results = this.finished.get(batch)!;
    this.finished.delete(batch);
    return results;
  }

  private receive(message: FromWorker, worker: Worker): void {
    if (message.kind === 'log') return this.session.printer.remark(message.message);
    if (message.kind === 'results') {
      this.finished.set(message.batch, message.results);
      return this.wake();
    }
    const answer = (fields: Omit<DownloadAnswer, 'id'>) => worker.postMessage({ id: message.id, ...fields });
    this.host.download(message.url, message.options).then(
      (download) => answer({ download }),
      (error: unknown) => {
        const { reason = 'failed', status } = error instanceof DownloadError ? error : {};
        answer({ error: { message: causeOf(error), reason, status } });
      },
    );
  }
}
