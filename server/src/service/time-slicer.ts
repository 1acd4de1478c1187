import { Cancelled } from '../base/errors.js';
import type { Host } from '../base/host.js';

/** Milliseconds of work between two pauses. */
export const SLICE = 25;

export interface Cancellation {
  readonly isCancellationRequested: boolean;
}

/** Lets one request's long work give way to newer requests, and stop once nobody wants its answer. */
export class TimeSlicer {
  private resumed = Date.now();

  constructor(
    private readonly host: Host,
    private readonly token?: Cancellation,
    private readonly isStale: () => boolean = () => false,
  ) {}

  check(): void {
    if (this.token?.isCancellationRequested) throw new Cancelled('cancelled');
    if (this.isStale()) throw new Cancelled('stale');
  }

  async pause(): Promise<void> {
    await this.host.pause();
    this.resumed = Date.now();
  }

  async pauseIfDue(): Promise<void> {
    if (Date.now() - this.resumed >= SLICE) await this.pause();
  }
}
