import type { Hover } from 'vscode-languageserver-types';
import type { Run } from '../../schema/evaluate/run.js';
import type { Schema } from '../../schema/schema.js';
import {
  cursorPathTo,
  pathsThroughAliases,
  untagged,
  withoutMerges,
  type CursorPath,
} from '../../syntax/cursor/cursor-path.js';
import { isKey, isKind, placeAt, valuePlace, type Place } from '../../syntax/place.js';
import { documentAt } from '../../syntax/source.js';
import { resolve, type ValueNode } from '../../syntax/tree.js';
import type { FileContext } from '../context.js';
import { aliasPreview } from './alias.js';
import { markupFor, paragraphs } from './markup.js';
import { schemaParagraphs } from './schema-paragraphs.js';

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
  const root = path && (await file.schemaOfDocument(document))?.schema;
  const explain = (schema: Schema, run: Run) => {
    const target = { value: resolve(untagged(value).node as ValueNode), isOnKey: value !== place };
    const at = (each: CursorPath) => schemaParagraphs(file, schema, { ...target, path: withoutMerges(each) }, run);
    // An anchored value that the schema says nothing of is described as it is at an alias.
    let parts = at(path!);
    for (const other of parts.length ? [] : pathsThroughAliases(document, path!)) if (!parts.length) parts = at(other);
    return parts;
  };
  const explained = root ? await file.evaluate((run) => explain(root, run)) : [];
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
