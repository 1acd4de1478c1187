import { DownloadError, type Download, type DownloadOptions, type NetworkSettings } from '../../base/host.js';
import { displayUri } from '../../base/uri.js';
import type { Environment } from '../paths.js';
import { Cache, type Copy } from './cache.js';
import type { HttpClient } from './client.js';
import { withEnvironment } from './environment.js';
import { Unreachable } from './failures.js';
import { isFresh, patienceFor, type Revalidation } from './freshness.js';
import { hostOf, isLoopback, refusalOfUrl } from './policy.js';

/** A server is not asked twice within this time, so an update that triggers a reload cannot start a loop. */
const QUIET_MILLISECONDS = 30_000;

export interface DownloaderOptions {
  readonly cacheFolder: string;
  readonly env: Environment;
  readonly log: (message: string) => void;
  readonly revalidate: Revalidation;
  readonly signal: AbortSignal | undefined;
}

/** Decides between the cached copy and the server. */
export class Downloader {
  private readonly cache: Cache;
  private client: Promise<HttpClient> | undefined;
  private readonly requests = new Map<string, Promise<Copy>>();
  /** When each URL was last answered for, and when each origin last kept silent. */
  private readonly asked = new Map<string, number>();
  private readonly silent = new Map<string, number>();

  constructor(private readonly options: DownloaderOptions) {
    this.cache = new Cache(options.cacheFolder, options.log);
  }

  async download(address: string, options: DownloadOptions): Promise<Download> {
    const settings = withEnvironment(options, this.options.env);
    const url = permittedUrl(address, settings);
    const download = await this.obtain(url, settings, options);
    return this.cache.isUnsaved(url.href) ? { ...download, unsaved: true } : download;
  }

  private async obtain(url: URL, settings: NetworkSettings, options: DownloadOptions): Promise<Download> {
    const known = await this.cache.read(url.href);
    if (settings.offline) {
      if (!known) throw new DownloadError('downloads are off, and it is not in the cache', 'offline');
      return answer(url, known);
    }
    if (!known) return answer(url, await waitFor(this.request(url, settings, undefined), options));
    if (!options.refresh && !this.isDue(url, known)) return answer(url, known);
    return this.revalidate(url, known, settings, options);
  }

  private isDue(url: URL, known: Copy): boolean {
    const isRecent = (time = -Infinity) => Date.now() - time < QUIET_MILLISECONDS;
    return !isFresh(known, Date.now()) && !isRecent(this.asked.get(url.href)) && !isRecent(this.silent.get(url.origin));
  }

  private async revalidate(url: URL, known: Copy, settings: NetworkSettings, options: DownloadOptions) {
    const { revalidate } = this.options;
    const patience = options.refresh ? Infinity : patienceFor(known, Date.now(), revalidate, isLoopback(hostOf(url)));
    const outcome = this.request(url, settings, known).catch((error: DownloadError) => error);
    const prompt = patience ? await waitFor(within(patience, outcome), options) : undefined;
    if (prompt) return prompt instanceof Error ? this.fallBack(url, known, prompt) : answer(url, prompt);
    if (revalidate === 'first') return this.fallBack(url, known, new Unreachable('the server is slow to answer'));

    void outcome
      .then((late) => {
        if (late instanceof Error) this.fallBack(url, known, late);
        else if (late.text !== known.text) options.onUpdate?.();
      })
      .catch((error) => this.options.log(`Could not act on a new ${displayUri(url.href)}: ${String(error)}`));
    return answer(url, known);
  }

  private fallBack(url: URL, known: Copy, cause: DownloadError): Download {
    const toldAlready = cause instanceof Unreachable && this.silent.has(url.origin);
    if (cause instanceof Unreachable) this.silent.set(url.origin, Date.now());
    const day = new Date(known.confirmed).toISOString().slice(0, 10);
    if (!toldAlready && !this.options.signal?.aborted) {
      this.options.log(`Using the copy of ${displayUri(url.href)} from ${day}: ${cause.message}.`);
    }
    return { ...answer(url, known), unconfirmed: cause.message };
  }

  /** Callers that want the same file at the same time share one request. */
  private request(url: URL, settings: NetworkSettings, known: Copy | undefined): Promise<Copy> {
    const key = JSON.stringify([url.href, settings]);
    let request = this.requests.get(key);
    if (!request) {
      request = this.fetchAndKeep(url, settings, known).finally(() => this.requests.delete(key));
      this.requests.set(key, request);
    }
    return request;
  }

  private async fetchAndKeep(url: URL, settings: NetworkSettings, known: Copy | undefined): Promise<Copy> {
    const { env, signal } = this.options;
    this.client ??= import('./client.js').then(({ HttpClient: HttpClient }) => new HttpClient(env, signal));
    const copy = await (await this.client).get(url, settings, known);
    await (copy === known ? this.cache.confirm(url.href) : this.cache.write(url.href, copy));
    this.asked.set(url.href, Date.now());
    this.silent.delete(url.origin);
    return copy;
  }
}

const answer = (url: URL, { text, redirectedTo }: Copy): Download => ({ text, url: redirectedTo ?? url.href });

function permittedUrl(address: string, { allowedHosts }: NetworkSettings): URL {
  if (!URL.canParse(address)) throw new DownloadError('its address is not a valid URL', 'refused');
  const url = new URL(address);
  url.hash = '';
  const refusal = refusalOfUrl(url, allowedHosts);
  if (refusal) throw refusal;
  return url;
}

function waitFor<T>(work: Promise<T>, { onWait }: DownloadOptions): Promise<T> {
  return work.finally(onWait?.());
}

/** Undefined where the work takes longer. */
function within<T>(milliseconds: number, work: Promise<T>): Promise<T | undefined> {
  if (milliseconds === Infinity) return work;
  return new Promise((resolve) => {
    const timer = setTimeout(() => resolve(undefined), milliseconds);
    void work.then(resolve).finally(() => clearTimeout(timer));
  });
}
