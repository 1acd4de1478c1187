// Walks a folder for the files that may hold CRDs.
import type { Host } from '../../base/host.js';
import { causeOf } from '../../schema/references/loader.js';
import { canonicalUri, displayUri } from '../../base/uri.js';
import type { LocalFiles } from '../../workspace/files/local-files.js';
import { parentOf } from '../../workspace/locations.js';
import { PROJECT_FILE_NAMES } from '../../workspace/project/names.js';

const MAX_FILES = 20_000;
const CUT_SHORT = `The search for CRDs stopped at its limit of ${MAX_FILES} files. Files with "crd" in their path come first.`;
const FILES_AT_ONCE = 32;
const NAMES = '*.{yaml,yml,json,YAML,YML,JSON}';
/** `.git` is a file in a worktree or a submodule. */
const PROJECT_SIGNS = ['.git/HEAD', '.git', ...PROJECT_FILE_NAMES];

/** After a walk comes a rest this many times as long, so that a large folder is seldom walked. */
const REST_FACTOR = 50;
const MIN_REST_MILLISECONDS = 1000;

export async function projectAround(folderUri: string, files: LocalFiles): Promise<string | undefined> {
  const has = async (uri: string) => (await files.peek(uri).catch(() => undefined)) !== undefined;
  for (let folder: string | undefined = folderUri; folder; folder = parentOf(folder)) {
    for (const name of PROJECT_SIGNS) if (await has(folder + name)) return folder;
  }
  return undefined;
}

export class CrdSearch {
  /** Sentences on what the first walk has missed. They are logged too, as the catalog may stand in for a missed CRD. */
  readonly gaps: Promise<readonly string[]>;
  private readonly visited = new Set<string>();
  private restsUntil = Infinity;

  /**
   * @param isDeep false for the folder of a lone file, which may be a whole home folder
   * @param visit reads a file, and says whether it has brought CRDs
   */
  constructor(
    private readonly host: Host,
    private readonly folderUri: string,
    private readonly isDeep: boolean,
    private readonly visit: (uri: string) => Promise<boolean>,
  ) {
    this.gaps = this.walk()
      .then(
        ({ isCutShort }) => (isCutShort ? [CUT_SHORT] : []),
        (error: unknown) => [`The search of ${displayUri(folderUri)} for CRDs failed: ${causeOf(error)}.`],
      )
      .then((gaps) => (gaps.forEach((gap) => host.log(gap)), gaps));
  }

  /** Visits the files that have appeared since, unless it is too soon. True where they have brought CRDs. */
  async repeat(): Promise<boolean> {
    if (Date.now() < this.restsUntil) return false;
    return (await this.walk().catch(() => undefined))?.hasFound ?? false;
  }

  private async walk(): Promise<{ hasFound: boolean; isCutShort: boolean }> {
    this.restsUntil = Infinity;
    const started = Date.now();
    const globs = this.isDeep ? [`**/${NAMES}`] : [NAMES, `*/${NAMES}`, `*/*/${NAMES}`];
    const found = await this.host.findFiles(this.folderUri, globs);
    const rest = Math.max(MIN_REST_MILLISECONDS, REST_FACTOR * (Date.now() - started));
    const waiting = found.map(canonicalUri).filter((uri) => !this.visited.has(uri));
    const isCutShort = waiting.length > MAX_FILES;
    if (isCutShort) waiting.sort((a, b) => this.likelihood(b) - this.likelihood(a));
    const queue = waiting.slice(0, MAX_FILES).values();
    let hasFound = false;
    const work = async () => {
      for (const uri of queue) {
        this.visited.add(uri);
        if (await this.visit(uri)) hasFound = true;
      }
    };
    await Promise.all(Array.from({ length: FILES_AT_ONCE }, work));
    if (!isCutShort) this.restsUntil = Date.now() + rest;
    return { hasFound, isCutShort };
  }

  private likelihood(uri: string): number {
    return 2 * Number(/crd/i.test(uri.slice(this.folderUri.length))) + Number(/l$/i.test(uri));
  }
}
