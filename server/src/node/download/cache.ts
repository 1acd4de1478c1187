import { createHash } from 'node:crypto';
import fs from 'node:fs';
import path from 'node:path';
import { displayUri } from '../../base/uri.js';
import { describeFileError, readFile, stat, writeAtomically } from '../files.js';

/** Part of the folder's name, so that releases with different formats can share one cache. */
const VERSION = 1;
const DAY = 24 * 60 * 60 * 1000;
const MAX_ENTRY_AGE = 90 * DAY;
const MISSING_SUFFIX = '.missing';
const LAST_PRUNED_FILE = 'last-pruned';

export interface CachedCopy {
  readonly text: string;
  readonly redirectedTo?: string;
  readonly etag?: string;
  readonly lastModified?: string;
  /** Seconds for which the server lets us use it without asking. */
  readonly maxAge: number;
  /** When the server last confirmed that it is current. */
  readonly confirmed: number;
}

type EntryHeader = Omit<CachedCopy, 'text' | 'confirmed'> & { readonly url: string };

const sha256 = (data: string | Buffer) => createHash('sha256').update(data).digest('hex');

/** One file for each URL, replaced whole, so processes need no locks. docs/downloads.md gives the format. */
export class Cache {
  private readonly folder: string;
  /** What could not be written is kept for the life of the process. */
  private readonly unsaved = new Map<string, CachedCopy>();
  private pruned = false;

  constructor(
    root: string,
    private readonly log: (message: string) => void,
  ) {
    this.folder = path.join(root, `downloads-v${VERSION}`);
  }

  /** A damaged entry counts as none. */
  async read(url: string): Promise<CachedCopy | undefined> {
    if (this.unsaved.has(url)) return this.unsaved.get(url);
    try {
      const file = this.fileOf(url);
      const { mtimeMs } = await stat(file);
      const bytes = await readFile(file);
      const headerStart = bytes.indexOf('\n') + 1;
      if (bytes.toString('latin1', 0, headerStart - 1) !== sha256(bytes.subarray(headerStart))) return undefined;
      const textStart = bytes.indexOf('\n', headerStart) + 1;
      const header = JSON.parse(bytes.toString('utf8', headerStart, textStart)) as EntryHeader;
      return { ...header, text: bytes.toString('utf8', textStart), confirmed: mtimeMs };
    } catch {
      return undefined;
    }
  }

  async write(url: string, copy: CachedCopy): Promise<void> {
    const { text, redirectedTo, etag, lastModified, maxAge } = copy;
    const header: EntryHeader = { url: displayUri(url), redirectedTo, etag, lastModified, maxAge };
    const content = `${JSON.stringify(header)}\n${text}`;
    try {
      await writeAtomically(this.fileOf(url), `${sha256(content)}\n${content}`, 0o600);
    } catch (error) {
      if (!this.unsaved.size) {
        this.log(`Cannot write to the cache ${this.folder}: ${describeFileError(error)}. Downloads are not kept.`);
      }
      this.unsaved.set(url, copy);
      return;
    }
    this.unsaved.delete(url);
    // Pruning may fail, such as when another process prunes at the same time.
    if (!this.pruned) this.prune().catch(() => undefined);
  }

  isUnsaved(url: string): boolean {
    return this.unsaved.has(url);
  }

  /** Records that the server confirmed the copy just now. A read-only cache merely asks again next time. */
  async confirm(url: string): Promise<void> {
    await fs.promises.utimes(this.fileOf(url), new Date(), new Date()).catch(() => undefined);
  }

  /** Records that the server answered 404 just now. A read-only cache merely asks again next time. */
  async markMissing(url: string): Promise<void> {
    await writeAtomically(this.fileOf(url) + MISSING_SUFFIX, '', 0o600).catch(() => undefined);
  }

  /** Whether the server answered 404 within the last day. */
  async isMissing(url: string): Promise<boolean> {
    const stats = await stat(this.fileOf(url) + MISSING_SUFFIX).catch(() => undefined);
    return stats !== undefined && Math.abs(Date.now() - stats.mtimeMs) < DAY;
  }

  private fileOf(url: string): string {
    return path.join(this.folder, sha256(url));
  }

  private async prune(): Promise<void> {
    this.pruned = true;
    const ageOf = (name: string) =>
      stat(path.join(this.folder, name)).then(
        ({ mtimeMs }) => Date.now() - mtimeMs,
        () => Infinity,
      );
    if ((await ageOf(LAST_PRUNED_FILE)) < DAY) return;
    await fs.promises.writeFile(path.join(this.folder, LAST_PRUNED_FILE), '');
    for (const name of await fs.promises.readdir(this.folder)) {
      const limit = name.endsWith('.tmp') || name.endsWith(MISSING_SUFFIX) ? DAY : MAX_ENTRY_AGE;
      if ((await ageOf(name)) > limit) await fs.promises.rm(path.join(this.folder, name), { force: true });
    }
  }
}
