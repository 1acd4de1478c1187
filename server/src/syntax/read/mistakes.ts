// The mistakes that JSON and YAML have in common.
import type { Mistake } from '../mistake.js';
import type { CollectionBuilder } from './collection.js';

export const closerOf = (collection: CollectionBuilder): string => (collection.kind === 'object' ? '}' : ']');

export const unclosedBracket = (collection: CollectionBuilder): Mistake => ({
  kind: 'unclosed-bracket',
  message: `This "${collection.kind === 'object' ? '{' : '['}" is never closed. Add "${closerOf(collection)}".`,
});

export const wrongBracket = (collection: CollectionBuilder, found: string): Mistake => ({
  kind: 'wrong-bracket',
  message: `Expected "${closerOf(collection)}" here, not "${found}".`,
});

export const UNCLOSED_QUOTE: Mistake = {
  kind: 'unclosed-quote',
  message: 'The closing quote of this string is missing.',
};

export const MISSING_COMMA: Mistake = {
  kind: 'missing-comma',
  message: 'A comma is missing after this value.',
  repair: { title: 'Add the comma', replaces: 'end', text: ',' },
};

export const EXTRA_COMMA: Mistake = {
  kind: 'extra-comma',
  message: 'Nothing stands before this comma. Remove it.',
  repair: { title: 'Remove the comma', replaces: 1, text: '' },
};
