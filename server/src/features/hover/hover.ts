import type { Hover } from 'vscode-languageserver-types';
import { ANY, unfold } from '../../schema/applicable/applicable.js';
import { INTENDED } from '../../schema/suggest/schemas-at.js';
import { intendedAt } from '../../schema/suggest/intended.js';
import { unfoldUnwritten } from '../../schema/suggest/candidates.js';
import { describingBranches, schemasIn, type SchemaExpression } from '../../schema/applicable/expression.js';
import type { Run } from '../../schema/evaluate/run.js';
import type { Schema } from '../../schema/schema.js';
import { fileNameOf } from '../../base/uri.js';
import { cursorPathTo, withoutMerges, type CursorPath } from '../../syntax/cursor/cursor-path.js';
import { isKey, isKind, placeAt, valuePlace, type Place } from '../../syntax/place.js';
import { documentAt } from '../../syntax/source.js';
import { resolve, type ResolvedNode, type ValueNode } from '../../syntax/tree.js';
import { defaultStyle } from '../../syntax/write/style.js';
import { Writer } from '../../syntax/write/writer.js';
import type { FileContext } from '../context.js';
import { aliasPreview } from './alias.js';
import { deprecationNote, descriptionOf, isDescribed, titleOf } from './descriptions.js';
import { ConstraintSummary } from './constraints.js';
import { markupFor, paragraphs, type Markup } from './markup.js';
import { languageOf } from '../../syntax/languages.js';

const MAX_DESCRIPTIONS = 3;

export async function hover(file: FileContext, offset: number): Promise<Hover | undefined> {
  const { source, settings } = file;
  const document = documentAt(source, offset);
  const place = placeAt(document, offset);
  if (!place || !isHoverable(place, offset)) return undefined;
  const markup = markupFor(file.client.hoverMarkdown);
  const value =
    isKey(place) && isKind(place.parent, 'property') ? valuePlace(place.parent) : (place as Place<ValueNode>);
  const isMerge = isKind(value.parent, 'property') && value.parent.node.role === 'merge';
  const preview = settings.hoverAnchor && aliasPreview(source.text, isMerge ? value : place, markup);
  const path = isMerge ? undefined : cursorPathTo(value);
  const root = path && (await file.bindingOf(document))?.schema;
  const explained = root
    ? await file.evaluate((run) => schemaParagraphs(file, root, withoutMerges(path), resolve(value.node), run))
    : [];
  const contents = paragraphs(markup, [preview, ...explained]);
  const isCollection = 'children' in place.node;
  return (
    contents && { contents, range: file.rangeOf(isCollection ? { start: place.start, end: place.start + 1 } : place) }
  );
}

/** A collection is explained at its opening bracket, not in every gap between its children. */
function isHoverable({ node, start }: Place, offset: number): boolean {
  if (node.kind === 'property') return false;
  return 'children' in node ? node.flow && offset === start : node.length > 0;
}

function schemaParagraphs(file: FileContext, root: Schema, path: CursorPath, node: ResolvedNode, run: Run) {
  const markup = markupFor(file.client.hoverMarkdown);
  const { expression, written } = intendedAt(root, path, node, run);
  const intended = unfold(expression, written, run, INTENDED);
  const possible = unfoldUnwritten(describingBranches(expression), run);
  const described = describingSchemas(expression, written, run);
  const shown = [...new Set(described.map((schema) => descriptionOf(schema.keywords, markup)))].slice(
    0,
    MAX_DESCRIPTIONS,
  );
  const schemas = schemasIn(intended);
  const title = schemas.map(titleOf).find(Boolean);
  const language = languageOf(file.source).family;
  const hovered = { possible, intended, shown, current: node.kind === 'scalar' ? node.value : undefined };
  const parts = [
    title && !shown.includes(markup.text(title)) && markup.strong(title),
    deprecationNote(schemas, markup),
    ...shown,
    ...new ConstraintSummary(hovered, markup, new Writer(defaultStyle(language)), language).paragraphs(),
  ].filter(Boolean);
  const origin = described[0] ?? schemas[0];
  return parts.length && origin && file.settings.hoverSchemaSource ? [...parts, sourceLink(origin, markup)] : parts;
}

/** For each subschema of the value, the nearest one with a description: itself before what it refers to. */
function describingSchemas(expression: SchemaExpression, node: ResolvedNode, run: Run): Schema[] {
  const nearest = (selector: typeof ANY) =>
    schemasIn(expression).flatMap((schema) => schemasIn(unfold(schema, node, run, selector)).find(isDescribed) ?? []);
  const own = nearest(INTENDED);
  return own.length ? own : nearest(ANY).slice(0, 1);
}

function sourceLink({ file }: Schema, markup: Markup): string {
  const uri = file.uri.replace(/^(\w+:\/\/)[^/@]*@/, '$1');
  return `Schema: ${markup.link(fileNameOf(uri) || uri, uri)}`;
}
