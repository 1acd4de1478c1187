import type { IncomingMessage } from 'node:http';
import { setTimeout as sleep } from 'node:timers/promises';
import { DownloadError, type NetworkSettings } from '../../base/host.js';
import type { Environment } from '../paths.js';
import { ACCEPTED_ENCODINGS, hasKnownLength, readBody } from './body.js';
import type { CachedCopy } from './cache.js';
import { TransientFailure, statusFailure, Unreachable } from './failures.js';
import { headersFor } from '../../base/network-policy.js';
import { checkUrl } from './policy.js';
import { RetryAfter } from './retry-after.js';
import { Transport } from './transport.js';

const MAX_REDIRECTS = 10;
const RETRY_DELAYS = [150, 600];
const LONGEST_TIMER = 2 ** 31 - 1;
const REDIRECTS = [301, 302, 303, 307, 308];
const NOT_MODIFIED = 304;

const HEADERS = {
  accept: 'application/schema+json, application/json, application/yaml, */*;q=0.8',
  'accept-encoding': ACCEPTED_ENCODINGS,
  'user-agent': 'schemawise',
};

/** Gets a file from its server: redirects, retries and the time limit. */
export class HttpClient {
  private readonly transport: Transport;
  private readonly retryAfter = new RetryAfter();
  private readonly running = new Set<AbortController>();

  constructor(
    env: Environment,
    private readonly stop: AbortSignal | undefined,
  ) {
    this.transport = new Transport(env);
    stop?.addEventListener('abort', () => this.running.forEach((each) => each.abort(stopped())));
  }

  /** Resolves to `cached` itself where the server says that it is current. Rejects with a `DownloadError`. */
  async get(url: URL, settings: NetworkSettings, cached: CachedCopy | undefined): Promise<CachedCopy> {
    if (this.stop?.aborted) throw stopped();
    const controller = new AbortController();
    const { signal } = controller;
    const { timeoutSeconds } = settings;
    const timeOut = () => controller.abort(new Unreachable(`the server did not answer within ${timeoutSeconds} s`));
    const timer = setTimeout(timeOut, Math.min(timeoutSeconds * 1000, LONGEST_TIMER));
    // A request that still waits for a socket does not notice its signal.
    const aborted = new Promise<never>((_, reject) => (signal.onabort = () => reject(signal.reason as Error)));
    const deadline = Date.now() + timeoutSeconds * 1000;
    const attempt = () => this.follow(url, settings, cached, { signal, deadline });
    this.running.add(controller);
    try {
      return await Promise.race([aborted, retrying(attempt, signal)]);
    } catch (error) {
      throw error instanceof DownloadError ? error : new DownloadError((error as Error).message, 'failed');
    } finally {
      clearTimeout(timer);
      this.running.delete(controller);
    }
  }

  private async follow(
    first: URL,
    settings: NetworkSettings,
    cached: CachedCopy | undefined,
    { signal, deadline }: { signal: AbortSignal; deadline: number },
  ) {
    let url = first;
    for (let redirects = 0; redirects <= MAX_REDIRECTS; redirects++) {
      // An ETag or a date is valid only for the URL that sent it.
      const validated = url.href === (cached?.redirectedTo ?? first.href) ? cached : undefined;
      const headers = { ...HEADERS, ...conditionalHeaders(validated), ...headersFor(url, settings.headers) };
      await this.retryAfter.wait(url, deadline, signal);
      const response = await this.transport.get(url, headers, settings, signal);
      const { statusCode = 0, statusMessage = '' } = response;
      if (statusCode === 200 || statusCode === 203) return copyOf(response, redirects ? url : undefined);
      discard(response);
      if (statusCode === NOT_MODIFIED && validated) return validated;
      const { location } = response.headers;
      if (!REDIRECTS.includes(statusCode) || !location) {
        const failure = statusFailure(statusCode, statusMessage, false);
        this.retryAfter.record(url, response.headers['retry-after'], failure);
        throw failure;
      }
      url = redirectTarget(location, url, settings);
    }
    throw new DownloadError(`it redirects in a loop, or more than ${MAX_REDIRECTS} times`, 'failed');
  }
}

const stopped = () => new DownloadError('the download was stopped', 'failed');

async function retrying<T>(attempt: () => Promise<T>, signal: AbortSignal): Promise<T> {
  for (const delay of RETRY_DELAYS) {
    try {
      return await attempt();
    } catch (error) {
      if (!(error instanceof TransientFailure)) throw error;
      await sleep(delay, undefined, { signal });
    }
  }
  return attempt();
}

/** Keeps the connection for the next request where there is no body to wait for. */
function discard(response: IncomingMessage): void {
  response.on('error', () => undefined);
  if (response.statusCode === NOT_MODIFIED || response.complete) response.resume();
  else response.destroy();
}

function conditionalHeaders(copy: CachedCopy | undefined): Record<string, string> {
  if (copy?.etag) return { 'if-none-match': copy.etag };
  return copy?.lastModified ? { 'if-modified-since': copy.lastModified } : {};
}

function redirectTarget(location: string, from: URL, { allowedHosts }: NetworkSettings): URL {
  if (!URL.canParse(location, from.href)) throw new DownloadError('it redirects to something that is no URL', 'failed');
  const url = new URL(location, from);
  url.hash = '';
  const refusal = checkUrl(url, allowedHosts, from);
  if (refusal) throw refusal;
  return url;
}

async function copyOf(response: IncomingMessage, redirectedTo: URL | undefined): Promise<CachedCopy> {
  const { etag, 'last-modified': lastModified, 'cache-control': control = '' } = response.headers;
  const text = await readBody(response);
  const maxAge = /no-cache|no-store/i.test(control) ? 0 : Number(/\bmax-age=(\d{1,9})/i.exec(control)?.[1] ?? 0);
  // With validators, a body that was silently cut short would be confirmed for ever.
  const validators = hasKnownLength(response) ? { etag, lastModified } : {};
  return { text, redirectedTo: redirectedTo?.href, ...validators, maxAge, confirmed: Date.now() };
}
