import { isKey, type Place } from '../place.js';
import type { Source } from '../source.js';
import { isJson } from '../write/style.js';

/** Whether the language has another way to write collections than in brackets. */
export const hasBlockStyle = ({ options }: Source): boolean => !isJson(options);

/** Whether each line of the file is a document. */
export const hasLineDocuments = ({ options }: Source): boolean => options.format === 'jsonl';

/** A flow collection that a block could replace: not empty, no key, and no `{{ template }}` read as a mapping. */
export function isAvoidableFlow(place: Place, text: string): boolean {
  const { node, start } = place;
  return 'flow' in node && node.flow && node.children.length > 0 && !isKey(place) && !text.startsWith('{{', start);
}
