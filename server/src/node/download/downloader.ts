import http from 'node:http';
import https from 'node:https';
import { buffer } from 'node:stream/consumers';
import { DownloadError, type Download, type DownloadOptions } from '../../host.js';
import { decode } from '../decode.js';

export async function download(url: string, options: DownloadOptions): Promise<Download> {
  if (options.offline) throw new DownloadError('downloads are off, and it is not in the cache', 'offline');
  const signal = AbortSignal.timeout(options.timeoutSeconds * 1000);
  for (let redirects = 0; redirects < 10; redirects++) {
    const response = await new Promise<http.IncomingMessage>((resolve, reject) => {
      (url.startsWith('https') ? https : http)
        .get(url, { signal }, resolve)
        .on('error', (error) => reject(new DownloadError(error.message, 'failed')));
    });
    const { statusCode, statusMessage, headers } = response;
    const body = await buffer(response);
    if (statusCode === 200) return { text: decode(body), url };
    if (!headers.location) {
      const cause = `the server answered ${statusCode} ${statusMessage}`;
      throw new DownloadError(cause, statusCode === 404 ? 'not-found' : 'failed');
    }
    url = new URL(headers.location, url).href;
  }
  throw new DownloadError('it redirects too often', 'failed');
}
