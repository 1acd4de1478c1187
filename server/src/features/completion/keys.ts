import { CompletionItemKind } from 'vscode-languageserver-types';
import { admitsKey, mayRefuseKeys, requiredKeys } from '../../schema/suggest/keys.js';
import type { Candidates } from '../../schema/suggest/candidates.js';
import type { NamedValue } from '../../schema/suggest/values.js';
import type { Run } from '../../schema/evaluate/run.js';
import type { KeyInsertionPoint } from '../../syntax/cursor/insertion-point.js';
import { membersOf } from '../../syntax/members.js';
import { Blank, entriesOf, keyText, Suggested, type ValueTemplate } from '../../syntax/write/value-template.js';
import { besideEnum, isSoleValue, valueDescription } from '../hover/descriptions.js';
import { paragraphs } from '../hover/markup.js';
import { isHidden, type KeyFacts } from './key-facts.js';
import { KeyMenu } from './key-menu.js';
import { withoutChildren } from './skeleton.js';
import { snippetsIn, snippetSuggestion } from './snippets.js';
import { inOrder, RANK, type CompletionContext, type Suggestion } from './suggestion.js';

interface Key {
  readonly name: string;
  readonly facts: KeyFacts;
  /** Its entry in `propertyNames`. */
  readonly named: NamedValue | undefined;
  readonly required: boolean;
  readonly rank: string;
}

/** Takes out of `names` the keys that the object has, written or merged in, other than the one at the cursor. */
export function dropPresent(
  names: { delete(name: string): unknown },
  { cursorPath, nextKey }: KeyInsertionPoint,
): void {
  if (nextKey !== undefined) names.delete(nextKey);
  const { node, index } = cursorPath.at(-1)!;
  if (node.kind !== 'object') return;
  const own = node.children[index];
  const merges = !node.regular && node.children.some(({ role }) => role === 'merge');
  for (const member of merges ? membersOf(node) : node.children) {
    if (member.role === 'member' && member !== own) names.delete(member.name);
  }
}

/**
 * @param required by every branch, by some, or by none
 * @param isCommon to every branch
 */
function rankOf(required: boolean | undefined, isCommon: boolean, deprecated: boolean): string {
  if (required) return RANK.required;
  if (deprecated) return RANK.deprecated;
  if (isCommon) return required === false ? RANK.likely : RANK.usual;
  return required === false ? RANK.requiredInBranch : RANK.inBranch;
}

function keysAt(opening: KeyInsertionPoint, prospect: Candidates, request: CompletionContext, run: Run): Key[] {
  const { unfolded } = prospect;
  const menu = KeyMenu.of(unfolded, request.markup, run);
  const names = new Set(menu.names.keys());
  if (!names.size) return [];
  dropPresent(names, opening);
  const written = prospect.written();
  const required = requiredKeys(unfolded, written);
  const order = [...required.keys()];
  const mayClash = mayRefuseKeys(unfolded, written, run);
  return request.shortlist
    .of([...names], (name) => name)
    .flatMap((name) => {
      const { listed } = menu.names.get(name)!;
      const entry = menu.entry(name, run);
      if (!entry || (mayClash && !admitsKey(entry.terms, name, written, run))) return [];
      const { facts, isCommon } = entry;
      if (facts.hidden || (listed && isSoleValue(listed) && isHidden(listed.schema))) return [];
      const always = required.get(name);
      const own = facts.sortText ?? (listed && besideEnum(listed, 'enumSortTexts'));
      const within = own ?? (always ? inOrder('', order.indexOf(name)) : name);
      const rank = rankOf(always, isCommon, facts.deprecated) + within;
      return { name, facts, named: listed, required: always === true, rank };
    });
}

/** @param withSnippets false where another opening offers the object's snippets as values */
export function keySuggestions(
  opening: KeyInsertionPoint,
  prospect: Candidates,
  withSnippets: boolean,
  request: CompletionContext,
  run: Run,
): Suggestion[] {
  const keys = keysAt(opening, prospect, request, run);
  const single = keys.map((key) => keySuggestion(key, opening, request));
  if (opening.renames) return single;
  return [
    ...single,
    ...skeletons(keys, opening, request),
    ...(withSnippets ? snippets(opening, prospect, request) : []),
  ];
}

function keySuggestion(
  { name, facts, named, required, rank }: Key,
  opening: KeyInsertionPoint,
  request: CompletionContext,
): Suggestion {
  const { markup, oneLine } = request;
  const summary = [facts.type, required && 'required'].filter(Boolean).join(', ');
  return {
    label: name || '""',
    kind: CompletionItemKind.Property,
    detail: facts.detail ?? (named && besideEnum(named, 'enumDetails')) ?? (summary || undefined),
    documentation: (named && paragraphs(markup, [valueDescription(named, markup)])) ?? facts.documentation,
    deprecated: facts.deprecated,
    leadsToChoice: facts.hasChoices && facts.draft instanceof Blank,
    sortText: rank,
    write: (writer) => opening.write(writer, [[name, oneLine ? withoutChildren(facts.draft) : facts.draft]]),
  };
}

/** All the required keys at once; in an empty object, also with the optional ones that have defaults. */
function skeletons(keys: readonly Key[], opening: KeyInsertionPoint, { settings }: CompletionContext): Suggestion[] {
  const { node, index } = opening.cursorPath.at(-1)!;
  const isEmpty = node.children.length === (index < 0 ? 0 : 1);
  const required = keys.filter((key) => key.required).sort((a, b) => (a.rank < b.rank ? -1 : 1));
  const preset = keys.filter((key) => key.rank.startsWith(RANK.usual) && key.facts.draft instanceof Suggested);
  const isFirst = isEmpty && settings.parentSkeletonSelectedFirst;
  const skeleton = (label: string, word: string, chosen: readonly Key[], sortText: string): Suggestion => {
    const entries = chosen.map(({ name, facts }): [string, ValueTemplate] => [name, facts.draft]);
    const write: Suggestion['write'] = (writer) => opening.write(writer, entries);
    return {
      label,
      word,
      kind: CompletionItemKind.Struct,
      detail: chosen.map((key) => key.name).join(', '),
      sortText,
      write,
    };
  };
  const offered: Suggestion[] = [];
  if (required.length > 1) {
    offered.push({
      ...skeleton('(required keys)', 'required', required, isFirst ? RANK.first : RANK.skeleton),
      preselect: isFirst || undefined,
    });
  }
  if (isEmpty && !settings.disableDefaultProperties && preset.length && required.length + preset.length > 1) {
    offered.push(skeleton('(keys with defaults)', 'defaults', [...required, ...preset], RANK.other));
  }
  return offered;
}

/** The object's snippets, less the keys that it has. */
function snippets(opening: KeyInsertionPoint, { unfolded }: Candidates, { markup }: CompletionContext): Suggestion[] {
  return snippetsIn(unfolded).flatMap((snippet, index) => {
    const entries = new Map(entriesOf(snippet.draft)?.map((entry) => [keyText(entry[0]), entry]));
    dropPresent(entries, opening);
    if (!entries.size) return [];
    return snippetSuggestion(snippet, index, markup, (writer) => opening.write(writer, [...entries.values()]));
  });
}
