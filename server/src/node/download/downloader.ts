import { DownloadError, type Download, type DownloadOptions, type NetworkSettings } from '../../base/host.js';
import { displayUri } from '../../base/uri.js';
import type { Environment } from '../paths.js';
import { Cache, type CachedCopy } from './cache.js';
import type { HttpClient } from './http-client.js';
import { withEnvironment } from './environment.js';
import { Unreachable } from './failures.js';
import { isFresh, revalidationWait, type Revalidation } from './freshness.js';
import { hostOf, isLoopback } from '../../base/network-policy.js';
import { checkUrl } from './policy.js';
import { checkReplacement } from '../../workspace/loading/replacement.js';

/** A server is not asked twice within this time, so an update that triggers a reload cannot start a loop. */
const MIN_REQUEST_INTERVAL_MS = 30_000;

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
  private readonly requests = new Map<string, Promise<CachedCopy>>();
  /** When the server last answered, by URL. */
  private readonly answeredAt = new Map<string, number>();
  /** When a server was last unreachable, by origin. */
  private readonly unreachableAt = new Map<string, number>();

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
    const cached = await this.cache.read(url.href);
    if (!cached && options.mayBeMissing && !options.refresh && (await this.cache.isMissing(url.href))) {
      throw new DownloadError('the server answered 404 Not Found within the last day', 'not-found', 404);
    }
    if (settings.offline) {
      if (!cached) throw new DownloadError('downloads are off, and it is not in the cache', 'offline');
      return toDownload(url, cached);
    }
    if (!cached) return this.firstDownload(url, settings, options);
    if (!options.refresh && !this.needsRevalidation(url, cached)) return toDownload(url, cached);
    return this.revalidate(url, cached, settings, options);
  }

  private async firstDownload(url: URL, settings: NetworkSettings, options: DownloadOptions): Promise<Download> {
    try {
      return toDownload(url, await waitFor(this.request(url, settings, undefined), options));
    } catch (error) {
      if (options.mayBeMissing && (error as DownloadError).reason === 'not-found')
        await this.cache.markMissing(url.href);
      throw error;
    }
  }

  private needsRevalidation(url: URL, cached: CachedCopy): boolean {
    const isRecent = (time = -Infinity) => Date.now() - time < MIN_REQUEST_INTERVAL_MS;
    return (
      !isFresh(cached, Date.now()) &&
      !isRecent(this.answeredAt.get(url.href)) &&
      !isRecent(this.unreachableAt.get(url.origin))
    );
  }

  private async revalidate(url: URL, cached: CachedCopy, settings: NetworkSettings, options: DownloadOptions) {
    const { revalidate } = this.options;
    const maxWait = options.refresh
      ? Infinity
      : revalidationWait(cached, Date.now(), revalidate, isLoopback(hostOf(url)));
    const outcome = this.request(url, settings, cached).catch((error: DownloadError) => error);
    const inTime = maxWait ? await waitFor(within(maxWait, outcome), options) : undefined;
    if (inTime) return inTime instanceof Error ? this.fallBack(url, cached, inTime) : toDownload(url, inTime);
    if (revalidate === 'first') return this.fallBack(url, cached, new Unreachable('the server is slow to answer'));

    void outcome
      .then((late) => {
        if (late instanceof Error) this.fallBack(url, cached, late);
        else if (late.text !== cached.text) options.onUpdate?.();
      })
      .catch((error) => this.options.log(`Could not act on a new ${displayUri(url.href)}: ${String(error)}`));
    return toDownload(url, cached);
  }

  private fallBack(url: URL, cached: CachedCopy, cause: DownloadError): Download {
    const isLogged = cause instanceof Unreachable && this.unreachableAt.has(url.origin);
    if (cause instanceof Unreachable) this.unreachableAt.set(url.origin, Date.now());
    const day = new Date(cached.confirmed).toISOString().slice(0, 10);
    if (!isLogged && !this.options.signal?.aborted) {
      this.options.log(`Using the copy of ${displayUri(url.href)} from ${day}: ${cause.message}.`);
    }
    return { ...toDownload(url, cached), unconfirmed: cause.message };
  }

  /** Callers that want the same file at the same time share one request. */
  private request(url: URL, settings: NetworkSettings, cached: CachedCopy | undefined): Promise<CachedCopy> {
    const key = JSON.stringify([url.href, settings]);
    let request = this.requests.get(key);
    if (!request) {
      request = this.fetchAndCache(url, settings, cached).finally(() => this.requests.delete(key));
      this.requests.set(key, request);
    }
    return request;
  }

  private async fetchAndCache(
    url: URL,
    settings: NetworkSettings,
    cached: CachedCopy | undefined,
  ): Promise<CachedCopy> {
    const { env, signal } = this.options;
    this.client ??= import('./http-client.js').then(({ HttpClient }) => new HttpClient(env, signal));
    const copy = await (await this.client).get(url, settings, cached);
    if (cached && copy.text !== cached.text) checkReplacement(url.href, cached.text, copy.text);
    await (copy === cached ? this.cache.confirm(url.href) : this.cache.write(url.href, copy));
    this.answeredAt.set(url.href, Date.now());
    this.unreachableAt.delete(url.origin);
    return copy;
  }
}

const toDownload = (url: URL, { text, redirectedTo }: CachedCopy): Download => ({
  text,
  url: redirectedTo ?? url.href,
});

function permittedUrl(address: string, { allowedHosts }: NetworkSettings): URL {
  if (!URL.canParse(address)) throw new DownloadError('its address is not a valid URL', 'refused');
  const url = new URL(address);
  url.hash = '';
  const refusal = checkUrl(url, allowedHosts);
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
