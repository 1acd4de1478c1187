// The resources and anchors of a document's tree, which unlike a loaded schema may be half typed or no schema at all.
import type { Range } from 'vscode-languageserver-types';
import { canonicalUri, decodeLeniently, pointerSteps, resolveUri } from '../../base/uri.js';
import { DEFAULT_DIALECT, draftOf, type Draft } from '../../schema/dialect.js';
import {
  IDENTIFIER_KEYWORDS,
  identifiersOf,
  isPointer,
  type Identifiers,
  type IndexedFile,
} from '../../schema/references/resolver.js';
import { memberOf, stringAt } from '../../syntax/members.js';
import { follow, isKind, memberPlace, stepInto, valuePlace, type Place } from '../../syntax/place.js';
import { CachedNodeSearch } from '../../syntax/search/cached-node-search.js';
import type { Source, Span } from '../../syntax/source.js';
import { resolve, type Node, type ObjectNode, type PropertyNode, type ValueNode } from '../../syntax/tree.js';
import type { Roles } from './roles.js';

/** A parsed file: open, on disk or downloaded. */
export interface TreeFile {
  readonly uri: string;
  readonly source: Source;
  rangeOf(span: Span): Range;
}

/** A document, or a part of one with an `$id` of its own. */
export interface TreeResource {
  readonly uri: string;
  readonly draft: Draft;
  readonly place: Place<ValueNode>;
}

/** Where a reference leads. */
export interface ReferenceTarget {
  readonly file: TreeFile;
  /** For a pointer, the property of each step that exists; for an anchor, the keyword that declares it. */
  readonly named: readonly (Place<PropertyNode> | undefined)[];
  /** Undefined where the file has nothing at the fragment. */
  readonly place: Place<ValueNode> | undefined;
}

export function stringOf(node: Node): string | undefined {
  const value = resolve(node.kind === 'property' ? node.value : node);
  return value.kind === 'scalar' && typeof value.value === 'string' ? value.value : undefined;
}

const identifierSearch = (test: (keyword: string, value: string) => boolean) =>
  new CachedNodeSearch(
    ({ node }) =>
      node.kind === 'property' && IDENTIFIER_KEYWORDS.includes(node.name) && test(node.name, stringOf(node) ?? ''),
  );

// Data is full of keys named `id`, so those are searched for only where draft 4 may apply.
const IDS = identifierSearch((keyword, value) => keyword === '$id' && /^[^#]/.test(value));
const IDS_OF_ANY_DRAFT = identifierSearch((keyword, value) => keyword.endsWith('id') && /^[^#]/.test(value));
const ANCHORS = identifierSearch((keyword, value) => (keyword.endsWith('id') ? /#[^/]/.test(value) : value !== ''));

export class TreeIndex implements IndexedFile<TreeResource> {
  readonly fileUri: string;
  readonly root: TreeResource;
  readonly byUri = new Map<string, TreeResource>();
  private readonly byNode = new Map<Node, TreeResource>();
  private anchors: Map<TreeResource, Map<string, Place<PropertyNode>>> | undefined;

  constructor(
    readonly file: TreeFile,
    root: Place<ValueNode>,
    private readonly roles: Roles,
    inheritedDraft = DEFAULT_DIALECT.draft,
  ) {
    this.fileUri = canonicalUri(file.uri);
    const declared = draftOf(stringAt(root.node, '$schema'));
    this.root = { uri: this.fileUri, draft: declared ?? inheritedDraft, place: root };
    const isSchema = declared !== undefined || inheritedDraft === 4;
    (isSchema ? IDS_OF_ANY_DRAFT : IDS).each(root, file.source.text, (property) => {
      const place = property.parent as Place<ObjectNode>;
      const { id, draft } = this.identifiersAt(place) ?? {};
      if (id && draft && !this.byNode.has(place.node)) {
        this.byNode.set(place.node, { uri: resolveUri(id, this.resourceAround(place).uri), draft, place });
      }
      return true;
    });
    this.root = this.resourceAround(root);
    for (const resource of this.byNode.values()) {
      if (!this.byUri.has(resource.uri)) this.byUri.set(resource.uri, resource);
    }
    if (!this.byUri.has(this.fileUri)) this.byUri.set(this.fileUri, this.root);
  }

  resourceAround(place: Place): TreeResource {
    for (let at: Place | undefined = place; at; at = at.parent) {
      const resource = this.byNode.get(at.node);
      if (resource) return resource;
    }
    return this.root;
  }

  /** The anchor that a property declares: `$anchor`, `$dynamicAnchor`, or an older draft's `$id` with a fragment. */
  anchorDeclaredBy({ node, parent }: Place<PropertyNode>): string | undefined {
    if (!IDENTIFIER_KEYWORDS.includes(node.name)) return undefined;
    return this.identifiersAt(parent as Place<ObjectNode>)?.anchors.find(([, keyword]) => keyword === node.name)?.[0];
  }

  anchorNamed(resource: TreeResource, name: string): Place<PropertyNode> | undefined {
    return (this.anchors ??= this.findAnchors()).get(resource)?.get(name);
  }

  lookUp(resource: TreeResource, fragment: string): ReferenceTarget {
    const { file } = this;
    if (fragment && !isPointer(fragment)) {
      const keyword = this.anchorNamed(resource, decodeLeniently(fragment));
      return { file, named: [keyword], place: keyword?.parent as Place<ValueNode> | undefined };
    }
    const named: (Place<PropertyNode> | undefined)[] = [];
    let place: Place<ValueNode> | undefined = resource.place;
    for (const step of pointerSteps(fragment)) {
      const owner: Place<ValueNode> | undefined = place && follow(place);
      const property: Place<PropertyNode> | undefined = isKind(owner, 'object') ? memberNamed(owner, step) : undefined;
      named.push(property);
      place = property ? valuePlace(property) : isKind(owner, 'array') ? stepInto(owner, step) : undefined;
    }
    return { file, named, place };
  }

  /** Undefined where the object is no subschema. */
  private identifiersAt(object: Place<ObjectNode>): Identifiers | undefined {
    if (this.roles.of(object) !== 'keywords') return undefined;
    const keywords: Record<string, unknown> = { $ref: memberOf(object.node, '$ref') };
    for (const keyword of ['$schema', ...IDENTIFIER_KEYWORDS]) keywords[keyword] = stringAt(object.node, keyword);
    return identifiersOf(keywords, this.resourceAround(object).draft, !object.parent);
  }

  private findAnchors(): Map<TreeResource, Map<string, Place<PropertyNode>>> {
    const anchors = new Map<TreeResource, Map<string, Place<PropertyNode>>>();
    ANCHORS.each(this.root.place, this.file.source.text, (place) => {
      const property = place as Place<PropertyNode>;
      const name = this.anchorDeclaredBy(property);
      const resource = this.resourceAround(property);
      const byName = anchors.get(resource) ?? new Map<string, Place<PropertyNode>>();
      if (name !== undefined && !byName.has(name)) anchors.set(resource, byName.set(name, property));
      return true;
    });
    return anchors;
  }
}

const INDEXED_FROM = 64;
/** The index of each key of a wide object. It is keyed on the first and last entry, so that it survives most edits. */
const positions = new WeakMap<Node, { readonly of: WeakRef<ObjectNode>; readonly byName: Map<string, number> }>();

function memberNamed(object: Place<ObjectNode>, name: string): Place<PropertyNode> | undefined {
  const { children } = object.node;
  if (children.length < INDEXED_FROM) return memberPlace(object, name);
  const ends = [children[0]!, children.at(-1)!];
  let known = positions.get(ends[0]!) ?? positions.get(ends[1]!);
  if (!known || (children[known.byName.get(name) ?? -1]?.name !== name && known.of.deref() !== object.node)) {
    known = { of: new WeakRef(object.node), byName: new Map(children.map((child, index) => [child.name, index])) };
    for (const end of ends) positions.set(end, known);
  }
  return memberPlace(object, name, known.byName.get(name));
}
