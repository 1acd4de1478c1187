// Tells a file of tests for a schema by its content. It runs for every document, so it is small and looks at little.
import { memberOf, membersOf, stringAt } from '../../syntax/members.js';
import { resolve, type ResolvedNode, type ValueNode } from '../../syntax/tree.js';

export const TEST_FILE_SCHEMA_URI = 'schemawise://bundled/schema-tests.json';

const GROUP_KEYS = ['target', 'schema', 'tests', 'description', '$comment', '$schema'];
const CASE_KEYS = ['description', 'valid', 'data', 'dataPath', '$comment'];
const SCHEMA_LOCATION = /\.(?:json[c5]?|ya?ml)(?:#|$)/i;
/** No group or case has more keys. */
const MAX_KEYS = 20;
/** The first may be the one that is being written. */
const CASES_LOOKED_AT = 3;

export const isNamedAsTest = (uri: string): boolean => /\.tests?\.\w+$/i.test(uri);

function valueAt(node: ResolvedNode | undefined, name: string): ResolvedNode | undefined {
  const member = node?.kind === 'object' && node.children.length <= MAX_KEYS ? memberOf(node, name) : undefined;
  return member && resolve(member.value);
}

function firstCases(group: ResolvedNode): ResolvedNode[] {
  const tests = valueAt(group, 'tests');
  return tests?.kind === 'array' ? tests.children.slice(0, CASES_LOOKED_AT).map(resolve) : [];
}

/** Whether an object's `tests` hold a whole case. */
export const hasCases = (group: ResolvedNode): boolean =>
  firstCases(group).some((test) => valueAt(test, 'valid') && (valueAt(test, 'data') ?? valueAt(test, 'dataPath')));

/** A key that is still being typed counts too. */
const hasOnlyKeys = (node: ResolvedNode, keys: readonly string[]) =>
  node.kind !== 'object' || membersOf(node).every(({ name }) => keys.some((key) => key.startsWith(name)));

/** Many other files have `target` or `schema` beside `tests`. So it takes a case, or a file that is plainly just begun. */
export function isTestFile(root: ValueNode | undefined, uri: string): boolean {
  const node = root && resolve(root);
  const isSuite = node?.kind === 'array';
  const group = isSuite ? node.children[0] && resolve(node.children[0]) : node;
  const subject = valueAt(group, isSuite ? 'schema' : 'target');
  if (!group || !subject) return false;
  if (hasCases(group)) return true;
  const namesSchema = isSuite ? subject.kind === 'object' : SCHEMA_LOCATION.test(stringAt(group, 'target') ?? '');
  const isBegun = hasOnlyKeys(group, GROUP_KEYS) && firstCases(group).every((test) => hasOnlyKeys(test, CASE_KEYS));
  // Strings in `tests` are another tool's, unless the file's name says otherwise.
  const hasOnlyObjects = valueAt(group, 'tests') && firstCases(group).every((test) => !isText(test));
  return namesSchema && isBegun && (isNamedAsTest(uri) || Boolean(hasOnlyObjects));
}

const isText = (node: ResolvedNode) =>
  node.kind === 'scalar' &&
  typeof node.value === 'string' &&
  !CASE_KEYS.some((key) => key.startsWith(String(node.value)));
