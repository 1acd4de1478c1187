import type { SchemaRegistry } from '../schema/references/registry.js';
import type { Catalogs } from './choice/catalog.js';
import { UrlDebouncer } from './choice/url-debouncer.js';
import type { EcosystemRegistry } from './ecosystem-registry.js';
import type { FileProfiles } from './files/file-profiles.js';
import type { LocalFiles } from './files/local-files.js';
import type { Downloads } from './loading/downloads.js';
import { SchemaUsage } from './loading/schema-usage.js';
import type { Projects } from './project/projects.js';
import type { SettingsStore } from './settings/store.js';

/** The caches to clear when a file or a setting changes. */
export interface WorkspaceCaches {
  readonly registry: SchemaRegistry;
  readonly files: LocalFiles;
  readonly downloads: Downloads;
  readonly settings: SettingsStore;
  readonly projects: Projects;
  readonly catalogs: Catalogs;
  readonly profiles: FileProfiles;
  readonly ecosystems: EcosystemRegistry;
}

/** Drops what a change has outdated, and what no open file needs any more. All URIs are canonical. */
export class CacheInvalidator {
  readonly usage: SchemaUsage;
  readonly urlDebouncer = new UrlDebouncer();
  private readonly openUris = new Set<string>();

  /** @param onInvalidate told when answers about open files may have changed */
  constructor(
    private readonly caches: WorkspaceCaches,
    private readonly onInvalidate: () => void,
  ) {
    this.usage = new SchemaUsage(caches.registry, (uris) => this.free(uris));
  }

  fileChanged(uri: string): void {
    const { registry, projects, catalogs, files, downloads, profiles, ecosystems } = this.caches;
    downloads.retry();
    for (const ecosystem of ecosystems.loaded) ecosystem.fileChanged?.(uri);
    profiles.cache.release(uri);
    const outdated = [registry, projects, catalogs, files].filter((cache) => cache.forget(uri));
    if (outdated.length) this.invalidateSchemaChoices();
    if (files.isOpen(uri)) this.openUris.add(uri);
    else if (this.openUris.delete(uri)) this.fileClosed(uri);
  }

  settingsChanged(): void {
    // What would not load may load now, as through a new proxy.
    for (const cache of [this.caches.settings, this.caches.registry, this.caches.catalogs]) cache.clear();
    this.invalidateSchemaChoices();
  }

  invalidateEverything(): void {
    const { registry, projects, catalogs, files, downloads, ecosystems } = this.caches;
    downloads.refresh();
    for (const cache of [ecosystems, registry, projects, catalogs, files]) cache.clear();
    this.invalidateSchemaChoices();
  }

  invalidateSchemaChoices(): void {
    this.forgetChoices();
    this.onInvalidate();
  }

  private forgetChoices(): void {
    this.caches.profiles.cache.clear();
    for (const ecosystem of this.caches.ecosystems.loaded) ecosystem.choicesInvalidated?.();
  }

  private fileClosed(uri: string): void {
    const { files, projects, profiles, settings } = this.caches;
    this.urlDebouncer.close(uri);
    this.usage.close(uri);
    const dropped = files.keepSurroundingsOf([...this.openUris, ...settings.folderUris]);
    for (const each of dropped) projects.forget(each);
    if (!this.openUris.size) dropped.push(...files.dropDependencies());
    if (dropped.length) profiles.cache.forgetClosed();
  }

  private free(schemaUris: readonly string[]): void {
    const { registry, catalogs, downloads, files } = this.caches;
    for (const uri of schemaUris) {
      for (const cache of [registry, catalogs, downloads]) cache.forget(uri);
      files.unwatch(uri, 'schema');
    }
    if (!schemaUris.some((uri) => uri.startsWith('file:'))) return;
    // An ecosystem may have read the file to make a schema out of it. A new check watches it again.
    if (this.openUris.size) this.invalidateSchemaChoices();
    else this.forgetChoices();
  }
}
