// Keys for a document that has no schema.
import { CompletionItemKind } from 'vscode-languageserver-types';
import { STARTER_URI } from '../../workspace/loading/bundled.js';
import type { Schema } from '../../schema/schema.js';
import type { Cursor, KeyInsertionPoint, InsertionPoint } from '../../syntax/cursor/insertion-point.js';
import { membersOf } from '../../syntax/members.js';
import { resolve } from '../../syntax/tree.js';
import { Blank } from '../../syntax/write/value-template.js';
import type { FileContext } from '../context.js';
import { removeExistingKeys } from './keys.js';
import { RANK, type CompletionContext, type Suggestion } from './suggestion.js';

/** On each side of the cursor's item. */
const NEIGHBOURS = 10;

const isFirstKey = ({ kind, cursorPath }: InsertionPoint): boolean =>
  kind === 'key' &&
  cursorPath.length === 1 &&
  cursorPath[0]!.node.children.length === (cursorPath[0]!.index < 0 ? 0 : 1);

/** For an empty document, the keys that would give it a schema. */
export async function starterFor(file: FileContext, { insertionPoints }: Cursor): Promise<Schema | undefined> {
  return insertionPoints.some(isFirstKey) ? file.workspace.registry.load(STARTER_URI) : undefined;
}

export const schemalessSuggestions = ({ insertionPoints }: Cursor, request: CompletionContext): Suggestion[] =>
  insertionPoints.flatMap((opening) => (opening.kind === 'key' ? schemalessKeys(opening, request) : []));

/** At the top of the document `$schema`, and in a list the keys of the items nearby. */
function schemalessKeys(opening: KeyInsertionPoint, { shortlist }: CompletionContext): Suggestion[] {
  const { cursorPath, addsDash, opensBlock } = opening;
  const list = cursorPath.at(-2);
  const names = new Set<string>();
  if (!list && (shortlist.typed.startsWith('$') || isFirstKey(opening))) names.add('$schema');
  if (list?.node.kind === 'array' && !addsDash && !opensBlock) {
    const position = list.step as number;
    for (let index = Math.max(0, position - NEIGHBOURS); index <= position + NEIGHBOURS; index++) {
      const item = index === list.index ? undefined : list.node.children[index];
      const node = item && resolve(item);
      if (node?.kind === 'object') for (const { name } of membersOf(node)) if (name) names.add(name);
    }
  }
  if (names.size) removeExistingKeys(names, opening);
  return shortlist.of([...names], String).map((name) => ({
    label: name,
    kind: CompletionItemKind.Property,
    sortText: RANK.usual + name,
    write: (writer) => opening.write(writer, [[name, new Blank(name === '$schema' ? '' : undefined)]]),
  }));
}
