// Suggestions for an object's keys.
import { CompletionItemKind } from 'vscode-languageserver-types';
import { admitsKey, mayRefuseKeys, requiredKeys } from '../../schema/suggest/keys.js';
import type { Candidates } from '../../schema/suggest/candidates.js';
import type { NamedValue } from '../../schema/suggest/values.js';
import type { Run } from '../../schema/evaluate/run.js';
import type { KeyInsertionPoint } from '../../syntax/cursor/insertion-point.js';
import { membersOf } from '../../syntax/members.js';
import { Blank, entriesOf, keyText, Suggested, type ValueTemplate } from '../../syntax/write/value-template.js';
import { enumAnnotation, isSoleValue, valueDescription } from '../hover/descriptions.js';
import { paragraphs } from '../hover/markup.js';
import { isHidden, type KeyInfo } from './key-info.js';
import { KeyIndex } from './key-index.js';
import { withoutChildren } from './skeleton.js';
import { snippetsIn, snippetSuggestion } from './snippets.js';
import { inOrder, RANK, type CompletionContext, type Suggestion } from './suggestion.js';

interface Key {
  readonly name: string;
  readonly info: KeyInfo;
  /** Its entry in `propertyNames`. */
  readonly named: NamedValue | undefined;
  readonly required: boolean;
  readonly rank: string;
}

/** Takes out of `names` the keys that the object has, written or merged in, other than the one at the cursor. */
export function removeExistingKeys(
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
 * @param required true if every branch requires the key, false if only some do, undefined if none does
 * @param isCommon whether every branch declares the key
 */
function rankOf(required: boolean | undefined, isCommon: boolean, deprecated: boolean): string {
  if (required) return RANK.required;
  if (deprecated) return RANK.deprecated;
  if (isCommon) return required === false ? RANK.likely : RANK.usual;
  return required === false ? RANK.requiredInBranch : RANK.inBranch;
}

function keysAt(point: KeyInsertionPoint, candidates: Candidates, context: CompletionContext, run: Run): Key[] {
  const { unfolded } = candidates;
  const keyIndex = KeyIndex.of(unfolded, context.markup, run);
  const names = new Set(keyIndex.names.keys());
  if (!names.size) return [];
  removeExistingKeys(names, point);
  const written = candidates.written();
  const required = requiredKeys(unfolded, written);
  const order = [...required.keys()];
  const mayConflict = mayRefuseKeys(unfolded, written, run);
  return context.shortlist
    .of([...names], (name) => name)
    .flatMap((name) => {
      const { listed } = keyIndex.names.get(name)!;
      const entry = keyIndex.entry(name, run);
      if (!entry || (mayConflict && !admitsKey(entry.expression, name, written, run))) return [];
      const { info, isCommon } = entry;
      if (info.hidden || (listed && isSoleValue(listed) && isHidden(listed.schema))) return [];
      const always = required.get(name);
      const own = info.sortText ?? (listed && enumAnnotation(listed, 'enumSortTexts'));
      const within = own ?? (always ? inOrder('', order.indexOf(name)) : name);
      const rank = rankOf(always, isCommon, info.deprecated) + within;
      return { name, info, named: listed, required: always === true, rank };
    });
}

/** @param withSnippets false where the object's `defaultSnippets` are already offered as values */
export function keySuggestions(
  point: KeyInsertionPoint,
  candidates: Candidates,
  withSnippets: boolean,
  context: CompletionContext,
  run: Run,
): Suggestion[] {
  const keys = keysAt(point, candidates, context, run);
  const single = keys.map((key) => keySuggestion(key, point, context));
  if (point.renames) return single;
  return [...single, ...skeletons(keys, point, context), ...(withSnippets ? snippets(point, candidates, context) : [])];
}

function keySuggestion(
  { name, info, named, required, rank }: Key,
  point: KeyInsertionPoint,
  context: CompletionContext,
): Suggestion {
  const { markup, oneLine } = context;
  const summary = [info.type, required && 'required'].filter(Boolean).join(', ');
  return {
    label: name || '""',
    kind: CompletionItemKind.Property,
    detail: info.detail ?? (named && enumAnnotation(named, 'enumDetails')) ?? (summary || undefined),
    documentation: (named && paragraphs(markup, [valueDescription(named, markup)])) ?? info.documentation,
    deprecated: info.deprecated,
    leadsToChoice: info.hasChoices && info.template instanceof Blank,
    sortText: rank,
    write: (writer) => point.write(writer, [[name, oneLine ? withoutChildren(info.template) : info.template]]),
  };
}

/** All the required keys at once; in an empty object, also with the optional ones that have defaults. */
function skeletons(keys: readonly Key[], point: KeyInsertionPoint, { settings }: CompletionContext): Suggestion[] {
  const { node, index } = point.cursorPath.at(-1)!;
  const isEmpty = node.children.length === (index < 0 ? 0 : 1);
  const required = keys.filter((key) => key.required).sort((a, b) => (a.rank < b.rank ? -1 : 1));
  const defaulted = keys.filter((key) => key.rank.startsWith(RANK.usual) && key.info.template instanceof Suggested);
  const isFirst = isEmpty && settings.parentSkeletonSelectedFirst;
  const skeleton = (label: string, word: string, chosen: readonly Key[], sortText: string): Suggestion => {
    const entries = chosen.map(({ name, info }): [string, ValueTemplate] => [name, info.template]);
    const write: Suggestion['write'] = (writer) => point.write(writer, entries);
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
  if (isEmpty && !settings.disableDefaultProperties && defaulted.length && required.length + defaulted.length > 1) {
    offered.push(skeleton('(keys with defaults)', 'defaults', [...required, ...defaulted], RANK.other));
  }
  return offered;
}

/** The object's `defaultSnippets`, without the keys that it already has. */
function snippets(point: KeyInsertionPoint, { unfolded }: Candidates, { markup }: CompletionContext): Suggestion[] {
  return snippetsIn(unfolded).flatMap((snippet, index) => {
    const entries = new Map(entriesOf(snippet.template)?.map((entry) => [keyText(entry[0]), entry]));
    removeExistingKeys(entries, point);
    if (!entries.size) return [];
    return snippetSuggestion(snippet, index, markup, (writer) => point.write(writer, [...entries.values()]));
  });
}
