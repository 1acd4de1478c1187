// What may be written at a cursor, in terms that both languages share.
import type { Document, Span } from '../source.js';
import type { Draft, Key } from '../write/draft.js';
import type { Writer } from '../write/writer.js';
import type { Trail } from './trail.js';

export type Entries = readonly (readonly [name: Key, value: Draft])[];

interface OpeningBase {
  readonly trail: Trail;
  /** It starts a list item, with a dash that is not typed yet. */
  readonly dashed?: boolean;
  /** It opens a block under the cursor's line. */
  readonly below?: boolean;
}

/** The trail ends in the object that gets the key. */
export interface KeyOpening extends OpeningBase {
  readonly kind: 'key';
  /** The key has a value already, so `write` takes one entry and uses only its name. */
  readonly renames?: boolean;
  /** The key that follows, which the tree may have run together with the half-typed one. */
  readonly nextKey?: string;
  write(writer: Writer, entries: Entries): string;
}

/** The trail leads to the value. */
export interface ValueOpening extends OpeningBase {
  readonly kind: 'value';
  /** A YAML block can be written here. Other openings then give its keys and items. */
  readonly takesBlock?: boolean;
  /** The cursor is on a line below the value's key, where a block is more likely meant than a scalar. */
  readonly detached?: boolean;
  write(writer: Writer, value: Draft): string;
}

export type Opening = KeyOpening | ValueOpening;

/** What is typed at the cursor. Its span lies in one line and holds the cursor; what is written replaces it. */
export interface Cursor extends Span {
  readonly document: Document;
  readonly openings: readonly Opening[];
  /** Aliases and tags exist here. */
  readonly links: boolean;
  /** Where the entry before the cursor lacks its comma. */
  readonly commaAt?: number;
}

/** The same opening, with other text around what it writes. */
export function rewritten(opening: Opening, change: (text: string) => string): Opening {
  if (opening.kind === 'key')
    return { ...opening, write: (writer: Writer, entries: Entries) => change(opening.write(writer, entries)) };
  return { ...opening, write: (writer: Writer, value: Draft) => change(opening.write(writer, value)) };
}
