import type { Path } from '../syntax/place.js';
import { isValueList, isValueMap, ownValue, type Value, type ValueMap } from '../syntax/value.js';
import { hasKeyword, type Dialect } from './dialect.js';
import type { Compiled } from './evaluate/evaluate.js';
import type { SchemaFile } from './references/schema-file.js';
import type { Resource, SchemaLocation } from './references/resources.js';
import type { Pattern } from './evaluate/patterns.js';
import type { Run } from './evaluate/run.js';
import type { DynamicScope } from './references/dynamic-scope.js';
import { decodeLeniently, splitFragment } from '../base/uri.js';

export const REFERENCE_KEYWORDS = ['$ref', '$dynamicRef', '$recursiveRef'] as const;
export type ReferenceKeyword = (typeof REFERENCE_KEYWORDS)[number];

/** A reference that leads nowhere. */
export interface UnresolvedReference {
  /** A whole sentence that names the reference and the cause. */
  readonly message: string;
  /** A file would not load, as opposed to a place missing from a file that did. */
  readonly unavailable: boolean;
}

export const isSchemaValue = (value: unknown): value is ValueMap | boolean =>
  typeof value === 'boolean' || isValueMap(value);

const NO_KEYWORDS: ValueMap = Object.freeze({});
const NO_SCHEMAS: readonly Schema[] = [];

/** One subschema, exactly as written. A keyword whose value has the wrong type counts as absent. */
export class Schema {
  readonly raw: Value;
  /** Empty for `true` and `false`. */
  readonly keywords: ValueMap;
  readonly resource: Resource;
  readonly dialect: Dialect;
  /** From the root of its file. */
  readonly path: Path;
  /** The evaluator's closures and memoised results. */
  compiled: Compiled | undefined;
  private children: Map<string, Schema> | undefined;
  private lists: Map<string, readonly Schema[]> | undefined;
  private aliasLookup: ((key: string) => string | undefined) | null | undefined;
  private targets: Map<string, Schema | UnresolvedReference> | undefined;

  constructor(
    location: SchemaLocation,
    readonly scope: DynamicScope,
  ) {
    this.raw = location.raw;
    this.keywords = isValueMap(location.raw) ? location.raw : NO_KEYWORDS;
    this.resource = location.resource;
    this.dialect = scope.graph.dialectOf(location.resource);
    this.path = location.path;
  }

  get file(): SchemaFile {
    return this.resource.index.file;
  }

  /** A standard keyword's value where it counts: its dialect knows it, and no older draft's `$ref` hides it. */
  active(keyword: string): Value | undefined {
    const value = this.keywords[keyword];
    if (value === undefined || !hasKeyword(this.dialect, keyword)) return undefined;
    return keyword !== '$ref' && this.hidesSiblings ? undefined : value;
  }

  /** Up to draft 7, `$ref` replaces all that stands beside it. */
  get hidesSiblings(): boolean {
    return this.dialect.draft <= 7 && typeof this.keywords.$ref === 'string';
  }

  text(keyword: string): string | undefined {
    const value = this.keywords[keyword];
    return typeof value === 'string' ? value : undefined;
  }

  /** The keys of a keyword that holds a map, such as `properties`. */
  names(keyword: string): string[] {
    const map = this.keywords[keyword];
    return isValueMap(map) ? Object.keys(map) : [];
  }

  /** The name in `properties` that a key is another spelling of, in a dialect that has such aliases. */
  aliasedKey(key: string): string | undefined {
    if (this.aliasLookup === undefined) this.aliasLookup = this.dialect.keyAliases?.(this) ?? null;
    return this.aliasLookup?.(key);
  }

  /** A regular expression of this subschema, compiled as its dialect reads it. */
  pattern(source: string, ignoreCase = false): Pattern {
    return this.scope.graph.patterns.get(source, this.dialect.compilePattern, ignoreCase);
  }

  /** The subschema at a keyword, or at one key or index of it. */
  child(keyword: string, key?: string | number): Schema | undefined {
    let raw = this.keywords[keyword];
    if (typeof key === 'number') raw = isValueList(raw) ? raw[key] : undefined;
    else if (key !== undefined) raw = isValueMap(raw) ? ownValue(raw, key) : undefined;
    if (!isSchemaValue(raw)) return undefined;
    const id = key === undefined ? keyword : `${keyword}/${key}`;
    let child = this.children?.get(id);
    if (!child) {
      const path = key === undefined ? [...this.path, keyword] : [...this.path, keyword, key];
      child = this.scope.schemaAt({ raw, resource: this.resource.index.resourceAt(raw) ?? this.resource, path });
      (this.children ??= new Map()).set(id, child);
    }
    return child;
  }

  /** The subschemas of a keyword that holds a list, such as `oneOf`. */
  list(keyword: string): readonly Schema[] {
    const written = this.keywords[keyword];
    if (!isValueList(written)) return NO_SCHEMAS;
    let list = this.lists?.get(keyword);
    if (!list)
      (this.lists ??= new Map()).set(keyword, (list = written.flatMap((_, index) => this.child(keyword, index) ?? [])));
    return list;
  }

  /** Where a reference keyword leads. Undefined where there is none, or while `run` waits for its file. */
  follow(keyword: ReferenceKeyword, run: Run): Schema | UnresolvedReference | undefined {
    const reference = this.active(keyword);
    return typeof reference === 'string' ? this.resolve(reference, run, keyword) : undefined;
  }

  /** Where a reference written in this subschema would lead. Undefined while `run` waits for its file. */
  resolve(reference: string, run: Run, keyword: ReferenceKeyword = '$ref'): Schema | UnresolvedReference | undefined {
    const id = keyword === '$ref' ? reference : `${keyword} ${reference}`;
    let target = this.targets?.get(id);
    if (target) return target;
    const location = this.scope.graph.locate(reference, this.resource);
    if (location instanceof Promise) return void run.waitFor(location);
    target = 'message' in location ? location : this.scope.schemaAt(this.dynamicTarget(keyword, reference, location));
    (this.targets ??= new Map()).set(id, target);
    return target;
  }

  /** The targets of all its reference keywords that have one. */
  referenced(run: Run): Schema[] {
    return REFERENCE_KEYWORDS.map((keyword) => this.follow(keyword, run)).filter((each) => each instanceof Schema);
  }

  private dynamicTarget(keyword: ReferenceKeyword, reference: string, location: SchemaLocation): SchemaLocation {
    if (keyword === '$ref') return location;
    const name = keyword === '$recursiveRef' ? '' : decodeLeniently(splitFragment(reference)[1]);
    const isDynamic = location.resource.dynamicAnchors.get(name)?.raw === location.raw;
    return (isDynamic && this.scope.dynamicAnchors.get(name)) || location;
  }
}
