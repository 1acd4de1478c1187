// All that a key's own subschemas decide about its item. It is worked out once for each set of them.
import type { MarkupContent } from 'vscode-languageserver-types';
import { isDeprecated } from '../../schema/evaluate/keywords/values.js';
import { unfoldUnwritten } from '../../schema/suggest/candidates.js';
import { ANYTHING, insists, outspoken, schemasIn, type SchemaExpression } from '../../schema/suggest/expression.js';
import { namedValues } from '../../schema/suggest/values.js';
import { Run } from '../../schema/evaluate/run.js';
import type { Schema } from '../../schema/schema.js';
import { isBlockText, type ValueTemplate } from '../../syntax/write/value-template.js';
import { deprecationNote, descriptionOf, isDescribed, titleOf } from '../hover/descriptions.js';
import { typeSummary } from '../hover/facts.js';
import { paragraphs, type Markup } from '../hover/markup.js';
import { expectedTypes, Skeleton } from './skeleton.js';
import { snippetsIn } from './snippets.js';

export interface KeyFacts {
  readonly hidden: boolean;
  readonly deprecated: boolean;
  readonly draft: ValueTemplate;
  /** The value is a scalar, and the schema names some. */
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

const memos = new WeakMap<Schema, { readonly id: number; readonly facts: Map<string, KeyFacts> }>();
let lastId = 0;

function memoOf(schema: Schema) {
  let memo = memos.get(schema);
  if (!memo) memos.set(schema, (memo = { id: ++lastId, facts: new Map() }));
  return memo;
}

/** @param terms of the key's value, not unfolded */
export function keyFacts(terms: SchemaExpression, markup: Markup, outer: Run): KeyFacts {
  const schemas = schemasIn(terms);
  const memo = schemas[0] && memoOf(schemas[0]).facts;
  const id = markup.kind + schemas.map((schema) => memoOf(schema).id).join();
  const known = memo?.get(id);
  if (known) return known;
  // The list of keys does not wait for the files that their values refer to.
  const run = new Run(outer.options);
  const facts = workOut(terms, markup, run);
  if (facts.isFinal) memo?.set(id, facts);
  return facts;
}

function hasChoices(unfolded: SchemaExpression): boolean {
  const types = expectedTypes(unfolded);
  if (types.includes('object') || types.includes('array')) return false;
  return types.includes('boolean') || namedValues(unfolded).some(({ keyword }) => keyword !== 'default');
}

function workOut(all: SchemaExpression, markup: Markup, run: Run): KeyFacts {
  const terms = outspoken(all);
  const unfolded = unfoldUnwritten(terms, run);
  const schemas = schemasIn(terms === ANYTHING ? unfoldUnwritten(all, run) : unfolded);
  const always = (test: (schema: Schema) => boolean) => insists(unfolded, (each) => each.raw === false || test(each));
  const first = (keyword: string) => schemas.map((schema) => schema.text(keyword)).find(Boolean);
  const deprecated = always(isDeprecated);
  const described = schemas.find(isDescribed);
  const title = schemas.map(titleOf).find(Boolean);
  const description = described ? descriptionOf(described.keywords, markup) : title && markup.text(title);
  const snippets = snippetsIn(unfolded);
  const isOnlySnippet =
    snippets.length === 1 &&
    !isBlockText(snippets[0]!.draft) &&
    insists(unfolded, ({ keywords }) => Boolean(keywords.defaultSnippets));
  return {
    hidden: always(isHidden),
    deprecated,
    draft: isOnlySnippet ? snippets[0]!.draft : new Skeleton(run).value(terms),
    hasChoices: hasChoices(unfolded),
    type: typeSummary(unfolded),
    detail: first('completionDetail'),
    sortText: first('suggestSortText'),
    documentation: paragraphs(markup, [deprecated && deprecationNote(schemas, markup), description]),
    isFinal: !run.assumptions,
  };
}
