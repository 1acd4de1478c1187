import { canonicalUri } from '../../base/uri.js';
import type { FileIdentity } from './file-types.js';
import type { LocalFiles } from './local-files.js';

/** Files that are checked without being open come by the thousand, and each is asked about only a few times in a row. */
const CLOSED_FILES_PER_GENERATION = 32;

type Entries<T> = Map<string, { readonly languageId: string; readonly value: T }>;

/** Keeps one value for each open file, and for the latest closed ones. */
export class PerFileCache<T> {
  private readonly open: Entries<T> = new Map();
  /** Replaced whole, because a long-lived map keeps even its deleted entries alive until a full collection. */
  private closed: Entries<T> = new Map();
  private closedBefore: Entries<T> = new Map();

  constructor(
    private readonly files: LocalFiles,
    private readonly create: (file: FileIdentity) => T,
  ) {}

  of(file: FileIdentity): T {
    const uri = canonicalUri(file.uri);
    const known = this.open.get(uri) ?? this.closed.get(uri) ?? this.closedBefore.get(uri);
    // Whoever reads an open file as a neighbour does not know its language id.
    if (known && (known.languageId === file.languageId || (!file.languageId && this.open.has(uri)))) return known.value;
    const value = this.create(file);
    if (this.closed.size >= CLOSED_FILES_PER_GENERATION) {
      this.closedBefore = this.closed;
      this.closed = new Map();
    }
    (this.files.isOpen(uri) ? this.open : this.closed).set(uri, { languageId: file.languageId, value });
    return value;
  }

  /** Forgets a file unless it is open. */
  release(uri: string): void {
    if (!this.files.isOpen(uri)) for (const entries of [this.open, this.closed, this.closedBefore]) entries.delete(uri);
  }

  forgetClosed(): void {
    this.closed.clear();
    this.closedBefore.clear();
  }

  clear(): void {
    this.open.clear();
    this.forgetClosed();
  }
}
