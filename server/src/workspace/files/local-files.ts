import type { Host } from '../../base/host.js';
import { parse } from '../../syntax/parse.js';
import type { ParseOptions, Source } from '../../syntax/source.js';
import { folderOf, parentOf } from '../locations.js';

/** What the workspace needs from the service. */
export interface OpenFiles {
  /** The unsaved text of an open file. */
  textOf(uri: string): string | undefined;
  /** Settings, associations or schemas have changed, so that answers about open files may have too. */
  invalidate(): void;
}

/**
 * Why a file is watched, which says for how long.
 * - `schema`: while an open file uses it.
 * - `surroundings`: looked for by name in a file's folder and above, as project files are. While a file below is open.
 * - `dependency`: named by another file, as an include is. While any file is open.
 * - `index`: part of an ecosystem's index of the workspace. For good.
 */
type WatchPurpose = 'schema' | 'surroundings' | 'dependency' | 'index';

/** A check of many files would otherwise keep the tree of each file that any of them names. */
const MAX_TREES = 10_000;

/** The local files that choices depend on: read from the editor where they are open, and watched from then on. */
export class LocalFiles {
  private readonly watchers = new Map<string, { readonly stop: () => void; readonly purposes: Set<WatchPurpose> }>();
  private readonly presence = new Map<string, Promise<boolean>>();
  private readonly trees = new Map<string, Promise<Source | undefined>>();
  private disposed = false;

  constructor(
    private readonly host: Host,
    private readonly open: OpenFiles,
    private readonly onChange: (uri: string) => void,
    private readonly parseOptionsFor: (uri: string, text: string) => Promise<ParseOptions | undefined>,
  ) {}

  async read(uri: string, purpose: WatchPurpose): Promise<string | undefined> {
    this.watch(uri, purpose);
    return this.peek(uri);
  }

  /** Reads without watching. */
  async peek(uri: string): Promise<string | undefined> {
    return this.open.textOf(uri) ?? (uri.startsWith('file:') ? this.host.readFile(uri) : undefined);
  }

  /** When that changes, the open files are checked again. */
  exists(uri: string, purpose: WatchPurpose = 'surroundings'): Promise<boolean> {
    this.watch(uri, purpose);
    let answer = this.presence.get(uri);
    if (!answer) {
      // A file that cannot be read is there all the same, and whoever reads it next will say why.
      answer = this.peek(uri).then(
        (text) => text !== undefined,
        () => true,
      );
      this.presence.set(uri, answer);
    }
    return answer;
  }

  /** A file's tree, or undefined where it cannot be read. When the file changes, the open files are checked again. */
  parsed(uri: string, purpose: WatchPurpose = 'dependency'): Promise<Source | undefined> {
    let tree = this.trees.get(uri);
    if (!tree) {
      tree = this.readTree(uri).catch(() => undefined);
      if (this.trees.size >= MAX_TREES) this.trees.clear();
      this.trees.set(uri, tree);
    }
    this.watch(uri, purpose);
    return tree;
  }

  private async readTree(uri: string): Promise<Source | undefined> {
    const text = await this.peek(uri);
    const options = text === undefined ? undefined : await this.parseOptionsFor(uri, text);
    return options && parse(text!, options);
  }

  isOpen(uri: string): boolean {
    return this.open.textOf(uri) !== undefined;
  }

  isOpenWith(uri: string, text: string): boolean {
    return this.open.textOf(uri) === text;
  }

  /** False where nobody had asked for its tree, or whether it exists. */
  forget(uri: string): boolean {
    return [this.presence.delete(uri), this.trees.delete(uri)].includes(true);
  }

  clear(): void {
    this.presence.clear();
    this.trees.clear();
  }

  watch(uri: string, purpose: WatchPurpose): void {
    if (this.disposed || !uri.startsWith('file:')) return;
    let watcher = this.watchers.get(uri);
    if (!watcher) {
      watcher = { stop: this.host.watch(uri, () => this.onChange(uri)), purposes: new Set() };
      this.watchers.set(uri, watcher);
    }
    watcher.purposes.add(purpose);
  }

  unwatch(uri: string, purpose: WatchPurpose): void {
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
    return this.drop('surroundings', (uri) => !kept.has(folderOf(uri)));
  }

  /** For when the last file has closed. Gives the URIs of what it has dropped. */
  dropDependencies(): string[] {
    return this.drop('dependency', () => true);
  }

  private drop(purpose: WatchPurpose, isUnused: (uri: string) => boolean): string[] {
    const dropped = [...this.watchers].flatMap(([uri, { purposes }]) =>
      purposes.has(purpose) && isUnused(uri) ? [uri] : [],
    );
    for (const uri of dropped) {
      this.unwatch(uri, purpose);
      if (!this.watchers.get(uri)?.purposes.has('dependency')) this.forget(uri);
    }
    return dropped;
  }

  dispose(): void {
    this.disposed = true;
    for (const { stop } of this.watchers.values()) stop();
    this.watchers.clear();
  }
}
