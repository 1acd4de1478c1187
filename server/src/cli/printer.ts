import { printable, type Terminal } from './terminal.js';

const BATCH_SIZE = 64 * 1024;
const PROGRESS_MILLISECONDS = 200;
const CLEAR_LINE = '\r\x1b[K';

/** Results go to standard output. Remarks and a line of progress go to standard error. */
export class Printer {
  private batch = '';
  private readonly remarks = new Set<string>();
  private readonly downloads = new Set<{ url: string }>();
  private readonly ticker: NodeJS.Timeout | undefined;
  private count = '';
  private shownAt = Date.now();
  private isShown = false;

  constructor(private readonly terminal: Terminal) {
    if (terminal.stderr.isTTY && terminal.env.TERM !== 'dumb') {
      this.ticker = setInterval(() => this.showProgress(), PROGRESS_MILLISECONDS).unref();
    }
  }

  /** Buffers the text. Await it, so that a slow reader slows the writer down. */
  async print(text: string): Promise<void> {
    this.batch += text;
    if (this.terminal.stdout.isTTY || this.batch.length >= BATCH_SIZE) await this.flush();
  }

  /** Writes to standard error. A message that repeats is written once. */
  remark(message: string): void {
    if (this.remarks.has(message)) return;
    this.remarks.add(message);
    this.clearProgress();
    this.terminal.stderr.write(`schemawise: ${printable(message)}\n`);
  }

  progress(done: number, total: number): void {
    if (!this.ticker) return;
    this.count = `${done} of ${total} files`;
    // The timer does not fire during work that never yields.
    if (Date.now() - this.shownAt >= PROGRESS_MILLISECONDS) this.showProgress();
  }

  /** Returns a function to call when the download is over. */
  downloading(url: string): () => void {
    const download = { url };
    this.downloads.add(download);
    return () => this.downloads.delete(download);
  }

  async flush(): Promise<void> {
    const { batch } = this;
    if (!batch) return;
    this.batch = '';
    this.clearProgress();
    await new Promise((resolve) => this.terminal.stdout.write(batch, resolve));
  }

  async close(): Promise<void> {
    clearInterval(this.ticker);
    this.clearProgress();
    await this.flush();
  }

  private showProgress(): void {
    const { stderr } = this.terminal;
    const [download] = this.downloads;
    const line = [this.count, download && `downloading ${download.url}`].filter(Boolean).join(', ');
    if (!line) return;
    stderr.write(CLEAR_LINE + printable(line).slice(0, (stderr.columns || 80) - 1));
    [this.shownAt, this.isShown] = [Date.now(), true];
  }

  private clearProgress(): void {
    if (this.isShown) this.terminal.stderr.write(CLEAR_LINE);
    this.isShown = false;
  }
}
