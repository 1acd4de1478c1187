// Lays descriptions over the drafts' meta-schemas. What is added never changes a verdict.
import { isValueList, isValueMap, type Value, type ValueMap } from '../../syntax/value.js';
import { KEYWORDS, META_SCHEMA_URIS, type Draft } from '../dialect.js';
import { FORMATS } from '../evaluate/formats.js';
import { describeKeyword, draftName, EDITOR_KEYWORDS } from './keyword-docs.js';

const SUCCESSORS: Readonly<Record<string, string>> = {
  definitions: '"$defs"',
  dependencies: '"dependentRequired" or "dependentSchemas"',
  $recursiveRef: '"$dynamicRef"',
  $recursiveAnchor: '"$dynamicAnchor"',
};

const documentation = (markdown: string) => ({
  description: markdown.replaceAll('`', '"'),
  markdownDescription: markdown,
});

/** A draft's meta-schema, or one of its vocabularies, with a description on each keyword. */
export function documented(meta: ValueMap, draft: Draft, isWholeDraft: boolean): ValueMap {
  const declared = isValueMap(meta.properties) ? meta.properties : {};
  const properties = Object.fromEntries(
    Object.entries(declared).map(([keyword, schema]) => [keyword, describe(keyword, schema, draft)]),
  );
  // Every subschema refers back to the root, so its notes show in the hover of each.
  const title = `JSON Schema ${draftName(draft)}`;
  const described = { ...meta, title, description: undefined, default: undefined, properties };
  if (!isWholeDraft) return described;
  const parts = isValueList(meta.allOf) ? meta.allOf : [];
  return { ...described, allOf: [...parts, withoutEffect(otherKeywords(declared, draft))] };
}

function describe(keyword: string, schema: Value | undefined, draft: Draft): ValueMap {
  const own = isValueMap(schema) ? schema : {};
  const markdown = describeKeyword(keyword, draft);
  return {
    ...own,
    title: keyword,
    ...(markdown && documentation(markdown)),
    ...(own.deprecated === true && { deprecationMessage: `Use ${SUCCESSORS[keyword]} in this draft.` }),
    ...(keyword === 'format' && { examples: [...FORMATS.keys()] }),
  };
}

/** The editors' keywords, and the standard ones that the older meta-schemas leave out, such as draft 4's `$ref`. */
function otherKeywords(declared: ValueMap, draft: Draft): ValueMap {
  const omitted = [...KEYWORDS].filter(
    ([name, { since, until }]) => draft <= 7 && since <= draft && draft <= until && !(name in declared),
  );
  const standard = omitted.map(([name]) => [
    name,
    describe(name, { type: name.endsWith('Only') ? 'boolean' : 'string' }, draft),
  ]);
  const editors = Object.entries(EDITOR_KEYWORDS).map(([name, [shape, markdown]]) => [
    name,
    { ...shape, title: name, ...documentation(markdown), suggestSortText: `~${name}` },
  ]);
  return Object.fromEntries([...standard, ...editors]) as ValueMap;
}

/** Beside a draft 7 `$ref`, keys are described but neither checked nor counted for `unevaluatedProperties`. */
const withoutEffect = (properties: ValueMap): ValueMap => ({
  $schema: META_SCHEMA_URIS[7],
  $id: 'urn:schemawise:more-keywords',
  allOf: [{ $ref: '#/definitions/anything', properties }],
  definitions: { anything: true },
});
