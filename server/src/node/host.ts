import path from 'node:path';
import type { Host } from '../base/host.js';
import type { ReadOnlyCopies } from './read-only-copies.js';
import type { Downloader } from './download/downloader.js';
import type { Revalidation } from './download/freshness.js';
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
  /**
   * When to ask the server about a cached copy. `background`, the default, answers from the cache and reports what is
   * newer later. `first` is for a program that checks once and ends.
   */
  readonly revalidate?: Revalidation;
  /** Stops all downloads, so that none keeps the process alive. */
  readonly signal?: AbortSignal;
}

const isFileUri = (uri: string) => /^file:/i.test(uri);

export function createNodeHost(options: NodeHostOptions = {}): Host {
  const { env = process.env, log = (message) => void process.stderr.write(`${message}\n`) } = options;
  const { revalidate = 'background', signal } = options;
  const cacheFolder = () => options.cacheFolder ?? defaultCacheFolder(env);
  const watcher = new FileWatcher(log);
  let downloader: Downloader | undefined;
  let copies: ReadOnlyCopies | undefined;
  return {
    readFile: async (uri) => (isFileUri(uri) ? readText(pathOf(uri)) : undefined),
    async findFiles(folderUri, globs) {
      if (!isFileUri(folderUri)) return [];
      const { globOptions, walk } = await import('./walk.js');
      return (await walk(path.resolve(pathOf(folderUri)), globOptions(globs))).map(uriOf);
    },
    watch: (uri, onChange) => (isFileUri(uri) ? watcher.watch(pathOf(uri), onChange) : () => undefined),
    async download(url, settings) {
      const { Downloader } = await import('./download/downloader.js');
      downloader ??= new Downloader({ cacheFolder: cacheFolder(), env, log, revalidate, signal });
      return downloader.download(url, settings);
    },
    async readOnlyCopy(uri, text) {
      const { ReadOnlyCopies } = await import('./read-only-copies.js');
      copies ??= new ReadOnlyCopies(path.join(cacheFolder(), 'copies'));
      return uriOf(await copies.write(uri, text));
    },
    gitRevision: async (uri, name) => (await import('./git.js')).openRevision(pathOf(uri), name, env),
    matchWithin,
    pause: () => new Promise((resolve) => setImmediate(resolve)),
    log,
  };
}
