// Keys for a document that has no schema.
import { CompletionItemKind } from 'vscode-languageserver-types';
import type { KeyOpening } from '../../syntax/cursor/opening.js';
import { membersOf } from '../../syntax/members.js';
import { resolve } from '../../syntax/tree.js';
import { Blank } from '../../syntax/write/draft.js';
import { dropPresent } from './keys.js';
import { RANK, type Request, type Suggestion } from './suggestion.js';

/** On each side of the cursor's item. */
const NEIGHBOURS = 10;

/** At the top of the document `$schema`, and in a list the keys of the items nearby. */
export function schemalessKeys(opening: KeyOpening, { shortlist }: Request): Suggestion[] {
  const { trail, dashed, below } = opening;
  const list = trail.at(-2);
  const names = new Set<string>();
  if (!list && (shortlist.typed.startsWith('$') || !trail[0]!.node.children.length)) names.add('$schema');
  if (list?.node.kind === 'array' && !dashed && !below) {
    const position = list.step as number;
    for (let index = Math.max(0, position - NEIGHBOURS); index <= position + NEIGHBOURS; index++) {
      const item = index === list.index ? undefined : list.node.children[index];
      const node = item && resolve(item);
      if (node?.kind === 'object') for (const { name } of membersOf(node)) if (name) names.add(name);
    }
  }
  if (names.size) dropPresent(names, opening);
  return shortlist.of([...names], String).map((name) => ({
    label: name,
    kind: CompletionItemKind.Property,
    sortText: RANK.usual + name,
    write: (writer) => opening.write(writer, [[name, new Blank(name === '$schema' ? '' : undefined)]]),
  }));
}
