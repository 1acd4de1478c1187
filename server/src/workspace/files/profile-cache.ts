import { canonicalUri } from '../../base/uri.js';
import type { SchemaChoice } from '../choice/choice.js';
import type { SchemaChooser } from '../choice/chooser.js';
import type { LocalFiles } from './local-files.js';
import type { FileIdentity } from './file-types.js';
import type { FileProfile } from './profile.js';

export interface FileMemory {
  readonly profile: FileProfile;
  readonly chooser: SchemaChooser;
}

interface Known {
  readonly languageId: string;
  readonly memory: Promise<FileMemory>;
}

/** Files that are checked without being open come by the thousand, and each is asked about only a few times in a row. */
const CLOSED_FILES_PER_TURN = 32;
const MAX_CHOICES = 4096;

const isPlain = ({ uris, span, notices }: SchemaChoice) => uris.length === 1 && !span && !notices;

const isPlainlyEqual = (a: SchemaChoice, b: SchemaChoice) =>
  isPlain(a) &&
  isPlain(b) &&
  a.uris[0] === b.uris[0] &&
  a.origin === b.origin &&
  a.reason === b.reason &&
  a.name === b.name &&
  a.guessed === b.guessed;

/** Keeps what was worked out about each file, so that a keystroke repeats none of it. */
export class FileProfileCache {
  private readonly open = new Map<string, Known>();
  /** Replaced whole, because a long-lived map keeps even its deleted entries alive until a full collection. */
  private closed = new Map<string, Known>();
  private closedBefore = new Map<string, Known>();
  private readonly choices = new Map<string, SchemaChoice>();
  /** Neighbouring files mostly have the same choice. */
  private latest: SchemaChoice | undefined;

  constructor(
    private readonly files: LocalFiles,
    private readonly study: (file: FileIdentity) => Promise<FileMemory>,
  ) {}

  of(file: FileIdentity): Promise<FileMemory> {
    const uri = canonicalUri(file.uri);
    const known = this.open.get(uri) ?? this.closed.get(uri) ?? this.closedBefore.get(uri);
    if (known?.languageId === file.languageId) return known.memory;
    const memory = this.study(file);
    if (this.closed.size >= CLOSED_FILES_PER_TURN)
      [this.closedBefore, this.closed] = [this.closed, new Map<string, Known>()];
    (this.files.isOpen(uri) ? this.open : this.closed).set(uri, { languageId: file.languageId, memory });
    return memory;
  }

  /** Forgets a file unless it is open. */
  release(uri: string): void {
    if (!this.files.isOpen(uri)) for (const known of [this.open, this.closed, this.closedBefore]) known.delete(uri);
  }

  forgetClosed(): void {
    this.closed.clear();
    this.closedBefore.clear();
  }

  intern(choice: SchemaChoice): SchemaChoice {
    if (this.latest && isPlainlyEqual(choice, this.latest)) return this.latest;
    return (this.latest = this.lookUp(choice));
  }

  private lookUp(choice: SchemaChoice): SchemaChoice {
    const key = JSON.stringify(choice);
    const known = this.choices.get(key);
    if (known) return known;
    if (this.choices.size >= MAX_CHOICES) this.choices.clear();
    this.choices.set(key, choice);
    return choice;
  }

  /** Equal choices stay the same objects. */
  clear(): void {
    this.open.clear();
    this.forgetClosed();
  }
}
