import type { LocalFiles } from '../../workspace/files/local-files.js';
import type { ResourceType } from './resource-type.js';

const QUIET_MILLISECONDS = 400;

/** Holds a lookup back while its `apiVersion` or `kind` is being typed, since each keystroke would be a request. */
export class TypeDebouncer {
  /** By open file. Zero until its first edit. */
  private readonly editedAt = new Map<string, number>();

  constructor(private readonly files: LocalFiles) {}

  fileChanged(uri: string): void {
    if (this.files.isOpen(uri)) this.editedAt.set(uri, this.editedAt.has(uri) ? Date.now() : 0);
    else this.editedAt.delete(uri);
  }

  /** False where the file no longer has this type after a short wait. */
  async isSettled(uri: string, { apiVersion, kind }: ResourceType): Promise<boolean> {
    if (!this.editedAt.has(uri)) this.fileChanged(uri);
    const wait = (this.editedAt.get(uri) ?? 0) + QUIET_MILLISECONDS - Date.now();
    if (wait <= 0) return true;
    await new Promise((resolve) => setTimeout(resolve, wait));
    const words = new Set((await this.files.peek(uri))?.match(/[\w./-]+/g));
    return words.has(apiVersion) && words.has(kind);
  }
}
