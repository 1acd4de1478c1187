// What hover and completion say about each keyword in a schema file.
import type { ValueMap } from '../../syntax/value.js';
import type { Draft } from '../dialect.js';

export const draftName = (draft: Draft): string =>
  draft === 2020 ? 'draft 2020-12' : draft === 2019 ? 'draft 2019-09' : `draft ${draft}`;

type Description = string | ((draft: Draft) => string);

const exclusive =
  (limit: string, side: string): Description =>
  (draft) =>
    draft === 4
      ? `If true, a number must be strictly ${side} than \`${limit}\`.`
      : `A number must be strictly ${side} than this.`;

const IDENTIFIER = 'The URI that names this schema. Relative references inside it count from there.';

const STANDARD: Readonly<Record<string, Description>> = {
  $schema: 'The draft that this schema is written in, as the URI of its meta-schema.',
  id: IDENTIFIER,
  $id: IDENTIFIER,
  $ref: (draft) =>
    'Applies the schema at this URI, such as ' +
    (draft <= 7
      ? '`#/definitions/name`. In this draft, constraints beside it are ignored.'
      : '`#/$defs/name`, together with the keywords beside it.'),
  $anchor: 'A name for this subschema, so that `#name` refers to it wherever it stands in the file.',
  $recursiveRef: 'Like a `$ref` to `#`, but leads to the outermost schema in use that sets `$recursiveAnchor`.',
  $recursiveAnchor: 'If true, a schema that extends this one can become the target of its `$recursiveRef`.',
  $dynamicRef: 'Like `$ref`, but leads to the outermost schema in use that has a `$dynamicAnchor` of this name.',
  $dynamicAnchor: 'A name for `$dynamicRef`. A schema that extends this one can take the name over.',
  $vocabulary: 'In a meta-schema: the sets of keywords that it uses, each true if a validator must know it.',
  $comment: 'A note for those who maintain the schema. Users of the schema do not see it.',
  $defs: 'Subschemas by name, for `$ref` to point to. They constrain nothing by themselves.',
  definitions: 'Subschemas by name, for `$ref` to point to. They constrain nothing by themselves.',

  title: 'A short name for the value, shown to users.',
  description: 'What the value is for, in plain text, shown to users.',
  default: 'The value that is assumed when none is given. Validators do not fill it in; editors offer it.',
  examples: 'A list of sample values, each of which should be valid here.',
  deprecated: 'If true, the value still works but should no longer be used.',
  readOnly: 'If true, the owner of the data sets this value and others should not change it.',
  writeOnly: 'If true, the value can be sent but is never given back, like a password.',

  type: 'The type that the value must have, or a list of types of which it must have one.',
  enum: 'The list of all allowed values.',
  const: 'The only allowed value.',

  minimum: 'The lowest allowed number.',
  maximum: 'The highest allowed number.',
  exclusiveMinimum: exclusive('minimum', 'greater'),
  exclusiveMaximum: exclusive('maximum', 'less'),
  multipleOf: 'A number must divide by this with nothing left over.',

  minLength: 'The fewest characters that a string may have.',
  maxLength: 'The most characters that a string may have.',
  pattern: 'A regular expression that a string must match somewhere. Use `^` and `$` to match all of it.',
  format: 'The kind of text that a string holds, such as `date` or `uri`. Not every validator checks it.',
  contentEncoding: 'How binary data is written in the string, such as `base64`. It is not checked.',
  contentMediaType: 'The media type of what the string holds, such as `image/png`. It is not checked.',
  contentSchema: 'The schema of the data inside the string, once decoded. It is not checked.',

  items: (draft) =>
    draft === 2020
      ? 'The schema for every item of a list, after those that `prefixItems` covers.'
      : 'The schema for every item of a list, or a list of schemas with one for each position.',
  prefixItems: 'Schemas for the first items of a list, one for each position.',
  additionalItems: 'The schema for items past the end of an `items` list. It does nothing if `items` is one schema.',
  unevaluatedItems: 'The schema for items that no other keyword covers, here or through `$ref`, `allOf` and the like.',
  contains: 'A schema that at least one item of a list must match.',
  minContains: 'The fewest items that must match `contains`.',
  maxContains: 'The most items that may match `contains`.',
  minItems: 'The fewest items that a list may have.',
  maxItems: 'The most items that a list may have.',
  uniqueItems: 'If true, no two items of a list may be equal.',

  properties: 'The schema for each key of an object, by name. A key stays optional unless `required` lists it.',
  patternProperties: 'Schemas for the keys whose names match each regular expression.',
  additionalProperties:
    'The schema for keys that the `properties` and `patternProperties` beside it do not cover. `false` forbids them.',
  unevaluatedProperties:
    'The schema for keys that no other keyword covers, here or through `$ref`, `allOf` and the like. `false` forbids them.',
  propertyNames: 'A schema that the name of every key must match.',
  required: 'The keys that an object must have.',
  minProperties: 'The fewest keys that an object may have.',
  maxProperties: 'The most keys that an object may have.',
  dependencies: 'For each key, what must hold when it is present: a list of other keys, or a schema for the object.',
  dependentRequired: 'For each key, the other keys that an object must have when it has that one.',
  dependentSchemas: 'For each key, a schema that the whole object must match when it has that key.',

  allOf: 'The value must match every one of these schemas.',
  anyOf: 'The value must match at least one of these schemas.',
  oneOf: 'The value must match exactly one of these schemas.',
  not: 'The value must not match this schema.',
  if: 'A test: a value that matches it must match `then`, and any other must match `else`.',
  then: 'The schema for values that match `if`.',
  else: 'The schema for values that do not match `if`.',
};

/** In Markdown. */
export function describeKeyword(keyword: string, draft: Draft): string | undefined {
  const description = STANDARD[keyword];
  return typeof description === 'function' ? description(draft) : description;
}

const text = { type: 'string' };
const texts = { type: 'array', items: text };
const flag = { type: 'boolean' };

const snippet = {
  type: 'object',
  properties: {
    label: { ...text, description: 'The name of the snippet in the completion list.' },
    description: { ...text, description: 'What the snippet inserts, in plain text.' },
    markdownDescription: { ...text, description: 'What the snippet inserts, in Markdown.' },
    body: { description: 'The value to insert. Its strings may hold tab stops; one that starts with ^ goes in raw.' },
    bodyText: { ...text, description: 'The exact text to insert, with tab stops.' },
  },
};

/** The keywords beyond the standard that editors act on, each with the shape of its value. */
export const EDITOR_KEYWORDS: Readonly<Record<string, readonly [shape: ValueMap, description: string]>> = {
  markdownDescription: [text, 'What the value is for, in Markdown. Editors prefer it to `description`.'],
  enumDescriptions: [texts, 'A plain description for each value of `enum`, in the same order.'],
  markdownEnumDescriptions: [texts, 'A Markdown description for each value of `enum`, in the same order.'],
  enumDetails: [texts, 'A short note beside each value of `enum` in the completion list, in the same order.'],
  enumSortTexts: [texts, 'The text that each value of `enum` is sorted by in the completion list, in the same order.'],
  defaultSnippets: [{ type: 'array', items: snippet }, 'Ready-made values that completion offers, with tab stops.'],
  errorMessage: [{ type: ['string', 'object'] }, 'The message for a value that fails here, or one for each keyword.'],
  patternErrorMessage: [text, 'The message for a string that does not match `pattern`.'],
  deprecationMessage: [text, 'Marks the value as deprecated, and says what to use instead.'],
  doNotSuggest: [flag, 'If true, completion does not offer this key.'],
  suggestSortText: [text, 'The text that this key is sorted by in the completion list.'],
  completionDetail: [text, 'A short note beside this key in the completion list.'],
  allowComments: [flag, 'At the root: if true, JSON files with this schema may have comments.'],
  allowTrailingCommas: [flag, 'At the root: if true, JSON files with this schema may have trailing commas.'],
  schemaSequence: [{ type: 'array' }, 'At the root: a schema for each document of a YAML stream, by position.'],
  filePatternAssociation: [text, 'Inside `if`: a glob that the name of the checked file must match.'],
  'x-declares': [
    text,
    'On a string, or in `propertyNames`: declares a name of this kind. A second declaration in one scope is an error.',
  ],
  'x-refers-to': [text, 'On a string, or in `propertyNames`: must name a declaration of this kind, earlier or later.'],
  'x-scope': [
    texts,
    'Names of these kinds that are declared inside this value are visible only there. The default scope is the document.',
  ],
  discriminator: [
    { type: 'object' },
    'Its `propertyName` is the key whose value picks a branch of `oneOf` or `anyOf`.',
  ],
};
