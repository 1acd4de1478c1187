import fs from 'node:fs';
import path from 'node:path';

const POLL_MILLISECONDS = 1000;
/** A save is several events, and the file may be empty or gone between them. */
const DEBOUNCE_MILLISECONDS = 30;

interface WatchedFile {
  readonly file: string;
  readonly onChange: () => void;
  signature: string;
  debounce?: NodeJS.Timeout;
}

interface WatchedFolder {
  readonly files: Set<WatchedFile>;
  readonly events: fs.FSWatcher | undefined;
}

/**
 * Detects a change by a file's metadata. Its folder's events make that prompt, and a slow poll covers what they miss:
 * network drives, the targets of links, and folders that do not exist yet. Nothing here keeps the process alive.
 */
export class FileWatcher {
  private readonly folders = new Map<string, WatchedFolder>();
  private nextPoll: NodeJS.Timeout | undefined;

  constructor(private readonly log: (message: string) => void) {}

  watch(file: string, onChange: () => void): () => void {
    const watched: WatchedFile = { file, onChange, signature: signatureNow(file) };
    const name = path.dirname(file);
    const folder = this.folders.get(name) ?? this.watchFolder(name);
    folder.files.add(watched);
    this.schedulePoll();
    return () => {
      if (!folder.files.delete(watched) || folder.files.size) return;
      folder.events?.close();
      this.folders.delete(name);
    };
  }

  private watchFolder(name: string): WatchedFolder {
    const files = new Set<WatchedFile>();
    const events = folderEvents(name, (changed) => {
      for (const watched of files) {
        if (changed !== null && changed !== path.basename(watched.file)) continue;
        clearTimeout(watched.debounce);
        watched.debounce = setTimeout(() => void this.checkForChange(watched), DEBOUNCE_MILLISECONDS).unref();
      }
    });
    this.folders.set(name, { files, events });
    return { files, events };
  }

  private schedulePoll(): void {
    this.nextPoll ??= setTimeout(() => void this.poll(), POLL_MILLISECONDS).unref();
  }

  private async poll(): Promise<void> {
    for (const { files } of [...this.folders.values()])
      await Promise.all([...files].map((each) => this.checkForChange(each)));
    this.nextPoll = undefined;
    if (this.folders.size) this.schedulePoll();
  }

  private async checkForChange(watched: WatchedFile): Promise<void> {
    const signature = await fs.promises.stat(watched.file).then(signatureOf, () => '');
    if (signature === watched.signature || !this.folders.get(path.dirname(watched.file))?.files.has(watched)) return;
    watched.signature = signature;
    try {
      watched.onChange();
    } catch (error) {
      this.log(`Could not act on a change to ${watched.file}: ${String(error)}`);
    }
  }
}

const signatureOf = ({ ino, size, mtimeMs, ctimeMs }: fs.Stats) => `${ino} ${size} ${mtimeMs} ${ctimeMs}`;

function signatureNow(file: string): string {
  try {
    const stats = fs.statSync(file, { throwIfNoEntry: false });
    return stats ? signatureOf(stats) : '';
  } catch {
    return '';
  }
}

/** Undefined where the folder is missing or the system has no watches left, which leaves it to the poll. */
function folderEvents(folder: string, onEvent: (name: string | null) => void): fs.FSWatcher | undefined {
  try {
    const events = fs.watch(folder, { persistent: false }, (_kind, name) => onEvent(name));
    return events.on('error', () => events.close());
  } catch {
    return undefined;
  }
}
