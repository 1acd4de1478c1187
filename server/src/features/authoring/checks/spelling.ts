import { DRAFTS, hasKeyword, KEYWORDS, type Draft } from '../../../schema/dialect.js';
import { EDITOR_KEYWORDS } from '../../../schema/meta/keyword-docs.js';
import { isNumeric } from '../../../schema/evaluate/numbers.js';
import { isSchemaValue } from '../../../schema/schema.js';
import { nearest } from '../../../base/similarity.js';
import { isValueList, isValueMap, type Value, type ValueMap } from '../../../syntax/value.js';
import { renaming, type LintFinding } from '../lint-finding.js';

/** Other tools' keywords that look like a standard one, and plain notes. */
const VENDOR_KEYWORDS = new Set([
  ...['example', 'comment', 'comments', '$comments', 'enumDescription', 'errorMessages'],
  ...['schema', 'defaults', 'formats', 'requires', 'extends'],
]);
const VENDOR_PREFIX = /^(?:x-|[_@])|[:/]/i;
const TYPE_NAME = /^(?:string|number|integer|boolean|null|object|array)$/;

const isText = (value: Value) => typeof value === 'string';
const isTexts = (value: Value) => isValueList(value) && value.every(isText);
const isFlag = (value: Value) => typeof value === 'boolean';

/** By keyword: whether a value could be meant for it. A near miss with another kind of value is someone's own keyword. */
const SHAPES: readonly (readonly [keywords: RegExp, fits: (value: Value) => boolean])[] = [
  [/^type$/, (value) => [value].flat().every((name) => typeof name === 'string' && TYPE_NAME.test(name))],
  [/^(?:default|const|errorMessage|examples)$/, () => true],
  [/^(?:m(?:in|ax)|multipleOf)/, (value) => isNumeric(value) || (isText(value) && /^-?[\d.]+$/.test(value))],
  [/^exclusive/, (value) => isNumeric(value) || isFlag(value)],
  [/^required$|^enum[A-Z]|^markdownEnum/, isTexts],
  [/^(?:enum|defaultSnippets|schemaSequence|...Of|oneOf|prefixItems)$/, isValueList],
  [/^(?:uniqueItems|readOnly|writeOnly|deprecated|doNotSuggest|allow.*|\$recursiveAnchor)$/, isFlag],
  [/^(?:dependentRequired|discriminator|\$vocabulary)$/, isValueMap],
  [/^items$/, (value) => [value].flat().every(isValueMap)],
];

function fits(keyword: string, value: Value): boolean {
  const shape = SHAPES.find(([keywords]) => keywords.test(keyword));
  if (shape) return shape[1](value);
  const holds = KEYWORDS.get(keyword)?.holds;
  if (holds === 'map') return isValueMap(value) && Object.values(value).every((each) => typeof each === 'object');
  return holds ? isSchemaValue(value) : isText(value);
}

const isKnown = (name: string) => KEYWORDS.has(name) || Object.hasOwn(EDITOR_KEYWORDS, name);

const MAX_REMEMBERED = 2000;
const guesses = new Map<string, string | undefined>();

function keywordMeantBy(name: string, draft: Draft): string | undefined {
  const key = `${draft} ${name}`;
  if (guesses.has(key)) return guesses.get(key);
  const keywords = [...KEYWORDS.keys()].filter((keyword) => hasKeyword(DRAFTS[draft], keyword));
  const meant =
    keywords.find((keyword) => keyword === `$${name}` || `$${keyword}` === name) ??
    nearest(name, [...keywords, ...Object.keys(EDITOR_KEYWORDS)], 'sure');
  if (guesses.size >= MAX_REMEMBERED) guesses.clear();
  guesses.set(key, meant);
  return meant;
}

export function misspeltKeywords(raw: ValueMap, draft: Draft): LintFinding[] {
  return Object.keys(raw).flatMap((name) => {
    if (isKnown(name) || VENDOR_KEYWORDS.has(name) || VENDOR_PREFIX.test(name)) return [];
    const meant = keywordMeantBy(name, draft);
    if (!meant || raw[meant] !== undefined || !fits(meant, raw[name]!)) return [];
    const message = `"${name}" is not a keyword, so it has no effect. Did you mean "${meant}"?`;
    return { code: 'misspelt-keyword', message, path: [name], onKey: true, fixes: [renaming(name, meant)] };
  });
}
