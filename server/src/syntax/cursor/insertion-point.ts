// What may be written at a cursor, in terms that both languages share.
import type { Document, Span } from '../source.js';
import type { TemplateKey, ValueTemplate } from '../write/value-template.js';
import type { Writer } from '../write/writer.js';
import type { CursorPath } from './cursor-path.js';

export type SiblingEntries = readonly (readonly [name: TemplateKey, value: ValueTemplate])[];

interface InsertionPointBase {
  readonly cursorPath: CursorPath;
  /** It starts a list item, with a dash that is not typed yet. */
  readonly addsDash?: boolean;
  /** It opens a block under the cursor's line. */
  readonly opensBlock?: boolean;
}

/** The path ends in the object that gets the key. */
export interface KeyInsertionPoint extends InsertionPointBase {
  readonly kind: 'key';
  /** The key has a value already, so `write` takes one entry and uses only its name. */
  readonly renames?: boolean;
  /** The key that follows, which the tree may have run together with the half-typed one. */
  readonly nextKey?: string;
  write(writer: Writer, entries: SiblingEntries): string;
}

/** The path leads to the value. */
export interface ValueInsertionPoint extends InsertionPointBase {
  readonly kind: 'value';
  /** A YAML block can be written here. Other insertion points then give its keys and items. */
  readonly takesBlock?: boolean;
  /** The cursor is on a line below the value's key, where a block is more likely meant than a scalar. */
  readonly isBelowKey?: boolean;
  /** Text follows the cursor in the scalar that is replaced, so only another whole scalar is a fair exchange. */
  readonly replacesText?: boolean;
  write(writer: Writer, value: ValueTemplate): string;
}

export type InsertionPoint = KeyInsertionPoint | ValueInsertionPoint;

/** What is typed at the cursor. Its span lies in one line and holds the cursor; what is written replaces it. */
export interface Cursor extends Span {
  readonly document: Document;
  readonly insertionPoints: readonly InsertionPoint[];
  /** Aliases and tags exist here. */
  readonly allowsAliases: boolean;
  /** Where the entry before the cursor lacks its comma. */
  readonly commaAt?: number;
}

/** The same insertion point, with other text around what it writes. */
export function mapWritten(point: InsertionPoint, change: (text: string) => string): InsertionPoint {
  if (point.kind === 'key')
    return { ...point, write: (writer: Writer, entries: SiblingEntries) => change(point.write(writer, entries)) };
  return { ...point, write: (writer: Writer, value: ValueTemplate) => change(point.write(writer, value)) };
}
