// What the keys of an object in a schema or an API description are, told from the path to it.
import { KEYWORDS } from '../../schema/dialect.js';
import { marksOf } from '../../workspace/choice/modeline.js';
import { isKind, pathOf, type Place } from '../../syntax/place.js';
import type { PropertyNode } from '../../syntax/tree.js';

/** `names` are the author's own, as under `properties`. In `data`, such as an example, a `$ref` is a mere key. */
export type Role = 'keywords' | 'names' | 'examples' | 'example' | 'data';

const API_MAPS = new Set(
  (
    'schemas responses parameters requestBodies headers securitySchemes securityDefinitions links callbacks ' +
    'pathItems mediaTypes paths webhooks content encoding channels messages operations servers'
  ).split(' '),
);
const DATA_KEYWORDS = new Set(['const', 'enum', 'default', 'example', 'defaultSnippets']);

export function roleOf(value: Place): Role {
  const property = isKind(value.parent, 'property') ? value.parent : undefined;
  const owner = (property ?? value).parent;
  if (!owner) return 'keywords';
  const outer = roleOf(owner);
  if (outer === 'data' || !property || property.node.role === 'merge') return outer;
  if (outer === 'names') return 'keywords';
  if (outer === 'examples') return 'example';
  const { name } = property.node;
  if (outer === 'example') return name === 'value' || name === 'dataValue' ? 'data' : 'keywords';
  if (DATA_KEYWORDS.has(name)) return 'data';
  if (name === 'examples') return value.node.kind === 'object' ? 'examples' : 'data';
  const isMap = value.node.kind === 'object' && (KEYWORDS.get(name)?.holds === 'map' || API_MAPS.has(name));
  return isMap ? 'names' : 'keywords';
}

/** The property whose value is the collection that holds this entry. */
export function holderOf(entry: Place): Place<PropertyNode> | undefined {
  const holder = entry.parent?.parent;
  return isKind(holder, 'property') ? holder : undefined;
}

/** The kind of component that the property is in OpenAPI 3 or AsyncAPI, such as `schemas`. */
export function componentKind(entry: Place<PropertyNode>): string | undefined {
  const [first, kind, , ...deeper] = pathOf(entry);
  const isComponent = first === 'components' && !deeper.length && holderOf(entry)?.node.name === kind;
  return isComponent && typeof kind === 'string' && !kind.startsWith('x-') ? kind : undefined;
}

const SWAGGER_MAPS = new Set(['parameters', 'responses', 'securityDefinitions']);

/** Whether the property is there only to be referred to, so that its name is free to change. */
export function isEntry(property: Place<PropertyNode>): boolean {
  const holder = holderOf(property);
  if (!holder || property.node.role !== 'member' || roleOf(holder.parent!) !== 'keywords') return false;
  const { name } = holder.node;
  if (name === '$defs' || name === 'definitions' || componentKind(property)) return true;
  return SWAGGER_MAPS.has(name) && !holder.parent!.parent && isApi(property);
}

/** Whether the place is in an OpenAPI or Swagger document. */
export function isApi({ document }: Place): boolean {
  const { openapi, swagger } = marksOf(document.root);
  return (openapi ?? swagger) !== undefined;
}
