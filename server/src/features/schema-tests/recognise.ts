// Tells a file of tests for a schema by its content. It runs for every document, so it is small and looks at little.
import { memberOf, membersOf, stringAt } from '../../syntax/members.js';
import { resolve, type ResolvedNode, type ValueNode } from '../../syntax/tree.js';

export const TEST_FILE_SCHEMA_URI = 'schemawise://bundled/schema-tests.json';

const ROOT_KEYS = ['target', 'tests', 'description', '$comment', '$schema'];
const SCHEMA_LOCATION = /\.(?:json[c5]?|ya?ml)(?:#|$)/i;
/** No test file has more keys at its top. */
const MAX_KEYS = 20;

function valueAt(node: ResolvedNode | undefined, name: string): ResolvedNode | undefined {
  const member = node?.kind === 'object' && node.children.length <= MAX_KEYS ? memberOf(node, name) : undefined;
  return member && resolve(member.value);
}

const firstItem = (node: ResolvedNode | undefined) =>
  node?.kind === 'array' && node.children[0] ? resolve(node.children[0]) : undefined;

/** Whether an object's `tests` start with a case. */
export function hasCases(node: ResolvedNode | undefined): boolean {
  const first = firstItem(valueAt(node, 'tests'));
  return valueAt(first, 'valid') !== undefined && (valueAt(first, 'data') ?? valueAt(first, 'dataPath')) !== undefined;
}

/** Many other files have `target` and `tests` too, so it takes a case, or a file that is plainly just begun. */
export function isTestFile(root: ValueNode | undefined): boolean {
  const node = root && resolve(root);
  const group = firstItem(node);
  if (group) return valueAt(group, 'schema') !== undefined && hasCases(group);
  if (node?.kind !== 'object' || !valueAt(node, 'target') || !valueAt(node, 'tests')) return false;
  if (hasCases(node)) return true;
  const first = firstItem(valueAt(node, 'tests'));
  const keysOfFirst = first?.kind === 'object' ? membersOf(first).map(({ name }) => name) : [];
  return (
    SCHEMA_LOCATION.test(stringAt(node, 'target') ?? '') &&
    membersOf(node).every(({ name }) => ROOT_KEYS.includes(name)) &&
    (!keysOfFirst.length || keysOfFirst.some((name) => /^(?:description|valid|data|dataPath)$/.test(name)))
  );
}
