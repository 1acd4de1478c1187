import type { OutsideNames } from '../names/rules.js';
import { hasAllMembers, membersOf } from '../syntax/members.js';
import { follow, isKind, keyPlace, memberPlace, placeOfPath, type Path } from '../syntax/place.js';
import type { Source } from '../syntax/source.js';

/** The keys of one mapping in another file, as declarations. Without the file, any name may be there. */
export function keysDeclaredIn(uri: string | undefined, source: Source | undefined, path: Path): OutsideNames {
  if (!uri || !source) return { declarations: [], open: true };
  const written = placeOfPath(source.documents[0]!, path);
  const place = written && follow(written);
  if (!isKind(place, 'object')) return { declarations: [], open: source.problems.length > 0 };
  const declarations = membersOf(place.node).map(({ name }, index) => {
    const { start, end } = keyPlace(memberPlace(place, name, index)!);
    return { name, uri, at: { source, start, end } };
  });
  return { declarations, open: !hasAllMembers(place.node) };
}
