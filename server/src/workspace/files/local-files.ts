import type { Host } from '../../base/host.js';
import { folderOf, parentOf } from '../locations.js';

/** What the workspace needs from the service. */
export interface OpenFiles {
  /** The unsaved text of an open file. */
  textOf(uri: string): string | undefined;
  /** Settings, associations or schemas have changed, so that answers about open files may have too. */
  invalidate(): void;
}

/** Why a file is watched. Surroundings are looked for by name in a file's folder and above, as project files are. */
type Purpose = 'schema' | 'surroundings' | 'crd';

/** The local files that choices depend on: read from the editor where they are open, and watched from then on. */
export class LocalFiles {
  private readonly watchers = new Map<string, { readonly stop: () => void; readonly purposes: Set<Purpose> }>();
  private readonly presence = new Map<string, Promise<boolean>>();
  private disposed = false;

  constructor(
    private readonly host: Host,
    private readonly open: OpenFiles,
    private readonly onChange: (uri: string) => void,
  ) {}

  async read(uri: string, purpose: Purpose): Promise<string | undefined> {
    this.watch(uri, purpose);
    return this.peek(uri);
  }

  /** Reads without watching. */
  async peek(uri: string): Promise<string | undefined> {
    return this.open.textOf(uri) ?? (uri.startsWith('file:') ? this.host.readFile(uri) : undefined);
  }

  exists(uri: string): Promise<boolean> {
    let answer = this.presence.get(uri);
    if (!answer) {
      // A file that cannot be read is there all the same, and whoever reads it next will say why.
      answer = this.read(uri, 'surroundings').then(
        (text) => text !== undefined,
        () => true,
      );
      this.presence.set(uri, answer);
    }
    return answer;
  }

  isOpen(uri: string): boolean {
    return this.open.textOf(uri) !== undefined;
  }

  isOpenWith(uri: string, text: string): boolean {
    return this.open.textOf(uri) === text;
  }

  /** False where nobody had asked whether it exists. */
  forget(uri: string): boolean {
    return this.presence.delete(uri);
  }

  clear(): void {
    this.presence.clear();
  }

  watch(uri: string, purpose: Purpose): void {
    if (this.disposed || !uri.startsWith('file:')) return;
    let watcher = this.watchers.get(uri);
    if (!watcher) {
      watcher = { stop: this.host.watch(uri, () => this.onChange(uri)), purposes: new Set() };
      this.watchers.set(uri, watcher);
    }
    watcher.purposes.add(purpose);
  }

  unwatch(uri: string, purpose: Purpose): void {
    const watcher = this.watchers.get(uri);
    if (!watcher?.purposes.delete(purpose) || watcher.purposes.size) return;
    watcher.stop();
    this.watchers.delete(uri);
  }

  /** Stops watching the surroundings of all but these files, and gives the URIs of what it has dropped. */
  keepSurroundingsOf(fileUris: readonly string[]): string[] {
    const kept = new Set<string>();
    for (const uri of fileUris) {
      for (let folder: string | undefined = folderOf(uri); folder; folder = parentOf(folder)) kept.add(folder);
    }
    const dropped = [...this.watchers]
      .filter(([uri, { purposes }]) => purposes.has('surroundings') && !kept.has(folderOf(uri)))
      .map(([uri]) => uri);
    for (const uri of dropped) {
      this.unwatch(uri, 'surroundings');
      this.presence.delete(uri);
    }
    return dropped;
  }

  dispose(): void {
    this.disposed = true;
    for (const { stop } of this.watchers.values()) stop();
    this.watchers.clear();
  }
}
