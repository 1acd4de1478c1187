// The strings of a document that refer to something.
import { isPointer } from '../../schema/references/resolver.js';
import { REFERENCE_KEYWORDS } from '../../schema/schema.js';
import { childPlaces, follow, isKind, placeAt, rootPlace, valuePlace, type Place } from '../../syntax/place.js';
import { CachedNodeSearch } from '../../syntax/search/cached-node-search.js';
import type { Document, Span } from '../../syntax/source.js';
import type { PropertyNode } from '../../syntax/tree.js';
import type { WrittenReference } from '../../workspace/reference-conventions.js';
import { declaredSchemas } from './declared-schemas.js';
import type { Roles } from './roles.js';
import { stringOf, type TreeFile } from './tree-index.js';

const uriKeys = ({ conventions }: Roles) => [
  ...REFERENCE_KEYWORDS,
  ...conventions.flatMap((each) => each.referenceKeys),
];
const holderKeys = ({ conventions }: Roles) => conventions.flatMap((each) => each.referenceHolders);

/** Every key that a reference may stand at or under. */
export const referenceKeys = (roles: Roles): string[] => [...uriKeys(roles), ...holderKeys(roles)];

/** A search caches its results by node, so each is made only once. */
const searches = new Map<string, CachedNodeSearch>();

function searchFor(keys: readonly string[], needsString: boolean): CachedNodeSearch {
  const id = `${needsString} ${keys.join()}`;
  let search = searches.get(id);
  if (!search) {
    const names = new Set(keys);
    search = new CachedNodeSearch(
      ({ node }) => node.kind === 'property' && names.has(node.name) && (!needsString || stringOf(node) !== undefined),
    );
    searches.set(id, search);
  }
  return search;
}

/** Finds the properties whose value is a URI reference. */
export const uriReferences = (roles: Roles): CachedNodeSearch => searchFor(uriKeys(roles), true);

/** The reference that a property makes, if it makes one. */
export function referenceOf(property: Place<PropertyNode>, roles: Roles): WrittenReference | undefined {
  const uri = uriKeys(roles).includes(property.node.name) ? stringOf(property.node) : undefined;
  if (uri !== undefined) return { owner: property, place: follow(valuePlace(property)), uri, bare: false };
  return roles.conventions.map((each) => each.referenceOf(property)).find(Boolean);
}

/** The references of a file, but for those inside examples and other data. */
export function referencesIn(file: TreeFile, roles: Roles): WrittenReference[] {
  const { source } = file;
  const below = (place: Place, depth: number): Place[] =>
    depth ? childPlaces(place).flatMap((child) => below(child, depth - 1)) : [place];
  const holders = searchFor(holderKeys(roles), false).find(source);
  const held = holders.flatMap((holder) => [2, 3, 4].flatMap((depth) => below(holder, depth)));
  const properties = new Map([...uriReferences(roles).find(source), ...held].map((place) => [place.node, place]));
  return [...properties.values()]
    .flatMap(
      (place) => (isKind(place, 'property') && roles.of(place.parent!) !== 'data' && referenceOf(place, roles)) || [],
    )
    .concat(source.documents.flatMap((document) => schemaReferences(file, document)))
    .sort((a, b) => a.place.start - b.place.start);
}

/** A data file may name a definition as its schema. A modeline is in no tree, so it is given a place of its own. */
function schemaReferences(file: TreeFile, document: Document): WrittenReference[] {
  const owner = rootPlace(document);
  if (!owner) return [];
  return declaredSchemas(file, document).map(({ location, start, end }) => {
    const written = placeAt(document, start);
    const node = { kind: 'scalar', value: location, style: 'plain', length: end - start } as const;
    const place = isKind(written, 'scalar') ? written : { ...owner, node, start, end };
    return { owner, place, uri: location, bare: false };
  });
}

/** Where each step of the reference's pointer, or its anchor, stands in its string. */
export function stepsOf({ uri, bare, place }: WrittenReference): (Span | undefined)[] {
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
