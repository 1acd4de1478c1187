import type { TextEdit, WorkspaceEdit } from 'vscode-languageserver-types';
import { fileNameOf } from '../../base/uri.js';
import { replacePart } from '../../syntax/format/strings.js';
import { isWellFormed } from '../../syntax/format/verify.js';
import { memberOf } from '../../syntax/members.js';
import { rootPlace, type Place } from '../../syntax/place.js';
import { anchorAt, anchorNameError, eachAnchorOrAlias, type AnchorUses } from '../../syntax/search/anchors.js';
import type { Document } from '../../syntax/source.js';
import type { ObjectNode } from '../../syntax/tree.js';
import type { FileContext } from '../context.js';
import { Refusal } from '../../base/errors.js';
import { textEdits } from '../structure/text-edits.js';
import { referenceKeys } from './references.js';
import type { TreeResolver } from './tree-resolver.js';
import type { TreeFile } from './tree-index.js';
import type { Roles } from './roles.js';
import { occurrencesOf, type RefOccurrence, type RefSymbol } from './symbols.js';
import type { WorkspaceFiles } from './workspace-files.js';

function assertWellFormed(file: TreeFile, document: Document): void {
  if (isWellFormed(file.source, document)) return;
  throw new Refusal(`Mend the syntax error in ${fileNameOf(file.uri)} first: it may hide a use of this name.`);
}

export function renameAnchor(file: FileContext, { anchor, value, aliases }: AnchorUses, typed: string): WorkspaceEdit {
  const name = typed.replace(/^[&*]/, '');
  const fault = anchorNameError(name);
  if (fault) throw new Refusal(fault);
  assertWellFormed(file, value.document);
  eachAnchorOrAlias(rootPlace(value.document)!, file.source.text, (link) => {
    if (link.name !== name || name === anchor.name) return true;
    throw new Refusal(`The name "${name}" is already used on line ${file.positionAt(link.start).line + 1}.`);
  });
  const edits = [anchor, ...aliases].map(({ start, end }) => ({ start, end, text: name }));
  return { changes: { [file.uri]: textEdits(file, edits) } };
}

/** A dynamic anchor is matched by name with those of schemas that we may never see. */
export const isRenamable = ({ kind, property }: RefSymbol, roles: Roles): boolean =>
  kind === 'key' ? roles.isDefinition(property) : property.node.name !== '$dynamicAnchor';

export async function renameSymbol(
  symbol: RefSymbol,
  name: string,
  workspaceFiles: WorkspaceFiles,
  resolver: TreeResolver,
): Promise<WorkspaceEdit> {
  const { declaration, property } = symbol;
  if (name === symbol.name) return { changes: {} };
  assertValidName(symbol, name, resolver);
  assertWellFormed(declaration.file, property.document);
  const files = await workspaceFiles.mentioning(symbol.name, referenceKeys(resolver.roles));
  const occurrences = await occurrencesOf(symbol, files, resolver);
  for (const { file, place } of occurrences) assertWellFormed(file, place.document);
  const uses = occurrences.flatMap(({ reference, part, value }) =>
    reference && part.end >= value.length ? reference.owner : [],
  );
  for (const conventions of resolver.roles.conventions) {
    const error = await conventions.renameError(property, uses, (from, uri) => resolver.followFrom(from, uri));
    if (error) throw new Refusal(error);
  }
  const changes = new Map<string, TextEdit[]>();
  for (const occurrence of [declaration, ...occurrences]) {
    const { file, place, value, part } = occurrence;
    const edit = replacePart(file.source, place, value, { ...part, text: spelling(occurrence, name) });
    if (!changes.has(file.uri)) changes.set(file.uri, []);
    changes.get(file.uri)!.push(...textEdits(file, [edit]));
  }
  return { changes: Object.fromEntries(changes) };
}

function assertValidName({ kind, property, declaration }: RefSymbol, name: string, resolver: TreeResolver): void {
  if (!name || /[\p{Cc}\p{Cs}]/u.test(name)) throw new Refusal('The name must be one line of text.');
  const index = resolver.indexOf(declaration.file, property);
  if (kind === 'anchor') {
    if (!/^[A-Za-z][\w.-]*$/.test(name)) {
      throw new Refusal(
        'The name of an anchor starts with a letter, and holds only letters, digits, "_", "." and "-".',
      );
    }
    if (index.anchorNamed(index.resourceAround(property), name))
      throw new Refusal(`There is already an anchor "${name}".`);
    return;
  }
  const error = resolver.roles.conventions.map((each) => each.nameError(property, name)).find(Boolean);
  if (error) throw new Refusal(error);
  const entries = property.parent as Place<ObjectNode>;
  const { anchor } = entries.node;
  if (anchor && anchorAt(declaration.file.source, entries.start + anchor.offset)?.aliases.length) {
    throw new Refusal(`The alias "*${anchor.name}" repeats this key in another place, which would change too.`);
  }
  if (memberOf(entries.node, name)) throw new Refusal(`There is already an entry "${name}".`);
}

/** In a pointer the name is escaped twice: as a step, then for a URI's fragment. */
function spelling({ reference }: RefOccurrence, name: string): string {
  if (!reference || reference.bare) return name;
  return encodeURI(name.replaceAll('~', '~0').replaceAll('/', '~1')).replaceAll('#', '%23');
}
