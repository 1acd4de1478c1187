// What the keys of an object in a schema or an API description mean, judged by the path to it.
import { KEYWORDS } from '../../schema/dialect.js';
import { holderOf, isKind, type Place } from '../../syntax/place.js';
import type { PropertyNode } from '../../syntax/tree.js';
import type { ReferenceConventions } from '../../workspace/reference-conventions.js';

/**
 * - `keywords`: a subschema, or a like object of the format around it.
 * - `names`: a map whose keys the author chose, as under `properties`.
 * - `examples` and `example`: a map of named examples, and one of them, whose `value` is data.
 * - `data`: an instance, such as a `default`. A `$ref` in it is an ordinary key.
 */
export type Role = 'keywords' | 'names' | 'examples' | 'example' | 'data';

const DATA_KEYWORDS = new Set(['const', 'enum', 'default', 'example', 'defaultSnippets']);

export class Roles {
  constructor(readonly conventions: readonly ReferenceConventions[]) {}

  of(value: Place): Role {
    const property = isKind(value.parent, 'property') ? value.parent : undefined;
    const owner = (property ?? value).parent;
    if (!owner) return 'keywords';
    const outer = this.of(owner);
    if (outer === 'data' || !property || property.node.role === 'merge') return outer;
    if (outer === 'names') return 'keywords';
    if (outer === 'examples') return 'example';
    const { name } = property.node;
    if (outer === 'example') return name === 'value' || name === 'dataValue' ? 'data' : 'keywords';
    if (DATA_KEYWORDS.has(name)) return 'data';
    if (name === 'examples') return value.node.kind === 'object' ? 'examples' : 'data';
    const holdsNames =
      KEYWORDS.get(name)?.holds === 'map' || this.conventions.some(({ nameMaps }) => nameMaps.has(name));
    return holdsNames && value.node.kind === 'object' ? 'names' : 'keywords';
  }

  /** Whether the property exists only to be referred to, so that its name is free to change. */
  isDefinition(property: Place<PropertyNode>): boolean {
    const holder = holderOf(property);
    if (!holder || property.node.role !== 'member' || this.of(holder.parent!) !== 'keywords') return false;
    const { name } = holder.node;
    return name === '$defs' || name === 'definitions' || this.conventions.some((each) => each.isDefinition(property));
  }
}
