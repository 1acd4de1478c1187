// Azure Pipelines reads every scalar as text, and its schema has keywords of its own for letter case and old names.
import type { Schema } from '../../schema/schema.js';
import type { ResolvedNode } from '../../syntax/tree.js';
import { isValueList, type ValueMap } from '../../syntax/value.js';
import type { ToolRules } from '../../workspace/tool-rules.js';
import { convertScalars } from '../loose-types.js';
import { exceptFor, isEmpty } from '../schema-exceptions.js';

const ignoresCaseOf = (part: 'key' | 'value') => (keywords: ValueMap) =>
  keywords.ignoreCase === part || keywords.ignoreCase === 'all';

function keyAliases(schema: Schema): ((key: string) => string | undefined) | undefined {
  const exact = new Map<string, string>();
  const anyCase = new Map<string, string>();
  for (const name of schema.names('properties')) {
    const keywords = schema.child('properties', name)?.keywords ?? {};
    const aliases = isValueList(keywords.aliases) ? keywords.aliases.filter((each) => typeof each === 'string') : [];
    for (const alias of aliases) exact.set(alias, name);
    if (ignoresCaseOf('key')(keywords)) for (const each of [name, ...aliases]) anyCase.set(each.toLowerCase(), name);
  }
  return exact.size || anyCase.size ? (key) => exact.get(key) ?? anyCase.get(key.toLowerCase()) : undefined;
}

const isExpression = (node: ResolvedNode) => node.kind === 'scalar' && /\$(\{\{|\(|\[)/.test(String(node.value));

/** A value such as `{ ${{ if x }}: a }` becomes whatever its branch holds. */
const isConditional = (node: ResolvedNode) =>
  node.kind === 'object' && node.children.some(({ role, name }) => role === 'unknown' || name.startsWith('${{'));

export const AZURE_RULES: ToolRules = {
  dialect: { coerce: convertScalars, ignoresNull: true, ignoresCase: ignoresCaseOf('value'), keyAliases },
  review: exceptFor(
    { value: (node) => isEmpty(node) || isExpression(node) },
    { codes: ['wrong-type', 'missing-key', 'no-match', 'ambiguous-match'], value: isConditional },
    { key: /^\$\{\{/ },
    // The schema lists only the built-in tasks of its day, and a task ignores the inputs that it does not know.
    { at: /(^|\/)(task|inputs)(\/|$)/, isUnsure: true },
    // What a template takes is up to that template.
    { at: /(^|\/)parameters\//, isUnsure: true },
  ),
};
