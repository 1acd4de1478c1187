// Where the references of a file under edit lead. It reads local neighbours, and never downloads.
import { draftOf, DRAFTS, type Dialect, type Draft } from '../../schema/dialect.js';
import { SchemaFile } from '../../schema/file.js';
import { MissingSchema } from '../../schema/files.js';
import { isMetaSchemaUri } from '../../schema/meta-schemas.js';
import type { SchemaRegistry } from '../../schema/registry.js';
import { FileIndex, siteAt, type Resource, type Site } from '../../schema/resources.js';
import { canonicalUri, resolveUri, splitFragment } from '../../schema/uri.js';
import { isValueMap, type Value, type ValueMap } from '../../syntax/value.js';

/** `unknown` is anything that would take a download to tell. */
export type Destination =
  | { readonly kind: 'found'; readonly site: Site }
  | { readonly kind: 'no-place'; readonly resource: Resource; readonly fragment: string }
  | { readonly kind: 'no-file'; readonly uri: string }
  | { readonly kind: 'unknown' };

/** What a result rests on: each reference that was followed, and the value that it led to. */
type Trail = (readonly [reference: string, base: string, target: Value | undefined])[];

export type Memo<T> = WeakMap<ValueMap, { readonly key: string; readonly trail: Trail; readonly result: T }>;

/** An index that is told its resources, where `FileIndex` would search the whole file for them. */
class LiveIndex extends FileIndex {
  readonly resources = new Map<Value, Resource>();

  override resourceAt(raw: Value): Resource | undefined {
    return this.resources.get(raw);
  }
}

const neighbourIndexes = new WeakMap<SchemaFile, FileIndex>();

/** For one version of one document. `enter` every subschema, then `load`, and then ask. */
export class References {
  readonly root: Resource;
  private readonly uri: string;
  private readonly index: LiveIndex;
  private readonly byUri = new Map<string, Resource | 'missing'>();
  private readonly wanted = new Set<string>();
  private readonly destinations = new Map<Resource, Map<string, Destination>>();
  private trail: Trail | undefined;

  constructor(uri: string, raw: ValueMap, draft: Draft) {
    this.uri = canonicalUri(uri);
    this.index = new LiveIndex(new SchemaFile(this.uri, '{}'), DRAFTS[draft]);
    this.root = this.addResource(raw, resolveUri(splitFragment(idOf(raw, draft))[0], this.uri), draft);
    this.byUri.set(this.uri, this.root);
  }

  /** Notes a subschema's names and references. Returns the resource that it belongs to. */
  enter(raw: ValueMap, draft: Draft, outer: Resource): Resource {
    const [base, fragment] = splitFragment(draft <= 7 && raw.$ref !== undefined ? '' : idOf(raw, draft));
    const resource = base && raw !== outer.raw ? this.addResource(raw, resolveUri(base, outer.uri), draft) : outer;
    for (const name of [fragment, raw.$anchor, raw.$dynamicAnchor]) {
      if (name && typeof name === 'string') resource.anchors.set(name, { raw, resource, path: [] });
    }
    if (typeof raw.$ref === 'string' && !raw.$ref.startsWith('#')) this.wanted.add(targetOf(raw.$ref, resource)[0]);
    return resource;
  }

  async load(registry: SchemaRegistry): Promise<void> {
    const missing = [...this.wanted].filter((target) => !this.byUri.has(target));
    await Promise.all(missing.map((target) => this.loadNeighbour(target, registry)));
  }

  follow(reference: string, from: Resource): Destination {
    let known = this.destinations.get(from);
    if (!known) this.destinations.set(from, (known = new Map<string, Destination>()));
    let destination = known.get(reference);
    if (!destination) known.set(reference, (destination = this.locate(reference, from)));
    if (from.index === this.index) this.trail?.push([reference, from.uri, rawAt(destination)]);
    return destination;
  }

  siteOf(reference: Value | undefined, from: Resource): Site | undefined {
    const destination = typeof reference === 'string' ? this.follow(reference, from) : undefined;
    return destination?.kind === 'found' ? destination.site : undefined;
  }

  /** `work`'s last result for this subschema and `key`, as long as the references that it followed lead where they did. */
  remember<T>(memo: Memo<T>, raw: ValueMap, key: string, work: () => T): T {
    const known = memo.get(raw);
    if (known?.key === key && known.trail.every((step) => this.stillLeads(...step))) return known.result;
    const trail = (this.trail = []);
    try {
      const result = work();
      memo.set(raw, { key, trail, result });
      return result;
    } finally {
      this.trail = undefined;
    }
  }

  private stillLeads(reference: string, base: string, target: Value | undefined): boolean {
    const from = this.byUri.get(base);
    return typeof from === 'object' && rawAt(this.follow(reference, from)) === target;
  }

  private locate(reference: string, from: Resource): Destination {
    const [uri, fragment] = targetOf(reference, from);
    const isOurs = from.index === this.index;
    const resource = uri === from.uri ? from : isOurs ? this.byUri.get(uri) : from.index.byUri.get(uri);
    if (!resource) return { kind: 'unknown' };
    if (resource === 'missing') return { kind: 'no-file', uri };
    // As in validation, a pointer under an inner `$id` may also count from the root of the file.
    const outermost = isOurs ? this.root : from.index.root;
    const site = siteAt(resource, fragment) ?? (reference.startsWith('#/') ? siteAt(outermost, fragment) : undefined);
    return site ? { kind: 'found', site } : { kind: 'no-place', resource, fragment };
  }

  private addResource(raw: ValueMap, uri: string, draft: Draft): Resource {
    const { index } = this;
    const resource = {
      uri,
      raw,
      index,
      dialect: DRAFTS[draft],
      path: [],
      anchors: new Map(),
      dynamicAnchors: new Map(),
    };
    if (!this.byUri.has(uri)) this.byUri.set(uri, resource);
    index.resources.set(raw, resource);
    return resource;
  }

  private async loadNeighbour(target: string, registry: SchemaRegistry): Promise<void> {
    const uri = this.offlineUri(target);
    if (!uri) return;
    try {
      const file = await registry.fileAt(uri);
      let index = neighbourIndexes.get(file);
      if (!index) neighbourIndexes.set(file, (index = new FileIndex(file, dialectOf(file) ?? this.root.dialect)));
      this.byUri.set(target, index.root);
    } catch (error) {
      // A file that does not parse has its own diagnostics.
      if (error instanceof MissingSchema && uri === target) this.byUri.set(target, 'missing');
    }
  }

  /** The target itself, or the file that stands to this one as the target stands to its `$id`. */
  private offlineUri(target: string): string | undefined {
    if (isMetaSchemaUri(target)) return target;
    if (!this.uri.startsWith('file:')) return undefined;
    if (target.startsWith('file:')) return target;
    const folder = this.root.uri.slice(0, this.root.uri.lastIndexOf('/') + 1);
    return folder && target.startsWith(folder) ? resolveUri(`./${target.slice(folder.length)}`, this.uri) : undefined;
  }
}

const rawAt = (destination: Destination) => (destination.kind === 'found' ? destination.site.raw : undefined);

const targetOf = (reference: string, { uri }: Resource): [uri: string, fragment: string] =>
  reference.startsWith('#') ? [uri, reference.slice(1)] : splitFragment(resolveUri(reference, uri));

function idOf(raw: ValueMap, draft: Draft): string {
  const id = draft === 4 ? raw.id : raw.$id;
  return typeof id === 'string' ? id : '';
}

function dialectOf({ value }: SchemaFile): Dialect | undefined {
  const draft = isValueMap(value) ? draftOf(value.$schema) : undefined;
  return draft && DRAFTS[draft];
}
