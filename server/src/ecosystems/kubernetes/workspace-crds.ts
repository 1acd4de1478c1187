import type { Host } from '../../base/host.js';
import type { LocalFiles } from '../../workspace/files/local-files.js';
import { isWithin } from '../../workspace/locations.js';
import type { Source } from '../../syntax/source.js';
import { crdsIn, crdsInText, type Crd } from './crds.js';
import { projectAround, CrdSearch } from './crd-search.js';

const CANDIDATE = /\.(ya?ml|json)$/i;

export interface FoundCrds {
  /** Those of the folder first, then those of other folders and open files. */
  readonly crds: readonly Crd[];
  /** Sentences on why some may have been missed. */
  readonly gaps: readonly string[];
}

const isSame = (a: Crd, b: Crd | undefined) =>
  a.schema === b?.schema && a.apiVersion === b?.apiVersion && a.kind === b.kind;

/** The CRDs in the workspace's own files. A folder is searched when it first has a resource that is not built in. */
export class WorkspaceCrds {
  private readonly byFile = new Map<string, readonly Crd[]>();
  private readonly searches = new Map<string, CrdSearch>();
  private reloads = Promise.resolve();

  constructor(
    private readonly host: Host,
    private readonly files: LocalFiles,
    private readonly onChange: () => void,
  ) {}

  /** For the files of a workspace folder, or for those of any other folder that is outside them all. */
  async all(folderUri: string, isWorkspace: boolean): Promise<FoundCrds> {
    const top = isWorkspace ? folderUri : await projectAround(folderUri, this.files);
    const start = top ?? folderUri;
    if (start.startsWith('file:') && !this.searches.has(start)) {
      this.searches.set(start, new CrdSearch(this.host, start, top !== undefined, (uri) => this.load(uri)));
    }
    const gaps = (await this.searches.get(start)?.gaps) ?? [];
    const isInside = (uri: string) => Number(isWithin(start, uri));
    const uris = [...this.byFile.keys()].sort().sort((a, b) => isInside(b) - isInside(a));
    return { crds: uris.flatMap((uri) => this.byFile.get(uri)!), gaps };
  }

  /** For editors that do not report new files. */
  lookForNewFiles(): void {
    for (const search of this.searches.values()) void search.repeat().then((isNews) => isNews && this.onChange());
  }

  /** Takes an open file's CRDs from the tree that the editor already has. */
  observe(uri: string, source: Source): void {
    if (this.keep(uri, crdsIn(source, uri))) this.onChange();
  }

  fileChanged(uri: string): void {
    const mayMatter = this.byFile.has(uri) || (this.searches.size > 0 && CANDIDATE.test(uri));
    if (!mayMatter || this.files.isOpen(uri)) return;
    // One at a time, since a change of branch reports thousands of files at once.
    this.reloads = this.reloads.then(async () => {
      if (await this.load(uri)) this.onChange();
    });
  }

  /** True where the file's CRDs have changed. */
  private async load(uri: string): Promise<boolean> {
    // An open file's are taken from its tree.
    if (this.files.isOpen(uri) && this.byFile.has(uri)) return false;
    const text = await this.files.peek(uri).catch(() => undefined);
    return this.keep(uri, crdsInText(text ?? '', uri));
  }

  private keep(uri: string, crds: readonly Crd[]): boolean {
    const before = this.byFile.get(uri) ?? [];
    if (crds.length === before.length && crds.every((crd, index) => isSame(crd, before[index]))) return false;
    if (crds.length) this.byFile.set(uri, crds);
    else this.byFile.delete(uri);
    this.files.watch(uri, 'index');
    return true;
  }
}
