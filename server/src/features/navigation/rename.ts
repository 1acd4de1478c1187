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
import { isPickedByName } from './discriminators.js';
import { Resolver } from './resolver.js';
import type { Sheet } from './resources.js';
import { componentKind, isEntry } from './roles.js';
import { mentionsOf, type Mention, type NamedThing } from './symbols.js';
import type { WorkspaceShelf } from './workspace-shelf.js';

function demandSound(sheet: Sheet, document: Document): void {
  if (isWellFormed(sheet.source, document)) return;
  throw new Refusal(`Mend the syntax error in ${fileNameOf(sheet.uri)} first: it may hide a use of this name.`);
}

export function renameAnchor(file: FileContext, { anchor, value, aliases }: AnchorUses, typed: string): WorkspaceEdit {
  const name = typed.replace(/^[&*]/, '');
  const fault = anchorNameError(name);
  if (fault) throw new Refusal(fault);
  demandSound(file, value.document);
  eachAnchorOrAlias(rootPlace(value.document)!, file.source.text, (link) => {
    if (link.name !== name || name === anchor.name) return true;
    throw new Refusal(`The name "${name}" is already used on line ${file.positionAt(link.start).line + 1}.`);
  });
  const edits = [anchor, ...aliases].map(({ start, end }) => ({ start, end, text: name }));
  return { changes: { [file.uri]: textEdits(file, edits) } };
}

/** A dynamic anchor is matched by name with those of schemas that we may never see. */
export const isRenamable = ({ kind, property }: NamedThing): boolean =>
  kind === 'key' ? isEntry(property) : property.node.name !== '$dynamicAnchor';

export async function renameThing(thing: NamedThing, name: string, shelf: WorkspaceShelf): Promise<WorkspaceEdit> {
  const resolver = new Resolver(shelf);
  const { declaration, property } = thing;
  if (name === thing.name) return { changes: {} };
  demandValid(thing, name, resolver);
  demandSound(declaration.sheet, property.document);
  const sheets = await shelf.mentioning(thing.name);
  const mentions = await mentionsOf(thing, sheets, resolver);
  for (const { sheet, place } of mentions) demandSound(sheet, place.document);
  if (await isPickedByName(thing, mentions, resolver)) {
    throw new Refusal(
      `A discriminator picks this schema by its name, so data says "${thing.name}". Add it to the discriminator's mapping first.`,
    );
  }
  const changes = new Map<string, TextEdit[]>();
  for (const mention of [declaration, ...mentions]) {
    const { sheet, place, value, part } = mention;
    const edit = replacePart(sheet.source, place, value, { ...part, text: spelling(mention, name) });
    if (!changes.has(sheet.uri)) changes.set(sheet.uri, []);
    changes.get(sheet.uri)!.push(...textEdits(sheet, [edit]));
  }
  return { changes: Object.fromEntries(changes) };
}

function demandValid({ kind, property, declaration }: NamedThing, name: string, resolver: Resolver): void {
  if (!name || /[\p{Cc}\p{Cs}]/u.test(name)) throw new Refusal('The name must be one line of text.');
  if (kind === 'anchor') {
    if (!/^[A-Za-z][\w.-]*$/.test(name)) {
      throw new Refusal(
        'The name of an anchor starts with a letter, and holds only letters, digits, "_", "." and "-".',
      );
    }
    const resources = resolver.resourcesAt(declaration.sheet, property);
    if (resources.anchorNamed(resources.around(property), name))
      throw new Refusal(`There is already an anchor "${name}".`);
    return;
  }
  if (componentKind(property) && !/^[\w.-]+$/.test(name)) {
    throw new Refusal('The name of a component holds only letters, digits, "_", "." and "-".');
  }
  const entries = property.parent as Place<ObjectNode>;
  const { anchor } = entries.node;
  if (anchor && anchorAt(declaration.sheet.source, entries.start + anchor.offset)?.aliases.length) {
    throw new Refusal(`The alias "*${anchor.name}" repeats this key in another place, which would change too.`);
  }
  if (memberOf(entries.node, name)) throw new Refusal(`There is already an entry "${name}".`);
}

/** In a pointer the name is escaped twice: as a step, then for a URI's fragment. */
function spelling({ reference }: Mention, name: string): string {
  if (!reference || reference.bare) return name;
  return encodeURI(name.replaceAll('~', '~0').replaceAll('/', '~1')).replaceAll('#', '%23');
}
