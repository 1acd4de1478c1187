import { canonicalUri, resolveUri } from '../../base/uri.js';
import {
  findFile,
  fragmentScopes,
  resourceIn,
  splitReference,
  type FileProvider,
} from '../../schema/references/resolver.js';
import { rootPlace, type Place } from '../../syntax/place.js';
import type { Document } from '../../syntax/source.js';
import type { ValueNode } from '../../syntax/tree.js';
import type { FileContext } from '../context.js';
import { Roles } from './roles.js';
import { TreeIndex, type ReferenceTarget, type TreeFile } from './tree-index.js';

/** Follows references in the trees of files, for one request. */
export class TreeResolver {
  private readonly byDocument = new Map<Document, TreeIndex>();
  private readonly targets = new Map<string, Promise<TreeIndex | undefined>>();

  private constructor(
    readonly roles: Roles,
    private readonly files: FileProvider<TreeFile>,
  ) {}

  static async create({ workspace }: FileContext, files: FileProvider<TreeFile>): Promise<TreeResolver> {
    return new TreeResolver(new Roles(await workspace.referenceConventions()), files);
  }

  /** @param referrer gives its draft to a file that declares none, as in evaluation */
  indexOf(file: TreeFile, { document }: Pick<Place, 'document'>, referrer?: TreeIndex): TreeIndex {
    let index = this.byDocument.get(document);
    if (!index)
      this.byDocument.set(
        document,
        (index = new TreeIndex(file, rootPlace(document)!, this.roles, referrer?.root.draft)),
      );
    return index;
  }

  /** The absolute URI of a reference that is written at the place. */
  absolute(file: TreeFile, place: Place, reference: string): string {
    return resolveUri(reference, this.indexOf(file, place).resourceAround(place).uri);
  }

  /** Undefined where the file that it names is not available. */
  async follow(file: TreeFile, place: Place, reference: string): Promise<ReferenceTarget | undefined> {
    const own = this.indexOf(file, place);
    const base = own.resourceAround(place);
    const [uri, fragment] = splitReference(reference, base.uri);
    const index = uri === base.uri || own.byUri.has(uri) ? own : await this.find(uri, own);
    if (!index) return undefined;
    const scopes = fragmentScopes(reference, uri === base.uri ? base : resourceIn(index, uri), own.root);
    const targets = scopes.map((resource) => index.lookUp(resource, fragment));
    return targets.find((target) => target.place) ?? targets.at(-1);
  }

  /** As `follow`, for a place in a file that this resolver has already seen. */
  async followFrom(place: Place, reference: string): Promise<Place<ValueNode> | undefined> {
    const file = this.byDocument.get(place.document)?.file;
    return file && (await this.follow(file, place, reference))?.place;
  }

  private find(uri: string, from: TreeIndex): Promise<TreeIndex | undefined> {
    const key = `${canonicalUri(from.file.uri)} ${uri}`;
    if (!this.targets.has(key)) this.targets.set(key, findFile(uri, from, this.indexedFiles(from)));
    return this.targets.get(key)!;
  }

  /** A file's schema is its first document that is not empty. */
  private indexedFiles(referrer: TreeIndex): FileProvider<TreeIndex> {
    const { files } = this;
    const indexed = (file: TreeFile | undefined) => {
      const document = file?.source.documents.find((each) => each.root);
      return file && document && this.indexOf(file, { document }, referrer);
    };
    return {
      open: async (uri) => indexed(await files.open(uri)),
      async *declaring(id, fromUri) {
        for await (const file of files.declaring?.(id, fromUri) ?? []) yield* [indexed(file) ?? []].flat();
      },
    };
  }
}
