import { CompletionItemKind } from 'vscode-languageserver-types';
import { candidatesAt, type Candidates } from '../../schema/suggest/candidates.js';
import { typesIn } from '../../schema/suggest/values.js';
import type { Run } from '../../schema/evaluate/run.js';
import type { Schema } from '../../schema/schema.js';
import type { Cursor, InsertionPoint } from '../../syntax/cursor/insertion-point.js';
import { pathsThroughAliases, withoutMerges } from '../../syntax/cursor/cursor-path.js';
import { keySuggestions } from './keys.js';
import { expectedTypes } from './skeleton.js';
import { RANK, type CompletionContext, type Suggestion } from './suggestion.js';
import { valueSuggestions } from './values.js';

const mayBeScalar = ({ unfolded }: Candidates): boolean =>
  expectedTypes(unfolded).some((type) => type !== 'object' && type !== 'array');

const mayBeCollection = ({ unfolded }: Candidates): boolean =>
  typesIn(unfolded).some((type) => type === 'object' || type === 'array');

const isInside = ({ cursorPath: inner }: InsertionPoint, { cursorPath: outer }: InsertionPoint): boolean =>
  inner.length > outer.length && outer.every(({ step }, depth) => step === inner[depth]!.step);

const namesSomething = ({ kind }: Suggestion): boolean => kind !== CompletionItemKind.Struct;

/** What the schema allows at the cursor. In an anchored value that it says nothing of, what it allows at an alias. */
export function schemaSuggestions(root: Schema, cursor: Cursor, context: CompletionContext, run: Run): Suggestion[] {
  const { document, insertionPoints } = cursor;
  const own = suggestionsAt(root, insertionPoints, context, run);
  if (own.some(namesSomething)) return own;
  const aliasPaths = insertionPoints.map(({ cursorPath }) => pathsThroughAliases(document, cursorPath));
  for (let use = 0; aliasPaths.some((paths) => paths[use]); use++) {
    const points = insertionPoints.flatMap((point, at) => {
      const cursorPath = aliasPaths[at]![use];
      return cursorPath ? { ...point, cursorPath } : [];
    });
    const suggestions = suggestionsAt(root, points, context, run);
    if (suggestions.some(namesSomething)) return suggestions;
  }
  return own;
}

function suggestionsAt(
  root: Schema,
  insertionPoints: readonly InsertionPoint[],
  context: CompletionContext,
  run: Run,
): Suggestion[] {
  const candidatesFor = (point: InsertionPoint) => candidatesAt(root, withoutMerges(point.cursorPath), run);
  const value = insertionPoints.find((point) => point.kind === 'value');
  const ofValue = value && candidatesFor(value);
  // In `key: wo`, "wo" may begin a value or a child key. Where a scalar is allowed, assume a value.
  const isTypingScalar = ofValue && context.shortlist.typed !== '' && mayBeScalar(ofValue);
  const isOnlyScalar = ofValue && !mayBeCollection(ofValue);
  const suggestAt = (point: InsertionPoint): Suggestion[] => {
    if (point.opensBlock && isTypingScalar) return [];
    // Nothing can stand inside a scalar, and finding that out branch by branch is slow.
    if (isOnlyScalar && isInside(point, value)) return [];
    const candidates = point === value ? ofValue! : candidatesFor(point);
    if (point.kind === 'value') return valueSuggestions(point, candidates, context, run);
    const hasValuePoint = insertionPoints.some(
      ({ kind, cursorPath }) => kind === 'value' && cursorPath.length === point.cursorPath.length - 1,
    );
    return keySuggestions(point, candidates, !hasValuePoint, context, run);
  };
  const found = new Map(
    insertionPoints.map((point) => [point, suggestAt(point).map((each) => markIfElsewhere(each, point))]),
  );
  if (value?.isBelowKey && insertionPoints.some((point) => point !== value && found.get(point)!.length)) {
    found.set(
      value,
      found.get(value)!.filter(({ kind }) => kind !== CompletionItemKind.Value),
    );
  }
  return [...found.values()].flat();
}

/** A suggestion that starts a list item or a new line sorts last, and its label gets a dash or colon to show that. */
function markIfElsewhere(suggestion: Suggestion, { addsDash, opensBlock }: InsertionPoint): Suggestion {
  const { label, word = label, sortText } = suggestion;
  if (addsDash && suggestion.isListSnippet) return suggestion;
  if (addsDash)
    return { ...suggestion, label: label.replace(/^(?:- )?/, '- '), word, sortText: `${RANK.elsewhere}1${sortText}` };
  if (!opensBlock) return suggestion;
  const colon = suggestion.kind === CompletionItemKind.Property ? ':' : '';
  return { ...suggestion, label: label + colon, word, sortText: `${RANK.elsewhere}0${sortText}` };
}
