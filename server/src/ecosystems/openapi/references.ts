// Where OpenAPI and Swagger keep their reusable parts, and how they refer to them. AsyncAPI follows the same layout.
import { pointerTo } from '../../base/uri.js';
import { formatOfFile } from '../../syntax/extensions.js';
import { membersOf } from '../../syntax/members.js';
import { follow, holderOf, isKind, keyPlace, pathOf, valuePlace, type Place } from '../../syntax/place.js';
import { resolve, type PropertyNode, type ValueNode } from '../../syntax/tree.js';
import type { ReferenceConventions, WrittenReference } from '../../workspace/reference-conventions.js';
import { hasRootKey, rootValue } from '../root-keys.js';
import { isPickedByName } from './discriminators.js';

const NAME_MAPS =
  'schemas responses parameters requestBodies headers securitySchemes securityDefinitions links callbacks ' +
  'pathItems mediaTypes paths webhooks content encoding channels messages operations servers';

const SWAGGER_MAPS = new Set(['parameters', 'responses', 'securityDefinitions']);

/** Under one of these keys, a reference is expected to point into that section of `components`. */
const SECTION_UNDER = new Map([
  ...['parameters', 'responses', 'headers', 'examples', 'links', 'callbacks'].map((key) => [key, key] as const),
  ['requestBody', 'requestBodies'],
  ['paths', 'pathItems'],
]);

const isOwn = (root: ValueNode | undefined) => hasRootKey(root, 'openapi', 'swagger');

/** The section of `components` that the property is an entry of, such as `schemas`. */
function sectionOf(entry: Place<PropertyNode>): string | undefined {
  const [first, section, , ...deeper] = pathOf(entry);
  const isComponent = first === 'components' && !deeper.length && holderOf(entry)?.node.name === section;
  return isComponent && typeof section === 'string' && !section.startsWith('x-') ? section : undefined;
}

function isSwaggerDefinition(entry: Place<PropertyNode>): boolean {
  const holder = holderOf(entry);
  return !!holder && SWAGGER_MAPS.has(holder.node.name) && !holder.parent!.parent && isOwn(entry.document.root);
}

function definitionMaps(root: ValueNode): string[][] {
  const components = rootValue(root, 'components');
  return [
    ...(hasRootKey(root, 'swagger') ? [['parameters'], ['responses']] : []),
    ...(components?.kind === 'object' ? membersOf(components).map(({ name }) => ['components', name]) : []),
  ];
}

/** A discriminator's mapping holds a reference or the name of a schema. */
function mappedSchema(property: Place<PropertyNode>): WrittenReference | undefined {
  const holder = holderOf(property);
  const isMapping = holder?.node.name === 'mapping' && holderOf(holder)?.node.name === 'discriminator';
  const isDefault = property.node.name === 'defaultMapping' && holder?.node.name === 'discriminator';
  const node = resolve(property.node.value);
  if (!(isMapping || isDefault) || node.kind !== 'scalar' || typeof node.value !== 'string') return undefined;
  const bare = !/[#/]/.test(node.value) && !formatOfFile(node.value);
  const uri = bare ? `#${pointerTo(['components', 'schemas', node.value])}` : node.value;
  return { owner: property, place: follow(valuePlace(property)), bare, uri };
}

/** Each key of a security requirement is the name of a scheme. */
function securityScheme(property: Place<PropertyNode>): WrittenReference | undefined {
  const { root } = property.document;
  const requirement = property.parent!;
  if (!isKind(requirement.parent, 'array') || holderOf(requirement)?.node.name !== 'security' || !isOwn(root))
    return undefined;
  const schemes = hasRootKey(root, 'swagger') ? ['securityDefinitions'] : ['components', 'securitySchemes'];
  return {
    owner: property,
    place: keyPlace(property),
    uri: `#${pointerTo([...schemes, property.node.name])}`,
    bare: true,
  };
}

export const OPENAPI_REFERENCES: ReferenceConventions = {
  isOwn,
  nameMaps: new Set(NAME_MAPS.split(' ')),
  referenceKeys: ['operationRef'],
  definitionMaps,
  isDefinition: (property) => sectionOf(property) !== undefined || isSwaggerDefinition(property),
  expectedMap(path) {
    const around = path.slice(-3, -1).map(String);
    return around.includes('schema') ? undefined : around.map((key) => SECTION_UNDER.get(key)).find(Boolean);
  },
  referenceHolders: ['discriminator', 'security'],
  referenceOf: (property) => mappedSchema(property) ?? securityScheme(property),
  nameError: (definition, name) =>
    sectionOf(definition) && !/^[\w.-]+$/.test(name)
      ? 'The name of a component holds only letters, digits, "_", "." and "-".'
      : undefined,
  async renameError(definition, uses, followReference) {
    const isSchema = sectionOf(definition) === 'schemas' || holderOf(definition)?.node.name === 'definitions';
    if (!isSchema || !isOwn(definition.document.root)) return undefined;
    if (!(await isPickedByName(valuePlace(definition), uses, followReference))) return undefined;
    return `A discriminator picks this schema by its name, so data says "${definition.node.name}". Add it to the discriminator's mapping first.`;
  },
};
