import { isMetaSchemaUri } from '../../schema/meta/meta-schemas.js';
import { canonicalUri, fileNameOf } from '../../base/uri.js';
import { folderOf, isWithin } from '../../workspace/locations.js';
import type { FileContext } from '../context.js';
import type { Shelf } from './resolver.js';
import type { Sheet } from './resources.js';
import { EXTENSIONS_GLOB } from '../../syntax/extensions.js';

/** The search for an `$id` comes before each download, so it reads only the nearest files. */
const MOST_FILES_FOR_ID = 2000;
const FILES_AT_ONCE = 32;

/** The open files and those of the workspace, each parsed at most once in a request. */
export class WorkspaceShelf implements Shelf {
  private readonly sheets = new Map<string, Promise<Sheet | undefined>>();
  private readonly open: ReadonlySet<string>;
  private listed: Promise<string[]> | undefined;
  private identified: Promise<{ uri: string; text: string }[]> | undefined;

  constructor(private readonly file: FileContext) {
    this.sheets.set(canonicalUri(file.uri), Promise.resolve(file));
    this.open = new Set(file.openUris().map(canonicalUri));
  }

  local(uri: string): Promise<Sheet | undefined> {
    if (!this.sheets.has(uri)) this.sheets.set(uri, this.file.otherFile(uri));
    return this.sheets.get(uri)!;
  }

  async *declaring(id: string, fromUri: string): AsyncIterable<Sheet> {
    if (isMetaSchemaUri(id)) return;
    this.identified ??= this.uris().then((uris) =>
      this.matching(nearestFirst(uris, this.file.uri).slice(0, MOST_FILES_FOR_ID), (text) =>
        /\bid["']?\s*:/.test(text),
      ),
    );
    const word = longestWord(fileNameOf(id));
    const uris = (await this.identified).filter(({ text }) => text.includes(word)).map(({ uri }) => uri);
    for (const uri of nearestFirst(uris, fromUri)) {
      const sheet = await this.local(uri);
      if (sheet) yield sheet;
    }
  }

  /** The files that may hold a reference which names this. */
  async mentioning(name: string): Promise<Sheet[]> {
    const word = longestWord(name);
    const mentions = (text: string) =>
      text.includes(word) && /\$ref|Ref\b|\$schema.{0,500}#|discriminator|security/.test(text);
    const sheets: Sheet[] = [];
    for (const { uri } of await this.matching(await this.uris(), mentions)) {
      const sheet = await this.local(uri);
      if (sheet) sheets.push(sheet);
    }
    return sheets;
  }

  private async matching(uris: readonly string[], test: (text: string) => boolean) {
    const found: { uri: string; text: string }[] = [];
    for (let at = 0; at < uris.length; at += FILES_AT_ONCE) {
      const batch = uris.slice(at, at + FILES_AT_ONCE);
      const texts = await Promise.all(batch.map((uri) => this.textOf(uri)));
      texts.forEach((text, index) => text !== undefined && test(text) && found.push({ uri: batch[index]!, text }));
    }
    return found;
  }

  private async textOf(uri: string): Promise<string | undefined> {
    if (this.open.has(uri)) return (await this.local(uri))?.source.text;
    return this.file.host.readFile(uri).catch(() => undefined);
  }

  /** A file outside the workspace brings its own folder. */
  private uris(): Promise<string[]> {
    const { host, workspace } = this.file;
    const uri = canonicalUri(this.file.uri);
    const list = async () => {
      const folders = workspace.folders.map((folder) => canonicalUri(folder.uri));
      const searches = folders.map((folder) => [folder, `**/*.${EXTENSIONS_GLOB}`] as const);
      const isOutside = !folders.some((folder) => isWithin(folder, uri));
      const all = [...searches, ...(isOutside ? [[folderOf(uri), `*.${EXTENSIONS_GLOB}`] as const] : [])];
      const local = all.filter(([folder]) => folder.startsWith('file:'));
      const found = await Promise.all(local.map(([folder, glob]) => host.findFiles(folder, [glob]).catch(() => [])));
      const own = found.flat().filter((each) => !each.includes('/node_modules/'));
      return [...new Set([uri, ...this.open, ...own.map(canonicalUri).sort()])];
    };
    return (this.listed ??= list());
  }
}

/** What every spelling of the name has, whichever of its other characters are escaped. */
const longestWord = (name: string): string =>
  name.split(/[^\w.-]+/).reduce((longest, word) => (word.length > longest.length ? word : longest), '');

function nearestFirst(uris: readonly string[], fromUri: string): string[] {
  const from = canonicalUri(fromUri).split('/');
  const distance = (uri: string) => {
    const steps = uri.split('/');
    const shared = steps.findIndex((step, index) => step !== from[index]);
    return shared < 0 ? 0 : steps.length + from.length - 2 * shared;
  };
  const distances = new Map(uris.map((uri) => [uri, distance(uri)]));
  return uris.toSorted((a, b) => distances.get(a)! - distances.get(b)!);
}
