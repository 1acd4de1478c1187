import type { Language } from '../language.js';
import type { Place } from '../place.js';
import type { Edit, Source } from '../source.js';
import { styleOf, type FileStyle, type Preferences } from '../write/style.js';
import { Writer } from '../write/writer.js';

/** What every structural edit needs: the file, and the way to write in its style. */
export interface Editor {
  readonly source: Source;
  readonly text: string;
  readonly language: Language;
  readonly style: FileStyle;
  readonly writer: Writer;
}

/** Edits that do not overlap. Undefined where the change cannot be made without harm to the rest of the file. */
export type Change = readonly Edit[] | undefined;

/** For edits to the document at the offset. */
export function editorFor(source: Source, preferences: Preferences | undefined, offset: number): Editor {
  const style = styleOf(source, preferences, offset);
  return { source, text: source.text, language: style.language, style, writer: new Writer(style) };
}

export const insertAt = (offset: number, text: string): Edit => ({ start: offset, end: offset, text });

/** All of these changes, or none if one is impossible. */
export const together = (...changes: Change[]): Change =>
  changes.every((change) => change !== undefined) ? changes.flat() : undefined;

/** The collection that an entry, a key or a value stands in. */
export const containerOf = ({ parent }: Place): Place | undefined =>
  parent?.node.kind === 'property' ? parent.parent : parent;

/** A collection in brackets, or the single pair that YAML allows as an item between them: `[a: 1]`. */
export const isFlow = (place: Place | undefined): boolean =>
  !!place &&
  'flow' in place.node &&
  (place.node.flow || (place.parent?.node.kind === 'array' && place.parent.node.flow));
