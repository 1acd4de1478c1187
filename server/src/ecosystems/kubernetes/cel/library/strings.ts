// Positions count code points, not UTF-16 units.
import { compileGoRegex } from '../../go/regex.js';
import { CelError, known, Undecidable, type CelList, type Charge } from '../values.js';
import type { Overloads } from './overloads.js';
import { formatString } from './string-format.js';

const lengthOf = (text: string) => BigInt([...text].length);

function substring(text: string, start: bigint, end = lengthOf(text)): string {
  if (start < 0 || start > end || end > lengthOf(text)) throw new CelError('an index is outside the string');
  return [...text].slice(Number(start), Number(end)).join('');
}

/** Versions of the library differ on whether an offset past the end is an error. */
function unitOffset(text: string, offset: bigint): number {
  if (offset > 0 && offset >= lengthOf(text)) throw new Undecidable();
  return substring(text, 0n, offset).length;
}

const positionOf = (text: string, units: number) => (units < 0 ? -1n : lengthOf(text.slice(0, units)));

/** At most `limit` parts, the last of which holds the rest. A negative limit is none. */
function split(text: string, separator: string, limit: bigint): string[] {
  const parts = separator ? text.split(separator) : [...text];
  if (limit < 0 || limit >= parts.length) return parts;
  const kept = Number(limit) - 1;
  return limit ? [...parts.slice(0, kept), parts.slice(kept).join(separator)] : [];
}

function replace(text: string, old: string, replacement: string, limit: bigint, charge: Charge): string {
  const parts = old ? text.split(old) : ['', ...text, ''];
  const count = limit < 0 ? parts.length : Number(limit) + 1;
  const rest = parts.slice(count).map((part) => old + part);
  return join(parts.slice(0, count), replacement, charge) + rest.join('');
}

function join(list: CelList, separator: string, charge: Charge): string {
  const texts = list.map(known);
  if (!texts.every((text) => typeof text === 'string')) throw new Undecidable();
  charge(texts.reduce((length, text) => length + text.length + separator.length, 0) / 10);
  return texts.join(separator);
}

function regexOf(source: string) {
  try {
    return compileGoRegex(source);
  } catch {
    throw new Undecidable();
  }
}

function findAll(text: string, source: string, limit: bigint): string[] {
  const matcher = regexOf(source).matcher(text);
  const found: string[] = [];
  for (let end = -1; (limit < 0 || found.length < limit) && matcher.find(); end = matcher.end()) {
    // Go passes over an empty match that touches the one before it.
    if (matcher.end() !== end) found.push(matcher.group()!);
  }
  return found;
}

const matches = (text: string, source: string) => regexOf(source).test(text);

const QUOTED: Readonly<Record<string, string>> = {
  '\x07': 'a',
  '\b': 'b',
  '\f': 'f',
  '\n': 'n',
  '\r': 'r',
  '\t': 't',
  '\v': 'v',
  '\\': '\\',
  '"': '"',
};

function trim(text: string): string {
  const chars = [...text];
  const isText = (char: string) => /\P{White_Space}/u.test(char);
  return chars.slice(chars.findIndex(isText), chars.findLastIndex(isText) + 1).join('');
}

export const STRINGS: Overloads = {
  '.contains(string, string)': (text: string, part: string) => text.includes(part),
  '.startsWith(string, string)': (text: string, part: string) => text.startsWith(part),
  '.endsWith(string, string)': (text: string, part: string) => text.endsWith(part),
  '.charAt(string, int)': (text: string, index: bigint) => [...substring(text, index)][0] ?? '',
  '.indexOf(string, string)': (text: string, part: string) => positionOf(text, text.indexOf(part)),
  '.indexOf(string, string, int)': (text: string, part: string, from: bigint) =>
    positionOf(text, text.indexOf(part, unitOffset(text, from))),
  '.lastIndexOf(string, string)': (text: string, part: string) => positionOf(text, text.lastIndexOf(part)),
  '.lastIndexOf(string, string, int)': (text: string, part: string, from: bigint) =>
    positionOf(text, text.lastIndexOf(part, unitOffset(text, from))),
  '.lowerAscii(string)': (text: string) => text.replace(/[A-Z]+/g, (letters) => letters.toLowerCase()),
  '.upperAscii(string)': (text: string) => text.replace(/[a-z]+/g, (letters) => letters.toUpperCase()),
  '.replace(string, string, string)': (text: string, old: string, replacement: string, charge: Charge) =>
    replace(text, old, replacement, -1n, charge),
  '.replace(string, string, string, int)': replace,
  '.split(string, string)': (text: string, separator: string) => split(text, separator, -1n),
  '.split(string, string, int)': split,
  '.substring(string, int)': (text: string, start: bigint) => substring(text, start),
  '.substring(string, int, int)': substring,
  '.trim(string)': trim,
  '.join(list)': (list: CelList, charge: Charge) => join(list, '', charge),
  '.join(list, string)': join,
  '.format(string, list)': formatString,
  'strings.quote(string)': (text: string) =>
    `"${[...text].map((char) => (QUOTED[char] ? `\\${QUOTED[char]}` : char)).join('')}"`,
  'matches(string, string)': matches,
  '.matches(string, string)': matches,
  '.find(string, string)': (text: string, source: string) => findAll(text, source, 1n)[0] ?? '',
  '.findAll(string, string)': (text: string, source: string) => findAll(text, source, -1n),
  '.findAll(string, string, int)': findAll,
};
