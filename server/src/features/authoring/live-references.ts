// Where the references of a file under edit lead.
import { DRAFTS, type Draft } from '../../schema/dialect.js';
import { SchemaFile } from '../../schema/references/schema-file.js';
import type { SchemaRegistry } from '../../schema/references/registry.js';
import { identifiersOf, splitReference } from '../../schema/references/resolver.js';
import { FileIndex, locationFor, type Resource, type SchemaLocation } from '../../schema/references/resources.js';
import { canonicalUri, resolveUri } from '../../base/uri.js';
import type { Value, ValueMap } from '../../syntax/value.js';
import { readNeighbour } from './neighbours.js';
import type { SubschemaSummary } from './subschema-summary.js';

/** `unknown` is anything that would take a download to tell. */
export type ReferenceOutcome =
  | { readonly kind: 'found'; readonly location: SchemaLocation }
  | { readonly kind: 'no-place'; readonly resource: Resource; readonly fragment: string }
  | { readonly kind: 'no-file'; readonly uri: string }
  | { readonly kind: 'unknown' };

/** A reference that a memoised result depends on, and where it led then. */
interface FollowedReference {
  readonly reference: string;
  readonly base: string;
  readonly outcome: Value;
}

export type ReferenceMemo<T> = WeakMap<
  ValueMap,
  { key: readonly unknown[]; followed: readonly FollowedReference[]; result: T }
>;

/** An index whose resources are added from outside, since searching the whole file at each keystroke is too slow. */
class LiveIndex extends FileIndex {
  readonly resources = new Map<Value, Resource>();

  override resourceAt(raw: Value): Resource | undefined {
    return this.resources.get(raw);
  }
}

/** For one version of one document. Call `load` before asking. */
export class LiveReferences {
  readonly root: Resource;
  private readonly uri: string;
  private readonly index: LiveIndex;
  private readonly byUri = new Map<string, Resource | 'missing'>();
  private readonly wanted = new Set<string>();
  private readonly destinations = new Map<Resource, Map<string, ReferenceOutcome>>();
  private followed: Map<ReferenceOutcome, FollowedReference> | undefined;

  constructor(uri: string, summary: SubschemaSummary) {
    const { raw, rules } = summary;
    this.uri = canonicalUri(uri);
    this.index = new LiveIndex(new SchemaFile(this.uri, '{}'), DRAFTS[rules.draft]);
    this.root = this.addResource(raw, resolveUri(identifiersOf(raw, rules.draft, true).id, this.uri), rules.draft);
    this.byUri.set(this.uri, this.root);
    this.collectIdentifiers(summary, this.root, new Set());
  }

  async load(registry: SchemaRegistry): Promise<void> {
    const from = { fileUri: this.uri, root: this.root, byUri: new Map() };
    const missing = [...this.wanted].filter((target) => !this.byUri.has(target));
    const found = await Promise.all(missing.map((target) => readNeighbour(registry, target, from)));
    for (const [index, neighbour] of found.entries()) if (neighbour) this.byUri.set(missing[index]!, neighbour);
  }

  follow(reference: string, from: Resource): ReferenceOutcome {
    let known = this.destinations.get(from);
    if (!known) this.destinations.set(from, (known = new Map<string, ReferenceOutcome>()));
    let destination = known.get(reference);
    if (!destination) known.set(reference, (destination = this.locate(reference, from)));
    if (from.index === this.index)
      this.followed?.set(destination, { reference, base: from.uri, outcome: outcomeOf(destination) });
    return destination;
  }

  locationOf(reference: Value | undefined, from: Resource): SchemaLocation | undefined {
    const destination = typeof reference === 'string' ? this.follow(reference, from) : undefined;
    return destination?.kind === 'found' ? destination.location : undefined;
  }

  /** `work`'s last result for this subschema and `key`, as long as the references that it followed lead where they did. */
  memoise<T>(memo: ReferenceMemo<T>, raw: ValueMap, key: readonly unknown[], work: () => T): T {
    const known = memo.get(raw);
    if (
      known?.key.every((part, index) => part === key[index]) &&
      known.followed.every((step) => this.stillHolds(step))
    ) {
      return known.result;
    }
    const outer = this.followed;
    const followed = (this.followed = new Map<ReferenceOutcome, FollowedReference>());
    try {
      const result = work();
      memo.set(raw, { key, followed: [...followed.values()], result });
      return result;
    } finally {
      this.followed = outer;
      for (const [destination, step] of followed) outer?.set(destination, step);
    }
  }

  private stillHolds({ reference, base, outcome }: FollowedReference): boolean {
    const from = this.byUri.get(base);
    return typeof from === 'object' && outcomeOf(this.follow(reference, from)) === outcome;
  }

  private collectIdentifiers(summary: SubschemaSummary, outer: Resource, seen: Set<SubschemaSummary>): void {
    const { raw } = summary;
    seen.add(summary);
    const isRoot = raw === outer.raw;
    const { id, draft, anchors } = identifiersOf(raw, outer.dialect.draft, isRoot);
    const resource = id && !isRoot ? this.addResource(raw, resolveUri(id, outer.uri), draft) : outer;
    for (const [name] of anchors)
      if (!resource.anchors.has(name)) resource.anchors.set(name, { raw, resource, path: [] });
    if (typeof raw.$ref === 'string') this.wanted.add(splitReference(raw.$ref, resource.uri)[0]);
    for (const [, child] of summary.children)
      if (child.hasIdentifiers && !seen.has(child)) this.collectIdentifiers(child, resource, seen);
  }

  private locate(reference: string, from: Resource): ReferenceOutcome {
    const [uri, fragment] = splitReference(reference, from.uri);
    const isOurs = from.index === this.index;
    const resource = uri === from.uri ? from : isOurs ? this.byUri.get(uri) : from.index.byUri.get(uri);
    if (!resource) return { kind: 'unknown' };
    if (resource === 'missing') return { kind: 'no-file', uri };
    const location = locationFor(reference, fragment, resource, isOurs ? this.root : from.index.root);
    return location ? { kind: 'found', location } : { kind: 'no-place', resource, fragment };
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
}

function outcomeOf(destination: ReferenceOutcome): Value {
  if (destination.kind === 'found') return destination.location.raw;
  return destination.kind === 'no-place' ? destination.resource.raw : destination.kind;
}
