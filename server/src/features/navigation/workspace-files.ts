import type { FileProvider } from '../../schema/references/resolver.js';
import { canonicalUri, fileNameOf } from '../../base/uri.js';
import { folderOf, isWithin } from '../../workspace/locations.js';
import type { FileContext } from '../context.js';
import type { TreeFile } from './tree-index.js';
import { EXTENSIONS_GLOB } from '../../syntax/extensions.js';

/** The search for an `$id` comes before each download, so it reads only the nearest files. */
const MAX_FILES_FOR_ID = 2000;
const FILES_AT_ONCE = 32;

/** The open files and those of the workspace, each parsed at most once in a request. */
export class WorkspaceFiles implements FileProvider<TreeFile> {
  private readonly files = new Map<string, Promise<TreeFile | undefined>>();
  private readonly openUris: ReadonlySet<string>;
  private listed: Promise<string[]> | undefined;
  private identified: Promise<{ uri: string; text: string }[]> | undefined;

  /** @param mayDownload whether `open` also gives schemas from the web */
  constructor(
    private readonly file: FileContext,
    private readonly mayDownload = false,
  ) {
    this.files.set(canonicalUri(file.uri), Promise.resolve(file));
    this.openUris = new Set(file.openUris().map(canonicalUri));
  }

  async open(uri: string): Promise<TreeFile | undefined> {
    const isRemote = !uri.startsWith('file:') && !this.openUris.has(uri);
    if (isRemote && this.mayDownload) return this.file.workspace.registry.fileAt(uri).catch(() => undefined);
    return this.local(uri);
  }

  private local(uri: string): Promise<TreeFile | undefined> {
    if (!this.files.has(uri)) this.files.set(uri, this.file.otherFile(uri));
    return this.files.get(uri)!;
  }

  async *declaring(id: string, fromUri: string): AsyncIterable<TreeFile> {
    this.identified ??= this.uris().then((uris) =>
      this.matching(nearestFirst(uris, this.file.uri).slice(0, MAX_FILES_FOR_ID), (text) => /\bid["']?\s*:/.test(text)),
    );
    const word = longestWord(fileNameOf(id));
    const uris = (await this.identified).filter(({ text }) => text.includes(word)).map(({ uri }) => uri);
    for (const uri of nearestFirst(uris, fromUri)) {
      const file = await this.local(uri);
      if (file) yield file;
    }
  }

  /** The files that may hold a reference to this name. `keys` are those that references stand under. */
  async mentioning(name: string, keys: readonly string[]): Promise<TreeFile[]> {
    const word = longestWord(name);
    const mayRefer = (text: string) =>
      text.includes(word) && (keys.some((key) => text.includes(key)) || /\$schema.{0,500}#/.test(text));
    const files: TreeFile[] = [];
    for (const { uri } of await this.matching(await this.uris(), mayRefer)) {
      const file = await this.local(uri);
      if (file) files.push(file);
    }
    return files;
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
    if (this.openUris.has(uri)) return (await this.local(uri))?.source.text;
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
      return [...new Set([uri, ...this.openUris, ...own.map(canonicalUri).sort()])];
    };
    return (this.listed ??= list());
  }
}

/** The longest part of a name that is never escaped, and so is in the text of every reference to it. */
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
