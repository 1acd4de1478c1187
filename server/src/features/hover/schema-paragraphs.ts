// What a schema says of the value at a path.
import { fileNameOf } from '../../base/uri.js';
import { ANY, unfold, type BranchSelector } from '../../schema/applicable/applicable.js';
import { describingBranches, schemasIn, type SchemaExpression } from '../../schema/applicable/expression.js';
import type { Run } from '../../schema/evaluate/run.js';
import type { Schema } from '../../schema/schema.js';
import { unfoldUnwritten } from '../../schema/suggest/candidates.js';
import { intendedAt } from '../../schema/suggest/intended.js';
import { INTENDED } from '../../schema/suggest/schemas-at.js';
import { namedValues } from '../../schema/suggest/values.js';
import { keyNode } from '../../schema/evaluate/keywords/objects.js';
import type { CursorPath } from '../../syntax/cursor/cursor-path.js';
import { languageOf } from '../../syntax/languages.js';
import type { ResolvedNode } from '../../syntax/tree.js';
import { defaultStyle } from '../../syntax/write/style.js';
import { Writer } from '../../syntax/write/writer.js';
import type { FileContext } from '../context.js';
import { ConstraintSummary } from './constraints.js';
import { deprecationNote, descriptionAmong, descriptionOf, isDescribed, titleOf } from './descriptions.js';
import { markupFor, type Markup } from './markup.js';

const MAX_DESCRIPTIONS = 4;

export interface HoverTarget {
  readonly path: CursorPath;
  readonly value: ResolvedNode;
  /** The pointer is on the value's key. */
  readonly isOnKey: boolean;
}

export function schemaParagraphs(file: FileContext, root: Schema, { path, value, isOnKey }: HoverTarget, run: Run) {
  const markup = markupFor(file.client.hoverMarkdown);
  const { expression, written } = intendedAt(root, path, value, run);
  const intended = unfold(expression, written, run, INTENDED);
  const possible = unfoldUnwritten(describingBranches(expression), run);
  const isEmpty = value.kind === 'scalar' && value.style === 'empty';
  // With no value yet, no branch is chosen.
  const selector = isEmpty ? ANY : INTENDED;
  const described = describingSchemas(expression, written, selector, run);
  if (isEmpty || !isOnKey) described.push(...describedBranches(isEmpty ? possible : intended, written, selector, run));
  const descriptions = [
    isOnKey ? keyDescription(root, path, markup, run) : undefined,
    ...described.map((schema) => descriptionOf(schema.keywords, markup)),
  ];
  const shown = [...new Set(descriptions.filter(Boolean))].slice(0, MAX_DESCRIPTIONS);
  const schemas = schemasIn(intended);
  const title = schemas.map(titleOf).find(Boolean);
  const language = languageOf(file.source).family;
  const hovered = { possible, intended, shown, current: value.kind === 'scalar' ? value.value : undefined };
  const parts = [
    title && !shown.includes(markup.text(title)) && markup.strong(title),
    deprecationNote(schemas, markup),
    ...shown,
    ...new ConstraintSummary(hovered, markup, new Writer(defaultStyle(language)), language).paragraphs(),
  ].filter(Boolean);
  const origin = described[0] ?? schemas[0];
  return parts.length && origin && file.settings.hoverSchemaSource ? [...parts, sourceLink(origin, markup)] : parts;
}

/** The subschema itself if it has a description, or else the first of those that it leads to. */
const nearestDescribed = (schema: Schema, node: ResolvedNode, selector: BranchSelector, run: Run): Schema | [] =>
  schemasIn(unfold(schema, node, run, selector)).find(isDescribed) ?? [];

function describingSchemas(
  expression: SchemaExpression,
  node: ResolvedNode,
  selector: BranchSelector,
  run: Run,
): Schema[] {
  const nearest = (by: BranchSelector) =>
    schemasIn(expression).flatMap((schema) => nearestDescribed(schema, node, by, run));
  const own = nearest(selector);
  return own.length ? own : nearest(ANY).slice(0, 1);
}

/** Of the `anyOf` and `oneOf` branches that the selector takes. A branch that only lists values is shown with those. */
function describedBranches(
  unfolded: SchemaExpression,
  node: ResolvedNode,
  selector: BranchSelector,
  run: Run,
): Schema[] {
  return schemasIn(unfolded)
    .flatMap((owner) =>
      (['anyOf', 'oneOf'] as const).flatMap((keyword) =>
        owner.keywords[keyword] ? selector.branches(owner, keyword, node, run) : [],
      ),
    )
    .flatMap((branch) => nearestDescribed(branch, node, selector, run))
    .filter(({ keywords }) => keywords.const === undefined);
}

/** What the `propertyNames` of the enclosing object says of the key. */
function keyDescription(root: Schema, path: CursorPath, markup: Markup, run: Run): string | undefined {
  const { node, step } = path.at(-1) ?? {};
  if (!node) return undefined;
  const { expression, written } = intendedAt(root, path.slice(0, -1), node, run);
  const rules = schemasIn(unfold(expression, written, run, INTENDED)).flatMap(
    (each) => each.child('propertyNames') ?? [],
  );
  for (const rule of rules) {
    const listed = descriptionAmong(namedValues(unfoldUnwritten(rule, run)), step!, markup);
    const [described] = [nearestDescribed(rule, keyNode(String(step)), INTENDED, run)].flat();
    if (listed ?? described) return listed ?? descriptionOf(described!.keywords, markup);
  }
  return undefined;
}

function sourceLink({ file }: Schema, markup: Markup): string {
  const uri = file.uri.replace(/^(\w+:\/\/)[^/@]*@/, '$1');
  return `Schema: ${markup.link(fileNameOf(uri) || uri, uri)}`;
}
