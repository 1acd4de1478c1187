import { CompletionItemKind } from 'vscode-languageserver-types';
import { candidatesAt, type Candidates } from '../../schema/suggest/candidates.js';
import type { Run } from '../../schema/evaluate/run.js';
import type { Schema } from '../../schema/schema.js';
import type { Cursor, InsertionPoint } from '../../syntax/cursor/insertion-point.js';
import { withoutMerges } from '../../syntax/cursor/cursor-path.js';
import { keySuggestions } from './keys.js';
import { expectedTypes } from './skeleton.js';
import { RANK, type CompletionContext, type Suggestion } from './suggestion.js';
import { valueSuggestions } from './values.js';

const mayBeScalar = ({ unfolded }: Candidates): boolean =>
  expectedTypes(unfolded).some((type) => type !== 'object' && type !== 'array');

/** What the schema offers at each opening of the cursor. */
export function schemaSuggestions(
  root: Schema,
  { insertionPoints }: Cursor,
  request: CompletionContext,
  run: Run,
): Suggestion[] {
  const prospects = new Map(
    insertionPoints.map((each) => [each, candidatesAt(root, withoutMerges(each.cursorPath), run)]),
  );
  const value = insertionPoints.find((opening) => opening.kind === 'value');
  // A word after a colon that may be the start of a string is not taken for the start of a key.
  const isScalarBegun = value && request.shortlist.typed !== '' && mayBeScalar(prospects.get(value)!);
  const suggestAt = (opening: InsertionPoint): Suggestion[] => {
    const prospect = prospects.get(opening)!;
    if (opening.opensBlock && isScalarBegun) return [];
    if (opening.kind === 'value') return valueSuggestions(opening, prospect, request, run);
    const hasValueOpening = insertionPoints.some(
      ({ kind, cursorPath }) => kind === 'value' && cursorPath.length === opening.cursorPath.length - 1,
    );
    return keySuggestions(opening, prospect, !hasValueOpening, request, run);
  };
  const found = new Map(
    insertionPoints.map((opening) => [opening, suggestAt(opening).map((each) => placed(each, opening))]),
  );
  if (value?.isBelowKey && insertionPoints.some((opening) => opening !== value && found.get(opening)!.length)) {
    found.set(
      value,
      found.get(value)!.filter(({ kind }) => kind !== CompletionItemKind.Value),
    );
  }
  return [...found.values()].flat();
}

/** What is not written right at the cursor comes last, and shows the dash or colon that tells it from a value. */
function placed(suggestion: Suggestion, { addsDash, opensBlock }: InsertionPoint): Suggestion {
  const { label, word = label, sortText } = suggestion;
  if (addsDash)
    return { ...suggestion, label: label.replace(/^(?:- )?/, '- '), word, sortText: `${RANK.elsewhere}1${sortText}` };
  if (!opensBlock) return suggestion;
  const colon = suggestion.kind === CompletionItemKind.Property ? ':' : '';
  return { ...suggestion, label: label + colon, word, sortText: `${RANK.elsewhere}0${sortText}` };
}
