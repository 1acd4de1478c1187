import type { Host } from '../base/host.js';
import { fileNameOf } from '../base/uri.js';
import { formatOfFile } from '../syntax/extensions.js';
import { hashOf } from '../workspace/locations.js';
import { download } from './download.js';
import { matchWithin } from './match.js';

/** A timer would wait 4 ms. */
function nextTask(): Promise<void> {
  const { port1, port2 } = new MessageChannel();
  return new Promise((resolve) => {
    port1.addEventListener('message', () => resolve(port1.close()));
    port1.start();
    port2.postMessage(undefined);
  });
}

/**
 * The host of a web worker, which has no disk. Its only files are the read-only copies of remote schemas, which it keeps
 * in memory at `copiesFolder`.
 */
export function createBrowserHost(copiesFolder: string, log: (message: string) => void): Host {
  const copies = new Map<string, string>();
  return {
    readFile: (uri) => Promise.resolve(copies.get(uri)),
    findFiles: () => Promise.resolve([]),
    watch: () => () => undefined,
    download: (url, options) => download(url, options, log),
    readOnlyCopy(uri, text) {
      const name = fileNameOf(uri).replace(/[^\w.-]+/g, '-') || 'schema';
      const extension = formatOfFile(name) ? '' : /^\s*[{[]/.test(text) ? '.json' : '.yaml';
      const copy = `${copiesFolder}${hashOf(uri + text)}/${name}${extension}`;
      copies.set(copy, text);
      return Promise.resolve(copy);
    },
    matchWithin,
    pause: nextTask,
    log,
  };
}
