// YAML's anchors and the aliases that use them.
import { anchorAndAliasPlaces, childIndexAt, childPlace, isKind, rootPlace, type Place } from '../place.js';
import { documentAt, type Source, type Span } from '../source.js';
import type { AliasNode, Node } from '../tree.js';
import { CachedNodeSearch } from './cached-node-search.js';

const anchorOf = (node: Node) => (node.kind === 'property' ? undefined : node.anchor);

const enters = (node: Node) => 'hasAnchorOrAlias' in node && node.hasAnchorOrAlias;
const links = new CachedNodeSearch(({ node }) => node.kind === 'alias' || anchorOf(node) !== undefined, { enters });

/** An anchor's or alias's name, without its `&` or `*`. */
export interface AnchorName extends Span {
  readonly name: string;
}

export interface AnchorUses {
  readonly anchor: AnchorName;
  readonly value: Place;
  readonly aliases: AnchorName[];
}

function anchorName({ node, start }: Place): AnchorName {
  const { name, offset } = anchorOf(node)!;
  return { name, start: start + offset + 1, end: start + offset + 1 + name.length };
}

const aliasName = ({ node, start, end }: Place<AliasNode>): AnchorName => ({ name: node.name, start: start + 1, end });

/** Visits the anchors and aliases at and below a place, in order, until `visit` returns false. */
export function eachAnchorOrAlias(
  place: Place,
  text: string,
  visit: (name: AnchorName, anchored?: Place) => boolean,
): void {
  links.each(place, text, (link) => (isKind(link, 'alias') ? visit(aliasName(link)) : visit(anchorName(link), link)));
}

/** The anchor that is named at the offset, by itself or by an alias. */
export function anchorAt(source: Source, offset: number): (AnchorUses & { readonly origin: AnchorName }) | undefined {
  const root = rootPlace(documentAt(source, offset));
  const origin = root && anchorNameAt(root, offset);
  if (!origin) return undefined;
  let found: AnchorUses | undefined;
  eachAnchorOrAlias(root, source.text, (link, value) => {
    if (link.name !== origin.name) return true;
    if (value && link.start > origin.start) return false;
    if (value) found = { anchor: link, value, aliases: [] };
    else found?.aliases.push(link);
    return true;
  });
  return found && { ...found, origin };
}

/** The place again as it stands under each alias of itself or of a value around it. */
export function throughAliases<P extends Place>(place: P): P[] {
  const links = anchorOf(place.node) ? [...anchorAndAliasPlaces(place.document).values()] : [];
  const own = links.filter(({ node }) => node.kind === 'alias' && node.target === place.node);
  const outer = place.parent ? throughAliases(place.parent) : [];
  return [
    ...own.map(({ parent, index }) => ({ ...place, parent, index })),
    ...outer.map((parent) => ({ ...place, parent })),
  ];
}

function anchorNameAt(place: Place | undefined, offset: number): AnchorName | undefined {
  if (!place) return undefined;
  const own = isKind(place, 'alias') ? aliasName(place) : anchorOf(place.node) && anchorName(place);
  if (own && own.start - 1 <= offset && offset <= own.end) return own;
  // An anchor stands before its value, and so may belong to the child after the offset.
  const index = childIndexAt(place, offset);
  const around = place.node.kind === 'property' ? [0, 1] : [index, index + 1];
  for (const each of around) {
    const name = anchorNameAt(childPlace(place, each), offset);
    if (name) return name;
  }
  return undefined;
}

/** Why the text cannot name an anchor, if it cannot. */
export function anchorNameError(name: string): string | undefined {
  if (!name) return 'An anchor needs a name.';
  if (/[\s,[\]{}\p{Cc}\p{Cs}]|:$/u.test(name)) {
    return 'The name of an anchor cannot hold spaces, commas or brackets, or end with a colon.';
  }
  return undefined;
}
