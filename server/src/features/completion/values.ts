// Suggestions for a value: listed values, snippets and empty collections.
import { CompletionItemKind } from 'vscode-languageserver-types';
import { discriminatorOf } from '../../schema/evaluate/keywords/discriminator.js';
import { isDeprecated, typesOf, type Type } from '../../schema/evaluate/keywords/values.js';
import type { Candidates } from '../../schema/suggest/candidates.js';
import { everyBranchHas, schemasIn, type SchemaExpression } from '../../schema/applicable/expression.js';
import {
  admitsValue,
  allowsType,
  isAnyType,
  jsonOf,
  namedValues,
  type NamedValue,
} from '../../schema/suggest/values.js';
import { Run } from '../../schema/evaluate/run.js';
import type { Schema } from '../../schema/schema.js';
import type { ValueInsertionPoint } from '../../syntax/cursor/insertion-point.js';
import { EMPTY_ARRAY, type CursorPathStep } from '../../syntax/cursor/cursor-path.js';
import { plainScalarValue } from '../../syntax/scalars.js';
import { resolve } from '../../syntax/tree.js';
import type { Value } from '../../syntax/value.js';
import { Blank, isBlockText, type ValueTemplate } from '../../syntax/write/value-template.js';
import { enumAnnotation, isSoleValue, valueDescription } from '../hover/descriptions.js';
import { paragraphs } from '../hover/markup.js';
import { isHidden } from './key-info.js';
import { expectedTypes, Skeleton } from './skeleton.js';
import { itemSnippetsIn, snippetsIn, snippetSuggestion, templateLabel, type SchemaSnippet } from './snippets.js';
import { inOrder, RANK, type CompletionContext, type Suggestion } from './suggestion.js';

const MAX_EVALUATIONS = 50_000;

export function valueSuggestions(
  point: ValueInsertionPoint,
  candidates: Candidates,
  context: CompletionContext,
  run: Run,
): Suggestion[] {
  const values = [...valuesAt(point, candidates, context, run).values()].map((occurrences, index) =>
    valueSuggestion(occurrences, index, point, context),
  );
  if (point.replacesText) return values;
  const snippets = snippetSuggestions(point, candidates, context);
  const labels = new Set(values.map(({ label }) => label));
  return [
    ...values,
    ...snippets,
    ...collectionSuggestions(point, candidates, run).filter(({ label }) => !labels.has(label)),
  ];
}

function snippetSuggestions(
  point: ValueInsertionPoint,
  { unfolded, outer }: Candidates,
  { oneLine, markup }: CompletionContext,
): Suggestion[] {
  const suggestions = (snippets: readonly SchemaSnippet[]) =>
    snippets
      .filter(({ template }) => (point.takesBlock && !oneLine) || !isBlockText(template))
      .map((snippet, index) =>
        snippetSuggestion(snippet, index, markup, (writer) => point.write(writer, snippet.template)),
      );
  const list = point.cursorPath.at(-1)?.node;
  // Where the list is not begun, its snippets are offered as its value.
  const ofList =
    outer && list?.kind === 'array' && !(point.addsDash && list === EMPTY_ARRAY) ? itemSnippetsIn(outer) : [];
  return [
    ...suggestions(snippetsIn(unfolded)),
    ...suggestions(ofList).map((each) => ({ ...each, isListSnippet: true })),
  ];
}

/** A string is quoted if it would otherwise look like another type, or has whitespace that cannot be seen. */
export function valueLabel(value: Value): string {
  if (typeof value !== 'string') return templateLabel(value);
  const needsNoQuotes = plainScalarValue(value, '1.2') === value && !/^\s|\s$|[\r\n]/.test(value);
  return needsNoQuotes ? value : JSON.stringify(value);
}

export const filterTextOf = (value: Value): string => (typeof value === 'string' ? value : templateLabel(value));

/** Each valid value, with every keyword that lists it. */
function valuesAt(point: ValueInsertionPoint, candidates: Candidates, { shortlist }: CompletionContext, run: Run) {
  const named = shortlist.of(namedValues(candidates.unfolded), ({ value }) => filterTextOf(value));
  const found = new Map<string, NamedValue[]>();
  for (const each of [...named, ...impliedValues(candidates, point.cursorPath.at(-1)?.step)]) {
    const id = jsonOf(each.value);
    if (!found.get(id)?.push(each)) found.set(id, [each]);
  }
  const valid = new Map<Value, NamedValue[]>();
  // Trying each of thousands of values on thousands of branches would take seconds.
  const isTooCostly = found.size * schemasIn(candidates.unfolded).length > MAX_EVALUATIONS;
  for (const occurrences of found.values()) {
    const { value, schema } = occurrences[0]!;
    const listings = occurrences.filter(({ keyword }) => keyword === 'const' || keyword === 'enum');
    const hidden =
      listings.length > 0 && listings.every((each) => isHidden(each.schema) && !alwaysApplies(each.schema, candidates));
    if (!hidden && admitsValue(isTooCostly ? schema : candidates.expression, value, run)) valid.set(value, occurrences);
  }
  if (valid.size) removeExistingItems(valid, point, candidates);
  return valid;
}

/** A key that is hidden from completion still has its values offered, once it is written. */
const alwaysApplies = (schema: Schema, { unfolded }: Candidates): boolean =>
  everyBranchHas(unfolded, (each) => each === schema);

/** `true`, `false` and `null` where a type names them, and the tags of the object's discriminator. */
function impliedValues({ unfolded, outer }: Candidates, step: CursorPathStep['step']): NamedValue[] {
  const implied = (schema: Schema, values: readonly Value[]) =>
    values.map((value, index) => ({ value, schema, keyword: 'type' as const, index }));
  const typed = schemasIn(unfolded).flatMap((schema) => {
    const types = typesOf(schema) ?? [];
    return implied(schema, [
      ...(types.includes('boolean') ? [true, false] : []),
      ...(types.includes('null') ? [null] : []),
    ]);
  });
  const tags = (outer ? schemasIn(outer) : []).flatMap((schema) => {
    const discriminator = schema.keywords.discriminator ? discriminatorOf(schema) : undefined;
    return discriminator && discriminator.key === step ? implied(schema, [...discriminator.targets.keys()]) : [];
  });
  return [...typed, ...tags];
}

/** Under `uniqueItems`, removes the scalars that the list already has. */
function removeExistingItems(
  values: Map<Value, unknown>,
  { cursorPath }: ValueInsertionPoint,
  { outer }: Candidates,
): void {
  const parent = cursorPath.at(-1);
  const forbidsRepeats = (schema: Schema) => schema.active('uniqueItems') === true || !allowsType(schema, 'array');
  if (parent?.node.kind !== 'array' || !outer || !everyBranchHas(outer, forbidsRepeats)) return;
  parent.node.children.forEach((child, index) => {
    const item = resolve(child);
    if (index !== parent.index && item.kind === 'scalar') values.delete(item.value);
  });
}

function valueSuggestion(
  occurrences: readonly NamedValue[],
  index: number,
  point: ValueInsertionPoint,
  { markup }: CompletionContext,
): Suggestion {
  const { value } = occurrences[0]!;
  const first = (read: (named: NamedValue) => string | undefined) => occurrences.map(read).find(Boolean);
  const own = (list: string, keyword: string) =>
    first((named) => enumAnnotation(named, list) ?? (isSoleValue(named) ? named.schema.text(keyword) : undefined));
  const isDefault = occurrences.some(({ keyword }) => keyword === 'default');
  const isExample = occurrences.every(({ keyword }) => keyword === 'examples');
  const deprecated = occurrences.some((named) => isSoleValue(named) && isDeprecated(named.schema));
  const rank = deprecated ? RANK.deprecated : isExample || value === null ? RANK.other : RANK.usual;
  const sortText = own('enumSortTexts', 'suggestSortText');
  return {
    label: valueLabel(value),
    word: filterTextOf(value),
    kind: CompletionItemKind.Value,
    detail: own('enumDetails', 'completionDetail') ?? (isDefault ? 'default' : isExample ? 'example' : undefined),
    documentation: paragraphs(markup, [first((named) => valueDescription(named, markup))]),
    deprecated,
    sortText: sortText === undefined ? inOrder(rank, index) : rank + sortText,
    write: (writer) => point.write(writer, value),
  };
}

/** Brackets with the required children, or a bare dash, where the value's keys or items are not offered directly. */
function collectionSuggestions(
  point: ValueInsertionPoint,
  { unfolded, outer }: Candidates,
  { options }: Run,
): Suggestion[] {
  const suggestion = (label: string, template: ValueTemplate): Suggestion => ({
    label,
    kind: CompletionItemKind.Struct,
    sortText: RANK.other + label,
    write: (writer) => point.write(writer, template),
  });
  const expects = (expression: SchemaExpression | undefined, type: Type) => {
    const types = expression ? expectedTypes(expression) : [];
    return !isAnyType(types) && types.includes(type);
  };
  if (point.addsDash) return expects(outer, 'array') ? [{ ...suggestion('(item)', new Blank()), word: '-' }] : [];
  if (point.takesBlock) return [];
  const skeleton = new Skeleton(new Run(options));
  return [
    ...(expects(unfolded, 'object') ? [suggestion('{}', skeleton.object(unfolded))] : []),
    ...(expects(unfolded, 'array') ? [suggestion('[]', skeleton.array(unfolded))] : []),
  ];
}
