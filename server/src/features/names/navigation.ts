import { DocumentHighlightKind } from 'vscode-languageserver-types';
import type { DocumentHighlight, DocumentLink, Location, LocationLink } from 'vscode-languageserver-types';
import type { PlacedName } from '../../names/document-names.js';
import { isDeclaration, type NameLookup, type NamesInFile } from '../../names/lookup.js';
import { kindOf, type OutsideDeclaration } from '../../names/rules.js';
import type { FileContext } from '../context.js';
import { editorUri, lookupsFor, nameAt, rangeIn } from './lookups.js';

const FILE_START = { start: { line: 0, character: 0 }, end: { line: 0, character: 0 } };

const locationOf = (file: FileContext, { uri, at }: OutsideDeclaration): Location => ({
  uri: editorUri(file, uri),
  range: at ? rangeIn(file, at.source, at) : FILE_START,
});

/** Aliases may bring one text into a scope several times. */
const distinct = <T>(items: readonly T[]): T[] => [
  ...new Map(items.map((item) => [JSON.stringify(item), item])).values(),
];

export async function definition(file: FileContext, offset: number): Promise<LocationLink[] | undefined> {
  const found = await nameAt(file, offset);
  if (!found) return undefined;
  const originSelectionRange = file.rangeOf(found.name);
  const locations = (await found.lookup.declarationsOf(found.name)).map((each) => locationOf(file, each));
  const links = distinct(locations).map(({ uri, range }) => ({
    originSelectionRange,
    targetUri: uri,
    targetRange: range,
    targetSelectionRange: range,
  }));
  return links.length ? links : undefined;
}

export interface OccurrencesInFile extends NamesInFile {
  readonly found: readonly PlacedName[];
}

const sameIn = ({ uri, names }: NamesInFile, id: string, scope = names.scope): OccurrencesInFile => ({
  uri,
  names,
  found: names.all.filter((each) => each.id === id && each.scope === scope),
});

/** The declarations of a name and the references to it: in its document, and then in those that share its scope. */
export async function occurrencesOf(
  lookup: NameLookup,
  { id, scope, occurrence }: PlacedName,
): Promise<OccurrencesInFile[]> {
  const others = scope === lookup.names.scope ? (await lookup.sharingDocuments(occurrence.kind)).documents : [];
  return [sameIn(lookup, id, scope), ...others.map((other) => sameIn(other, id))];
}

export async function references(
  file: FileContext,
  offset: number,
  includeDeclaration: boolean,
): Promise<Location[] | undefined> {
  const { lookup, name } = (await nameAt(file, offset)) ?? {};
  if (!lookup || !name) return undefined;
  const declarations = includeDeclaration ? await lookup.declarationsOf(name) : [];
  const uses = (await occurrencesOf(lookup, name)).flatMap(({ uri, names, found }) =>
    found
      .filter((each) => includeDeclaration || !isDeclaration(each))
      .map((each) => ({ uri: editorUri(file, uri), range: rangeIn(file, names.source, each) })),
  );
  return distinct([...declarations.map((each) => locationOf(file, each)), ...uses]);
}

/** Asked at each move of the cursor, so no other file is read. */
export async function highlights(file: FileContext, offset: number): Promise<DocumentHighlight[] | undefined> {
  const { lookup, name } = (await nameAt(file, offset)) ?? {};
  if (!lookup || !name) return undefined;
  const { Read, Write } = DocumentHighlightKind;
  const { found } = sameIn(lookup, name.id, name.scope);
  return distinct(found.map((each) => ({ range: file.rangeOf(each), kind: isDeclaration(each) ? Write : Read })));
}

/** The paths that lead to files. */
export async function links(file: FileContext): Promise<DocumentLink[]> {
  const { documents } = file.source;
  const found: DocumentLink[] = [];
  for (const lookup of await lookupsFor(file, documents, await file.schemasOfDocuments(documents))) {
    const { names } = lookup;
    const isPath = ({ kind }: { kind: string }) => kindOf(names.rules, kind).isPath;
    if (!names.scope.outer.some(isPath)) continue;
    for (const string of names.strings(({ table }) => table.some(isPath))) {
      for (const name of names.namesIn(string).filter((each) => isPath(each.occurrence))) {
        const [target] = await lookup.outside(name.occurrence, false);
        if (target) found.push({ range: file.rangeOf(name), target: target.uri });
      }
    }
  }
  return distinct(found).slice(0, file.settings.resultLimits.symbols);
}
