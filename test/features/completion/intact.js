// Judges a document after an item was accepted, with other parsers than ours.
import * as jsonc from 'jsonc-parser';
import YAML from 'yaml';

/** The value, or undefined on any syntax error other than a JSON value that is still to be typed. */
export function read(text, isJson) {
  if (!isJson) {
    const documents = YAML.parseAllDocuments(text, { logLevel: 'error' });
    return documents.some(({ errors }) => errors.length) ? undefined : documents.map((each) => each.toJS());
  }
  const errors = [];
  const value = jsonc.parse(text, errors);
  return errors.every(({ error }) => jsonc.printParseErrorCode(error) === 'ValueExpected') ? [value] : undefined;
}

/** Each scalar with the keys that lead to it. Positions in lists are left out, since a new item shifts them. */
export function leaves(value, path = '') {
  if (value === null || value === undefined) return [];
  if (typeof value !== 'object') return [`${path} = ${JSON.stringify(value)}`];
  return Object.entries(value).flatMap(([key, inner]) => leaves(inner, `${path}/${Array.isArray(value) ? '-' : key}`));
}

/** The leaves of the first value that the second lacks. */
export function lost(before, after) {
  const kept = new Set(leaves(after));
  return leaves(before).filter((leaf) => !kept.has(leaf));
}
