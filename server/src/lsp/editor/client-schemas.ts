import { ErrorCodes } from 'vscode-languageserver';
import type { Client } from './client.js';
import { at, stringsIn } from '../untyped.js';

const OUR_SCHEMES = ['file', 'http', 'https'];

/** These name a schema without saying where it is. */
const NAME_SCHEMES = ['urn', 'tag'];

/** Schemas and associations that only the editor can supply. */
export class ClientSchemas {
  /** The editor answers `custom/schema/request` and `custom/schema/content`. */
  hasProvider = false;
  /** The schemas that `json/schema/modify` has changed, as text by URI. */
  readonly modified = new Map<string, string>();
  private readonly ourSchemes: Set<string>;

  constructor(
    private readonly client: Client,
    initializationOptions: unknown,
    private readonly onWait: (uri: string) => () => void,
  ) {
    const handled = at(initializationOptions, 'handledSchemaProtocols');
    this.ourSchemes = new Set(OUR_SCHEMES.filter((each) => !Array.isArray(handled) || handled.includes(each)));
  }

  leaveDownloadsToClient(): void {
    this.ourSchemes.delete('http');
    this.ourSchemes.delete('https');
  }

  async schemasFor(fileUri: string): Promise<string[]> {
    if (!this.hasProvider) return [];
    return stringsIn(await this.client.tryRequest('custom/schema/request', fileUri)).filter(Boolean);
  }

  /** Undefined where the schema is not the editor's to read. */
  async read(uri: string): Promise<string | undefined> {
    const modified = this.modified.get(uri);
    const scheme = uri.slice(0, uri.indexOf(':')).toLowerCase();
    if (modified !== undefined || this.ourSchemes.has(scheme)) return modified;
    if (this.hasProvider && !OUR_SCHEMES.includes(scheme)) {
      const text = await this.ask('custom/schema/content', uri);
      if (text !== undefined) return text;
    }
    return NAME_SCHEMES.includes(scheme) ? undefined : this.ask('vscode/content', uri);
  }

  private async ask(method: string, uri: string): Promise<string | undefined> {
    const done = this.onWait(uri);
    try {
      const text = await this.client.request(method, uri);
      return typeof text === 'string' ? text : undefined;
    } catch (error) {
      if (at(error, 'code') === ErrorCodes.MethodNotFound) return undefined;
      throw error;
    } finally {
      done();
    }
  }
}
