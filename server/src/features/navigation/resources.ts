// Identifiers and pointers in a file's tree, which unlike a loaded schema may be half-typed or no schema at all.
import type { Range } from 'vscode-languageserver-types';
import { draftOf } from '../../schema/dialect.js';
import { canonicalUri, decodeLeniently, pointerSteps, resolveUri, splitFragment } from '../../base/uri.js';
import { marksOf } from '../../workspace/choice/modeline.js';
import { memberOf } from '../../syntax/members.js';
import { follow, isKind, memberPlace, stepInto, valuePlace, type Place } from '../../syntax/place.js';
import { CachedNodeSearch } from '../../syntax/search/cached-node-search.js';
import type { Document, Source, Span } from '../../syntax/source.js';
import { resolve, type Node, type ObjectNode, type PropertyNode, type ValueNode } from '../../syntax/tree.js';
import { roleOf } from './roles.js';

/** A parsed file: open, on disk or downloaded. */
export interface Sheet {
  readonly uri: string;
  readonly source: Source;
  rangeOf(span: Span): Range;
}

/** A document, or a part of one with an `$id` of its own. */
export interface Resource {
  readonly sheet: Sheet;
  readonly uri: string;
  readonly place: Place<ValueNode>;
}

/** Where a fragment leads, and what it names on the way. */
export interface Trail {
  readonly sheet: Sheet;
  /** For a pointer, the property of each step that exists; for an anchor, the keyword that declares it. */
  readonly named: readonly (Place<PropertyNode> | undefined)[];
  readonly target: Place<ValueNode> | undefined;
}

export function stringOf(node: Node): string | undefined {
  const value = resolve(node.kind === 'property' ? node.value : node);
  return value.kind === 'scalar' && typeof value.value === 'string' ? value.value : undefined;
}

const idIn = (node: Node) =>
  node.kind === 'property' && (node.name === '$id' || node.name === 'id') ? stringOf(node) : undefined;

/** The anchor that a property declares: `$anchor`, `$dynamicAnchor`, or an older draft's `$id` with a fragment. */
export function anchorIn(node: Node): string | undefined {
  if (node.kind === 'property' && (node.name === '$anchor' || node.name === '$dynamicAnchor')) return stringOf(node);
  return /#([^/].*)/s.exec(idIn(node) ?? '')?.[1];
}

const baseKeyword = (name: string) =>
  new CachedNodeSearch(
    ({ node }) => node.kind === 'property' && node.name === name && /^[^#]/.test(stringOf(node) ?? ''),
  );
const BASES = { $id: baseKeyword('$id'), id: baseKeyword('id') };
const anchors = new CachedNodeSearch(({ node }) => anchorIn(node) !== undefined);

const draftIn = ({ root }: Document) => draftOf(marksOf(root).$schema) ?? 2020;

/** Whether the property is a keyword, and not `id` in a draft that has `$id`. */
export const isIdentifier = (property: Place<PropertyNode>): boolean =>
  (property.node.name !== 'id' || draftIn(property.document) === 4) && roleOf(property.parent!) === 'keywords';

/** The resources of one document. */
export class Resources {
  readonly root: Resource;
  readonly byUri = new Map<string, Resource>();
  private readonly byNode = new Map<Node, Resource>();
  private anchors: Map<Resource, Map<string, Place<PropertyNode>>> | undefined;

  constructor(
    readonly sheet: Sheet,
    root: Place<ValueNode>,
  ) {
    const uri = canonicalUri(sheet.uri);
    const draft = draftIn(root.document);
    this.root = { sheet, uri, place: root };
    BASES[draft === 4 ? 'id' : '$id'].each(root, sheet.source.text, (property) => {
      const place = property.parent as Place<ObjectNode>;
      const isHidden = draft <= 7 && place.parent && memberOf(place.node, '$ref');
      if (!isHidden && roleOf(place) === 'keywords') {
        const [id] = splitFragment(resolveUri(stringOf(property.node)!, this.around(place).uri));
        this.byNode.set(place.node, { sheet, uri: id, place });
      }
      return true;
    });
    this.root = this.around(root);
    for (const resource of this.byNode.values())
      if (!this.byUri.has(resource.uri)) this.byUri.set(resource.uri, resource);
    if (!this.byUri.has(uri)) this.byUri.set(uri, this.root);
  }

  around(place: Place): Resource {
    for (let at: Place | undefined = place; at; at = at.parent) {
      const resource = this.byNode.get(at.node);
      if (resource) return resource;
    }
    return this.root;
  }

  anchorNamed(resource: Resource, name: string): Place<PropertyNode> | undefined {
    if (!this.anchors) {
      const all = (this.anchors = new Map<Resource, Map<string, Place<PropertyNode>>>());
      anchors.each(this.root.place, this.sheet.source.text, (place) => {
        const [property, anchor, owner] = [place as Place<PropertyNode>, anchorIn(place.node)!, this.around(place)];
        const byName = all.get(owner) ?? new Map<string, Place<PropertyNode>>();
        if (!byName.has(anchor) && isIdentifier(property)) all.set(owner, byName.set(anchor, property));
        return true;
      });
    }
    return this.anchors.get(resource)?.get(name);
  }

  trail(resource: Resource, fragment: string): Trail {
    const { sheet } = this;
    if (fragment && !isPointer(fragment)) {
      const keyword = this.anchorNamed(resource, decodeLeniently(fragment));
      return { sheet, named: [keyword], target: keyword?.parent as Place<ValueNode> | undefined };
    }
    const named: (Place<PropertyNode> | undefined)[] = [];
    let target: Place<ValueNode> | undefined = resource.place;
    for (const step of pointerSteps(fragment)) {
      const owner: Place<ValueNode> | undefined = target && follow(target);
      const property: Place<PropertyNode> | undefined = isKind(owner, 'object') ? memberNamed(owner, step) : undefined;
      named.push(property);
      target = property ? valuePlace(property) : isKind(owner, 'array') ? stepInto(owner, step) : undefined;
    }
    return { sheet, named, target };
  }
}

export const isPointer = (fragment: string): boolean => /^(?:\/|%2f)/i.test(fragment);

const INDEXED_FROM = 64;
/** Kept on an object's first and last entry, so that it outlives the edits that move no key. */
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
