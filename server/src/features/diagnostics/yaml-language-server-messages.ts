// `# yaml-language-server-disable` comments quote that server's messages, so each problem needs the words that it
// would have had there. They are matched against comments and never shown.
import { typesOf } from '../../schema/evaluate/keywords/values.js';
import { isValueList } from '../../syntax/value.js';
import type { Code } from '../../base/codes.js';
import type { Problem } from '../../workspace/problem.js';

const BY_CODE: Partial<Record<Code, string>> = {
  'duplicate-key': 'Map keys must be unique',
  'undefined-alias': 'Unresolved alias',
  'tab-indentation': 'Tabs are not allowed as indentation',
  'unused-anchor': 'Unused anchor',
  'key-order': 'Wrong ordering of key',
  'flow-style': 'Flow style mapping is forbidden; Flow style sequence is forbidden',
  'schema-unavailable': 'Unable to load schema; Problems loading reference',
  'broken-reference': '$ref cannot be resolved',
  'ambiguous-match': 'Matches multiple schemas when only one must validate.',
  'duplicate-item': 'Array has duplicate items.',
  'missing-item': 'Array does not contain required item.',
  'invalid-format': 'String is not a URI; String is not a RFC3339 date-time; String is not an e-mail address',
  'invalid-value': 'Value is not accepted. Valid values; Value must be',
  'not-allowed': 'Matches a schema that is not allowed.',
  'no-match': 'Incorrect type; Value is not accepted; Missing property; is not allowed',
};

const BY_KEYWORD: ReadonlyMap<string, string> = new Map([
  ['minimum', 'Value is below the minimum of'],
  ['maximum', 'Value is above the maximum of'],
  ['exclusiveMinimum', 'Value is below the exclusive minimum of'],
  ['exclusiveMaximum', 'Value is above the exclusive maximum of'],
  ['multipleOf', 'Value is not divisible by'],
  ['minLength', 'String is shorter than the minimum length of'],
  ['maxLength', 'String is longer than the maximum length of'],
  ['minItems', 'Array has too few items. Expected'],
  ['maxItems', 'Array has too many items. Expected'],
  ['minProperties', 'Object has fewer properties than the required number of'],
  ['maxProperties', 'Object has more properties than limit of'],
]);

export function yamlLanguageServerMessages({ code, rule, remedies = [] }: Problem): string {
  const value = rule?.schema.keywords[rule.keyword];
  const phrases = [BY_CODE[code]];
  const limit = rule && BY_KEYWORD.get(rule.keyword);
  if (limit) phrases.push(`${limit} ${JSON.stringify(value)}.`);
  if (code === 'pattern-mismatch')
    phrases.push(`String does not match the pattern of "${rule?.schema.text('pattern')}".`);
  if (code === 'wrong-type') phrases.push(`Incorrect type. Expected "${rule && typesOf(rule.schema)?.join(' | ')}".`);
  if (isValueList(value) && rule?.keyword === 'enum') phrases.push(BY_CODE['invalid-value']);
  for (const remedy of remedies) {
    if (remedy.kind === 'remove-key') phrases.push(`Property ${remedy.property.node.name} is not allowed.`);
    const missing = remedy.kind === 'add-keys' ? remedy.names : remedy.kind === 'rename-key' ? [remedy.name] : [];
    phrases.push(...missing.map((name) => `Missing property "${name}".`));
  }
  return phrases.join('\n');
}
