// An entry that has little to say is not worth a heading, and becomes a line in its parent's.
import { inOneLine, type DocsEntry } from './entry.js';

const MAX_NOTE_LENGTH = 300;

/** The description of a definition need not be repeated beside a link to it. */
const notesOf = ({ deprecation, description, isDescriptionLinked }: DocsEntry) =>
  [deprecation, isDescriptionLinked ? undefined : description].flatMap((note) => note ?? []);

export const fitsOneLine = (entry: DocsEntry): boolean =>
  !entry.children.length &&
  !entry.examples.length &&
  entry.facts.every(({ content }) => typeof content === 'string') &&
  notesOf(entry).every((note) => note.length <= MAX_NOTE_LENGTH && !note.includes('\n'));

export const saysMoreThanType = (entry: DocsEntry): boolean => entry.facts.length + notesOf(entry).length > 0;

export function summaryOf(entry: DocsEntry): string {
  const details = entry.facts.map(({ label, content }) => `${label.toLowerCase()}: ${String(content)}`).join('; ');
  const head = (entry.type || 'any value') + (details && ` (${details})`);
  const notes = notesOf(entry).map(inOneLine);
  return notes.length ? `${head}. ${notes.join(' ')}` : head;
}
