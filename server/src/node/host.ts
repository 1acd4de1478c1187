import path from 'node:path';
import type { Host } from '../host.js';
import type { ReadOnlyCopies } from './copies.js';
import { readText } from './files.js';
import { matchWithin } from './match.js';
import { defaultCacheFolder, pathOf, uriOf } from './paths.js';
import { FileWatcher } from './watch.js';

export interface NodeHostOptions {
  /** Defaults to the user's cache folder. */
  readonly cacheFolder?: string;
  /** Defaults to `process.env`. */
  readonly env?: Readonly<Record<string, string | undefined>>;
  /** Defaults to standard error. */
  readonly log?: (message: string) => void;
}

const isFileUri = (uri: string) => /^file:/i.test(uri);

export function createNodeHost(options: NodeHostOptions = {}): Host {
  const { env = process.env, log = (message) => void process.stderr.write(`${message}\n`) } = options;
  const cacheFolder = () => options.cacheFolder ?? defaultCacheFolder(env);
  const watcher = new FileWatcher(log);
  let copies: ReadOnlyCopies | undefined;
  return {
    readFile: async (uri) => (isFileUri(uri) ? readText(pathOf(uri)) : undefined),
    async findFiles(folderUri, globs) {
      if (!isFileUri(folderUri)) return [];
      const { matching, walk } = await import('./walk.js');
      return (await walk(path.resolve(pathOf(folderUri)), await matching(globs))).map(uriOf);
    },
    watch: (uri, onChange) => (isFileUri(uri) ? watcher.watch(pathOf(uri), onChange) : () => undefined),
    async download(url, settings) {
      return (await import('./download/downloader.js')).download(url, settings);
    },
    async readOnlyCopy(uri, text) {
      const { ReadOnlyCopies } = await import('./copies.js');
      copies ??= new ReadOnlyCopies(path.join(cacheFolder(), 'copies'));
      return uriOf(await copies.write(uri, text));
    },
    matchWithin,
    pause: () => new Promise((resolve) => setImmediate(resolve)),
    log,
  };
}
