// A rename leaves every reference with its declaration and changes nothing else, or it is refused with the reason.
import type { Range, TextEdit, WorkspaceEdit } from 'vscode-languageserver-types';
import { Refusal } from '../../base/errors.js';
import { fileNameOf } from '../../base/uri.js';
import type { DocumentNames, PlacedName } from '../../names/document-names.js';
import { isDeclaration, type NameLookup } from '../../names/lookup.js';
import { idOf, kindOf, nounOf, predefinedAs } from '../../names/rules.js';
import { isWellFormed } from '../../syntax/format/verify.js';
import { memberOf } from '../../syntax/members.js';
import { anchorAndAliasPlaces, isKey, isKind } from '../../syntax/place.js';
import type { FileContext } from '../context.js';
import { quote } from '../diagnostics/message-text.js';
import { editorUri, nameAt, rangeIn } from './lookups.js';
import { nameEdit } from './name-edit.js';
import { occurrencesOf, type OccurrencesInFile } from './navigation.js';

export async function prepareRename(
  file: FileContext,
  offset: number,
): Promise<{ range: Range; placeholder: string } | undefined> {
  const found = await nameAt(file, offset);
  if (!found) return undefined;
  await renamable(found.lookup, found.name);
  return { range: file.rangeOf(found.name), placeholder: found.name.occurrence.name };
}

export async function rename(file: FileContext, offset: number, newName: string): Promise<WorkspaceEdit | undefined> {
  const { lookup, name } = (await nameAt(file, offset)) ?? {};
  if (!lookup || !name) return undefined;
  const { rules } = lookup.names;
  const { occurrence } = name;
  const all = (await renamable(lookup, name)).map(withAliased);
  if (newName === occurrence.name) return { changes: {} };
  const { spelling } = kindOf(rules, occurrence.kind);
  if (!newName || /[\p{Cc}\p{Cs}]/u.test(newName)) throw new Refusal('The name must be one line of text.');
  if (spelling && !spelling.pattern.test(newName)) throw new Refusal(spelling.rule);
  const renamed = { ...occurrence, name: newName };
  const newId = idOf(rules, renamed);
  const isTaken =
    predefinedAs(rules, renamed) !== undefined ||
    (name.scope === lookup.names.scope && all.some(({ names }) => names.scope.declared.has(newId)));
  if (newId !== name.id && (isTaken || all.some((each) => wouldCapture(each, newName)))) {
    throw new Refusal(`The name ${quote(newName)} is already used for another ${nounOf(rules, occurrence.kind)}.`);
  }
  const changes: Record<string, TextEdit[]> = {};
  for (const { uri, names, found } of all.filter((each) => each.found.length)) {
    if (!isWellFormed(names.source, names.document)) {
      throw new Refusal(`Mend the syntax error in ${fileNameOf(uri)} first: it may hide a use of this name.`);
    }
    for (const each of new Map(found.map((one) => [one.start, one])).values()) {
      demandNoSideEffect(names, each, found, newName);
      const edit = nameEdit(names.source, each, newName);
      (changes[editorUri(file, uri)] ??= []).push({ range: rangeIn(file, names.source, edit), newText: edit.text });
    }
  }
  return { changes };
}

async function renamable(lookup: NameLookup, name: PlacedName): Promise<OccurrencesInFile[]> {
  const { noRename } = kindOf(lookup.names.rules, name.occurrence.kind);
  if (noRename) throw new Refusal(noRename);
  const all = await occurrencesOf(lookup, name);
  if (all.some(({ found }) => found.some(isDeclaration))) return all;
  const subject = `The ${nounOf(lookup.names.rules, name.occurrence.kind)} ${quote(name.occurrence.name)}`;
  throw new Refusal(
    `${subject} is not declared in this file or in one that shares its names, so it cannot be renamed here.`,
  );
}

/** Text that aliases bring into several scopes changes in all of them, so the name has to change there too. */
function withAliased({ uri, names, found }: OccurrencesInFile): OccurrencesInFile {
  if (!found.length || !names.all.some(({ string }) => string.place?.via)) return { uri, names, found };
  const spellingOf = ({ occurrence: { kind, name } }: PlacedName) => idOf(names.rules, { kind, name });
  const alike = names.all.filter((each) => spellingOf(each) === spellingOf(found[0]!));
  const all = new Set(found);
  for (const { start, id, scope } of all) {
    for (const other of alike) {
      if (other.start === start || (other.id === id && other.scope === scope)) all.add(other);
    }
  }
  return { uri, names, found: [...all] };
}

/** Whether a reference would end up with another declaration than it has. */
function wouldCapture({ names, found }: OccurrencesInFile, newName: string): boolean {
  /** The scopes that a name passes on the way out to its own, with that one. */
  const passed = ({ occurrence, string, scope }: PlacedName) => {
    const scopes = names.scopesFor(occurrence.kind, string.path);
    return scopes.slice(0, scopes.indexOf(scope) + 1);
  };
  const newIdOf = ({ occurrence }: PlacedName) => idOf(names.rules, { ...occurrence, name: newName });
  if (found.some((each) => passed(each).some((scope) => scope.declared.has(newIdOf(each))))) return true;
  return found.filter(isDeclaration).some((declaration) => {
    const newId = newIdOf(declaration);
    return names.all.some(
      (other) => other.id === newId && other.scope.declared.has(newId) && passed(other).includes(declaration.scope),
    );
  });
}

function demandNoSideEffect(names: DocumentNames, name: PlacedName, all: readonly PlacedName[], newName: string): void {
  const { place, summary } = name.string;
  if (!place) return;
  const object = place.parent?.parent;
  if (isKey(place) && isKind(object, 'object') && memberOf(object.node, newName)) {
    throw new Refusal(`There is already a key ${quote(newName)} beside ${quote(name.occurrence.name)}.`);
  }
  if (place.node.kind !== 'scalar' || !place.node.anchor || summary.text !== name.occurrence.name) return;
  const aliases = [...anchorAndAliasPlaces(names.document).keys()].filter(
    (node) => node.kind === 'alias' && node.target === place.node,
  );
  if (all.filter(({ start }) => start === name.start).length <= aliases.length) {
    throw new Refusal(
      `The anchor "&${place.node.anchor.name}" repeats this text in another place, which would change too.`,
    );
  }
}
