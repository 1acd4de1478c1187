import { CompletionItemKind } from 'vscode-languageserver-types';
import { discriminatorOf } from '../../schema/evaluate/keywords/discriminator.js';
import { isDeprecated, typesOf, type Type } from '../../schema/evaluate/keywords/values.js';
import type { Candidates } from '../../schema/suggest/candidates.js';
import { insists, schemasIn, type SchemaExpression } from '../../schema/suggest/expression.js';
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
import type { CursorPathStep } from '../../syntax/cursor/cursor-path.js';
import { plainScalarValue } from '../../syntax/scalars.js';
import { resolve } from '../../syntax/tree.js';
import type { Value } from '../../syntax/value.js';
import { Blank, isBlockText, type ValueTemplate } from '../../syntax/write/value-template.js';
import { besideEnum, isSoleValue, valueDescription } from '../hover/descriptions.js';
import { paragraphs } from '../hover/markup.js';
import { isHidden } from './key-facts.js';
import { expectedTypes, Skeleton } from './skeleton.js';
import { templateLabel, snippetsIn, snippetSuggestion } from './snippets.js';
import { inOrder, RANK, type CompletionContext, type Suggestion } from './suggestion.js';

const MOST_TRIALS = 50_000;

export function valueSuggestions(
  opening: ValueInsertionPoint,
  prospect: Candidates,
  request: CompletionContext,
  run: Run,
): Suggestion[] {
  const takesBlock = opening.takesBlock && !request.oneLine;
  const snippets = snippetsIn(prospect.unfolded)
    .filter(({ draft }) => takesBlock || !isBlockText(draft))
    .map((snippet, index) =>
      snippetSuggestion(snippet, index, request.markup, (writer) => opening.write(writer, snippet.draft)),
    );
  const values = [...valuesAt(opening, prospect, request, run).values()].map((mentions, index) =>
    valueSuggestion(mentions, index, opening, request),
  );
  const labels = new Set(values.map(({ label }) => label));
  return [...values, ...snippets, ...collections(opening, prospect, run).filter(({ label }) => !labels.has(label))];
}

/** A string that reads as something else, or shows as nothing, keeps its quotes. */
function valueLabel(value: Value): string {
  if (typeof value !== 'string') return templateLabel(value);
  const isClear = plainScalarValue(value, '1.2') === value && !/^\s|\s$|[\r\n]/.test(value);
  return isClear ? value : JSON.stringify(value);
}

const wordOf = (value: Value): string => (typeof value === 'string' ? value : templateLabel(value));

/** Each value that fits, with all the places that name it. */
function valuesAt(opening: ValueInsertionPoint, prospect: Candidates, { shortlist }: CompletionContext, run: Run) {
  const named = shortlist.of(namedValues(prospect.unfolded), ({ value }) => wordOf(value));
  const found = new Map<string, NamedValue[]>();
  for (const each of [...named, ...impliedValues(prospect, opening.cursorPath.at(-1)?.step)]) {
    const id = jsonOf(each.value);
    if (!found.get(id)?.push(each)) found.set(id, [each]);
  }
  const fitting = new Map<Value, NamedValue[]>();
  // Trying each of thousands of values on thousands of branches would take seconds.
  const isVast = found.size * schemasIn(prospect.unfolded).length > MOST_TRIALS;
  for (const mentions of found.values()) {
    const { value, schema } = mentions[0]!;
    const listings = mentions.filter(({ keyword }) => keyword === 'const' || keyword === 'enum');
    const hidden =
      listings.length > 0 && listings.every((each) => isHidden(each.schema) && !isOwn(each.schema, prospect));
    if (!hidden && admitsValue(isVast ? schema : prospect.terms, value, run)) fitting.set(value, mentions);
  }
  if (fitting.size) dropUsed(fitting, opening, prospect);
  return fitting;
}

/** A key that is hidden from completion still has its values offered, once it is written. */
const isOwn = (schema: Schema, { unfolded }: Candidates): boolean => insists(unfolded, (each) => each === schema);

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

/** Takes out the other scalars of a list that allows no repeats. */
function dropUsed(values: Map<Value, unknown>, { cursorPath }: ValueInsertionPoint, { outer }: Candidates): void {
  const level = cursorPath.at(-1);
  const forbidsRepeats = (schema: Schema) => schema.active('uniqueItems') === true || !allowsType(schema, 'array');
  if (level?.node.kind !== 'array' || !outer || !insists(outer, forbidsRepeats)) return;
  level.node.children.forEach((child, index) => {
    const item = resolve(child);
    if (index !== level.index && item.kind === 'scalar') values.delete(item.value);
  });
}

function valueSuggestion(
  mentions: readonly NamedValue[],
  index: number,
  opening: ValueInsertionPoint,
  { markup }: CompletionContext,
): Suggestion {
  const { value } = mentions[0]!;
  const first = (read: (named: NamedValue) => string | undefined) => mentions.map(read).find(Boolean);
  const own = (list: string, keyword: string) =>
    first((named) => besideEnum(named, list) ?? (isSoleValue(named) ? named.schema.text(keyword) : undefined));
  const isDefault = mentions.some(({ keyword }) => keyword === 'default');
  const isExample = mentions.every(({ keyword }) => keyword === 'examples');
  const deprecated = mentions.some((named) => isSoleValue(named) && isDeprecated(named.schema));
  const rank = deprecated ? RANK.deprecated : isExample || value === null ? RANK.other : RANK.usual;
  const sortText = own('enumSortTexts', 'suggestSortText');
  return {
    label: valueLabel(value),
    word: wordOf(value),
    kind: CompletionItemKind.Value,
    detail: own('enumDetails', 'completionDetail') ?? (isDefault ? 'default' : isExample ? 'example' : undefined),
    documentation: paragraphs(markup, [first((named) => valueDescription(named, markup))]),
    deprecated,
    sortText: sortText === undefined ? inOrder(rank, index) : rank + sortText,
    write: (writer) => opening.write(writer, value),
  };
}

/** Brackets with the required children, or a bare dash, where no other opening leads into the value. */
function collections(opening: ValueInsertionPoint, { unfolded, outer }: Candidates, { options }: Run): Suggestion[] {
  const suggestion = (label: string, draft: ValueTemplate): Suggestion => ({
    label,
    kind: CompletionItemKind.Struct,
    sortText: RANK.other + label,
    write: (writer) => opening.write(writer, draft),
  });
  const expects = (terms: SchemaExpression | undefined, type: Type) => {
    const types = terms ? expectedTypes(terms) : [];
    return !isAnyType(types) && types.includes(type);
  };
  if (opening.addsDash) return expects(outer, 'array') ? [{ ...suggestion('(item)', new Blank()), word: '-' }] : [];
  if (opening.takesBlock) return [];
  const skeleton = new Skeleton(new Run(options));
  return [
    ...(expects(unfolded, 'object') ? [suggestion('{}', skeleton.object(unfolded))] : []),
    ...(expects(unfolded, 'array') ? [suggestion('[]', skeleton.array(unfolded))] : []),
  ];
}
