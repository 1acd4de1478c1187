import { canonicalUri } from '../schema/uri.js';
import type { SchemaChoice } from './choice.js';
import type { Chooser } from './chooser.js';
import type { LocalFiles } from './files.js';
import type { FileIdentity } from './languages.js';
import type { FileProfile } from './profile.js';

export interface FileMemory {
  readonly profile: FileProfile;
  readonly chooser: Chooser;
}

/** Files that are checked without being open come by the thousand, and each is asked about only a few times in a row. */
const MAX_CLOSED_FILES = 128;
const MAX_CHOICES = 4096;

/** Keeps what was worked out about each file, so that a keystroke repeats none of it. */
export class Memory {
  private readonly known = new Map<string, { readonly languageId: string; readonly memory: Promise<FileMemory> }>();
  private readonly closed = new Set<string>();
  private readonly choices = new Map<string, SchemaChoice>();

  constructor(
    private readonly files: LocalFiles,
    private readonly study: (file: FileIdentity) => Promise<FileMemory>,
  ) {}

  of(file: FileIdentity): Promise<FileMemory> {
    const uri = canonicalUri(file.uri);
    const known = this.known.get(uri);
    if (known?.languageId === file.languageId) return known.memory;
    const memory = this.study(file);
    this.known.set(uri, { languageId: file.languageId, memory });
    if (!this.files.isOpen(uri)) this.closed.add(uri);
    for (const oldest of this.closed) {
      if (this.closed.size <= MAX_CLOSED_FILES) break;
      this.closed.delete(oldest);
      this.release(oldest);
    }
    return memory;
  }

  /** Forgets a file unless it is open. */
  release(uri: string): void {
    if (!this.files.isOpen(uri)) this.known.delete(uri);
  }

  intern(choice: SchemaChoice): SchemaChoice {
    const key = JSON.stringify(choice);
    const known = this.choices.get(key);
    if (known) return known;
    if (this.choices.size >= MAX_CHOICES) this.choices.clear();
    this.choices.set(key, choice);
    return choice;
  }

  /** Equal choices stay the same objects. */
  clear(): void {
    this.known.clear();
    this.closed.clear();
  }
}
