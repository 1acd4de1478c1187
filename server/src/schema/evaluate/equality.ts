// JSON equality on the tree. Shared subtrees are hashed and compared once, so an alias bomb costs only its text.
import { hasAllMembers, memberOf, membersOf } from '../../syntax/members.js';
import { resolve, type ResolvedNode, type ScalarNode, type ValueNode } from '../../syntax/tree.js';
import { isValueList, isValueMap, ownValue, type Value } from '../../syntax/value.js';
import { compareNumbers, isNumeric, numericOf } from './numbers.js';

/** Undefined where an opaque part leaves it open. */
export function equalsValue(written: ValueNode, value: Value | undefined): boolean | undefined {
  const node = resolve(written);
  if (node.kind === 'opaque') return undefined;
  if (node.kind === 'scalar') {
    if (typeof node.value !== 'number') return node.value === value;
    return isNumeric(value) && compareNumbers(numericOf(node), value) === 0;
  }
  if (node.kind === 'array') {
    if (!isValueList(value)) return false;
    if (node.partial) return undefined;
    return (
      node.children.length === value.length && allOf(node.children, (item, index) => equalsValue(item, value[index]))
    );
  }
  if (!isValueMap(value)) return false;
  if (!hasAllMembers(node)) return undefined;
  const members = membersOf(node);
  if (members.length !== Object.keys(value).length) return false;
  return allOf(
    members,
    ({ name, value: inner }) => Object.hasOwn(value, name) && equalsValue(inner, ownValue(value, name)),
  );
}

function allOf<T>(items: readonly T[], test: (item: T, index: number) => boolean | undefined): boolean | undefined {
  const results = items.map(test);
  return results.includes(false) ? false : results.includes(undefined) ? undefined : true;
}

/** For each item that repeats an earlier one, both indexes. Items with opaque parts equal nothing. */
export function findRepeats(items: readonly ValueNode[]): [first: number, repeat: number][] {
  const repeats: [number, number][] = [];
  const strings = new Map<string, number>();
  const others = new Map<number, number[]>();
  const proven = new Map<ResolvedNode, ResolvedNode>();
  for (let index = 0; index < items.length; index++) {
    const node = resolve(items[index]!);
    let first: number | undefined;
    if (node.kind === 'scalar' && typeof node.value === 'string') {
      first = strings.get(node.value);
      if (first === undefined) strings.set(node.value, index);
    } else {
      const hash = hashOf(node);
      if (Number.isNaN(hash)) continue;
      const alike = others.get(hash);
      first = alike?.find((other) => areEqual(items[other]!, node, proven));
      if (!alike) others.set(hash, [index]);
      else if (first === undefined) alike.push(index);
    }
    if (first !== undefined) repeats.push([first, index]);
  }
  return repeats;
}

const hashes = new WeakMap<ResolvedNode, number>();

const mix = (hash: number, value: number) => Math.imul(hash ^ value, 0x01000193) ^ (hash >>> 15);

function hashText(text: string): number {
  let hash = 0x811c9dc5;
  for (let index = 0; index < text.length; index++) hash = mix(hash, text.charCodeAt(index));
  return hash;
}

const hashScalar = ({ value, exact }: ScalarNode) => hashText(String(value) + (exact?.replace(/e.*|[.0]/gi, '') ?? ''));

/** NaN for a value that is not wholly known. */
function hashOf(node: ResolvedNode): number {
  if (node.kind === 'scalar') return hashScalar(node);
  if (node.kind === 'opaque') return NaN;
  let hash = hashes.get(node);
  if (hash !== undefined) return hash;
  const isArray = node.kind === 'array';
  const parts = (isArray ? node.children : membersOf(node).map((member) => member.value)).map((each) =>
    hashOf(resolve(each)),
  );
  if (parts.includes(NaN) || (isArray ? node.partial : !hasAllMembers(node))) hash = NaN;
  else if (isArray) hash = parts.reduce(mix, 1);
  else hash = membersOf(node).reduce((sum, { name }, index) => (sum + mix(hashText(name), parts[index]!)) | 0, 2);
  hashes.set(node, hash);
  return hash;
}

function areEqual(left: ValueNode, right: ValueNode, proven: Map<ResolvedNode, ResolvedNode>): boolean {
  const [a, b] = [resolve(left), resolve(right)];
  if (a === b || proven.get(a) === b) return true;
  let equal = false;
  if (a.kind === 'scalar' && b.kind === 'scalar') {
    return equalsValue(a, typeof b.value === 'number' ? numericOf(b) : b.value) === true;
  } else if (a.kind === 'array' && b.kind === 'array') {
    equal =
      a.children.length === b.children.length &&
      a.children.every((item, at) => areEqual(item, b.children[at]!, proven));
  } else if (a.kind === 'object' && b.kind === 'object') {
    equal =
      membersOf(a).length === membersOf(b).length &&
      membersOf(a).every(({ name, value }) => {
        const other = memberOf(b, name);
        return other !== undefined && areEqual(value, other.value, proven);
      });
  }
  if (equal) proven.set(a, b);
  return equal;
}
