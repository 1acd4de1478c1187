import vm from 'node:vm';
import picomatch from 'picomatch';
import { DownloadError } from '../../server/src/base/host.js';

export const ROOT = 'file:///project/';

const CATALOG_URL = 'https://www.schemastore.org/api/json/catalog.json';

export const uriOf = (name) => (/^[a-z][\w+.-]+:/i.test(name) ? name : ROOT + name);

const textOf = (content) => (typeof content === 'string' ? content : JSON.stringify(content, null, 2));

/** A host with no disk and no network. `files` maps names under ROOT, and URLs, to text or to a JSON value. */
export function memoryHost(files = {}) {
  const all = { [CATALOG_URL]: { schemas: [] }, ...files };
  const texts = new Map(Object.entries(all).map(([name, content]) => [uriOf(name), textOf(content)]));
  const watchers = new Set();
  return {
    downloads: [],
    logged: [],
    /** Changes a file "on disk"; without content, deletes it. */
    write(name, content) {
      if (content === undefined) texts.delete(uriOf(name));
      else texts.set(uriOf(name), textOf(content));
      for (const watcher of [...watchers]) if (watcher.uri === uriOf(name)) watcher.onChange();
    },
    readFile: async (uri) => texts.get(uri),
    async findFiles(folderUri, globs) {
      const folder = folderUri.replace(/\/?$/, '/');
      const matches = picomatch([...globs], { dot: true });
      return [...texts.keys()].filter((uri) => uri.startsWith(folder) && matches(uri.slice(folder.length)));
    },
    watch(uri, onChange) {
      const watcher = { uri, onChange };
      watchers.add(watcher);
      return () => watchers.delete(watcher);
    },
    async download(url, options) {
      if (options.offline) throw new DownloadError('downloads are off', 'offline');
      this.downloads.push(url);
      if (!texts.has(url)) throw new DownloadError('the server answered 404 Not Found', 'not-found');
      return { text: texts.get(url), url };
    },
    readOnlyCopy: async (uri) => `file:///copies/${uri.replace(/\W+/g, '-')}`,
    matchWithin(pattern, text, timeout) {
      try {
        return vm.runInNewContext('pattern.test(text)', { pattern, text }, { timeout });
      } catch {
        return undefined;
      }
    },
    pause: () => new Promise(setImmediate),
    log(message) {
      this.logged.push(message);
    },
  };
}
