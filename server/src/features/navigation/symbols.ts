// What references can name, and where they do.
import { canonicalUri, decodeLeniently } from '../../base/uri.js';
import { spanOfPart } from '../../syntax/format/strings.js';
import { follow, isKey, isKind, keyPlace, placeAt, valuePlace, type Place } from '../../syntax/place.js';
import { documentAt, type Span } from '../../syntax/source.js';
import type { PropertyNode, ValueNode } from '../../syntax/tree.js';
import { referenceOf, referencesIn, stepsOf, type Reference } from './references.js';
import type { Resolver } from './resolver.js';
import { anchorIn, isIdentifier, isPointer, stringOf, type Sheet } from './resources.js';
import { isEntry } from './roles.js';

/** A name inside a string or key. */
export interface Mention {
  readonly sheet: Sheet;
  readonly place: Place<ValueNode>;
  /** The whole string, and the name's part of it. */
  readonly value: string;
  readonly part: Span;
  /** Absent for the declaration. */
  readonly reference?: Reference;
}

/** A key that pointers go through, or the name that an `$anchor` gives. */
export interface NamedThing {
  readonly kind: 'key' | 'anchor';
  readonly name: string;
  readonly property: Place<PropertyNode>;
  readonly declaration: Mention;
}

export const spanOf = ({ sheet, place, value, part }: Mention): Span => spanOfPart(sheet.source, place, value, part);

function thingAt(sheet: Sheet, property: Place<PropertyNode>, kind: NamedThing['kind']): NamedThing {
  const isAnchor = kind === 'anchor';
  const name = isAnchor ? anchorIn(property.node)! : property.node.name;
  const value = isAnchor ? stringOf(property.node)! : name;
  const place = isAnchor ? follow(valuePlace(property)) : keyPlace(property);
  const part = { start: value.length - name.length, end: value.length };
  return { kind, name, property, declaration: { sheet, place, value, part } };
}

/** The key or value at the offset, where it is one of a property. */
export function memberAt(
  { source }: Sheet,
  offset: number,
): { place: Place; property: Place<PropertyNode> } | undefined {
  const place = placeAt(documentAt(source, offset), offset);
  return isKind(place, 'scalar') && isKind(place.parent, 'property') ? { place, property: place.parent } : undefined;
}

/** The reference whose string is at the offset. */
export function referenceAt(sheet: Sheet, offset: number): Reference | undefined {
  const member = memberAt(sheet, offset);
  const reference = member && referenceOf(member.property);
  return reference?.place.start === member?.place.start ? reference : undefined;
}

function mentionIn(sheet: Sheet, reference: Reference, part: Span): Mention {
  const { place, owner } = reference;
  const value = isKey(place) && isKind(owner, 'property') ? owner.node.name : stringOf(place.node)!;
  return { sheet, place, value, part: reference.bare ? { start: 0, end: value.length } : part, reference };
}

/** What is named at the offset, with the mention that stands there. */
export async function namedAt(
  sheet: Sheet,
  offset: number,
  resolver: Resolver,
): Promise<{ thing: NamedThing; origin: Mention } | undefined> {
  const reference = referenceAt(sheet, offset);
  if (reference) return namedBy(sheet, reference, offset, resolver);
  const member = memberAt(sheet, offset);
  if (!member) return undefined;
  const { place, property } = member;
  if (!isKey(place) && !(anchorIn(property.node) && isIdentifier(property))) return undefined;
  const thing = thingAt(sheet, property, isKey(place) ? 'key' : 'anchor');
  return { thing, origin: thing.declaration };
}

/** The entry under the cursor, or else the last thing that the reference names. */
async function namedBy(sheet: Sheet, reference: Reference, offset: number, resolver: Resolver) {
  const trail = await resolver.follow(sheet, reference.owner, reference.uri);
  const kind = isPointer(reference.uri.slice(reference.uri.indexOf('#') + 1)) ? 'key' : 'anchor';
  const steps = stepsOf(reference).map((part, index) => {
    const property = trail?.named[index];
    return (
      part && property && { thing: thingAt(trail.sheet, property, kind), origin: mentionIn(sheet, reference, part) }
    );
  });
  const pointed = steps.findLast((step) => {
    const span = step && isEntry(step.thing.property) && spanOf(step.origin);
    return span && span.start <= offset && offset <= span.end;
  });
  return pointed ?? steps.at(-1);
}

/** The references of these files that name the thing, on their way or at their end. */
export async function mentionsOf(thing: NamedThing, sheets: readonly Sheet[], resolver: Resolver): Promise<Mention[]> {
  const home = canonicalUri(thing.declaration.sheet.uri);
  const mentions: Mention[] = [];
  for (const sheet of sheets) {
    const seen = new Set<string>();
    for (const reference of referencesIn(sheet)) {
      const spelt = decodeLeniently(reference.uri).replaceAll('~1', '/').replaceAll('~0', '~');
      const trail = spelt.includes(thing.name) && (await resolver.follow(sheet, reference.owner, reference.uri));
      if (!trail || canonicalUri(trail.sheet.uri) !== home) continue;
      const index = trail.named.findIndex((property) => property?.start === thing.property.start);
      const part = stepsOf(reference)[index];
      // Aliases let several references share one string.
      if (part && seen.size < seen.add(`${reference.place.start} ${index}`).size) {
        mentions.push(mentionIn(sheet, reference, part));
      }
    }
  }
  return mentions;
}
