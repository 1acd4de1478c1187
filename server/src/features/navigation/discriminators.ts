// An OpenAPI discriminator makes the names of schemas part of the data, unless its mapping lists them.
import { memberOf } from '../../syntax/members.js';
import { childPlaces, follow, isKind, stepInto, valuePlace, type Place } from '../../syntax/place.js';
import type { ValueNode } from '../../syntax/tree.js';
import type { Resolver } from './resolver.js';
import { stringOf, type Sheet } from './resources.js';
import { componentKind, holderOf, isApi } from './roles.js';
import type { Mention, NamedThing } from './symbols.js';

const hasDiscriminator = (schema: Place | undefined): schema is Place =>
  isKind(schema, 'object') && memberOf(schema.node, 'discriminator') !== undefined;

/** Whether some discriminator picks this schema by its name. */
export async function isPickedByName(
  { property, declaration }: NamedThing,
  mentions: readonly Mention[],
  resolver: Resolver,
): Promise<boolean> {
  const isSchema = componentKind(property) === 'schemas' || holderOf(property)?.node.name === 'definitions';
  if (!isSchema || !isApi(property)) return false;
  const choosers = await ancestorsOf(declaration.sheet, valuePlace(property), resolver, new Set());
  const mapped = new Set<Place['node'] | undefined>();
  for (const { reference, part, value } of mentions) {
    if (!reference || part.end < value.length) continue;
    const branches = reference.owner.parent && holderOf(reference.owner.parent);
    if (branches && /^(?:one|any)Of$/.test(branches.node.name)) choosers.push(branches.parent!);
    const mapping = holderOf(reference.owner);
    if (mapping?.node.name === 'mapping') mapped.add(holderOf(mapping)?.parent?.node);
  }
  return choosers.some((schema) => hasDiscriminator(schema) && !mapped.has(schema.node));
}

/** The schemas that this one extends through `allOf`. */
async function ancestorsOf(sheet: Sheet, schema: Place<ValueNode>, resolver: Resolver, seen: Set<ValueNode>) {
  const ancestors: Place[] = [];
  const parts = stepInto(schema, 'allOf');
  for (const part of parts ? (childPlaces(follow(parts)) as Place<ValueNode>[]) : []) {
    const place = stepInto(part, '$ref');
    const reference = place && stringOf(place.node);
    const trail = place && reference !== undefined ? await resolver.follow(sheet, place, reference) : undefined;
    if (!trail?.target || seen.has(trail.target.node)) continue;
    seen.add(trail.target.node);
    ancestors.push(follow(trail.target), ...(await ancestorsOf(trail.sheet, trail.target, resolver, seen)));
  }
  return ancestors;
}
