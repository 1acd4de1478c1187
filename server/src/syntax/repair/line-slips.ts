// Mistakes within one line of block YAML: a lost colon, space or quote, `=` for `:`, and text that needs quotes.
import { inQuotes } from '../read/parse-state.js';
import { withoutComment, type BlockLine } from './block-lines.js';
import { replaceAt, type RepairCandidate } from './candidate.js';

/** A line can have many colons or words, but a key has few. */
const MAX_POSITIONS = 4;

const QUOTED = String.raw`"(?:[^"\\]|\\.)*"|'(?:[^']|'')*'`;
const STARTS_QUOTED = new RegExp(`^(?:${QUOTED})`);
const WRONG_SEPARATOR = new RegExp(String.raw`^(${QUOTED}|[^\s"'=;[{][^=;]*?)(\s*(=>?|;)\s*)`);
/** A dash that may have been meant as a list item's. */
const JOINED_DASH = /^-(?!\s|--|$)/;

export const lineSlips = (line: BlockLine): RepairCandidate[] => [
  ...joinedDash(line),
  ...missingSpaces(line),
  ...wrongSeparator(line),
  ...missingColons(line),
  ...unclosedQuotes(line),
];

/** The first `length` characters of the line's text. */
const leading = ({ bodyStart }: BlockLine, length: number) => ({ start: bodyStart, end: bodyStart + length });

/** The part of the line that could hold a key's colon. */
const keyPart = (line: BlockLine): string => line.key ?? withoutComment(line);

/** A key without quotes seldom holds a space, a colon or an equals sign. */
function oddsOfKey(key: string, rank: number): Pick<RepairCandidate, 'cost' | 'isGuess'> {
  const isGuess = !STARTS_QUOTED.test(key) && /[\s:=;]/.test(key);
  return { cost: isGuess ? 2 + rank / 4 : 1, isGuess };
}

export function joinedDash(line: BlockLine): RepairCandidate[] {
  if (!JOINED_DASH.test(line.body)) return [];
  return [
    {
      kind: 'missing-space',
      edits: replaceAt(line.bodyStart + 1, 0, ' '),
      title: 'Add a space after the dash',
      span: leading(line, keyPart(line).length),
      message: 'A space is missing after the dash.',
      cost: 1,
    },
  ];
}

function missingSpaces(line: BlockLine): RepairCandidate[] {
  const from = STARTS_QUOTED.exec(line.body)?.[0].length ?? 1;
  // `\p{Zs}` is a no-break space or the like, which YAML does not count as one.
  const colons = [...keyPart(line).matchAll(/:(?!\/\/| |\t|$)(\p{Zs}?)/gu)].filter(({ index }) => index >= from);
  return colons.slice(0, MAX_POSITIONS).map(({ index, 1: special = '' }, rank) => ({
    kind: special ? 'invalid-character' : 'missing-space',
    edits: replaceAt(line.bodyStart + index + 1, special.length, ' '),
    title: special ? 'Use an ordinary space' : 'Add a space after the colon',
    span: leading(line, index + 1),
    message: special ? 'The space after the colon is not an ordinary one.' : 'A space is missing after the colon.',
    ...oddsOfKey(line.body.slice(0, index), rank),
  }));
}

function wrongSeparator(line: BlockLine): RepairCandidate[] {
  const [whole, key, gap, sign] = WRONG_SEPARATOR.exec(line.body) ?? [];
  if (!whole || !key || !gap || (line.key !== undefined && key.length >= line.key.length)) return [];
  return [
    {
      kind: 'missing-colon',
      edits: replaceAt(line.bodyStart + key.length, gap.length, whole === line.body ? ':' : ': '),
      title: `Change "${sign}" to ":"`,
      span: leading(line, key.length + gap.trimEnd().length),
      message: `A colon must follow the key ${inQuotes(key)}, not "${sign}".`,
      cost: 1,
      isGuess: /\s|:/.test(key) && !STARTS_QUOTED.test(key),
    },
  ];
}

function missingColons(line: BlockLine): RepairCandidate[] {
  const quoted = STARTS_QUOTED.exec(line.body)?.[0];
  if (!quoted && !/^[^"'[{|>&*!]/.test(line.body)) return [];
  const words = quoted ?? keyPart(line);
  const ends = quoted ? [quoted.length] : [...words.matchAll(/\S+/g)].map(({ 0: word, index }) => index + word.length);
  return ends
    .filter(
      (end) => /^(?:\s+[^\s:=]|$)/.test(line.body.slice(end)) && !/^=>?$/.test(words.slice(0, end).split(' ').at(-1)!),
    )
    .slice(0, MAX_POSITIONS)
    .map((end, rank) => ({
      kind: 'missing-colon',
      edits: replaceAt(line.bodyStart + end, 0, ':'),
      title: 'Add the colon',
      span: leading(line, end),
      message: `A colon is missing after the key ${inQuotes(words.slice(0, end))}.`,
      ...oddsOfKey(words.slice(0, end), rank),
    }));
}

/** Where the line's value starts in its text, after any key, anchor and tag. */
const valueOffset = ({ body, key }: BlockLine): number => {
  const afterKey = key === undefined ? 0 : body.indexOf(':', key.length) + 1;
  return afterKey + /^\s*(?:[&!]\S*\s+)*/.exec(body.slice(afterKey))![0].length;
};

function unclosedQuotes(line: BlockLine): RepairCandidate[] {
  const offset = valueOffset(line);
  const value = line.body.slice(offset);
  const [quote] = /^["']/.exec(value) ?? [];
  if (!quote) return [];
  const closed = STARTS_QUOTED.exec(value)?.[0];
  // A key that lost its quote is closed by the opening quote of its value.
  const keyEnd = line.key === undefined ? value.search(/:(?:\s|$)/) : -1;
  const comment = value.search(/\s+#\s/);
  const isClosed = closed !== undefined && !(quote === "'" && value[closed.length] === "'");
  const ends = [keyEnd, ...(isClosed ? [] : [comment, value.length])].filter((end) => end > 0);
  return ends.map((end, rank) => ({
    kind: 'unclosed-quote',
    edits: replaceAt(line.bodyStart + offset + end, 0, quote),
    title: 'Add the closing quote',
    span: { start: line.bodyStart + offset, end: line.bodyStart + offset + end },
    message: 'The closing quote of this string is missing.',
    cost: 1 + rank / 4,
  }));
}

/** For a value that is valid only in quotes, such as `@scope/name`, `*.txt`, `a: b` or `'it's'`. */
export function quotedValue(line: BlockLine): RepairCandidate[] {
  const offset = valueOffset(line);
  const written = withoutComment(line).slice(offset);
  const inner = /^'(.*'.*)'$|^"(.*[\\"].*)"$/.exec(written)?.slice(1).join('');
  const isReserved = /^[@`%]/.test(written);
  const needsQuotes =
    isReserved || /^[^"'[{|>].*:(?:\s|$)|^[*>|]\S|^(?:".*"|'.*'|\[.*\]|\{.*\})\s*[^\s\]},]/.test(written);
  if (inner === undefined && !needsQuotes) return [];
  const text = inner ?? written;
  const start = line.bodyStart + offset;
  return [
    {
      kind: 'unquoted',
      edits: replaceAt(start, written.length, /^[^']*[\\"][^']*$/.test(text) ? `'${text}'` : JSON.stringify(text)),
      title: inner === undefined ? 'Put the value in quotes' : 'Use the other kind of quotes',
      span: { start, end: start + written.length },
      cost: 2.5,
      isGuess: !isReserved,
    },
  ];
}
