// Recognises a JSON Schema that does not say that it is one.
import { nearest } from '../../base/similarity.js';
import { KEYWORDS } from '../../schema/dialect.js';
import { memberOf, membersOf, stringAt } from '../../syntax/members.js';
import { resolve, type ObjectNode, type ValueNode } from '../../syntax/tree.js';

/** No schema has more keys at its top. */
const MOST_KEYS = 50;
const TYPE_NAME = /^(?:object|array|string|number|integer|boolean|null)$/;
/** In the file's name or its folder's. That alone is not enough: dbt, GraphQL and BigQuery have schemas too. */
const NAMED_SO = /schema[^/]*(?:\/[^/]*)?$/i;

export function looksLikeSchema(root: ValueNode | undefined, uri: string): boolean {
  const object = root && resolve(root);
  if (object?.kind !== 'object' || object.children.length > MOST_KEYS) return false;
  const has = (name: string, kind: 'object' | 'array') => {
    const member = memberOf(object, name);
    return member !== undefined && resolve(member.value).kind === kind;
  };
  const type = stringAt(object, 'type');
  if (type !== undefined && !TYPE_NAME.test(type)) return false;
  const isTelling =
    has('$defs', 'object') ||
    (has('properties', 'object') && (type === 'object' || has('required', 'array'))) ||
    (type === 'array' && (has('items', 'object') || has('items', 'array')));
  const isLikely = () =>
    type !== undefined ||
    ['properties', 'definitions'].some((name) => has(name, 'object')) ||
    ['allOf', 'anyOf', 'oneOf'].some((name) => has(name, 'array'));
  if (!isTelling && !(NAMED_SO.test(uri) && isLikely())) return false;
  return hasMostlyKeywords(object);
}

/** Whether a file called `*.schema.*` may be a JSON Schema. Drupal, dbt and Rime give that name to files of their own. */
export function mayBeSchema(root: ValueNode | undefined): boolean {
  const node = root && resolve(root);
  if (node?.kind !== 'object') return node?.kind !== 'array';
  return (
    hasMostlyKeywords(node) ||
    ['$id', '$ref', '$defs', 'definitions', 'properties'].some((name) => memberOf(node, name))
  );
}

/** A misspelt keyword counts too. */
function hasMostlyKeywords(object: ObjectNode): boolean {
  const names = membersOf(object)
    .slice(0, MOST_KEYS)
    .filter(({ name }) => !name.startsWith('x-'));
  return (
    names.filter(({ name }) => KEYWORDS.has(name) || nearest(name, [...KEYWORDS.keys()], 'sure')).length * 2 >=
    names.length
  );
}
