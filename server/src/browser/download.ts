import { DownloadError, type Download, type DownloadOptions } from '../base/host.js';
import { LIMITS } from '../base/limits.js';
import { headersFor, isAllowedHost } from '../base/network-policy.js';
import { displayUri } from '../base/uri.js';
import { causeOf } from '../schema/references/loader.js';
import { checkReplacement } from '../workspace/loading/replacement.js';

interface ResponseStore {
  match(url: string): Promise<Response | undefined>;
  put(url: string, response: Response): Promise<void>;
}

/** The Cache API, which pages that are not served securely lack. */
declare const caches: { open(name: string): Promise<ResponseStore> };

const CACHE_NAME = 'schemawise-downloads-v1';

/** The browser's HTTP cache spares requests. The last good copy is also kept, for when the network fails or is off. */
export async function download(
  address: string,
  options: DownloadOptions,
  log: (message: string) => void,
): Promise<Download> {
  if (!URL.canParse(address)) throw new DownloadError('its address is not a valid URL', 'refused');
  const url = new URL(address);
  if (!isAllowedHost(url, options.allowedHosts)) {
    throw new DownloadError(`it is at ${url.hostname}, which is not among the allowed hosts`, 'refused');
  }
  const cached = await readCopy(url);
  if (options.offline) {
    if (!cached) throw new DownloadError('downloads are off, and it is not in the cache', 'offline');
    return cached;
  }
  const stopWaiting = options.onWait?.();
  try {
    const received = await request(url, options);
    if (received.text === cached?.text) return received;
    if (cached) checkReplacement(url.href, cached.text, received.text);
    await writeCopy(url, received);
    return received;
  } catch (error) {
    if (!cached) throw error;
    log(`Using an earlier copy of ${displayUri(url.href)}: ${causeOf(error)}.`);
    return { ...cached, unconfirmed: causeOf(error) };
  } finally {
    stopWaiting?.();
  }
}

async function request(url: URL, options: DownloadOptions): Promise<Download> {
  const headers = headersFor(url, options.headers);
  const signal = AbortSignal.timeout(Math.min(options.timeoutSeconds * 1000, 2 ** 31 - 1));
  // A script cannot see where a redirect leads before it is followed.
  const mayRedirect = !options.allowedHosts.length && !Object.keys(headers).length;
  const cache = options.refresh ? 'no-cache' : 'default';
  const init = { headers, signal, cache, credentials: 'omit', redirect: mayRedirect ? 'follow' : 'error' } as const;
  try {
    const response = await fetch(url, init);
    const { status, statusText } = response;
    if (response.ok) return { text: await textOf(response), url: response.url || url.href };
    const reason = status === 404 || status === 410 ? 'not-found' : 'failed';
    throw new DownloadError(`the server answered ${status} ${statusText}`.trim(), reason, status);
  } catch (error) {
    if (error instanceof DownloadError) throw error;
    if (signal.aborted)
      throw new DownloadError(`the server did not answer within ${options.timeoutSeconds} s`, 'failed');
    throw new DownloadError(
      'the browser could not fetch it; the network may be down, or the server may not allow CORS',
      'failed',
    );
  }
}

async function textOf({ body }: Response): Promise<string> {
  let size = 0;
  const limit = new TransformStream<Uint8Array, Uint8Array>({
    transform(chunk, controller) {
      if ((size += chunk.length) <= LIMITS.schemaSize) return controller.enqueue(chunk);
      controller.terminate();
    },
  });
  const text = await new Response(body?.pipeThrough(limit)).text();
  if (size <= LIMITS.schemaSize) return text;
  throw new DownloadError(`it is larger than the limit of ${LIMITS.schemaSize >> 20} MB`, 'failed');
}

async function readCopy(url: URL): Promise<Download | undefined> {
  try {
    return (await (await (await caches.open(CACHE_NAME)).match(url.href))?.json()) as Download | undefined;
  } catch {
    return undefined;
  }
}

async function writeCopy(url: URL, copy: Download): Promise<void> {
  try {
    await (await caches.open(CACHE_NAME)).put(url.href, new Response(JSON.stringify(copy)));
  } catch {
    // Without storage, or over its quota, the next start downloads again.
  }
}
