import type { Host } from '../host.js';

/** What the workspace needs from the service. */
export interface OpenFiles {
  /** The unsaved text of an open file. */
  textOf(uri: string): string | undefined;
  /** Settings, associations or schemas have changed, so that answers about open files may have too. */
  invalidate(): void;
}

/** The local files that choices depend on: read from the editor where they are open, and watched from then on. */
export class LocalFiles {
  private readonly watchers = new Map<string, () => void>();
  private readonly presence = new Map<string, Promise<boolean>>();
  private disposed = false;

  constructor(
    private readonly host: Host,
    private readonly open: OpenFiles,
    private readonly onChange: (uri: string) => void,
  ) {}

  async read(uri: string): Promise<string | undefined> {
    this.watch(uri);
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
      answer = this.read(uri).then(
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

  watch(uri: string): void {
    if (this.disposed || this.watchers.has(uri) || !uri.startsWith('file:')) return;
    this.watchers.set(
      uri,
      this.host.watch(uri, () => this.onChange(uri)),
    );
  }

  dispose(): void {
    this.disposed = true;
    for (const stop of this.watchers.values()) stop();
    this.watchers.clear();
  }
}
