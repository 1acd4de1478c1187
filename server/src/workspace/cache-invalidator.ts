import type { Kubernetes } from '../ecosystems/kubernetes/kubernetes.js';
import type { SchemaRegistry } from '../schema/references/registry.js';
import type { Catalogs } from './choice/catalog.js';
import type { Downloads } from './loading/downloads.js';
import type { LocalFiles } from './files/local-files.js';
import type { FileProfileCache } from './files/profile-cache.js';
import type { Projects } from './project/projects.js';
import { UrlDebouncer } from './choice/url-debouncer.js';
import { SchemaUsage } from './loading/schema-usage.js';

/** All that keeps something about a file. */
export interface Caches {
  readonly registry: SchemaRegistry;
  readonly files: LocalFiles;
  readonly downloads: Downloads;
  readonly projects: Projects;
  readonly catalogs: Catalogs;
  readonly memory: FileProfileCache;
  /** Undefined until a manifest is met. */
  readonly kubernetes: () => Kubernetes | undefined;
  /** The workspace folders, with their closing slashes. */
  readonly folderUris: () => readonly string[];
}

/** Drops what a change has outdated, and what no open file needs any more. All URIs are canonical. */
export class CacheInvalidator {
  readonly usage: SchemaUsage;
  readonly typing = new UrlDebouncer();
  private readonly openUris = new Set<string>();

  /** @param invalidate says that answers about open files may have changed */
  constructor(
    private readonly keepers: Caches,
    private readonly invalidate: () => void,
  ) {
    this.usage = new SchemaUsage(keepers.registry, (uris) => this.free(uris));
  }

  fileChanged(uri: string): void {
    const { registry, projects, catalogs, files, downloads, memory } = this.keepers;
    const kubernetes = this.keepers.kubernetes();
    downloads.retry();
    kubernetes?.fileChanged(uri);
    memory.release(uri);
    const readers = [registry, projects, catalogs, files, kubernetes];
    if (readers.filter((reader) => reader?.forget(uri)).length) this.invalidateSchemaChoices();
    if (files.isOpen(uri)) this.openUris.add(uri);
    else if (this.openUris.delete(uri)) this.closed(uri);
  }

  /** Has every choice made again. */
  invalidateSchemaChoices(): void {
    this.forgetChoices();
    this.invalidate();
  }

  private forgetChoices(): void {
    this.keepers.memory.clear();
    this.keepers.kubernetes()?.forgetAnswers();
  }

  private closed(uri: string): void {
    const { files, projects, kubernetes, memory, folderUris } = this.keepers;
    this.typing.close(uri);
    this.usage.close(uri);
    const dropped = files.keepSurroundingsOf([...this.openUris, ...folderUris()]);
    for (const each of dropped) for (const reader of [projects, kubernetes()]) reader?.forget(each);
    if (dropped.length) memory.forgetClosed();
  }

  private free(schemaUris: readonly string[]): void {
    const { registry, catalogs, downloads, files } = this.keepers;
    for (const uri of schemaUris) {
      for (const reader of [registry, catalogs, downloads]) reader.forget(uri);
      files.unwatch(uri, 'schema');
    }
    if (!schemaUris.some((uri) => uri.startsWith('file:'))) return;
    // A file may be needed other than as a schema, as a named file of CRDs is. A new check watches it again.
    if (this.openUris.size) this.invalidateSchemaChoices();
    else this.forgetChoices();
  }
}
