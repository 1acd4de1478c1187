import type { Host } from '../../host.js';
import { causeOf } from '../../schema/files.js';
import { canonicalUri } from '../../schema/uri.js';
import type { LocalFiles } from '../../sources/files.js';
import { pathWithin } from '../../sources/locations.js';
import { parse } from '../../syntax/parse.js';
import type { Source } from '../../syntax/source.js';
import { templateOf } from '../templates.js';
import { CRD_KIND, crdsIn, type Crd } from './crds.js';

const MAX_FILES = 20_000;
const FILES_AT_ONCE = 32;
const CANDIDATE = /\.(ya?ml|json)$/i;
const DEFINES_CRD = new RegExp(`kind["']?\\s*:\\s*["']?${CRD_KIND}`);

const isSame = (a: Crd, b: Crd | undefined) =>
  a.schema === b?.schema && a.apiVersion === b?.apiVersion && a.kind === b.kind;

/** The CRDs in the workspace's own files. A folder is searched when it first has a resource that is not built in. */
export class WorkspaceCrds {
  private readonly byFile = new Map<string, readonly Crd[]>();
  private readonly searches = new Map<string, Promise<void>>();

  private reloads = Promise.resolve();

  constructor(
    private readonly host: Host,
    private readonly files: LocalFiles,
    private readonly onChange: () => void,
  ) {}

  /** Those of the folder first, then those of other folders and open files. */
  async all(folderUri: string | undefined): Promise<Crd[]> {
    if (folderUri && !this.searches.has(folderUri)) this.searches.set(folderUri, this.search(folderUri));
    await this.searches.get(folderUri ?? '');
    const isInside = (uri: string) => Number(pathWithin(canonicalUri(folderUri ?? 'none:'), uri) !== undefined);
    const uris = [...this.byFile.keys()].sort().sort((a, b) => isInside(b) - isInside(a));
    return uris.flatMap((uri) => this.byFile.get(uri)!);
  }

  /** Takes an open file's CRDs from the tree that the editor already has. */
  observe(uri: string, source: Source): void {
    if (this.files.isOpenWith(uri, source.text) && this.keep(uri, crdsIn(source, uri))) this.onChange();
  }

  fileChanged(uri: string): void {
    const mayMatter = this.byFile.has(uri) || (this.searches.size > 0 && CANDIDATE.test(uri));
    if (!mayMatter || this.files.isOpen(uri)) return;
    // One at a time, since a change of branch reports thousands of files at once.
    this.reloads = this.reloads.then(async () => {
      if (await this.load(uri)) this.onChange();
    });
  }

  private async search(folderUri: string): Promise<void> {
    const found = await this.host
      .findFiles(folderUri, ['**/*.{yaml,yml,json,YAML,YML,JSON}'])
      .catch((error: unknown) => {
        this.host.log(`Cannot search ${folderUri} for CRDs: ${causeOf(error)}.`);
        return [];
      });
    const isYaml = (uri: string) => Number(/l$/i.test(uri));
    const waiting = found.map(canonicalUri).filter((uri) => !this.byFile.has(uri));
    const queue = waiting
      .sort((a, b) => isYaml(b) - isYaml(a))
      .slice(0, MAX_FILES)
      .values();
    const work = async () => {
      for (const uri of queue) await this.load(uri);
    };
    await Promise.all(Array.from({ length: FILES_AT_ONCE }, work));
  }

  /** True where the file's CRDs have changed. */
  private async load(uri: string): Promise<boolean> {
    const text = await this.files.peek(uri).catch(() => undefined);
    if (text === undefined || !text.includes(CRD_KIND) || !DEFINES_CRD.test(text)) return this.keep(uri, []);
    const format = /\.json$/i.test(uri) ? 'json' : 'yaml';
    const template = format === 'yaml' ? templateOf(text) : undefined;
    return this.keep(uri, crdsIn(parse(text, { format, yamlVersion: '1.2', template }), uri));
  }

  private keep(uri: string, crds: readonly Crd[]): boolean {
    const before = this.byFile.get(uri) ?? [];
    if (crds.length === before.length && crds.every((crd, index) => isSame(crd, before[index]))) return false;
    if (crds.length) this.byFile.set(uri, crds);
    else this.byFile.delete(uri);
    this.files.watch(uri);
    return true;
  }
}
