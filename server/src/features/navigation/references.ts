// The strings of a document that refer to something.
import { pointerTo } from '../../base/uri.js';
import { marksOf } from '../../workspace/choice/modeline.js';
import {
  childPlaces,
  follow,
  isKind,
  keyPlace,
  placeAt,
  rootPlace,
  valuePlace,
  type Place,
} from '../../syntax/place.js';
import { CachedNodeSearch } from '../../syntax/search/cached-node-search.js';
import type { Document, Span } from '../../syntax/source.js';
import type { PropertyNode, ValueNode } from '../../syntax/tree.js';
import { declaredSchemas } from './declared-schemas.js';
import { isPointer, stringOf, type Sheet } from './resources.js';
import { holderOf, isApi, roleOf } from './roles.js';
import { formatOfFile } from '../../syntax/extensions.js';

export interface Reference {
  /** The entry that makes the reference, or the root of the document whose schema it names. */
  readonly owner: Place;
  /** The string as written. */
  readonly place: Place<ValueNode>;
  readonly uri: string;
  /** The string is the bare name of a component, which `uri` spells out. */
  readonly bare: boolean;
}

const URI_KEYWORDS = new Set(['$ref', '$dynamicRef', '$recursiveRef', 'operationRef']);

export const uriReferences = new CachedNodeSearch(
  ({ node }) => node.kind === 'property' && URI_KEYWORDS.has(node.name) && stringOf(node) !== undefined,
);
/** OpenAPI also names components in a discriminator and in security requirements. */
const nameHolders = new CachedNodeSearch(
  ({ node }) => node.kind === 'property' && (node.name === 'discriminator' || node.name === 'security'),
);

/** The reference that a property makes, if it makes one. */
export function referenceOf(property: Place<PropertyNode>): Reference | undefined {
  const { name } = property.node;
  const value = stringOf(property.node);
  const place = follow(valuePlace(property));
  const holder = holderOf(property);
  const isMapping = holder?.node.name === 'mapping' && holderOf(holder)?.node.name === 'discriminator';
  if (value !== undefined && (isMapping || (name === 'defaultMapping' && holder?.node.name === 'discriminator'))) {
    const bare = !/[#/]/.test(value) && !formatOfFile(value);
    return { owner: property, place, bare, uri: bare ? `#${pointerTo(['components', 'schemas', value])}` : value };
  }
  if (value !== undefined && URI_KEYWORDS.has(name)) return { owner: property, place, uri: value, bare: false };
  if (!isKind(property.parent!.parent, 'array') || holderOf(property.parent!)?.node.name !== 'security')
    return undefined;
  if (!isApi(property)) return undefined;
  const schemes = marksOf(property.document.root).swagger ? ['securityDefinitions'] : ['components', 'securitySchemes'];
  return { owner: property, place: keyPlace(property), uri: `#${pointerTo([...schemes, name])}`, bare: true };
}

/** All that count: those inside examples and other data do not. */
export function referencesIn(sheet: Sheet): Reference[] {
  const { source } = sheet;
  const below = (place: Place, depth: number): Place[] =>
    depth ? childPlaces(place).flatMap((child) => below(child, depth - 1)) : [place];
  // A requirement is in an item of the list; a mapping's entry is in a value of the discriminator.
  const naming = nameHolders.find(source).flatMap((holder) => [2, 3, 4].flatMap((depth) => below(holder, depth)));
  const properties = new Map([...uriReferences.find(source), ...naming].map((place) => [place.node, place]));
  return [...properties.values()]
    .flatMap((place) => (isKind(place, 'property') && roleOf(place.parent!) !== 'data' && referenceOf(place)) || [])
    .concat(source.documents.flatMap((document) => schemaReferences(sheet, document)))
    .sort((a, b) => a.place.start - b.place.start);
}

/** A data file may name a definition as its schema. A modeline is in no tree, so it is given a place of its own. */
function schemaReferences(sheet: Sheet, document: Document): Reference[] {
  const owner = rootPlace(document);
  if (!owner) return [];
  return declaredSchemas(sheet, document).map(({ location, start, end }) => {
    const written = placeAt(document, start);
    const node = { kind: 'scalar', value: location, style: 'plain', length: end - start } as const;
    const place = isKind(written, 'scalar') ? written : { ...owner, node, start, end };
    return { owner, place, uri: location, bare: false };
  });
}

/** Where each name of the reference's trail stands in its string. */
export function stepsOf({ uri, bare, place }: Reference): (Span | undefined)[] {
  const fragmentStart = uri.indexOf('#') + 1;
  const fragment = fragmentStart ? uri.slice(fragmentStart) : '';
  if (!isPointer(fragment)) return fragment ? [{ start: fragmentStart, end: uri.length }] : [];
  const slashes = [...fragment.matchAll(/\/|%2f/gi)];
  return slashes.map((slash, index) => {
    const end = fragmentStart + (slashes[index + 1]?.index ?? fragment.length);
    if (!bare) return { start: fragmentStart + slash.index + slash[0].length, end };
    return index === slashes.length - 1 ? { start: 0, end: stringOf(place.node)?.length ?? 0 } : undefined;
  });
}
