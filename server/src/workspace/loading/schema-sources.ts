import type { Host } from '../../base/host.js';
import type { Dialect } from '../../schema/dialect.js';
import type { SchemaReader, SchemaText } from '../../schema/references/loader.js';
import { isWebUri, splitFragment } from '../../base/uri.js';
import { EXTENSIONS_GLOB } from '../../syntax/extensions.js';
import type { Value } from '../../syntax/value.js';
import type { Ecosystem } from '../ecosystem.js';
import { bundledSchema } from './bundled.js';
import type { Downloads } from './downloads.js';
import type { LocalFiles } from '../files/local-files.js';
import { folderOf, hashOf } from '../locations.js';
import { isSettingsObject } from '../settings/lookup.js';

export interface SchemaSourceOptions {
  readonly host: Host;
  /** Gives the text of a schema that the editor can read and we cannot; undefined leaves it to us. */
  readonly readSchema?: (uri: string) => Promise<string | undefined>;
}

/** Who wrote a schema out. What settings and the client wrote is dropped when they change. */
export type Author = 'settings' | 'client' | 'ecosystem';

/** Aliases let a short YAML text stand for millions of values. */
const MAX_VALUES = 500_000;
const TOO_LARGE = '';

function textOf(schema: unknown): string {
  let count = 0;
  const text = JSON.stringify(schema, (_key, value: unknown) => (++count > MAX_VALUES ? undefined : value), 2);
  return count > MAX_VALUES ? TOO_LARGE : text;
}

/** Finds the text behind any URI: bundled, written out in settings, open in the editor, on disk or on the web. */
export class SchemaSources implements SchemaReader {
  private readonly written = new Map<string, { readonly text: string; readonly author: Author }>();
  private readonly dialects = new Map<string, Dialect>();

  /** @param forget drops what was read from a URI earlier */
  constructor(
    private readonly options: SchemaSourceOptions,
    private readonly ecosystems: readonly Ecosystem[],
    private readonly files: LocalFiles,
    private readonly downloads: Downloads,
    private readonly forget: (uri: string) => void,
  ) {}

  async read(uri: string): Promise<SchemaText | undefined> {
    const found = await this.find(uri);
    return found && { ...found, dialect: this.dialects.get(uri) };
  }

  neighbours(fileUri: string): Promise<string[]> {
    return this.options.host.findFiles(folderOf(fileUri), [`*.${EXTENSIONS_GLOB}`, `*/*.${EXTENSIONS_GLOB}`]);
  }

  get schemaMaps(): (readonly string[])[] {
    return this.ecosystems.flatMap((ecosystem) => ecosystem.schemaMaps ?? []);
  }

  dialectOf(root: Value): Dialect | undefined {
    return this.ecosystems.map((ecosystem) => ecosystem.dialectOf?.(root)).find((dialect) => dialect);
  }

  /** Answers for `uri` with this schema from now on. */
  serve(uri: string, schema: unknown, author: Author): string {
    return this.serveText(uri, textOf(schema), author);
  }

  serveText(uri: string, text: string, author: Author): string {
    const [base] = splitFragment(uri);
    if (this.written.get(base)?.text !== text) this.forget(base);
    this.written.set(base, { text, author });
    return uri;
  }

  /** Gives a URI to a schema that has none. Its relative references count from `folderUri`. */
  serveUnnamed(schema: unknown, folderUri: string | undefined, author: Author): string {
    const text = textOf(schema);
    const name = `inline-${hashOf(`${folderUri} ${text}`)}.json`;
    const refersOut = isSettingsObject(schema) && folderUri && /"\$ref": "[^#]/.test(text);
    return this.serve(`schemawise://inline/${name}`, refersOut ? { $id: folderUri + name, ...schema } : schema, author);
  }

  stopServing(author: Author): void {
    for (const [uri, entry] of this.written) if (entry.author === author && this.written.delete(uri)) this.forget(uri);
  }

  /** Has a file read by these rules, whatever it declares. */
  setDialect(uri: string, dialect: Dialect): void {
    if (this.dialects.get(uri) !== dialect) this.forget(uri);
    this.dialects.set(uri, dialect);
  }

  /** The URI is a guess, so that a 404 is a usual answer and worth caching. */
  markAsGuess(uri: string): void {
    this.downloads.markAsGuess(uri);
  }

  dialectAt(uri: string): Dialect | undefined {
    return this.dialects.get(uri);
  }

  private async find(uri: string): Promise<SchemaText | undefined> {
    const bundled = bundledSchema(uri, this.ecosystems);
    if (bundled) return { text: textOf(await bundled) };
    const written = this.written.get(uri)?.text;
    if (written === TOO_LARGE) throw new Error(`it holds more than ${MAX_VALUES} values`);
    const text = written ?? (await this.options.readSchema?.(uri)) ?? (await this.files.read(uri, 'schema'));
    if (text !== undefined) return { text };
    if (uri.startsWith('file:')) return undefined;
    if (!isWebUri(uri)) throw new Error('neither the editor nor the server can read this kind of address');
    return this.downloads.get(uri);
  }
}
