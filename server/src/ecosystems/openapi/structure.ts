// The objects of an OpenAPI description, and which of them holds which. Swagger 2.0 shares the table.
import { membersOf } from '../../syntax/members.js';
import type { Path } from '../../syntax/place.js';
import { resolve, type ResolvedNode, type ValueNode } from '../../syntax/tree.js';

/** The name of an object in `CHILDREN`, or `map of` or `list of` such a name. */
export type PartType = string;

export const METHODS = ['get', 'put', 'post', 'delete', 'options', 'head', 'patch', 'trace', 'query'];

const each = (keys: readonly string[], type: PartType) => Object.fromEntries(keys.map((key) => [key, type]));
const PARAMETER = { schema: 'schema', content: 'map of mediaType', examples: 'map of example' };

/** The type of the value at each key. `*` stands for every other key but an extension. */
export const CHILDREN: Readonly<Record<PartType, Readonly<Record<string, PartType>>>> = {
  root: {
    info: 'info',
    servers: 'list of server',
    tags: 'list of tag',
    security: 'list of securityRequirement',
    paths: 'paths',
    webhooks: 'map of pathItem',
    components: 'components',
    definitions: 'map of schema',
    parameters: 'map of parameter',
    responses: 'map of response',
    securityDefinitions: 'map of securityScheme',
  },
  components: Object.fromEntries(
    'schema response parameter example requestBody header securityScheme link callback pathItem mediaType'
      .split(' ')
      .map((type) => [`${type}s`.replace(/ys$/, 'ies'), `map of ${type}`]),
  ),
  paths: { '*': 'pathItem' },
  callback: { '*': 'pathItem' },
  pathItem: {
    ...each(METHODS, 'operation'),
    additionalOperations: 'map of operation',
    parameters: 'list of parameter',
  },
  operation: {
    parameters: 'list of parameter',
    requestBody: 'requestBody',
    responses: 'responses',
    callbacks: 'map of callback',
    security: 'list of securityRequirement',
  },
  parameter: PARAMETER,
  header: PARAMETER,
  requestBody: { content: 'map of mediaType' },
  responses: { '*': 'response' },
  response: { headers: 'map of header', content: 'map of mediaType', links: 'map of link', schema: 'schema' },
  mediaType: { ...each(['schema', 'itemSchema'], 'schema'), examples: 'map of example' },
  schema: {
    ...each(['properties', 'patternProperties', '$defs', 'definitions', 'dependentSchemas'], 'map of schema'),
    ...each(['allOf', 'anyOf', 'oneOf', 'prefixItems'], 'list of schema'),
    ...each(['items', 'additionalProperties', 'not', 'if', 'then', 'else', 'contains', 'propertyNames'], 'schema'),
  },
  ...Object.fromEntries(
    'info server tag example link securityScheme securityRequirement'.split(' ').map((type) => [type, {}]),
  ),
};

/** The type of the entries of a map or list. */
export const entryType = (type: PartType): PartType | undefined => /^(?:map|list) of (.+)/.exec(type)?.[1];

function childType(type: PartType, key: string): PartType | undefined {
  const children = CHILDREN[type];
  if (!children) return type.startsWith('map') ? entryType(type) : undefined;
  return Object.hasOwn(children, key) ? children[key] : key.startsWith('x-') ? undefined : children['*'];
}

/** An object of a description that a rule looks at. */
export interface DescriptionPart {
  readonly type: PartType;
  readonly node: ResolvedNode;
  /** From the value that was searched. */
  readonly path: Path;
  /** Its `$ref`. */
  readonly reference: string | undefined;
}

const WANTED_KEYS = new Set(['$ref', 'example', 'examples', 'default', 'operationId']);
const MAX_DEPTH = 200;
/** Aliases let a short text stand for millions of objects. */
const MAX_PARTS = 100_000;

const known = new WeakMap<ResolvedNode, { type: PartType; parts: readonly DescriptionPart[] }>();

/** The objects in and below a value that have a reference, an example or an ID. */
export function partsOf(value: ValueNode, type: PartType, depth = 0): readonly DescriptionPart[] {
  const node = resolve(value);
  if (node.kind === 'scalar' || node.kind === 'opaque' || depth > MAX_DEPTH) return [];
  const cached = known.get(node);
  if (cached?.type === type) return cached.parts;
  const parts: DescriptionPart[] = [];
  const add = (step: string | number, child: ValueNode, inner: PartType | undefined) => {
    if (!inner || parts.length > MAX_PARTS) return;
    for (const part of partsOf(child, inner, depth + 1)) parts.push({ ...part, path: [step, ...part.path] });
  };
  if (node.kind === 'array') {
    if (type.startsWith('list')) node.children.forEach((item, index) => add(index, item, entryType(type)));
  } else if (type !== 'schema' || !membersOf(node).some(({ name }) => name === '$id')) {
    // The references of a schema with an `$id` count from there, and may name no file at all.
    const members = membersOf(node);
    const written = members.find(({ name }) => name === '$ref')?.value;
    const target = written && resolve(written);
    const reference = target?.kind === 'scalar' && typeof target.value === 'string' ? target.value : undefined;
    const isWanted = reference !== undefined || (type in CHILDREN && members.some(({ name }) => WANTED_KEYS.has(name)));
    if (isWanted) parts.push({ type, node, path: [], reference });
    for (const member of members) add(member.name, member.value, childType(type, member.name));
  }
  known.set(node, { type, parts });
  return parts;
}
