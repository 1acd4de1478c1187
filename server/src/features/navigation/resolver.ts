import { canonicalUri, resolveUri, splitFragment } from '../../base/uri.js';
import { folderOf, hasScheme } from '../../workspace/locations.js';
import { rootPlace, type Place } from '../../syntax/place.js';
import type { Document } from '../../syntax/source.js';
import { Resources, type Resource, type Sheet, type Trail } from './resources.js';

/** How a resolver reaches other files. */
export interface Shelf {
  /** An open file or one on disk. */
  local(uri: string): Promise<Sheet | undefined>;
  /** The local files that may declare this `$id`, likeliest first. */
  declaring?(id: string, fromUri: string): AsyncIterable<Sheet>;
  remote?(uri: string): Promise<Sheet | undefined>;
}

type Found = readonly [Resources, Resource];

/** Follows references for one request, in the validator's order: this file, its neighbours, the workspace, the web. */
export class Resolver {
  private readonly byDocument = new Map<Document, Resources>();
  private readonly targets = new Map<string, Promise<Found | undefined>>();

  constructor(private readonly shelf: Shelf) {}

  resourcesAt(sheet: Sheet, { document }: Pick<Place, 'document'>): Resources {
    let resources = this.byDocument.get(document);
    if (!resources) this.byDocument.set(document, (resources = new Resources(sheet, rootPlace(document)!)));
    return resources;
  }

  /** The absolute URI of a reference that is written at the place. */
  absolute(sheet: Sheet, place: Place, reference: string): string {
    return resolveUri(reference, this.resourcesAt(sheet, place).around(place).uri);
  }

  /** Undefined where the file that it names cannot be had. */
  async follow(sheet: Sheet, place: Place, reference: string): Promise<Trail | undefined> {
    const own = this.resourcesAt(sheet, place);
    const base = own.around(place);
    const [path, fragment] = splitFragment(reference);
    if (!path) {
      const trail = own.trail(base, fragment);
      // Many schemas give their definitions an `$id` and still point into the file as a whole.
      return trail.target || base === own.root ? trail : own.trail(own.root, fragment);
    }
    const target = resolveUri(path, base.uri);
    const embedded = own.byUri.get(target);
    if (embedded) return own.trail(embedded, fragment);
    const key = `${sheet.uri} ${target}`;
    if (!this.targets.has(key)) this.targets.set(key, this.find(own, target, path));
    const found = await this.targets.get(key);
    return found?.[0].trail(found[1], fragment);
  }

  private async find(from: Resources, target: string, written: string): Promise<Found | undefined> {
    const uri = canonicalUri(from.sheet.uri);
    const neighbour = neighbourOf(uri, from.root.uri, target, written);
    const near = neighbour === uri ? from : neighbour && this.resourcesOf(await this.shelf.local(neighbour));
    if (near) return [near, near.byUri.get(target) ?? near.root];
    for await (const sheet of this.shelf.declaring?.(target, uri) ?? []) {
      const resources = this.resourcesOf(sheet);
      const resource = resources?.byUri.get(target);
      if (resources && resource) return [resources, resource];
    }
    const far = target.startsWith('file:') ? undefined : this.resourcesOf(await this.shelf.remote?.(target));
    return far && [far, far.root];
  }

  /** Those of a file's first document that holds anything. */
  private resourcesOf(sheet: Sheet | undefined): Resources | undefined {
    const document = sheet?.source.documents.find((each) => each.root);
    return sheet && document && this.resourcesAt(sheet, { document });
  }
}

/** The file that stands to this one as the target stands to this one's `$id`. */
function neighbourOf(fileUri: string, id: string, target: string, written: string): string | undefined {
  if (target.startsWith('file:')) return target;
  const folder = folderOf(id);
  if (folder && target.startsWith(folder)) return resolveUri(`./${target.slice(folder.length)}`, fileUri);
  return hasScheme(written) || written.startsWith('/') ? undefined : resolveUri(written, fileUri);
}
