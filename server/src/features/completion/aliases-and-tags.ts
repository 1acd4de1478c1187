// YAML's aliases and tags.
import { CompletionItemKind } from 'vscode-languageserver-types';
import type { Cursor } from '../../syntax/cursor/insertion-point.js';
import { isMerge } from '../../syntax/cursor/cursor-path.js';
import { anchorAndAliasPlaces, type Place } from '../../syntax/place.js';
import type { ValueNode } from '../../syntax/tree.js';
import type { FileContext } from '../context.js';
import { anchorPreview } from '../hover/alias.js';
import { paragraphs } from '../hover/markup.js';
import { inOrder, RANK, type CompletionContext, type Suggestion } from './suggestion.js';

/** The anchors that are complete before the cursor, nearest first. After `<<`, only mappings. */
export function aliasSuggestions(
  file: FileContext,
  cursor: Cursor,
  { markup, shortlist }: CompletionContext,
): Suggestion[] {
  const anchors = new Map<string, Place<ValueNode>>();
  for (const [, place] of anchorAndAliasPlaces(cursor.document)) {
    if (place.node.anchor && place.start < cursor.start) anchors.set(`*${place.node.anchor.name}`, place);
  }
  const merges = cursor.insertionPoints.some(({ cursorPath }) => cursorPath.slice(-2).some(isMerge));
  const usable = [...anchors].filter(([, { node, end }]) => end < cursor.start && (!merges || node.kind === 'object'));
  return shortlist
    .of(usable.reverse(), ([alias]) => alias)
    .map(([alias, place], index) => ({
      label: alias,
      kind: CompletionItemKind.Reference,
      documentation: paragraphs(markup, [anchorPreview(file.source.text, place, markup)]),
      sortText: inOrder(RANK.usual, index),
      write: (writer) => writer.literal(alias),
    }));
}

export function tagSuggestions(file: FileContext, cursor: Cursor): Suggestion[] {
  const space = file.source.text[cursor.end] === ' ' ? '' : ' ';
  return [...new Set(file.workspace.tagsFor(file))].map((tag) => ({
    label: tag,
    kind: CompletionItemKind.Keyword,
    sortText: RANK.other + tag,
    write: (writer) => writer.literal(tag + space),
  }));
}
