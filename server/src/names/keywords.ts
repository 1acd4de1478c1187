// Whether a schema says anything about names. This is all of the index that a file without names pays for.
import type { SchemaFile } from '../schema/references/schema-file.js';
import type { Schema } from '../schema/schema.js';

const NAME_KEYWORD = /x-(?:declares|refers-to|string-language)/;

const verdicts = new WeakMap<SchemaFile, boolean>();

function hasKeywords(file: SchemaFile): boolean {
  let verdict = verdicts.get(file);
  if (verdict === undefined) verdicts.set(file, (verdict = NAME_KEYWORD.test(file.text)));
  return verdict;
}

/** Those of a document's schemas that use the keywords, in themselves or in a file that they have pulled in. */
export function schemasWithNames(root: Schema): Schema[] {
  const parts = root.list('allOf');
  const isJoined = parts.some((part) => part.scope.graph !== root.scope.graph);
  if (isJoined) return parts.flatMap(schemasWithNames);
  for (const { file } of root.scope.graph.indexes) if (hasKeywords(file)) return [root];
  return [];
}
