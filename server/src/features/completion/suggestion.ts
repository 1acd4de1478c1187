import type { CompletionItem } from 'vscode-languageserver-types';
import type { Writer } from '../../syntax/write/writer.js';
import type { Settings } from '../../workspace/settings/settings.js';
import type { Markup } from '../hover/markup.js';

/** A completion item that does not yet depend on the client's capabilities or the file's style. */
export interface Suggestion extends Pick<CompletionItem, 'label' | 'kind' | 'detail' | 'documentation' | 'preselect'> {
  readonly sortText: string;
  /** The text to filter by, if that is not the label. */
  readonly word?: string;
  readonly deprecated?: boolean;
  /** After it is accepted, the suggestion list should reopen for the value. */
  readonly leadsToChoice?: boolean;
  /** A list's snippet for one item. Its label never shows a dash. */
  readonly isListSnippet?: boolean;
  write(writer: Writer): string;
}

/** What every provider of suggestions is given. */
export interface CompletionContext {
  readonly settings: Settings;
  readonly markup: Markup;
  /** The client needs single-line insert text. */
  readonly oneLine: boolean;
  readonly shortlist: Shortlist;
}

/** The first character of `sortText`. */
export const RANK = {
  first: '0',
  required: '1',
  skeleton: '2',
  likely: '3',
  requiredInBranch: '4',
  usual: '5',
  inBranch: '6',
  other: '7',
  /** It starts a list item or a block further down. */
  elsewhere: '8',
  deprecated: '9',
} as const;

export const inOrder = (rank: string, index: number): string => rank + String(index).padStart(4, '0');

/** The limit for one provider. Shorter lists are sent whole, for the editor to filter. */
const MAX_SUGGESTIONS = 5000;

/** Narrows a list that is too long to send, by what the user has typed. */
export class Shortlist {
  /** Something was left out, so the client must ask again after the next key. */
  isIncomplete = false;
  private readonly wanted: string;

  /** @param typed the word so far, without its quote */
  constructor(readonly typed: string) {
    this.wanted = typed.toLowerCase();
  }

  /** Those that start with what is typed come before those that only have its letters in order. */
  of<T>(all: readonly T[], nameOf: (each: T) => string): readonly T[] {
    if (all.length <= MAX_SUGGESTIONS) return all;
    this.isIncomplete = true;
    const [starting, containing]: [T[], T[]] = [[], []];
    for (const each of all) {
      const name = nameOf(each).toLowerCase();
      if (name.startsWith(this.wanted)) starting.push(each);
      else if (containing.length < MAX_SUGGESTIONS && this.matchesFuzzily(name)) containing.push(each);
      if (starting.length === MAX_SUGGESTIONS) break;
    }
    return [...starting, ...containing].slice(0, MAX_SUGGESTIONS);
  }

  private matchesFuzzily(name: string): boolean {
    let at = 0;
    for (const letter of this.wanted) if ((at = name.indexOf(letter, at) + 1) === 0) return false;
    return true;
  }
}
