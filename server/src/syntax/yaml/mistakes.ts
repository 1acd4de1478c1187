// What to say about YAML's syntax errors, those that the `yaml` library finds included.
import type { ErrorCode } from 'yaml';
import type { Mistake, MistakeKind } from '../mistake.js';
import { inQuotes } from '../read/parse-state.js';

const mistake = (kind: MistakeKind, message: string): Mistake => ({ kind, message });

export const TAB_INDENTATION = mistake('tab', 'YAML does not allow tabs for indentation. Use spaces.');
export const COLON_IN_VALUE = mistake(
  'colon-in-value',
  'A colon and a space start a new key. Put this value in quotes, or move the key to its own line.',
);
export const NAMELESS_ANCHOR = mistake(
  'unquoted',
  'The name of the anchor is missing. To mean the character, put the value in quotes.',
);

/** For a key that no colon and space follow. `next` is the character after it. */
export function missingColon(key: string, next: string | undefined): Mistake {
  if (/:(?! )\p{Zs}/u.test(key)) {
    return mistake('invalid-character', 'A no-break or other special space follows the colon. Type an ordinary space.');
  }
  if (next === ':' || /^[\w.-]+:(?!\/\/)/.test(key))
    return mistake('missing-space', 'A space is missing after the colon.');
  return mistake('missing-colon', `A colon is missing after the key ${inQuotes(key)}.`);
}

export function escapeMistake(escape: string): Mistake {
  const cause = /[xuU]$/.test(escape) ? 'needs hexadecimal digits after it' : 'is not an escape in YAML';
  return mistake('invalid-escape', `${inQuotes(escape)} ${cause}. For a backslash, write "\\\\" or use single quotes.`);
}

export function textAfterValue(text: string): Mistake {
  if (text[0] === '#') return mistake('missing-space', 'A space is missing before this comment.');
  const advice = 'If it is part of it, put the whole value in quotes.';
  return mistake('unexpected', `Unexpected ${inQuotes(text)} after the value. ${advice}`);
}

/** For a line at `column` that was meant for the given block collection, whose last key is `name`. */
export function misplacedLine(
  { kind, name, indent }: { kind: 'object' | 'array'; name: string; indent: number },
  column: number,
  isItem: boolean,
): Mistake {
  if (isItem && kind === 'object') {
    return mistake('extra-dash', 'A list item cannot stand among keys. Remove the dash, or put the list under a key.');
  }
  if (!isItem && kind === 'array')
    return mistake('missing-dash', 'This line stands in a list, so it must start with "- ".');
  const above = isItem ? 'the dash above' : name ? inQuotes(name) : 'the key above';
  const fault = column < indent ? 'not indented enough' : 'indented too far';
  return mistake('indentation', `This line is ${fault}. Line it up with ${above}.`);
}

const BY_LIBRARY_CODE: Partial<Record<ErrorCode, Mistake>> = {
  ALIAS_PROPS: mistake('other', 'An alias cannot have an anchor or a tag.'),
  BAD_ALIAS: NAMELESS_ANCHOR,
  BAD_INDENT: mistake('indentation', 'This line is not indented to match the lines around it.'),
  BAD_PROP_ORDER: mistake('other', 'An anchor or tag belongs after the "-" or "?", not before it.'),
  BLOCK_AS_IMPLICIT_KEY: COLON_IN_VALUE,
  BLOCK_IN_FLOW: mistake(
    'other',
    'Inside brackets, entries are separated by commas, with no dashes and one colon each.',
  ),
  KEY_OVER_1024_CHARS: mistake('other', 'A key can be at most 1024 characters long, unless "? " comes before it.'),
  MULTILINE_IMPLICIT_KEY: mistake('missing-colon', 'A key must stand on one line with its colon.'),
  MULTIPLE_ANCHORS: mistake('other', 'A value can have only one anchor.'),
  MULTIPLE_TAGS: mistake('other', 'A value can have only one tag.'),
  TAB_AS_INDENT: TAB_INDENTATION,
};

/** @param found the text that the error points at */
export function libraryMistake(code: ErrorCode, message: string, found: string): Mistake {
  if (code === 'BAD_DQ_ESCAPE') return escapeMistake(found.slice(0, 2));
  if (code === 'BAD_SCALAR_START')
    return mistake('unquoted', `A value that starts with "${found[0]}" must be in quotes.`);
  if (code === 'TAG_RESOLVE_FAILED') {
    return mistake('unquoted', `${inQuotes(found)} is not a valid tag. If it is text, put it in quotes.`);
  }
  if (code === 'UNEXPECTED_TOKEN') {
    return found === '-'
      ? mistake('extra-dash', 'A list item must start on its own line. If the dash is text, put the value in quotes.')
      : mistake(
          'unexpected',
          `Unexpected ${inQuotes(found)}. If it is part of the value, put the whole value in quotes.`,
        );
  }
  // The library has one code for every missing character.
  if (message.startsWith('Implicit map keys')) return mistake('missing-colon', 'A colon is missing after this key.');
  return BY_LIBRARY_CODE[code] ?? mistake('other', `${message.slice(0, 200)}.`);
}
