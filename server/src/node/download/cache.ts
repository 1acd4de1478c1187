import { createHash } from 'node:crypto';
import fs from 'node:fs/promises';
import path from 'node:path';
import { displayUri } from '../../base/uri.js';
import { fileTrouble, writeAtomically } from '../files.js';

/** Part of the folder's name, so that releases with different formats can share one cache. */
const VERSION = 1;
const DAY = 24 * 60 * 60 * 1000;
const KEPT_FOR = 90 * DAY;
const PRUNE_MARK = 'last-pruned';

export interface Copy {
  readonly text: string;
  readonly redirectedTo?: string;
  readonly etag?: string;
  readonly lastModified?: string;
  /** Seconds for which the server lets us use it without asking. */
  readonly maxAge: number;
  /** When the server last vouched for it. */
  readonly confirmed: number;
}

type Header = Omit<Copy, 'text' | 'confirmed'> & { readonly url: string };

const sha256 = (data: string | Buffer) => createHash('sha256').update(data).digest('hex');

/** One file for each URL, replaced whole, so processes need no locks. docs/downloads.md gives the format. */
export class Cache {
  private readonly folder: string;
  /** What could not be written is kept for the life of the process. */
  private readonly unsaved = new Map<string, Copy>();
  private pruned = false;

  constructor(
    root: string,
    private readonly log: (message: string) => void,
  ) {
    this.folder = path.join(root, `downloads-v${VERSION}`);
  }

  /** A damaged entry counts as none. */
  async read(url: string): Promise<Copy | undefined> {
    if (this.unsaved.has(url)) return this.unsaved.get(url);
    try {
      const file = this.fileOf(url);
      const { mtimeMs } = await fs.stat(file);
      const bytes = await fs.readFile(file);
      const headerStart = bytes.indexOf('\n') + 1;
      if (bytes.toString('latin1', 0, headerStart - 1) !== sha256(bytes.subarray(headerStart))) return undefined;
      const textStart = bytes.indexOf('\n', headerStart) + 1;
      const header = JSON.parse(bytes.toString('utf8', headerStart, textStart)) as Header;
      return { ...header, text: bytes.toString('utf8', textStart), confirmed: mtimeMs };
    } catch {
      return undefined;
    }
  }

  async write(url: string, copy: Copy): Promise<void> {
    const { text, redirectedTo, etag, lastModified, maxAge } = copy;
    const header: Header = { url: displayUri(url), redirectedTo, etag, lastModified, maxAge };
    const content = `${JSON.stringify(header)}\n${text}`;
    try {
      await writeAtomically(this.fileOf(url), `${sha256(content)}\n${content}`, 0o600);
    } catch (error) {
      if (!this.unsaved.size) {
        this.log(`Cannot write to the cache ${this.folder}: ${fileTrouble(error)}. Downloads are not kept.`);
      }
      this.unsaved.set(url, copy);
      return;
    }
    this.unsaved.delete(url);
    // Tidying is a courtesy, and another process may be at it too.
    if (!this.pruned) this.prune().catch(() => undefined);
  }

  isUnsaved(url: string): boolean {
    return this.unsaved.has(url);
  }

  /** Records that the server vouched for the copy just now. A read-only cache merely asks again next time. */
  async confirm(url: string): Promise<void> {
    await fs.utimes(this.fileOf(url), new Date(), new Date()).catch(() => undefined);
  }

  private fileOf(url: string): string {
    return path.join(this.folder, sha256(url));
  }

  private async prune(): Promise<void> {
    this.pruned = true;
    const ageOf = (name: string) =>
      fs.stat(path.join(this.folder, name)).then(
        ({ mtimeMs }) => Date.now() - mtimeMs,
        () => Infinity,
      );
    if ((await ageOf(PRUNE_MARK)) < DAY) return;
    await fs.writeFile(path.join(this.folder, PRUNE_MARK), '');
    for (const name of await fs.readdir(this.folder)) {
      const limit = name.endsWith('.tmp') ? DAY : KEPT_FOR;
      if ((await ageOf(name)) > limit) await fs.rm(path.join(this.folder, name), { force: true });
    }
  }
}
