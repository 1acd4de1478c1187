// A discriminator makes the names of schemas part of the data, unless its mapping lists them.
import { memberOf, stringAt } from '../../syntax/members.js';
import { childPlaces, follow, holderOf, isKind, stepInto, type Place } from '../../syntax/place.js';
import type { ValueNode } from '../../syntax/tree.js';
import type { FollowReference } from '../../workspace/reference-conventions.js';

const hasDiscriminator = (schema: Place): boolean =>
  isKind(schema, 'object') && memberOf(schema.node, 'discriminator') !== undefined;

/** Whether some discriminator picks this schema by its name. `uses` are the properties that refer to it. */
export async function isPickedByName(
  schema: Place<ValueNode>,
  uses: readonly Place[],
  followReference: FollowReference,
): Promise<boolean> {
  const choosers = await ancestorsOf(schema, followReference, new Set());
  const mapped = new Set<Place['node'] | undefined>();
  for (const use of uses) {
    const branches = use.parent && holderOf(use.parent);
    if (branches && /^(?:one|any)Of$/.test(branches.node.name)) choosers.push(branches.parent!);
    const mapping = holderOf(use);
    if (mapping?.node.name === 'mapping') mapped.add(holderOf(mapping)?.parent?.node);
  }
  return choosers.some((chooser) => hasDiscriminator(chooser) && !mapped.has(chooser.node));
}

/** The schemas that this one extends through `allOf`. */
async function ancestorsOf(
  schema: Place<ValueNode>,
  followReference: FollowReference,
  seen: Set<ValueNode>,
): Promise<Place[]> {
  const ancestors: Place[] = [];
  const parts = stepInto(schema, 'allOf');
  for (const part of parts ? (childPlaces(follow(parts)) as Place<ValueNode>[]) : []) {
    const reference = stringAt(part.node, '$ref');
    const parent = reference === undefined ? undefined : await followReference(part, reference);
    if (!parent || seen.has(parent.node)) continue;
    seen.add(parent.node);
    ancestors.push(follow(parent), ...(await ancestorsOf(parent, followReference, seen)));
  }
  return ancestors;
}
