import { isValueMap, type Value } from '../../syntax/value.js';
import { dialectFromMetaSchema, draftOf, DRAFTS, type Dialect } from '../dialect.js';
import { SchemaFile } from './schema-file.js';
import { isMetaSchemaUri, metaSchemaText } from '../meta/meta-schemas.js';
import { FileIndex } from './resources.js';
import { fileNameOf, isWebUri, resolveUri, splitFragment, replaceLoneSurrogates } from '../../base/uri.js';

export interface SchemaText {
  readonly text: string;
  /** Where it really came from, after redirects. Relative references count from there. */
  readonly url?: string;
  /** Overrides what the text declares. */
  readonly dialect?: Dialect;
}

/** How the registry reaches schemas. The drafts' meta-schemas never go through it. */
export interface SchemaReader {
  /** Gives undefined where there is no such file. Otherwise it rejects with the cause alone, in lower case. */
  read(uri: string): Promise<SchemaText | undefined>;
  /** The JSON and YAML files in and just below the folder of a local file. */
  neighbours?(fileUri: string): Promise<string[]>;
  /** The dialect of a file that tells it by other means than a draft's `$schema`. */
  dialectOf?(root: Value): Dialect | undefined;
  /** The paths at which other formats keep maps of schemas, whose identifiers count although no keyword leads there. */
  readonly schemaMaps?: readonly (readonly string[])[];
}

export class MissingSchema extends Error {
  constructor() {
    super('there is no such file');
  }
}

export const causeOf = (error: unknown): string =>
  (error instanceof Error ? error.message : String(error)).replace(/\.$/, '');

interface Loaded {
  readonly file: SchemaFile;
  readonly dialect: Dialect | undefined;
  /** A file that declares no dialect takes its referrer's, so it may be indexed under several. */
  readonly indexes: Map<Dialect, FileIndex>;
}

const MAX_NEIGHBOURS = 400;

/** Reads and parses each schema file once, failures included, until it is forgotten. */
export class SchemaLoader {
  private readonly loaded = new Map<string, Promise<Loaded>>();

  constructor(private readonly reader: SchemaReader) {}

  async fileAt(uri: string): Promise<SchemaFile> {
    return (await this.load(uri)).file;
  }

  async indexOf(uri: string, inherited: Dialect): Promise<FileIndex> {
    const { file, dialect: declared, indexes } = await this.load(uri);
    const dialect = declared ?? (await this.customDialect(file)) ?? inherited;
    let index = indexes.get(dialect);
    if (!index) indexes.set(dialect, (index = new FileIndex(file, dialect, this.reader.schemaMaps)));
    return index;
  }

  /** A neighbour of `fileUri` whose root has this `$id`. */
  async findById(id: string, fileUri: string): Promise<string | undefined> {
    const candidates = (await this.reader.neighbours?.(fileUri).catch(() => [])) ?? [];
    for (const uri of candidates.slice(0, MAX_NEIGHBOURS)) {
      const found = await this.reader.read(uri).catch(() => undefined);
      if (!found?.text.includes(id.includes('/') ? encodeURI(replaceLoneSurrogates(fileNameOf(id))) : id)) continue;
      const value = (await this.fileAt(uri).catch(() => undefined))?.value;
      const declared = isValueMap(value) ? (value.$id ?? value.id) : undefined;
      if (typeof declared === 'string' && splitFragment(resolveUri(declared, uri))[0] === id) return uri;
    }
    return undefined;
  }

  forget(uri: string): boolean {
    return this.loaded.delete(uri);
  }

  clear(): void {
    this.loaded.clear();
  }

  private load(uri: string): Promise<Loaded> {
    let loaded = this.loaded.get(uri);
    if (!loaded) this.loaded.set(uri, (loaded = this.read(uri)));
    return loaded;
  }

  private async read(uri: string): Promise<Loaded> {
    const found = isMetaSchemaUri(uri) ? await metaSchemaText(uri) : await this.reader.read(uri);
    if (!found) throw new MissingSchema();
    const file = new SchemaFile(found.url ?? uri, found.text, found.dialect?.amend);
    const draft = isValueMap(file.value) ? draftOf(file.value.$schema) : undefined;
    const dialect = found.dialect ?? (draft ? DRAFTS[draft] : this.reader.dialectOf?.(file.value));
    return { file, dialect, indexes: new Map() };
  }

  /** A meta-schema that will not load leaves the default rules, which serve better than no check at all. */
  private async customDialect({ value, uri }: SchemaFile): Promise<Dialect | undefined> {
    if (!isValueMap(value) || typeof value.$schema !== 'string') return undefined;
    const [metaUri] = splitFragment(resolveUri(value.$schema, uri));
    if (isWebUri(uri) && !isWebUri(metaUri)) return undefined;
    const meta = await this.fileAt(metaUri).catch(() => undefined);
    return meta && dialectFromMetaSchema(meta.value);
  }
}
