// The keys and anchors that references name, and their occurrences.
import { canonicalUri, decodeLeniently } from '../../base/uri.js';
import { isPointer } from '../../schema/references/resolver.js';
import { spanOfPart } from '../../syntax/format/strings.js';
import { follow, isKey, isKind, keyPlace, placeAt, valuePlace, type Place } from '../../syntax/place.js';
import { documentAt, type Span } from '../../syntax/source.js';
import type { PropertyNode, ValueNode } from '../../syntax/tree.js';
import type { WrittenReference } from '../../workspace/reference-conventions.js';
import { referenceOf, referencesIn, stepsOf } from './references.js';
import type { TreeResolver } from './tree-resolver.js';
import { stringOf, type TreeFile } from './tree-index.js';
import type { Roles } from './roles.js';

/** A name inside a string or key. */
export interface RefOccurrence {
  readonly file: TreeFile;
  readonly place: Place<ValueNode>;
  /** The whole string, and the name's part of it. */
  readonly value: string;
  readonly part: Span;
  /** Absent for the declaration. */
  readonly reference?: WrittenReference;
}

/** A key that pointers go through, or the name that an `$anchor` gives. */
export interface RefSymbol {
  readonly kind: 'key' | 'anchor';
  readonly name: string;
  readonly property: Place<PropertyNode>;
  readonly declaration: RefOccurrence;
}

export const spanOf = ({ file, place, value, part }: RefOccurrence): Span =>
  spanOfPart(file.source, place, value, part);

/** The anchor that the property declares, or else its key. */
function symbolOf(file: TreeFile, property: Place<PropertyNode>, anchor: string | undefined): RefSymbol {
  const isAnchor = anchor !== undefined;
  const name = anchor ?? property.node.name;
  const value = isAnchor ? stringOf(property.node)! : name;
  const place = isAnchor ? follow(valuePlace(property)) : keyPlace(property);
  const part = { start: value.length - name.length, end: value.length };
  return { kind: isAnchor ? 'anchor' : 'key', name, property, declaration: { file, place, value, part } };
}

/** The key or value at the offset, where it is one of a property. */
export function memberAt(
  { source }: TreeFile,
  offset: number,
): { place: Place; property: Place<PropertyNode> } | undefined {
  const place = placeAt(documentAt(source, offset), offset);
  return isKind(place, 'scalar') && isKind(place.parent, 'property') ? { place, property: place.parent } : undefined;
}

/** The reference whose string is at the offset. */
export function referenceAt(file: TreeFile, offset: number, roles: Roles): WrittenReference | undefined {
  const member = memberAt(file, offset);
  const reference = member && referenceOf(member.property, roles);
  return reference?.place.start === member?.place.start ? reference : undefined;
}

function occurrenceIn(file: TreeFile, reference: WrittenReference, part: Span): RefOccurrence {
  const { place, owner } = reference;
  const value = isKey(place) && isKind(owner, 'property') ? owner.node.name : stringOf(place.node)!;
  return { file, place, value, part: reference.bare ? { start: 0, end: value.length } : part, reference };
}

/** What is named at the offset, with the occurrence that stands there. */
export async function symbolAt(
  file: TreeFile,
  offset: number,
  resolver: TreeResolver,
): Promise<{ symbol: RefSymbol; origin: RefOccurrence } | undefined> {
  const reference = referenceAt(file, offset, resolver.roles);
  if (reference) return symbolNamedBy(file, reference, offset, resolver);
  const member = memberAt(file, offset);
  if (!member) return undefined;
  const { place, property } = member;
  const anchor = isKey(place) ? undefined : resolver.indexOf(file, property).anchorDeclaredBy(property);
  if (!isKey(place) && anchor === undefined) return undefined;
  const symbol = symbolOf(file, property, anchor);
  return { symbol, origin: symbol.declaration };
}

/** The definition whose step of the pointer is under the cursor, or else what the reference ends at. */
async function symbolNamedBy(file: TreeFile, reference: WrittenReference, offset: number, resolver: TreeResolver) {
  const target = await resolver.follow(file, reference.owner, reference.uri);
  const fragment = reference.uri.slice(reference.uri.indexOf('#') + 1);
  const anchor = isPointer(fragment) ? undefined : decodeLeniently(fragment);
  const steps = stepsOf(reference).map((part, index) => {
    const property = target?.named[index];
    return (
      part &&
      property && { symbol: symbolOf(target.file, property, anchor), origin: occurrenceIn(file, reference, part) }
    );
  });
  const pointed = steps.findLast((step) => {
    const span = step && resolver.roles.isDefinition(step.symbol.property) && spanOf(step.origin);
    return span && span.start <= offset && offset <= span.end;
  });
  return pointed ?? steps.at(-1);
}

/** The references of these files that name the symbol, in any step of their pointer. */
export async function occurrencesOf(
  symbol: RefSymbol,
  files: readonly TreeFile[],
  resolver: TreeResolver,
): Promise<RefOccurrence[]> {
  const declaringUri = canonicalUri(symbol.declaration.file.uri);
  const occurrences: RefOccurrence[] = [];
  for (const file of files) {
    const seen = new Set<string>();
    for (const reference of referencesIn(file, resolver.roles)) {
      const unescaped = decodeLeniently(reference.uri).replaceAll('~1', '/').replaceAll('~0', '~');
      const target = unescaped.includes(symbol.name) && (await resolver.follow(file, reference.owner, reference.uri));
      if (!target || canonicalUri(target.file.uri) !== declaringUri) continue;
      const index = target.named.findIndex((property) => property?.start === symbol.property.start);
      const part = stepsOf(reference)[index];
      // Aliases let several references share one string.
      if (part && seen.size < seen.add(`${reference.place.start} ${index}`).size) {
        occurrences.push(occurrenceIn(file, reference, part));
      }
    }
  }
  return occurrences;
}
