// Which description a file is a part of, and which part.
import type { Host } from '../../base/host.js';
import { fileNameOf } from '../../base/uri.js';
import { splitReference } from '../../schema/references/resolver.js';
import { EXTENSIONS_GLOB } from '../../syntax/extensions.js';
import { stringAt } from '../../syntax/members.js';
import { resolve, type ValueNode } from '../../syntax/tree.js';
import type { LocalFiles } from '../../workspace/files/local-files.js';
import { folderOf, isWithin, parentOf } from '../../workspace/locations.js';
import { openApiVersionOf, type OpenApiVersion } from './openapi.js';
import { partsOf, type PartType } from './structure.js';
import { rootOf, TargetFinder } from './targets.js';

/** A description with all that it refers to. */
export interface ApiDescription {
  readonly uri: string;
  readonly root: ValueNode;
  readonly version: OpenApiVersion;
  /** For each other file, the type of the value at each fragment that is referred to. */
  readonly fragments: ReadonlyMap<string, ReadonlyMap<string, PartType>>;
  /** The files that have each `operationId`. */
  readonly operations: ReadonlyMap<string, ReadonlySet<string>>;
  /** Some reference could not be followed. */
  readonly open: boolean;
}

const FOLDERS_SEARCHED = 6;
const SEARCHED = [
  `*.${EXTENSIONS_GLOB}`,
  `{api,apis,openapi,swagger,spec,specs,specification,docs}/*.${EXTENSIONS_GLOB}`,
];
/** In a folder with more files than this, only those with a likely name are read. */
const FEW_FILES = 30;
const LIKELY_NAME = /api|swagger|spec|public|index|main|root|v\d/i;
const VERSION_KEY = /(?:^|[{,])\s*["']?(?:openapi|swagger)["']?\s*:\s*["']?[23]/m;

export class Descriptions {
  private readonly byFolder = new Map<string, Promise<string[]>>();
  private readonly byUri = new Map<string, Promise<ApiDescription | undefined>>();

  constructor(
    private readonly host: Host,
    private readonly files: LocalFiles,
  ) {}

  /** The nearest one that refers to the file, from its folder or above. */
  async owning(uri: string, workspaceFolderUri: string | undefined): Promise<ApiDescription | undefined> {
    let folder = uri.startsWith('file:') ? folderOf(uri) : undefined;
    for (let count = 0; folder && count < FOLDERS_SEARCHED; count++, folder = parentOf(folder)) {
      if (workspaceFolderUri && !isWithin(workspaceFolderUri, folder)) break;
      for (const candidate of await this.descriptionsIn(folder)) {
        const description = await this.at(candidate);
        if (description?.fragments.has(uri)) return description;
      }
    }
    return undefined;
  }

  at(uri: string): Promise<ApiDescription | undefined> {
    let description = this.byUri.get(uri);
    if (!description) this.byUri.set(uri, (description = this.read(uri)));
    return description;
  }

  /** For when one of their files has changed. */
  clear(): void {
    this.byUri.clear();
  }

  /** A file that was just opened or saved may be a new description. */
  add(uri: string): boolean {
    const folders = [folderOf(uri), parentOf(folderOf(uri))].filter((folder) => folder !== undefined);
    return folders.filter((folder) => this.byFolder.delete(folder)).length > 0;
  }

  private descriptionsIn(folder: string): Promise<string[]> {
    let uris = this.byFolder.get(folder);
    if (!uris) this.byFolder.set(folder, (uris = this.search(folder).catch(() => [])));
    return uris;
  }

  private async search(folder: string): Promise<string[]> {
    const all = await this.host.findFiles(folder, SEARCHED);
    const candidates =
      all.length > FEW_FILES ? all.filter((uri) => LIKELY_NAME.test(fileNameOf(uri))).slice(0, 200) : all;
    const texts = await Promise.all(candidates.map((uri) => this.files.peek(uri).catch(() => undefined)));
    return candidates.filter((_uri, index) => VERSION_KEY.test(texts[index]?.slice(0, 65_536) ?? ''));
  }

  private async read(uri: string): Promise<ApiDescription | undefined> {
    const root = rootOf(await this.files.parsed(uri));
    const version = openApiVersionOf(root);
    if (!root || !version) return undefined;
    const fragments = new Map<string, Map<string, PartType>>();
    const operations = new Map<string, Set<string>>();
    const finder = new TargetFinder((each) => this.files.parsed(each), { uri, node: resolve(root) });
    const queue = [{ uri, node: resolve(root), type: 'root' }];
    let open = false;
    for (const file of queue) {
      for (const { type, node, reference } of partsOf(file.node, file.type)) {
        const id = type === 'operation' ? stringAt(node, 'operationId') : undefined;
        if (id !== undefined) operations.set(id, (operations.get(id) ?? new Set<string>()).add(file.uri));
        if (reference === undefined) continue;
        const [targetUri, fragment] = splitReference(reference, file.uri);
        if (targetUri === uri || fragments.get(targetUri)?.has(fragment)) continue;
        const target = await finder.find(reference, file.uri);
        open ||= target.kind !== 'found';
        if (target.kind !== 'found') continue;
        fragments.set(targetUri, (fragments.get(targetUri) ?? new Map<string, PartType>()).set(fragment, type));
        queue.push({ ...target, type });
      }
    }
    return { uri, root, version, fragments, operations, open };
  }
}
