// Whether a file looks like a part of some description. Only then is one looked for.
import { resolve, type ResolvedNode, type ValueNode } from '../../syntax/tree.js';

const COLLECTION_KEY = /^(get|put|post|delete|patch|responses|content|schema|properties|(all|any|one)Of|\/.*)$/;
const SCALAR_VALUES: Readonly<Record<string, RegExp>> = {
  type: /^(object|array|string|number|integer|boolean|http|apiKey|oauth2)$/,
  in: /^(path|query|header|cookie|body|formData)$/,
  operationId: /./,
  $ref: /./,
};
const MAP_KEY = /^(components|schemas|definitions|parameters|responses|paths)$/;
const KEYS_SAMPLED = 8;

const isTelling = (name: string, value: ResolvedNode) =>
  value.kind === 'scalar'
    ? Object.hasOwn(SCALAR_VALUES, name) && SCALAR_VALUES[name]!.test(String(value.value))
    : COLLECTION_KEY.test(name);

/** @param levels how many levels of names or items may stand above the part */
export function looksLikePart(value: ValueNode | undefined, levels = 1): boolean {
  const node = value && resolve(value);
  if (node?.kind === 'array') return levels > 0 && looksLikePart(node.children[0], levels - 1);
  const members = node?.kind === 'object' ? node.children.slice(0, KEYS_SAMPLED) : [];
  const [first] = members;
  if (!first) return false;
  const isResponse = members.length === 1 && first.name === 'description';
  if (isResponse || members.some(({ name, value: inner }) => isTelling(name, resolve(inner)))) return true;
  return (
    levels > 0 &&
    looksLikePart(first.value, MAP_KEY.test(first.name) && first.value.kind === 'object' ? levels : levels - 1)
  );
}
