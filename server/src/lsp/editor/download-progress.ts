import type { Connection } from 'vscode-languageserver';
import { displayUri } from '../../base/uri.js';
import { Progress } from './progress.js';

/** A quicker download is over before anyone could read about it. */
const SHOW_AFTER_MS = 200;

/** Shows the slow downloads as one item of progress. */
export class DownloadProgress {
  private readonly slow = new Set<{ url: string }>();
  private progress: Progress | undefined;

  constructor(private readonly connection: Connection) {}

  /** Whether a download has been running for long enough to be shown. */
  get isWaiting(): boolean {
    return this.slow.size > 0;
  }

  /** Returns a function to call when the download ends. */
  start(url: string): () => void {
    const download = { url };
    const timer = setTimeout(() => {
      this.slow.add(download);
      this.show();
    }, SHOW_AFTER_MS);
    return () => {
      clearTimeout(timer);
      if (this.slow.delete(download)) this.show();
    };
  }

  private show(): void {
    const [first] = this.slow;
    if (!first) {
      this.progress?.end();
      this.progress = undefined;
      return;
    }
    const message = displayUri(first.url) + (this.slow.size > 1 ? ` and ${this.slow.size - 1} more` : '');
    if (this.progress) this.progress.report(message);
    else this.progress = new Progress(this.connection, { title: 'Downloading', message });
  }
}
