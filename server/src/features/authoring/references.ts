// Where the references of a file under edit lead.
import { DRAFTS, type Draft } from '../../schema/dialect.js';
import { SchemaFile } from '../../schema/references/schema-file.js';
import type { SchemaRegistry } from '../../schema/references/registry.js';
import { identifiersOf, splitReference } from '../../schema/references/resolver.js';
import { FileIndex, locationFor, type Resource, type SchemaLocation } from '../../schema/references/resources.js';
import { canonicalUri, resolveUri } from '../../base/uri.js';
import type { Value, ValueMap } from '../../syntax/value.js';
import { readNeighbour } from './neighbours.js';
import type { Survey } from './survey.js';

/** `unknown` is anything that would take a download to tell. */
export type Destination =
  | { readonly kind: 'found'; readonly site: SchemaLocation }
  | { readonly kind: 'no-place'; readonly resource: Resource; readonly fragment: string }
  | { readonly kind: 'no-file'; readonly uri: string }
  | { readonly kind: 'unknown' };

/** One thing that a result rests on: a reference that was followed, and what came of it. */
interface Step {
  readonly reference: string;
  readonly base: string;
  readonly outcome: Value;
}

export type Memo<T> = WeakMap<ValueMap, { key: readonly unknown[]; trail: readonly Step[]; result: T }>;

/** An index that is told its resources, where `FileIndex` would search the whole file for them. */
class LiveIndex extends FileIndex {
  readonly resources = new Map<Value, Resource>();

  override resourceAt(raw: Value): Resource | undefined {
    return this.resources.get(raw);
  }
}

/** For one version of one document. Call `load` before asking. */
export class References {
  readonly root: Resource;
  private readonly uri: string;
  private readonly index: LiveIndex;
  private readonly byUri = new Map<string, Resource | 'missing'>();
  private readonly wanted = new Set<string>();
  private readonly destinations = new Map<Resource, Map<string, Destination>>();
  private trail: Map<Destination, Step> | undefined;

  constructor(uri: string, survey: Survey) {
    const { raw, rules } = survey;
    this.uri = canonicalUri(uri);
    this.index = new LiveIndex(new SchemaFile(this.uri, '{}'), DRAFTS[rules.draft]);
    this.root = this.addResource(raw, resolveUri(identifiersOf(raw, rules.draft, true).id, this.uri), rules.draft);
    this.byUri.set(this.uri, this.root);
    this.collectNames(survey, this.root, new Set());
  }

  async load(registry: SchemaRegistry): Promise<void> {
    const from = { fileUri: this.uri, root: this.root, byUri: new Map() };
    const missing = [...this.wanted].filter((target) => !this.byUri.has(target));
    const found = await Promise.all(missing.map((target) => readNeighbour(registry, target, from)));
    for (const [index, neighbour] of found.entries()) if (neighbour) this.byUri.set(missing[index]!, neighbour);
  }

  follow(reference: string, from: Resource): Destination {
    let known = this.destinations.get(from);
    if (!known) this.destinations.set(from, (known = new Map<string, Destination>()));
    let destination = known.get(reference);
    if (!destination) known.set(reference, (destination = this.locate(reference, from)));
    if (from.index === this.index)
      this.trail?.set(destination, { reference, base: from.uri, outcome: outcomeOf(destination) });
    return destination;
  }

  siteOf(reference: Value | undefined, from: Resource): SchemaLocation | undefined {
    const destination = typeof reference === 'string' ? this.follow(reference, from) : undefined;
    return destination?.kind === 'found' ? destination.site : undefined;
  }

  /** `work`'s last result for this subschema and `key`, as long as the references that it followed lead where they did. */
  remember<T>(memo: Memo<T>, raw: ValueMap, key: readonly unknown[], work: () => T): T {
    const known = memo.get(raw);
    if (known?.key.every((part, index) => part === key[index]) && known.trail.every((step) => this.stillHolds(step))) {
      return known.result;
    }
    const outer = this.trail;
    const trail = (this.trail = new Map<Destination, Step>());
    try {
      const result = work();
      memo.set(raw, { key, trail: [...trail.values()], result });
      return result;
    } finally {
      this.trail = outer;
      for (const [destination, step] of trail) outer?.set(destination, step);
    }
  }

  private stillHolds({ reference, base, outcome }: Step): boolean {
    const from = this.byUri.get(base);
    return typeof from === 'object' && outcomeOf(this.follow(reference, from)) === outcome;
  }

  private collectNames(survey: Survey, outer: Resource, seen: Set<Survey>): void {
    const { raw } = survey;
    seen.add(survey);
    const isRoot = raw === outer.raw;
    const { id, draft, anchors } = identifiersOf(raw, outer.dialect.draft, isRoot);
    const resource = id && !isRoot ? this.addResource(raw, resolveUri(id, outer.uri), draft) : outer;
    for (const [name] of anchors)
      if (!resource.anchors.has(name)) resource.anchors.set(name, { raw, resource, path: [] });
    if (typeof raw.$ref === 'string') this.wanted.add(splitReference(raw.$ref, resource.uri)[0]);
    for (const [, child] of survey.children)
      if (child.hasNames && !seen.has(child)) this.collectNames(child, resource, seen);
  }

  private locate(reference: string, from: Resource): Destination {
    const [uri, fragment] = splitReference(reference, from.uri);
    const isOurs = from.index === this.index;
    const resource = uri === from.uri ? from : isOurs ? this.byUri.get(uri) : from.index.byUri.get(uri);
    if (!resource) return { kind: 'unknown' };
    if (resource === 'missing') return { kind: 'no-file', uri };
    const site = locationFor(reference, fragment, resource, isOurs ? this.root : from.index.root);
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
}

function outcomeOf(destination: Destination): Value {
  if (destination.kind === 'found') return destination.site.raw;
  return destination.kind === 'no-place' ? destination.resource.raw : destination.kind;
}
