import { DocumentHighlightKind } from 'vscode-languageserver-types';
import type { DocumentHighlight, Location, Range, WorkspaceEdit } from 'vscode-languageserver-types';
import { anchorAt } from '../../syntax/search/anchors.js';
import type { Span } from '../../syntax/source.js';
import type { FileContext } from '../context.js';
import { Refusal } from '../../base/errors.js';
import { isRenamable, renameAnchor, renameThing } from './rename.js';
import { Resolver } from './resolver.js';
import type { Sheet } from './resources.js';
import { isEntry } from './roles.js';
import { mentionsOf, namedAt, referenceAt, spanOf } from './symbols.js';
import { WorkspaceShelf } from './workspace-shelf.js';

export { definition } from './definition.js';

const locationOf = (sheet: Sheet, span: Span): Location => ({ uri: sheet.uri, range: sheet.rangeOf(span) });

export async function references(file: FileContext, offset: number, includeDeclaration: boolean): Promise<Location[]> {
  const first = includeDeclaration ? 0 : 1;
  const uses = anchorAt(file.source, offset);
  if (uses) return [uses.anchor, ...uses.aliases].slice(first).map((span) => locationOf(file, span));
  const shelf = new WorkspaceShelf(file);
  const resolver = new Resolver(shelf);
  const thing = (await namedAt(file, offset, resolver))?.thing;
  if (!thing) return [];
  const mentions = await mentionsOf(thing, await shelf.mentioning(thing.name), resolver);
  return [thing.declaration, ...mentions].slice(first).map((mention) => locationOf(mention.sheet, spanOf(mention)));
}

/** Asked at each move of the cursor, so no other file is read. */
export async function highlights(file: FileContext, offset: number): Promise<DocumentHighlight[]> {
  const highlight = (span: Span, index: number): DocumentHighlight => ({
    range: file.rangeOf(span),
    kind: index ? DocumentHighlightKind.Read : DocumentHighlightKind.Write,
  });
  const uses = anchorAt(file.source, offset);
  if (uses) return [uses.anchor, ...uses.aliases].map(highlight);
  const resolver = new Resolver({ local: () => Promise.resolve(undefined) });
  const { thing, origin } = (await namedAt(file, offset, resolver)) ?? {};
  if (!thing || (thing.kind === 'key' && !origin?.reference && !isEntry(thing.property))) return [];
  return [thing.declaration, ...(await mentionsOf(thing, [file], resolver))].map(spanOf).map(highlight);
}

async function renamableAt(file: FileContext, offset: number, shelf: WorkspaceShelf) {
  const named = await namedAt(file, offset, new Resolver(shelf));
  if (named && isRenamable(named.thing)) return named;
  if (!referenceAt(file, offset)) return undefined;
  throw new Refusal(
    named
      ? `Renaming "${named.thing.name}" would change what the schema means. Only definitions, components and anchors can be renamed.`
      : 'This reference leads to no definition in the files of this workspace.',
  );
}

export async function prepareRename(
  file: FileContext,
  offset: number,
): Promise<{ range: Range; placeholder: string } | undefined> {
  const uses = anchorAt(file.source, offset);
  if (uses) return { range: file.rangeOf(uses.origin), placeholder: uses.origin.name };
  const named = await renamableAt(file, offset, new WorkspaceShelf(file));
  return named && { range: file.rangeOf(spanOf(named.origin)), placeholder: named.thing.name };
}

/** Throws a `Refusal` for a name that is not valid or would change the meaning. */
export async function rename(file: FileContext, offset: number, name: string): Promise<WorkspaceEdit | undefined> {
  const uses = anchorAt(file.source, offset);
  if (uses) return renameAnchor(file, uses, name);
  const shelf = new WorkspaceShelf(file);
  const named = await renamableAt(file, offset, shelf);
  return named && renameThing(named.thing, name, shelf);
}

/** Renames the key at the offset, whatever it means, and the pointers that go through it. Throws as `rename` does. */
export async function renameKey(file: FileContext, offset: number, name: string): Promise<WorkspaceEdit | undefined> {
  const shelf = new WorkspaceShelf(file);
  const named = await namedAt(file, offset, new Resolver(shelf));
  return named && renameThing(named.thing, name, shelf);
}
