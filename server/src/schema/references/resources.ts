// Finds the identifiers in a schema file: embedded `$id`s, anchors, and the references that leave it.
import { LIMITS } from '../../base/limits.js';
import type { Path } from '../../syntax/place.js';
import { isValueList, isValueMap, ownValue, type Value, type ValueMap } from '../../syntax/value.js';
import { fragmentScopes, identifiersOf, isPointer, splitReference, type IndexedFile } from './resolver.js';
import { draftOf, DRAFTS, KEYWORDS, type Dialect } from '../dialect.js';
import type { SchemaFile } from './schema-file.js';
import { decodeLeniently, pointerSteps, resolveUri } from '../../base/uri.js';

/** A subschema and where it stands. */
export interface SchemaLocation {
  readonly raw: Value;
  readonly resource: Resource;
  /** From the root of the file. */
  readonly path: Path;
}

/** A part of a file with a base URI of its own. */
export interface Resource {
  readonly uri: string;
  readonly dialect: Dialect;
  readonly index: FileIndex;
  readonly raw: Value;
  readonly path: Path;
  readonly anchors: Map<string, SchemaLocation>;
  /** `$recursiveAnchor` has the empty name. */
  readonly dynamicAnchors: Map<string, SchemaLocation>;
}

export class FileIndex implements IndexedFile<Resource> {
  readonly fileUri: string;
  readonly root: Resource;
  readonly byUri = new Map<string, Resource>();
  private readonly byRaw = new Map<Value, Resource>();
  /** The URIs that references point to, less their fragments. */
  readonly targets = new Set<string>();

  constructor(
    readonly file: SchemaFile,
    dialect: Dialect,
    schemaMaps: readonly (readonly string[])[] = [],
  ) {
    const { value, uri } = file;
    this.fileUri = uri;
    const id = isValueMap(value) ? identifiersOf(value, dialect.draft, true).id : '';
    this.root = this.addResource(value, resolveUri(id, uri), dialect, []);
    const seen = new Set<Value>();
    this.visit(value, this.root, [], seen);
    for (const path of schemaMaps) {
      const map = path.reduce<Value | undefined>((outer, key) => (isValueMap(outer) ? outer[key] : undefined), value);
      this.visitAll(map, this.root, [...path], seen);
    }
    if (!this.byUri.has(uri)) this.byUri.set(uri, this.root);
  }

  /** The resource that this subschema starts, if it starts one. */
  resourceAt(raw: Value): Resource | undefined {
    return this.byRaw.get(raw);
  }

  private addResource(raw: Value, uri: string, dialect: Dialect, path: Path): Resource {
    const resource = { uri, dialect, index: this, raw, path, anchors: new Map(), dynamicAnchors: new Map() };
    if (!this.byUri.has(uri)) this.byUri.set(uri, resource);
    if (isValueMap(raw)) this.byRaw.set(raw, resource);
    return resource;
  }

  private visit(raw: Value | undefined, outer: Resource, path: (string | number)[], seen: Set<Value>): void {
    if (!isValueMap(raw) || seen.has(raw)) return;
    if (path.length > 2 * LIMITS.nestingDepth) throw new Error(`it is nested more than ${LIMITS.nestingDepth} deep`);
    seen.add(raw);
    const resource = this.identify(raw, outer, path);
    for (const keyword in raw) {
      const holds = KEYWORDS.get(keyword)?.holds;
      if (!holds) continue;
      const value = raw[keyword];
      path.push(keyword);
      if (holds === 'map' || isValueList(value)) this.visitAll(value, resource, path, seen);
      else this.visit(value, resource, path, seen);
      path.pop();
    }
  }

  private visitAll(all: Value | undefined, resource: Resource, path: (string | number)[], seen: Set<Value>): void {
    if (!isValueMap(all) && !isValueList(all)) return;
    for (const key of Object.keys(all)) {
      path.push(key);
      this.visit((all as ValueMap)[key], resource, path, seen);
      path.pop();
    }
  }

  private identify(raw: ValueMap, outer: Resource, path: Path): Resource {
    const isRoot = raw === outer.raw;
    const { id, draft, anchors } = identifiersOf(raw, outer.dialect.draft, isRoot);
    let resource = outer;
    if (id && !isRoot) {
      const dialect = draftOf(raw.$schema) ? DRAFTS[draft] : outer.dialect;
      resource = this.addResource(raw, resolveUri(id, outer.uri), dialect, [...path]);
    }
    const { $dynamicAnchor, $recursiveAnchor, $ref } = raw;
    if (anchors.length || $recursiveAnchor) {
      const location = { raw, resource, path: [...path] };
      for (const [name] of anchors) if (!resource.anchors.has(name)) resource.anchors.set(name, location);
      if (typeof $dynamicAnchor === 'string') resource.dynamicAnchors.set($dynamicAnchor, location);
      if ($recursiveAnchor === true && raw === resource.raw) resource.dynamicAnchors.set('', location);
    }
    if (typeof $ref === 'string' && !$ref.startsWith('#')) this.targets.add(splitReference($ref, resource.uri)[0]);
    return resource;
  }
}

/** What a reference's fragment names, given the resource that its URI names and the root of the referring file. */
export const locationFor = (
  reference: string,
  fragment: string,
  target: Resource,
  fileRoot: Resource,
): SchemaLocation | undefined =>
  fragmentScopes(reference, target, fileRoot).reduce<SchemaLocation | undefined>(
    (found, scope) => found ?? locationAt(scope, fragment),
    undefined,
  );

/** What a fragment names in a resource: a JSON Pointer or an anchor. */
export function locationAt(resource: Resource, fragment: string): SchemaLocation | undefined {
  if (fragment && !isPointer(fragment)) return resource.anchors.get(decodeLeniently(fragment));
  const steps = pointerSteps(fragment);
  let raw: Value | undefined = resource.raw;
  let inner = resource;
  for (const step of steps) {
    if (isValueList(raw)) raw = /^\d+$/.test(step) ? raw[Number(step)] : undefined;
    else raw = isValueMap(raw) ? ownValue(raw, step) : undefined;
    if (raw === undefined) return undefined;
    inner = resource.index.resourceAt(raw) ?? inner;
  }
  return { raw, resource: inner, path: [...resource.path, ...steps] };
}
