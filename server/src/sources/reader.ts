import type { Host } from '../host.js';
import type { SchemaReader, SchemaText } from '../schema/files.js';
import { isWebUri, splitFragment } from '../schema/uri.js';
import type { LocalFiles } from './files.js';
import { folderOf } from './locations.js';
import type { Settings } from './settings/settings.js';

export interface ReaderOptions {
  readonly host: Host;
  /** Gives the text of a schema that the editor can read and we cannot; undefined leaves it to us. */
  readonly readSchema?: (uri: string) => Promise<string | undefined>;
  /** Called when a download starts. Returns a function to call when it ends. */
  readonly onDownload?: (url: string) => () => void;
}

/** Finds the text behind any URI: written in settings, open in the editor, on disk or on the web. */
export class Reader implements SchemaReader {
  private readonly inlined = new Map<string, string>();

  constructor(
    private readonly options: ReaderOptions,
    private readonly files: LocalFiles,
    private readonly settings: () => Promise<Settings>,
    private readonly onChange: (uri: string) => void,
  ) {}

  async read(uri: string): Promise<SchemaText | undefined> {
    const { host, readSchema, onDownload } = this.options;
    const text = this.inlined.get(uri) ?? (await this.files.read(uri));
    if (text !== undefined) return { text };
    if (uri.startsWith('file:')) return undefined;
    const provided = await readSchema?.(uri);
    if (provided !== undefined) return { text: provided };
    if (!isWebUri(uri)) throw new Error('nothing provides it');
    const { network } = await this.settings();
    return host.download(uri, {
      ...network,
      onUpdate: () => this.onChange(uri),
      onWait: onDownload && (() => onDownload(uri)),
    });
  }

  neighbours(fileUri: string): Promise<string[]> {
    return this.options.host.findFiles(folderOf(fileUri), ['*.{json,yaml,yml}', '*/*.{json,yaml,yml}']);
  }

  inline(schema: unknown, uri = `schemawise://inline/${this.inlined.size}.json`): string {
    this.inlined.set(splitFragment(uri)[0], JSON.stringify(schema, null, 2));
    return uri;
  }
}
