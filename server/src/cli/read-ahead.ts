// Reads many small files on a second thread, which takes the system calls off the one that checks them.
import type * as Fs from 'node:fs';
import os from 'node:os';
import type { MessagePort, Worker } from 'node:worker_threads';
import type { Input } from './inputs.js';

/** With fewer files, starting a thread costs more than it saves. */
const MIN_FILES = 2000;
const BATCH_SIZE = 256;
/** The caller reads this many batches itself while the thread starts, and is then as many behind it. */
const BATCHES_AHEAD = 2;

type BatchRequest = readonly Pick<Input, 'path' | 'origin'>[];

/** The contents of several files in one buffer. A file that the caller must read itself has no span. */
interface Batch {
  readonly bytes: ArrayBuffer;
  readonly spans: readonly (readonly [start: number, length: number] | undefined)[];
}

/** The thread's whole program. It goes there as text, so it can use nothing around it. */
function readBatches(fs: typeof Fs, port: MessagePort): void {
  const largest = 64 * 1024;
  const buffer = Buffer.allocUnsafeSlow(32 * largest);
  let used = 0;
  const read = ({ path, origin }: BatchRequest[number]) => {
    // A named path may be a pipe, which can be read only once.
    if (origin !== 'found' && !(origin === 'named' && fs.statSync(path).isFile())) return undefined;
    const [start, limit] = [used, Math.min(used + largest, buffer.length)];
    const descriptor = fs.openSync(path, 'r');
    try {
      for (let end = start; end < limit;) {
        const count = fs.readSync(descriptor, buffer, end, limit - end, null);
        if (!count) return [start, (used = end) - start] as const;
        end += count;
      }
      return undefined;
    } finally {
      fs.closeSync(descriptor);
    }
  };
  port.on('message', (files: BatchRequest) => {
    used = 0;
    const spans = files.map((file) => {
      try {
        return read(file);
      } catch {
        // The caller tries again, and reports the failure.
        return undefined;
      }
    });
    const bytes = buffer.buffer.slice(0, used);
    port.postMessage({ bytes, spans } satisfies Batch, [bytes]);
  });
}

export class ReadAhead {
  private readonly batches = new Map<number, Promise<Batch | undefined>>();
  private readonly waiting: ((batch?: Batch) => void)[] = [];
  private requested = BATCHES_AHEAD;
  private hasEnded = false;

  private constructor(
    private readonly inputs: readonly Input[],
    private readonly worker: Worker,
  ) {
    worker.on('message', (batch: Batch) => this.waiting.shift()?.(batch));
    // Without the thread, the caller reads all the rest.
    worker.on('error', () => undefined);
    worker.on('exit', () => {
      this.hasEnded = true;
      for (const resolve of this.waiting.splice(0)) resolve();
    });
  }

  /** Undefined where a thread would not save time. */
  static async start(inputs: readonly Input[]): Promise<ReadAhead | undefined> {
    if (inputs.length < MIN_FILES || os.availableParallelism() < 2) return undefined;
    const threads = await import('node:worker_threads');
    const program = `(${String(readBatches)})(require('fs'), require('worker_threads').parentPort)`;
    return new ReadAhead(inputs, new threads.Worker(program, { eval: true, execArgv: [] }));
  }

  /** Ask in the order of the inputs. Undefined for a file that the caller has to read. */
  async bytesAt(index: number): Promise<Buffer | undefined> {
    const number = Math.floor(index / BATCH_SIZE);
    while (this.requested <= number + BATCHES_AHEAD && !this.hasEnded) this.request(this.requested++);
    const batch = await this.batches.get(number);
    const span = batch?.spans[index % BATCH_SIZE];
    return span && Buffer.from(batch.bytes, span[0], span[1]);
  }

  async stop(): Promise<void> {
    await this.worker.terminate();
  }

  private request(number: number): void {
    const files = this.inputs.slice(number * BATCH_SIZE, (number + 1) * BATCH_SIZE);
    this.batches.delete(number - BATCHES_AHEAD - 2);
    this.batches.set(number, new Promise((resolve) => this.waiting.push(resolve)));
    this.worker.postMessage(files.map(({ path, origin }) => ({ path, origin })) satisfies BatchRequest);
  }
}
