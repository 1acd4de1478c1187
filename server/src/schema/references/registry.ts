import { DEFAULT_DIALECT, type DialectOverrides } from '../dialect.js';
import { SchemaFile } from './schema-file.js';
import { causeOf, SchemaLoader, type SchemaReader } from './loader.js';
import { SchemaGraph, type EvaluationOptions } from './graph.js';
import { FileIndex } from './resources.js';
import { Schema } from '../schema.js';
import { canonicalUri, displayUri, splitFragment } from '../../base/uri.js';

export interface LoadedSchemas {
  /** Absent where none would load. */
  readonly schema: Schema | undefined;
  /** A whole sentence for each one that would not. */
  readonly failures: readonly string[];
}

const DEFAULT_EVALUATION: EvaluationOptions = { checkFormats: true, closeObjects: false };

/** All loaded schemas. Each is read, parsed and compiled once until it or a file that it uses is forgotten. */
export class SchemaRegistry {
  private readonly files: SchemaLoader;
  private readonly graphs = new Map<string, SchemaGraph>();
  private readonly joined = new Map<string, Promise<LoadedSchemas>>();

  constructor(reader: SchemaReader) {
    this.files = new SchemaLoader(reader);
  }

  /** The schema at a URI with an optional fragment. Rejects with the cause. */
  load(uri: string, options = DEFAULT_EVALUATION): Promise<Schema> {
    const [base, fragment] = splitFragment(canonicalUri(uri));
    const key = keyOf([base], options);
    let graph = this.graphs.get(key);
    if (!graph) this.graphs.set(key, (graph = new SchemaGraph(this.files, base, options)));
    return graph.schemaAt(fragment);
  }

  /** One schema that demands all of these. Never rejects. */
  loadAll(uris: readonly string[], options = DEFAULT_EVALUATION): Promise<LoadedSchemas> {
    const key = keyOf(uris, options);
    let result = this.joined.get(key);
    if (!result) this.joined.set(key, (result = this.join(uris, options)));
    return result;
  }

  /** A schema file's text and value. Rejects with the cause. */
  fileAt(uri: string): Promise<SchemaFile> {
    return this.files.fileAt(splitFragment(canonicalUri(uri))[0]);
  }

  /** The URI of a neighbour of `fileUri` whose root has this `$id`. */
  findById(id: string, fileUri: string): Promise<string | undefined> {
    return this.files.findById(id, fileUri);
  }

  /** Drops a file and every schema that uses it. False where it was never asked for. */
  forget(uri: string): boolean {
    const [base] = splitFragment(canonicalUri(uri));
    if (!this.files.forget(base)) return false;
    for (const [key, graph] of this.graphs) if (graph.dependencies.has(base)) this.graphs.delete(key);
    this.joined.clear();
    return true;
  }

  clear(): void {
    this.files.clear();
    this.graphs.clear();
    this.joined.clear();
  }

  private async join(uris: readonly string[], options: EvaluationOptions): Promise<LoadedSchemas> {
    const results = await Promise.allSettled(uris.map((uri) => this.load(uri, options)));
    const schemas = results.flatMap((result) => (result.status === 'fulfilled' ? [result.value] : []));
    const failures = results.flatMap((result, index) =>
      result.status === 'rejected'
        ? [`Cannot load the schema ${displayUri(uris[index]!)}: ${causeOf(result.reason)}.`]
        : [],
    );
    return { schema: schemas.length > 1 ? new JoinedSchema(schemas) : schemas[0], failures };
  }
}

const overrideIds = new WeakMap<DialectOverrides, number>();
let lastOverrideId = 0;

function keyOf(uris: readonly string[], { checkFormats, closeObjects, overrides }: EvaluationOptions): string {
  if (overrides && !overrideIds.has(overrides)) overrideIds.set(overrides, ++lastOverrideId);
  return `${checkFormats} ${closeObjects} ${overrides ? overrideIds.get(overrides) : 0} ${uris.join(' ')}`;
}

/** An `allOf` whose parts come from different graphs. */
class JoinedSchema extends Schema {
  constructor(private readonly parts: readonly Schema[]) {
    const file = new SchemaFile(parts[0]!.file.uri, JSON.stringify({ allOf: parts.map(() => true) }));
    super({ raw: file.value, resource: new FileIndex(file, DEFAULT_DIALECT).root, path: [] }, parts[0]!.scope);
  }

  override get file(): SchemaFile {
    return this.parts[0]!.file;
  }

  override child(keyword: string, key?: string | number): Schema | undefined {
    return keyword === 'allOf' && typeof key === 'number' ? this.parts[key] : undefined;
  }
}
