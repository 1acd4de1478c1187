// What the API server does to a custom resource before it validates it: it drops nulls and fills in defaults.
import { namesIn } from '../../../schema/evaluate/keywords/objects.js';
import { memberWith } from '../../../schema/suggest/stubs.js';
import { isSmall, nodeOf } from '../../../schema/suggest/values.js';
import { hasAllMembers, membersOf } from '../../../syntax/members.js';
import {
  resolve,
  UNKNOWN_VALUE,
  type ArrayNode,
  type ObjectNode,
  type PropertyNode,
  type ResolvedNode,
} from '../../../syntax/tree.js';
import type { ValueMap } from '../../../syntax/value.js';
import { asMap, DROPS_STATUS, fieldSchema, memoised, perSchema } from './structure.js';

const isNull = (node: ResolvedNode) => node.kind === 'scalar' && node.value === null;
const hasDefault = (schema: ValueMap) => schema.default !== undefined && schema.default !== null;
const hasCombinator = (schema: ValueMap) => (schema.anyOf ?? schema.oneOf ?? schema.allOf ?? schema.not) !== undefined;

/** The value as validation sees it. What does not change keeps its identity. */
export function withDefaults(node: ResolvedNode, schema: ValueMap | undefined): ResolvedNode {
  if (!schema || node.kind === 'opaque') return node;
  if (node.kind !== 'scalar') return collectionWithDefaults(node, schema);
  // On its way through JSON, `1.0` becomes the integer 1.
  if (node.float) return { ...node, float: false };
  if (!isNull(node)) return node;
  // A null that is allowed is held against `enum`, but against no combinator.
  if (schema.nullable === true) return hasCombinator(schema) && !schema.enum ? UNKNOWN_VALUE : node;
  return hasDefault(schema) ? defaultOf(schema) : node;
}

const defaultOf = perSchema((schema): ResolvedNode =>
  isSmall(schema.default) ? withDefaults(nodeOf(schema.default!), schema) : UNKNOWN_VALUE,
);

const collectionWithDefaults = memoised((node: ObjectNode | ArrayNode, schema): ResolvedNode => {
  if (node.kind === 'object') return objectWithDefaults(node, schema);
  const children = node.children.map((item) => withDefaults(resolve(item), asMap(schema.items)));
  return children.every((item, index) => item === resolve(node.children[index]!)) ? node : { ...node, children };
});

function objectWithDefaults(node: ObjectNode, schema: ValueMap): ObjectNode {
  const written = membersOf(node);
  const members: PropertyNode[] = [];
  for (const member of written) {
    const own = fieldSchema(schema, member.name);
    const before = resolve(member.value);
    const value = schema[DROPS_STATUS] && member.name === 'status' ? onlyKeys(before, own) : withDefaults(before, own);
    // A required key stays, since "found no value" says more than "the key is missing".
    const isDropped =
      isNull(value) && own && own.nullable !== true && !(own.type && namesIn(schema.required).includes(member.name));
    if (!isDropped) members.push(value === before ? member : { ...member, value });
  }
  const isComplete = hasAllMembers(node);
  for (const [name, own] of defaultedFields(schema)) {
    const isDroppedStatus = schema[DROPS_STATUS] && name === 'status';
    if (isComplete && !isDroppedStatus && !written.some((member) => member.name === name))
      members.push(memberWith(name, defaultOf(own)));
  }
  const isUnchanged = members.length === written.length && members.every((member, index) => member === written[index]);
  return isUnchanged ? node : { ...node, children: members, regular: true, partial: !isComplete };
}

const defaultedFields = perSchema((schema) =>
  Object.entries(asMap(schema.properties) ?? {}).filter((entry): entry is [string, ValueMap] =>
    hasDefault(asMap(entry[1]) ?? {}),
  ),
);

/** For a `status` that is dropped. Unknown keys in it are refused before that, but nothing else about it matters. */
function onlyKeys(node: ResolvedNode, schema: ValueMap | undefined): ResolvedNode {
  return schema && node.kind === schema.type && 'children' in node
    ? collectionWithOnlyKeys(node, schema)
    : UNKNOWN_VALUE;
}

const collectionWithOnlyKeys = memoised((node: ObjectNode | ArrayNode, schema): ResolvedNode => {
  if (node.kind === 'array') {
    return {
      ...node,
      partial: true,
      children: node.children.map((item) => onlyKeys(resolve(item), asMap(schema.items))),
    };
  }
  const children = membersOf(node).map((member) => ({
    ...member,
    value: onlyKeys(resolve(member.value), fieldSchema(schema, member.name)),
  }));
  return { ...node, partial: true, regular: true, children };
});
