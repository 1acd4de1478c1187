// The parts of a key's completion item that depend only on the key's subschemas, cached by those subschemas.
import type { MarkupContent } from 'vscode-languageserver-types';
import { isDeprecated } from '../../schema/evaluate/keywords/values.js';
import { unfoldUnwritten } from '../../schema/suggest/candidates.js';
import {
  ANYTHING,
  everyBranchHas,
  describingBranches,
  schemasIn,
  type SchemaExpression,
} from '../../schema/applicable/expression.js';
import { namedValues } from '../../schema/suggest/values.js';
import { Run } from '../../schema/evaluate/run.js';
import type { Schema } from '../../schema/schema.js';
import { isBlockText, type ValueTemplate } from '../../syntax/write/value-template.js';
import { deprecationNote, descriptionOf, isDescribed, titleOf } from '../hover/descriptions.js';
import { typeSummary } from '../hover/constraints.js';
import { paragraphs, type Markup } from '../hover/markup.js';
import { expectedTypes, Skeleton } from './skeleton.js';
import { snippetsIn } from './snippets.js';

export interface KeyInfo {
  readonly hidden: boolean;
  readonly deprecated: boolean;
  readonly template: ValueTemplate;
  /** The value is a boolean, or a scalar for which the schema lists values. */
  readonly hasChoices: boolean;
  readonly type: string | undefined;
  readonly detail: string | undefined;
  readonly sortText: string | undefined;
  readonly documentation: MarkupContent | undefined;
  /** False while a file that the value refers to has not loaded. */
  readonly isFinal: boolean;
}

export const isHidden = ({ keywords }: Schema): boolean =>
  keywords.doNotSuggest === true || typeof keywords.deprecationMessage === 'string';

const caches = new WeakMap<Schema, { readonly id: number; readonly info: Map<string, KeyInfo> }>();
let lastId = 0;

function cacheOf(schema: Schema) {
  let cache = caches.get(schema);
  if (!cache) caches.set(schema, (cache = { id: ++lastId, info: new Map() }));
  return cache;
}

/** @param expression the subschemas of the key's value, before references and combinators are expanded */
export function keyInfo(expression: SchemaExpression, markup: Markup, outer: Run): KeyInfo {
  const schemas = schemasIn(expression);
  const cache = schemas[0] && cacheOf(schemas[0]).info;
  const id = markup.kind + schemas.map((schema) => cacheOf(schema).id).join();
  const known = cache?.get(id);
  if (known) return known;
  // A run of its own, so that completion does not wait for the files that these subschemas refer to.
  const run = new Run(outer.options);
  const info = computeKeyInfo(expression, markup, run);
  if (info.isFinal) cache?.set(id, info);
  return info;
}

function hasChoices(unfolded: SchemaExpression): boolean {
  const types = expectedTypes(unfolded);
  if (types.includes('object') || types.includes('array')) return false;
  return types.includes('boolean') || namedValues(unfolded).some(({ keyword }) => keyword !== 'default');
}

function computeKeyInfo(all: SchemaExpression, markup: Markup, run: Run): KeyInfo {
  const expression = describingBranches(all);
  const unfolded = unfoldUnwritten(expression, run);
  const schemas = schemasIn(expression === ANYTHING ? unfoldUnwritten(all, run) : unfolded);
  const always = (test: (schema: Schema) => boolean) =>
    everyBranchHas(unfolded, (each) => each.raw === false || test(each));
  const first = (keyword: string) => schemas.map((schema) => schema.text(keyword)).find(Boolean);
  const deprecated = always(isDeprecated);
  const described = schemas.find(isDescribed);
  const title = schemas.map(titleOf).find(Boolean);
  const description = described ? descriptionOf(described.keywords, markup) : title && markup.text(title);
  const snippets = snippetsIn(unfolded);
  const isOnlySnippet =
    snippets.length === 1 &&
    !isBlockText(snippets[0]!.template) &&
    everyBranchHas(unfolded, ({ keywords }) => Boolean(keywords.defaultSnippets));
  return {
    hidden: always(isHidden),
    deprecated,
    template: isOnlySnippet ? snippets[0]!.template : new Skeleton(run).value(expression),
    hasChoices: hasChoices(unfolded),
    type: typeSummary(unfolded),
    detail: first('completionDetail'),
    sortText: first('suggestSortText'),
    documentation: paragraphs(markup, [deprecated && deprecationNote(schemas, markup), description]),
    isFinal: !run.assumptions,
  };
}
