import { LIMITS } from '../../base/limits.js';
import { DEFAULT_DIALECT, withOverrides, type Dialect, type DialectOverrides } from '../dialect.js';
import { causeOf, MissingSchema, type SchemaLoader } from './loader.js';
import { isMetaSchemaUri } from '../meta/meta-schemas.js';
import { Patterns } from '../evaluate/patterns.js';
import { locationAt, type FileIndex, type Resource, type SchemaLocation } from './resources.js';
import { isSchemaValue, type UnresolvedReference, type Schema } from '../schema.js';
import { DynamicScope } from './dynamic-scope.js';
import { displayUri, fileNameOf, isWebUri, resolveUri, splitFragment } from '../../base/uri.js';

export interface EvaluationOptions {
  readonly checkFormats: boolean;
  /** Report keys that no applicable subschema declares. */
  readonly closeObjects: boolean;
  /** Applied on top of the dialect of every file in the graph. */
  readonly overrides?: DialectOverrides | undefined;
}

const TOO_MANY_FILES = `one schema may use at most ${LIMITS.filesPerSchema} files`;

const isLocal = (uri: string) => uri.startsWith('file:');

/**
 * One root schema file and all that it has pulled in. Identifiers are known per graph, so two unrelated schemas may use
 * the same `$id`. Local neighbours load with the root; anything else loads when a document first needs it.
 */
export class SchemaGraph {
  readonly patterns = new Patterns();
  /** Every URI that was read or looked for: a change to any of them outdates the graph. */
  readonly dependencies = new Set<string>();
  private readonly scope = new DynamicScope(this);
  private readonly resources = new Map<string, Resource>();
  private readonly failures = new Map<string, string>();
  private readonly loading = new Map<string, Promise<void>>();
  readonly indexes = new Set<FileIndex>();
  private readonly overridden = new Map<Dialect, Dialect>();
  private readonly opened: Promise<FileIndex>;

  constructor(
    private readonly files: SchemaLoader,
    private readonly uri: string,
    readonly options: EvaluationOptions,
  ) {
    this.opened = this.open();
  }

  /** Rejects with the cause where the root file will not load or has nothing at the fragment. */
  async schemaAt(fragment: string): Promise<Schema> {
    const site = locationAt((await this.opened).root, fragment);
    if (!site || !isSchemaValue(site.raw)) throw new Error(`it has no schema at #${fragment}`);
    return this.scope.schemaAt(site);
  }

  /** A resource's dialect with this graph's overrides. */
  dialectOf({ dialect }: Resource): Dialect {
    const { overrides } = this.options;
    if (!overrides) return dialect;
    if (!this.overridden.has(dialect)) this.overridden.set(dialect, withOverrides(dialect, overrides));
    return this.overridden.get(dialect)!;
  }

  /** Where a reference leads, or a promise to wait for before asking again. */
  locate(reference: string, from: Resource): SchemaLocation | UnresolvedReference | Promise<void> {
    const [target, fragment] = reference.startsWith('#')
      ? [from.uri, reference.slice(1)]
      : splitFragment(resolveUri(reference, from.uri));
    const broken = (cause: string, unavailable = false) => ({
      message: `Cannot follow the reference "${reference}" in ${fileNameOf(from.index.file.uri)}: ${cause}.`,
      unavailable,
    });
    let resource = target === from.uri ? from : from.index.byUri.get(target);
    if (!resource && isWebUri(from.index.file.uri) && /^(?!https?:|urn:)[\w+.-]+:/i.test(target)) {
      return broken('a remote schema may not read local files');
    }
    resource ??= this.resources.get(target);
    if (!resource) {
      const cause = this.failures.get(target);
      return cause === undefined ? this.fetch(target, from) : broken(cause, true);
    }
    // Many schemas give their definitions an `$id` and still point into the file as a whole.
    const site =
      locationAt(resource, fragment) ??
      (reference.startsWith('#/') ? locationAt(from.index.root, fragment) : undefined);
    if (!site) return broken(`there is nothing at #${fragment}`);
    return isSchemaValue(site.raw) ? site : broken(`what stands at #${fragment} is not a schema`);
  }

  private async open(): Promise<FileIndex> {
    const root = await this.add(this.uri, DEFAULT_DIALECT);
    // A reference may name an `$id` inside a neighbour that only another reference leads to.
    for (const index of this.indexes) {
      if (!isLocal(index.file.uri)) continue;
      const targets = [...index.targets].filter((target) => !this.resources.has(target) && !isMetaSchemaUri(target));
      await Promise.all(targets.map((target) => this.addNeighbour(target, index.root).catch(() => false)));
    }
    return root;
  }

  private async add(uri: string, inherited: Dialect, accepts?: (index: FileIndex) => boolean): Promise<FileIndex> {
    if (this.indexes.size >= LIMITS.filesPerSchema) throw new Error(TOO_MANY_FILES);
    this.dependencies.add(uri);
    const index = await this.files.indexOf(uri, inherited);
    if (accepts && !accepts(index)) throw new MissingSchema();
    this.indexes.add(index);
    for (const [id, resource] of [[uri, index.root] as const, ...index.byUri]) {
      if (!this.resources.has(id)) this.resources.set(id, resource);
    }
    return index;
  }

  private fetch(target: string, from: Resource): Promise<void> {
    let loading = this.loading.get(target);
    if (!loading) {
      loading = this.load(target, from).catch((error: unknown) => {
        this.failures.set(target, `${displayUri(target)} did not load, because ${causeOf(error)}`);
      });
      this.loading.set(target, loading);
    }
    return loading;
  }

  private async load(target: string, from: Resource): Promise<void> {
    if (this.loading.size >= LIMITS.filesPerSchema) throw new Error(TOO_MANY_FILES);
    if (!isMetaSchemaUri(target)) {
      if (await this.addNeighbour(target, from)) return;
      const { uri } = from.index.file;
      const declaring = isLocal(uri) && !isLocal(target) ? await this.files.findById(target, uri) : undefined;
      if (declaring) await this.add(declaring, from.dialect);
      if (this.resources.has(target)) return;
    }
    await this.add(target, from.dialect);
  }

  /** Tries the file that stands to the referring file as the target stands to that file's `$id`. */
  private async addNeighbour(target: string, from: Resource): Promise<boolean> {
    const { root, file } = from.index;
    const relative = relativeUri(target, root.uri);
    const uri = isLocal(target) && isLocal(file.uri) ? target : relative && resolveUri(relative, file.uri);
    if (!uri || uri === file.uri || (uri === target && !isLocal(uri))) return false;
    // Outside the schema's own folder a file of that name may be anything, so one with another `$id` is passed over.
    const accepts = ({ root: found }: FileIndex) =>
      uri === target || !relative?.startsWith('../') || found.uri === target || found.uri === uri;
    try {
      this.resources.set(target, (await this.add(uri, from.dialect, accepts)).root);
      return true;
    } catch (error) {
      if (error instanceof MissingSchema || !isLocal(uri)) return false;
      throw error;
    }
  }
}

/** The relative reference from `base` to `target`, where they share an origin. */
function relativeUri(target: string, base: string): string | undefined {
  const [to, from] = [target.split('/'), base.split('/').slice(0, -1)];
  if (from.length < 3 || to.slice(0, 3).join('/') !== from.slice(0, 3).join('/')) return undefined;
  let shared = 3;
  while (shared < from.length && shared < to.length - 1 && from[shared] === to[shared]) shared++;
  return ('../'.repeat(from.length - shared) || './') + to.slice(shared).join('/');
}
