import { DocumentHighlightKind } from 'vscode-languageserver-types';
import type { DocumentHighlight, Location, Range, WorkspaceEdit } from 'vscode-languageserver-types';
import { anchorAt } from '../../syntax/search/anchors.js';
import type { Span } from '../../syntax/source.js';
import type { FileContext } from '../context.js';
import { Refusal } from '../../base/errors.js';
import { isRenamable, renameAnchor, renameSymbol } from './rename.js';
import { TreeResolver } from './tree-resolver.js';
import type { TreeFile } from './tree-index.js';
import { referenceKeys } from './references.js';
import { occurrencesOf, symbolAt, referenceAt, spanOf } from './symbols.js';
import { WorkspaceFiles } from './workspace-files.js';

export { definition } from './definition.js';

const locationOf = (file: TreeFile, span: Span): Location => ({ uri: file.uri, range: file.rangeOf(span) });

export async function references(file: FileContext, offset: number, includeDeclaration: boolean): Promise<Location[]> {
  const first = includeDeclaration ? 0 : 1;
  const uses = anchorAt(file.source, offset);
  if (uses) return [uses.anchor, ...uses.aliases].slice(first).map((span) => locationOf(file, span));
  const workspaceFiles = new WorkspaceFiles(file);
  const resolver = await TreeResolver.create(file, workspaceFiles);
  const symbol = (await symbolAt(file, offset, resolver))?.symbol;
  if (!symbol) return [];
  const occurrences = await occurrencesOf(
    symbol,
    await workspaceFiles.mentioning(symbol.name, referenceKeys(resolver.roles)),
    resolver,
  );
  return [symbol.declaration, ...occurrences]
    .slice(first)
    .map((occurrence) => locationOf(occurrence.file, spanOf(occurrence)));
}

/** Asked at each move of the cursor, so no other file is read. */
export async function highlights(file: FileContext, offset: number): Promise<DocumentHighlight[]> {
  const highlight = (span: Span, index: number): DocumentHighlight => ({
    range: file.rangeOf(span),
    kind: index ? DocumentHighlightKind.Read : DocumentHighlightKind.Write,
  });
  const uses = anchorAt(file.source, offset);
  if (uses) return [uses.anchor, ...uses.aliases].map(highlight);
  const resolver = await TreeResolver.create(file, { open: () => Promise.resolve(undefined) });
  const { symbol, origin } = (await symbolAt(file, offset, resolver)) ?? {};
  if (!symbol || (symbol.kind === 'key' && !origin?.reference && !resolver.roles.isDefinition(symbol.property)))
    return [];
  return [symbol.declaration, ...(await occurrencesOf(symbol, [file], resolver))].map(spanOf).map(highlight);
}

async function renamableAt(file: FileContext, offset: number, resolver: TreeResolver) {
  const named = await symbolAt(file, offset, resolver);
  if (named && isRenamable(named.symbol, resolver.roles)) return named;
  if (!referenceAt(file, offset, resolver.roles)) return undefined;
  throw new Refusal(
    named
      ? `Renaming "${named.symbol.name}" would change what the schema means. Only definitions, components and anchors can be renamed.`
      : 'This reference leads to no definition in the files of this workspace.',
  );
}

export async function prepareRename(
  file: FileContext,
  offset: number,
): Promise<{ range: Range; placeholder: string } | undefined> {
  const uses = anchorAt(file.source, offset);
  if (uses) return { range: file.rangeOf(uses.origin), placeholder: uses.origin.name };
  const named = await renamableAt(file, offset, await TreeResolver.create(file, new WorkspaceFiles(file)));
  return named && { range: file.rangeOf(spanOf(named.origin)), placeholder: named.symbol.name };
}

/** Throws a `Refusal` for a name that is not valid or would change the meaning. */
export async function rename(file: FileContext, offset: number, name: string): Promise<WorkspaceEdit | undefined> {
  const uses = anchorAt(file.source, offset);
  if (uses) return renameAnchor(file, uses, name);
  const workspaceFiles = new WorkspaceFiles(file);
  const resolver = await TreeResolver.create(file, workspaceFiles);
  const named = await renamableAt(file, offset, resolver);
  return named && renameSymbol(named.symbol, name, workspaceFiles, resolver);
}

/** Renames the key at the offset, whatever it means, and the pointers that go through it. Throws as `rename` does. */
export async function renameKey(file: FileContext, offset: number, name: string): Promise<WorkspaceEdit | undefined> {
  const workspaceFiles = new WorkspaceFiles(file);
  const resolver = await TreeResolver.create(file, workspaceFiles);
  const named = await symbolAt(file, offset, resolver);
  return named && renameSymbol(named.symbol, name, workspaceFiles, resolver);
}
