import type { Host } from '../../host.js';
import { causeOf } from '../../schema/files.js';
import { canonicalUri, displayUri } from '../../schema/uri.js';
import type { LocalFiles } from '../../sources/files.js';
import { parentOf, pathWithin } from '../../sources/locations.js';
import { PROJECT_FILE_NAMES } from '../../sources/project/names.js';
import type { Source } from '../../syntax/source.js';
import { crdsIn, crdsInText, type Crd } from './crds.js';

const MAX_FILES = 20_000;
const FILES_AT_ONCE = 32;
const NAMES = '*.{yaml,yml,json,YAML,YML,JSON}';
/** `.git` is a file in a worktree or a submodule. */
const PROJECT_SIGNS = ['.git/HEAD', '.git', ...PROJECT_FILE_NAMES];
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
  private readonly searches = new Map<string, Promise<FoundCrds['gaps']>>();
  private reloads = Promise.resolve();

  constructor(
    private readonly host: Host,
    private readonly files: LocalFiles,
    private readonly onChange: () => void,
  ) {}

  /** For the files of a workspace folder, or for those of any other folder that is outside them all. */
  async all(folderUri: string, isWorkspace: boolean): Promise<FoundCrds> {
    const top = isWorkspace ? folderUri : await this.projectAround(folderUri);
    // A lone file may be in a home folder, which is too much to walk through.
    const [start, globs] = top ? [top, [`**/${NAMES}`]] : [folderUri, [NAMES, `*/${NAMES}`, `*/*/${NAMES}`]];
    if (start.startsWith('file:') && !this.searches.has(start)) this.searches.set(start, this.search(start, globs));
    const gaps = (await this.searches.get(start)) ?? [];
    const isInside = (uri: string) => Number(pathWithin(start, uri) !== undefined);
    const uris = [...this.byFile.keys()].sort().sort((a, b) => isInside(b) - isInside(a));
    return { crds: uris.flatMap((uri) => this.byFile.get(uri)!), gaps };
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

  private async projectAround(folderUri: string): Promise<string | undefined> {
    const has = async (uri: string) => (await this.files.peek(uri).catch(() => undefined)) !== undefined;
    for (let folder: string | undefined = folderUri; folder; folder = parentOf(folder)) {
      for (const name of PROJECT_SIGNS) if (await has(folder + name)) return folder;
    }
    return undefined;
  }

  private async search(folderUri: string, globs: readonly string[]): Promise<FoundCrds['gaps']> {
    let found: string[];
    try {
      found = await this.host.findFiles(folderUri, globs);
    } catch (error) {
      return this.logged(`The search of ${displayUri(folderUri)} for CRDs failed: ${causeOf(error)}.`);
    }
    const waiting = found.map(canonicalUri).filter((uri) => !this.byFile.has(uri));
    const promise = (uri: string) => 2 * Number(/crd/i.test(uri.slice(folderUri.length))) + Number(/l$/i.test(uri));
    if (waiting.length > MAX_FILES) waiting.sort((a, b) => promise(b) - promise(a));
    const queue = waiting.slice(0, MAX_FILES).values();
    const work = async () => {
      for (const uri of queue) await this.load(uri);
    };
    await Promise.all(Array.from({ length: FILES_AT_ONCE }, work));
    if (waiting.length <= MAX_FILES) return [];
    return this.logged(
      `The search for CRDs stopped at its limit of ${MAX_FILES} files. Files with "crd" in their path come first.`,
    );
  }

  /** Logged too, since the catalog may stand in for a CRD that was missed. */
  private logged(gap: string): string[] {
    this.host.log(gap);
    return [gap];
  }

  /** True where the file's CRDs have changed. */
  private async load(uri: string): Promise<boolean> {
    const text = await this.files.peek(uri).catch(() => undefined);
    return this.keep(uri, crdsInText(text ?? '', uri));
  }

  private keep(uri: string, crds: readonly Crd[]): boolean {
    const before = this.byFile.get(uri) ?? [];
    if (crds.length === before.length && crds.every((crd, index) => isSame(crd, before[index]))) return false;
    if (crds.length) this.byFile.set(uri, crds);
    else this.byFile.delete(uri);
    this.files.watch(uri, 'crd');
    return true;
  }
}
