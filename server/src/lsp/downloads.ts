import { displayUri } from '../base/uri.js';
import type { Client } from './client.js';
import { Progress } from './progress.js';

/** A quicker download is over before anyone could read about it. */
const SLOW_MS = 200;

/** Shows the slow downloads as one item of progress. */
export class DownloadProgress {
  private readonly slow = new Set<{ url: string }>();
  private progress: Progress | undefined;

  constructor(
    private readonly client: Client,
    private readonly canShow: boolean,
  ) {}

  get areSlow(): boolean {
    return this.slow.size > 0;
  }

  /** Returns a function to call when the download ends. */
  start(url: string): () => void {
    const download = { url };
    const timer = setTimeout(() => {
      this.slow.add(download);
      this.show();
    }, SLOW_MS).unref();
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
    else this.progress = new Progress(this.client, this.canShow, { title: 'Downloading', message });
  }
}
