/** Files, downloads and timing, as the core needs them. `node/` has the implementation for Node.js. */
export interface Host {
  /**
   * The text of a `file:` URI without its byte order mark, or undefined where there is no such file. Any other failure
   * rejects with the cause alone; with an `EncodingError` where the bytes are not Unicode.
   */
  readFile(uri: string): Promise<string | undefined>;
  /** The URIs of the files below a folder that match a glob, less those that Git ignores. */
  findFiles(folderUri: string, globs: readonly string[]): Promise<string[]>;
  /** Calls back when the file changes, appears or goes. Returns a function that stops watching. */
  watch(uri: string, onChange: () => void): () => void;
  /** Answers from the cache where it can. Rejects with a `DownloadError`. */
  download(url: string, options: DownloadOptions): Promise<Download>;
  /** The `file:` URI of a read-only copy of a schema that is not a local file, for an editor to open. */
  readOnlyCopy(uri: string, text: string): Promise<string>;
  /**
   * A commit of the Git repository that holds this file or folder. Rejects with the cause alone. Absent where the host
   * cannot run Git.
   */
  gitRevision?(uri: string, name: string): Promise<GitRevision>;
  /** `pattern.test(text)`, or undefined where that takes longer than `milliseconds`. */
  matchWithin(pattern: RegExp, text: string, milliseconds: number): boolean | undefined;
  /** Yields to the event loop, so that waiting messages are handled. */
  pause(): Promise<void>;
  log(message: string): void;
}

/** The local files as one commit has them. */
export interface GitRevision {
  /** Like the host's. A file that Git could not hold, being ignored or outside the repository, is read from disk. */
  readFile(uri: string): Promise<string | undefined>;
  /** The URIs of the commit's files that have been changed or deleted since. */
  changedFiles(): Promise<string[]>;
  /** The file that Git adds to at each commit and checkout, for watching. */
  logUri(): Promise<string>;
}

/** These come from the user's own settings and environment, never from a file in a repository. */
export interface NetworkSettings {
  /** Only the cache answers. */
  readonly offline: boolean;
  /** Host names, with `*.` for subdomains. Empty allows all. */
  readonly allowedHosts: readonly string[];
  /** Request headers by origin or URL prefix. */
  readonly headers: Readonly<Record<string, Readonly<Record<string, string>>>>;
  readonly proxy: string | undefined;
  readonly noProxy: readonly string[];
  readonly verifyTls: boolean;
  /** The path of a PEM file with more certificate authorities. */
  readonly caFile: string | undefined;
  readonly timeoutSeconds: number;
}

export interface DownloadOptions extends NetworkSettings {
  /** Asks the server before answering, even where there is a cached copy. */
  readonly refresh?: boolean;
  /** A 404 is a usual answer for this URL, so the cache keeps that too. */
  readonly mayBeMissing?: boolean;
  /** Called where the cache answered and the server later turned out to have something newer. */
  readonly onUpdate?: () => void;
  /** Called where the answer has to wait for the network. Returns a function to call when it is over. */
  readonly onWait?: () => () => void;
}

export interface Download {
  readonly text: string;
  /** After redirects. */
  readonly url: string;
  /** Why the cached copy answered although the server was asked. */
  readonly unconfirmed?: string;
  /** True where the cache could not take it. */
  readonly unsaved?: boolean;
}

/** Its message is the cause alone, such as "the server answered 404 Not Found". */
export class DownloadError extends Error {
  constructor(
    message: string,
    readonly reason: 'not-found' | 'offline' | 'refused' | 'failed',
    /** The HTTP status, where the server answered with one. */
    readonly status?: number,
  ) {
    super(message);
  }
}

/** The bytes are not Unicode text. Its message is the cause alone; the position counts from 0, as in LSP. */
export class EncodingError extends Error {
  constructor(
    message: string,
    readonly position: { readonly line: number; readonly character: number },
  ) {
    super(message);
  }
}
