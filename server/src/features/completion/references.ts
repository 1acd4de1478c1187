// Targets of `$ref`, in schemas and in the formats that embed them.
import { CompletionItemKind } from 'vscode-languageserver-types';
import { pointerTo, resolveUri } from '../../base/uri.js';
import type { Cursor, ValueInsertionPoint } from '../../syntax/cursor/insertion-point.js';
import { memberOf, membersOf, stringAt } from '../../syntax/members.js';
import { resolve, type PropertyNode, type ValueNode } from '../../syntax/tree.js';
import type { ReferenceConventions } from '../../workspace/reference-conventions.js';
import type { FileContext } from '../context.js';
import { paragraphs } from '../hover/markup.js';
import { filesAt } from './local-files.js';
import { RANK, type CompletionContext, type Suggestion } from './suggestion.js';

interface RefTarget {
  readonly reference: string;
  /** The key that it stands under, such as `$defs` or `responses`. */
  readonly section: string;
  readonly node?: ValueNode;
}

const DEFINITIONS = ['$defs', 'definitions'];
const MAX_DEFINITION_DEPTH = 3;

function membersAt(node: ValueNode | undefined, key?: string): readonly PropertyNode[] {
  const owner = node && resolve(node);
  if (owner?.kind !== 'object') return [];
  return key === undefined ? membersOf(owner) : membersAt(memberOf(owner, key)?.value);
}

function targetsUnder(owner: ValueNode, path: readonly string[], section: string): RefTarget[] {
  return membersAt(owner, section).flatMap(({ name, value: node }) => {
    const own = [...path, section, name];
    const anchor = stringAt(node, '$anchor');
    const nested = own.length < 2 * MAX_DEFINITION_DEPTH && node.kind === 'object' ? DEFINITIONS : [];
    return [
      { reference: `#${pointerTo(own)}`, section, node },
      ...(anchor ? [{ reference: `#${anchor}`, section, node }] : []),
      ...nested.flatMap((inner) => targetsUnder(node, own, inner)),
    ];
  });
}

function targetsIn(root: ValueNode | undefined, conventions: readonly ReferenceConventions[]): RefTarget[] {
  if (root?.kind !== 'object') return [];
  const maps = [...DEFINITIONS.map((key) => [key]), ...conventions.flatMap((each) => each.definitionMaps(root))];
  const isSchema = memberOf(root, 'properties') ?? memberOf(root, '$id') ?? memberOf(root, '$defs');
  return [
    ...maps.flatMap((path) => {
      const outer = path.slice(0, -1);
      const owner = outer.reduce<ValueNode | undefined>(
        (node, key) => membersAt(node).find(({ name }) => name === key)?.value,
        root,
      );
      return owner ? targetsUnder(owner, outer, path.at(-1)!) : [];
    }),
    ...(isSchema ? [{ reference: '#', section: '', node: root }] : []),
  ];
}

const fileTargets = async (file: FileContext, typed: string): Promise<RefTarget[]> =>
  (await filesAt(file, typed)).map(({ uri }) => ({ reference: uri, section: '' }));

async function targetsFor(file: FileContext, cursor: Cursor, typed: string): Promise<RefTarget[]> {
  const conventions = await file.workspace.referenceConventions();
  const hash = typed.indexOf('#');
  if (!file.uri.startsWith('file:') || /^(?:$|#|\w+:|\/\/)/.test(typed))
    return targetsIn(cursor.document.root, conventions);
  if (hash < 0) return typed.startsWith('.') ? fileTargets(file, typed) : targetsIn(cursor.document.root, conventions);
  const name = typed.slice(0, hash);
  const root = (await file.otherFile(resolveUri(name, file.uri)))?.source.documents[0]?.root;
  const targets = targetsIn(root, conventions);
  // A file with no definitions section may hold its fragments as top-level keys.
  const top = membersAt(root).map(({ name: key, value }) => ({
    reference: `#${pointerTo([key])}`,
    section: '',
    node: value,
  }));
  return (targets.length ? targets : top).map((target) => ({ ...target, reference: name + target.reference }));
}

export async function referenceSuggestions(
  file: FileContext,
  cursor: Cursor,
  point: ValueInsertionPoint,
  context: CompletionContext,
): Promise<Suggestion[]> {
  const { markup, shortlist } = context;
  const targets = await targetsFor(file, cursor, shortlist.typed);
  // Typing `./` or `#` leads to other targets.
  shortlist.isIncomplete ||= !shortlist.typed.includes('#');
  const path = point.cursorPath.map(({ step }) => String(step));
  const expected = (await file.workspace.referenceConventions()).map((each) => each.expectedMap(path)).find(Boolean);
  const fits = ({ section }: RefTarget) =>
    expected ? section === expected : [...DEFINITIONS, 'schemas'].includes(section);
  return shortlist
    .of(targets, (target) => target.reference)
    .map((target) => {
      const description = stringAt(target.node, 'description');
      return {
        label: target.reference,
        kind: target.node ? CompletionItemKind.Reference : CompletionItemKind.File,
        detail: stringAt(target.node, 'title'),
        documentation: paragraphs(markup, [description && markup.text(description)]),
        sortText: (fits(target) ? RANK.usual : RANK.other) + target.reference,
        write: (writer) => point.write(writer, target.reference),
      };
    });
}
