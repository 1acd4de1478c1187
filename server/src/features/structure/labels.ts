// Short names for values, as the outline shows them.
import type { Place } from '../../syntax/place.js';
import { resolve, type Node, type ValueNode } from '../../syntax/tree.js';

const MAX_LABEL_LENGTH = 60;
/** Only this many of an object's first keys are searched for its name. */
const SEARCHED_KEYS = 24;
/** Keys whose value tells an object from its siblings, best first. */
const NAMING_KEYS = new Map(
  'name displayName title label id key alias $ref uses run path url host type'.split(' ').map((key, at) => [key, at]),
);

/** The first line, cut to a length that fits a side bar. */
export function shortened(text: string): string {
  if (text.length <= MAX_LABEL_LENGTH && !text.includes('\n')) return text.trim();
  const start = text.slice(0, 4 * MAX_LABEL_LENGTH).trim();
  const line = /^.*/.exec(start)![0].trimEnd();
  if (line.length > MAX_LABEL_LENGTH) return `${line.slice(0, MAX_LABEL_LENGTH).replace(/\p{Cs}$/u, '')}…`;
  return line.length < start.length ? `${line}…` : line;
}

/** A scalar, alias or tagged value as written, without quotes; empty for a collection. */
export function leafLabel({ node, start, end }: Place<ValueNode>, text: string): string {
  if (node.kind === 'scalar' && typeof node.value === 'string') return shortened(node.value);
  if ('children' in node) return '';
  if (node.kind !== 'opaque' || !node.tag) return shortened(text.slice(start, end));
  return node.argument?.kind === 'scalar' ? shortened(`${node.tag} ${text.slice(start, end)}`) : node.tag;
}

function scalarLabel(node: ValueNode | undefined): string {
  const value = node && resolve(node);
  return value?.kind === 'scalar' && value.value !== null ? shortened(String(value.value)) : '';
}

function leadingValue(node: Node | undefined, name: string): ValueNode | undefined {
  if (node?.kind !== 'object') return undefined;
  return node.children.slice(0, SEARCHED_KEYS).find((child) => child.name === name)?.value;
}

/** The value of an object's naming key, or else its first entry; empty for anything else. */
export function objectLabel(node: Node): string {
  if (node.kind !== 'object' || !node.children.length) return '';
  let [best, bestRank] = ['', Infinity];
  for (const { name, value } of node.children.slice(0, SEARCHED_KEYS)) {
    const rank = NAMING_KEYS.get(name) ?? Infinity;
    const label = rank < bestRank && scalarLabel(value);
    if (label) [best, bestRank] = [label, rank];
  }
  if (best) return best;
  const { name, value } = node.children[0]!;
  const label = scalarLabel(value);
  return shortened(label ? `${name}: ${label}` : name);
}

/** As `objectLabel`, but a resource goes by its kind and name. */
export function documentLabel(root: Node): string {
  const kind = scalarLabel(leadingValue(root, 'kind'));
  const name = scalarLabel(leadingValue(leadingValue(root, 'metadata'), 'name') ?? leadingValue(root, 'name'));
  return kind ? `${kind} ${name}`.trimEnd() : objectLabel(root);
}
