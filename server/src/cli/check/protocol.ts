// What the main thread of `check` and its worker threads say to each other.
import type { Download, DownloadError, DownloadOptions } from '../../base/host.js';
import type { FileResult } from './check-file.js';

/** The first argument of a worker thread. */
export const WORKER_FLAG = '--check-worker';

/** Threads take files in batches of this size. */
export const BATCH_SIZE = 32;

export interface WorkerJob {
  readonly args: readonly string[];
  /** Joined by NUL, since one string is copied far faster than many. */
  readonly paths: string;
  /** Its one element is the number of the next batch that no thread has taken. */
  readonly nextBatch: Int32Array;
}

export type FromWorker =
  | { readonly kind: 'results'; readonly batch: number; readonly results: readonly FileResult[] }
  | { readonly kind: 'download'; readonly id: number; readonly url: string; readonly options: DownloadOptions }
  | { readonly kind: 'log'; readonly message: string };

export interface DownloadAnswer {
  readonly id: number;
  readonly download?: Download;
  readonly error?: Pick<DownloadError, 'message' | 'reason' | 'status'>;
}

export const takeBatch = (nextBatch: Int32Array): number => Atomics.add(nextBatch, 0, 1);

export const batchOf = <T>(all: readonly T[], batch: number): T[] =>
  all.slice(batch * BATCH_SIZE, (batch + 1) * BATCH_SIZE);
