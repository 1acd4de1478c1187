import { setTimeout as sleep } from 'node:timers/promises';
import { DownloadError } from '../../base/host.js';

/** A server cannot keep us away for longer than this. */
const MAX_DELAY_MS = 60 * 60 * 1000;

/** The header is a number of seconds or a date. NaN where it is neither. */
const delayOf = (header: string) => (/^\d+$/.test(header) ? Number(header) * 1000 : Date.parse(header) - Date.now());

/** Keeps all requests away from an origin for as long as its `Retry-After` header asks. */
export class RetryAfter {
  private readonly byOrigin = new Map<string, { until: number; cause: DownloadError }>();

  record(url: URL, header: string | undefined, cause: DownloadError): void {
    const delay = header ? Math.min(delayOf(header), MAX_DELAY_MS) : 0;
    if (delay > 0) this.byOrigin.set(url.origin, { until: Date.now() + delay, cause });
  }

  /** Rejects at once where the wait would end after the deadline. */
  async wait(url: URL, deadline: number, signal: AbortSignal): Promise<void> {
    const { until = 0, cause } = this.byOrigin.get(url.origin) ?? {};
    const delay = until - Date.now();
    if (!cause || delay <= 0) return;
    if (until < deadline) return sleep(delay, undefined, { signal });
    const message = `${cause.message}, and asked to wait ${Math.ceil(delay / 1000)} s`;
    throw new DownloadError(message, 'failed', cause.status);
  }
}
