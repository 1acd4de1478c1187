import { LIMITS } from '../../base/limits.js';
import { DEFAULT_DIALECT, withOverrides, type Dialect, type DialectOverrides } from '../dialect.js';
import { causeOf, MissingSchema, type SchemaLoader } from './loader.js';
import { findFile, findNeighbour, isLocal, resourceIn, splitReference, type FileProvider } from './resolver.js';
import { Patterns } from '../evaluate/patterns.js';
import { locationAt, locationFor, type FileIndex, type Resource, type SchemaLocation } from './resources.js';
import { isSchemaValue, type UnresolvedReference, type Schema } from '../schema.js';
import { DynamicScope } from './dynamic-scope.js';
import { displayUri, fileNameOf, isWebUri } from '../../base/uri.js';

export interface EvaluationOptions {
  readonly checkFormats: boolean;
  /** Report keys that no applicable subschema declares. */
  readonly closeObjects: boolean;
  /** Applied on top of the dialect of every file in the graph. */
  readonly overrides?: DialectOverrides | undefined;
}

const TOO_MANY_FILES = `one schema may use at most ${LIMITS.filesPerSchema} files`;

/**
 * One root schema file and all that it has pulled in. Identifiers are known per graph, so two unrelated schemas may use
 * the same `$id`. Local neighbours load with the root; anything else loads when a document first needs it.
 */
export class SchemaGraph {
  readonly patterns = new Patterns();
  /** Every URI that was read or looked for: a change to any of them outdates the graph. */
  readonly dependencies = new Set<string>();
  /** The files that have loaded so far. */
  readonly indexes = new Set<FileIndex>();
  private readonly scope = new DynamicScope(this);
  private readonly resources = new Map<string, Resource>();
  private readonly failures = new Map<string, string>();
  private readonly loading = new Map<string, Promise<void>>();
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
    const location = locationAt((await this.opened).root, fragment);
    if (!location || !isSchemaValue(location.raw)) throw new Error(`it has no schema at #${fragment}`);
    return this.scope.schemaAt(location);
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
    const [target, fragment] = splitReference(reference, from.uri);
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
    const location = locationFor(reference, fragment, resource, from.index.root);
    if (!location) return broken(`there is nothing at #${fragment}`);
    return isSchemaValue(location.raw) ? location : broken(`what stands at #${fragment} is not a schema`);
  }

  private async open(): Promise<FileIndex> {
    const root = await this.read(this.uri, DEFAULT_DIALECT);
    if (!root) throw new MissingSchema();
    this.add(root, this.uri);
    // A reference may name an `$id` inside a neighbour that only another reference leads to.
    for (const index of this.indexes) {
      if (!isLocal(index.fileUri)) continue;
      const files = this.provider(index.root.dialect);
      const addNeighbour = async (target: string) => {
        const neighbour = await findNeighbour(target, index, files).catch(() => undefined);
        if (neighbour) this.add(neighbour, target);
      };
      await Promise.all([...index.targets].filter((target) => !this.resources.has(target)).map(addNeighbour));
    }
    return root;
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
    const index = await findFile(target, from.index, this.provider(from.dialect));
    if (!index) throw new MissingSchema();
    this.add(index, target);
  }

  /** @param inherited the dialect of the files that declare none */
  private provider(inherited: Dialect): FileProvider<FileIndex> {
    const { files } = this;
    const open = (uri: string) => this.read(uri, inherited);
    async function* declaring(id: string, fromUri: string): AsyncIterable<FileIndex> {
      const uri = await files.findById(id, fromUri);
      const index = uri === undefined ? undefined : await open(uri);
      if (index) yield index;
    }
    return { open, declaring };
  }

  private async read(uri: string, inherited: Dialect): Promise<FileIndex | undefined> {
    if (this.indexes.size >= LIMITS.filesPerSchema) throw new Error(TOO_MANY_FILES);
    this.dependencies.add(uri);
    try {
      return await this.files.indexOf(uri, inherited);
    } catch (error) {
      if (error instanceof MissingSchema) return undefined;
      throw error;
    }
  }

  /** Makes a file's identifiers known, and the URI that it was found for. */
  private add(index: FileIndex, target: string): void {
    this.indexes.add(index);
    for (const [id, resource] of [[target, resourceIn(index, target)] as const, ...index.byUri]) {
      if (!this.resources.has(id)) this.resources.set(id, resource);
    }
  }
}
