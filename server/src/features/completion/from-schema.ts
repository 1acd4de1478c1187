import { prospectAt, type Prospect } from '../../schema/possible/possible.js';
import type { Run } from '../../schema/run.js';
import type { Schema } from '../../schema/schema.js';
import type { Cursor, Opening } from '../../syntax/cursor/opening.js';
import { withoutMerges } from '../../syntax/cursor/trail.js';
import { keySuggestions } from './keys.js';
import { expectedTypes } from './skeleton.js';
import type { Request, Suggestion } from './suggestion.js';
import { valueSuggestions } from './values.js';

/** What the schema offers at each opening of the cursor. */
export function schemaSuggestions(root: Schema, { openings }: Cursor, request: Request, run: Run): Suggestion[] {
  const prospects = new Map<Opening, Prospect>();
  const prospectOf = (opening: Opening): Prospect => {
    if (!prospects.has(opening)) prospects.set(opening, prospectAt(root, withoutMerges(opening.trail), run));
    return prospects.get(opening)!;
  };
  const valueAt = (depth: number) => openings.find(({ kind, trail }) => kind === 'value' && trail.length === depth);
  const mayBeScalar = (): boolean => {
    const inline = openings.find(({ below }) => !below)!;
    return expectedTypes(prospectOf(inline).unfolded).some((type) => type !== 'object' && type !== 'array');
  };
  const usable =
    openings.some(({ below }) => below) && mayBeScalar() ? openings.filter(({ below }) => !below) : openings;
  return usable.flatMap((opening) => {
    const suggestions =
      opening.kind === 'key'
        ? keySuggestions(opening, prospectOf(opening), !valueAt(opening.trail.length - 1), request, run)
        : valueSuggestions(opening, prospectOf(opening), request, run);
    return opening.dashed ? suggestions.map(dashed) : suggestions;
  });
}

const dashed = (suggestion: Suggestion): Suggestion => ({
  ...suggestion,
  label: suggestion.label.replace(/^(?:- )?/, '- '),
  word: suggestion.word ?? suggestion.label,
});
