// The one tree for JSON and YAML. A node knows its length but not its position, so an edit shares every subtree that
// it does not touch. `Place` adds positions on the way down.

export type Node = ValueNode | PropertyNode;
export type ValueNode = ObjectNode | ArrayNode | ScalarNode | OpaqueNode | AliasNode;
export type CollectionNode = ObjectNode | ArrayNode;
/** A value with its alias followed. */
export type ResolvedNode = Exclude<ValueNode, AliasNode>;

/** A value's range covers its content alone: no anchor, tag, or comment around it. */
interface ValueBase {
  readonly length: number;
  readonly anchor?: Anchor;
}

export interface Anchor {
  readonly name: string;
  /** Of the `&`, from the value's start; negative. */
  readonly offset: number;
}

interface CollectionBase extends ValueBase {
  /** Where each child starts, from this node's start. */
  readonly offsets: readonly number[];
  /** Written in brackets. A block collection starts at its first key or dash and ends with its last value. */
  readonly flow: boolean;
  /** An anchor or alias stands somewhere inside, so that searches for them can skip the rest. */
  readonly hasAnchorOrAlias: boolean;
  /** Entries may be missing or conditional, through a syntax error or template control lines, so their number is unknown. */
  readonly partial: boolean;
  /** Only for reuse after an edit: the indentation that the entries were read against. Absent where none may be reused. */
  readonly baseIndent?: number | undefined;
}

export interface ObjectNode extends CollectionBase {
  readonly kind: 'object';
  /** As written. `membersOf` gives the keys in effect. */
  readonly children: readonly PropertyNode[];
  /** Every child has the role `member`, so that the children are the keys in effect. */
  readonly regular: boolean;
}

export interface ArrayNode extends CollectionBase {
  readonly kind: 'array';
  readonly children: readonly ValueNode[];
}

/**
 * - `member`: an ordinary key.
 * - `merge`: `<<`.
 * - `shadowed`: a later key of the object has the same name.
 * - `stripped`: it is removed before the document is read. See `ParseOptions.strippedRootKeys`.
 * - `unknown`: the name is not known, as with a template expression or a half-typed key that has no colon yet.
 */
export type PropertyRole = 'member' | 'merge' | 'shadowed' | 'stripped' | 'unknown';

/** Starts at its key and ends with its value. */
export interface PropertyNode {
  readonly kind: 'property';
  readonly length: number;
  /** The key as JSON would name it. An unquoted key keeps its spelling, whatever it reads as: `3.10`, `on`. */
  readonly name: string;
  readonly role: PropertyRole;
  readonly key: ValueNode;
  readonly value: ValueNode;
  /** From this node's start. */
  readonly valueOffset: number;
}

export type ScalarValue = string | number | boolean | null;

export interface ScalarNode extends ValueBase {
  readonly kind: 'scalar';
  readonly value: ScalarValue;
  /** `empty` is YAML's null with no text; it stands right after its colon or dash. JSON strings are `double`. */
  readonly style: 'plain' | 'single' | 'double' | 'block' | 'empty';
  /** A number in JSON's spelling, where `value` does not hold it exactly. */
  readonly exact?: string;
  /** A whole number written with a fraction or exponent, such as `1.0`, which draft 4 does not count as an integer. */
  readonly float?: boolean;
}

/** A value known only later. Every schema accepts it. */
export interface OpaqueNode extends ValueBase {
  readonly kind: 'opaque';
  /** `broken` is a value that is missing or did not parse. */
  readonly reason: 'tag' | 'template' | 'broken';
  readonly tag?: string;
  /** What follows the tag. It has this node's range. */
  readonly argument?: ValueNode;
  /** The names of the anchors in a broken value's text, so that their aliases are not called undefined. */
  readonly lostAnchors?: readonly string[];
}

export interface AliasNode extends ValueBase {
  readonly kind: 'alias';
  readonly name: string;
  /** The anchored node itself, never a copy. Absent where the anchor is undefined or encloses the alias. */
  readonly target: ResolvedNode | undefined;
}

export const UNKNOWN_VALUE: OpaqueNode = { kind: 'opaque', reason: 'broken', length: 0 };

export function resolve(node: ValueNode): ResolvedNode {
  return node.kind === 'alias' ? (node.target ?? UNKNOWN_VALUE) : node;
}

/** Whether the node is, or holds, an anchor or an alias. A merge key counts too, since it is resolved with them. */
export function holdsAnchorOrAlias(node: Node): boolean {
  if (node.kind === 'property')
    return node.role === 'merge' || holdsAnchorOrAlias(node.key) || holdsAnchorOrAlias(node.value);
  if (node.kind === 'alias' || node.anchor) return true;
  if (node.kind === 'opaque') return node.argument ? holdsAnchorOrAlias(node.argument) : node.lostAnchors !== undefined;
  return node.kind !== 'scalar' && node.hasAnchorOrAlias;
}
