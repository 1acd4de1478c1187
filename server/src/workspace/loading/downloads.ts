import { DownloadError, type Download, type Host, type NetworkSettings } from '../../base/host.js';

export interface DownloadsOptions {
  readonly host: Host;
  /** Called when a download starts. Returns a function to call when it ends. */
  readonly onDownload?: (url: string) => () => void;
}

export interface DownloadRules {
  readonly network: NetworkSettings;
  /** `json.schemaDownload.trustedDomains`, in order. */
  readonly trustedDomains: readonly (readonly [pattern: string, trusted: boolean])[];
}

const RETRY_MILLISECONDS = 60_000;

/** When to ask the network again. The host does the asking. */
export class Downloads {
  /** The URLs that were asked for since the last `refresh`. */
  private refreshed: Set<string> | undefined;
  /** When each URL last failed for a cause that may pass. */
  private readonly failures = new Map<string, number>();
  private readonly mayBeMissing = new Set<string>();

  constructor(
    private readonly options: DownloadsOptions,
    private readonly rules: () => Promise<DownloadRules>,
    private readonly onUpdate: (url: string) => void,
  ) {}

  async get(url: string): Promise<Download> {
    const { host, onDownload } = this.options;
    const refresh = this.refreshed !== undefined && !this.refreshed.has(url);
    this.refreshed?.add(url);
    const { network, trustedDomains } = await this.rules();
    if (trustedDomains.find(([pattern]) => covers(pattern, url))?.[1] === false) {
      throw new DownloadError('the setting json.schemaDownload.trustedDomains forbids it', 'refused');
    }
    try {
      const onWait = onDownload && (() => onDownload(url));
      const mayBeMissing = this.mayBeMissing.has(url);
      return await host.download(url, {
        ...network,
        refresh,
        mayBeMissing,
        onWait,
        onUpdate: () => this.onUpdate(url),
      });
    } catch (error) {
      if (error instanceof DownloadError && error.reason === 'failed') this.failures.set(url, Date.now());
      throw error;
    }
  }

  markAsGuess(url: string): void {
    this.mayBeMissing.add(url);
  }

  /** Nothing uses the URL any more, so it is not tried again. */
  forget(url: string): void {
    this.failures.delete(url);
  }

  /** Makes the next download of each URL ask its server. */
  refresh(): void {
    this.refreshed = new Set();
    this.failures.clear();
  }

  /** Tries old failures again in the background, so that a network that comes back needs no restart. */
  retry(): void {
    for (const [url, time] of this.failures) {
      if (Date.now() - time < RETRY_MILLISECONDS) continue;
      this.failures.delete(url);
      this.get(url).then(
        () => this.onUpdate(url),
        () => undefined,
      );
    }
  }
}

/** A pattern is `*`, or an optional scheme, a host whose `*.` covers subdomains, and a path prefix. */
function covers(pattern: string, url: string): boolean {
  if (pattern === '*') return true;
  const parts = /^(?:(\w+:)\/\/)?(\*\.)?([^/]+)(.*?)\/?\*?$/.exec(pattern.toLowerCase());
  if (!parts || !URL.canParse(url)) return false;
  const [, scheme, subdomains, name = '', path] = parts;
  const { protocol, host, hostname, pathname } = new URL(url.toLowerCase());
  const found = name.includes(':') ? host : hostname;
  const isHost = name === '*' || found === name || (subdomains !== undefined && found.endsWith(`.${name}`));
  return isHost && (scheme ?? protocol) === protocol && `${pathname}/`.startsWith(`${path}/`);
}
