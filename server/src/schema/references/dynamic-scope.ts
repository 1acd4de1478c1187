import type { Value } from '../../syntax/value.js';
import type { SchemaGraph } from './graph.js';
import type { Resource, SchemaLocation } from './resources.js';
import { Schema } from '../schema.js';

/**
 * The dynamic anchors in force. A `Schema` belongs to one scope, so `$dynamicRef` has a fixed target and results can be
 * memoised by schema alone. The outermost anchor of a name wins, which keeps the number of scopes small.
 */
export class DynamicScope {
  private readonly schemas = new Map<Value, Schema>();
  private readonly entered = new Map<Resource, DynamicScope>();

  constructor(
    readonly graph: SchemaGraph,
    readonly dynamicAnchors: ReadonlyMap<string, SchemaLocation> = new Map(),
  ) {}

  /** The one `Schema` for this location when it is reached from this scope. */
  schemaAt(location: SchemaLocation): Schema {
    const scope = this.enter(location.resource);
    if (typeof location.raw !== 'object' || location.raw === null) return new Schema(location, scope);
    let schema = scope.schemas.get(location.raw);
    if (!schema) scope.schemas.set(location.raw, (schema = new Schema(location, scope)));
    return schema;
  }

  private enter(resource: Resource): DynamicScope {
    if (!resource.dynamicAnchors.size) return this;
    let scope = this.entered.get(resource);
    if (!scope) {
      const anchors = new Map([...resource.dynamicAnchors, ...this.dynamicAnchors]);
      scope = anchors.size === this.dynamicAnchors.size ? this : new DynamicScope(this.graph, anchors);
      this.entered.set(resource, scope);
    }
    return scope;
  }
}
