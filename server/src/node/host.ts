import type { Host } from '../host.js';

export interface NodeHostOptions {
  /** Defaults to the user's cache folder. */
  readonly cacheFolder?: string;
  /** Defaults to `process.env`. */
  readonly env?: Readonly<Record<string, string | undefined>>;
  /** Defaults to standard error. */
  readonly log?: (message: string) => void;
}

export function createNodeHost(options: NodeHostOptions = {}): Host {
  void options;
  throw new Error('not written yet');
}
