// Plain words for the errors that `yaml` finds.
import type { ErrorCode } from 'yaml';
import { quoted } from '../read/parse-state.js';

export const TAB_INDENTATION = 'YAML does not allow tabs for indentation. Use spaces.';
export const COLON_IN_VALUE =
  'A colon and a space start a new key. Put this value in quotes, or move the key to its own line.';

export const NAMELESS_ANCHOR = 'The name of the anchor is missing. To mean the character, put the value in quotes.';

/** For a key that no colon and space follow. `next` is the character after it. */
export function missingColon(key: string, next: string | undefined): string {
  if (/:(?! )\p{Zs}/u.test(key)) return 'A no-break or other special space follows the colon. Type an ordinary space.';
  if (next === ':' || /^[\w.-]+:(?!\/\/)/.test(key)) return 'A space is missing after the colon.';
  return `A colon is missing after the key ${quoted(key)}.`;
}

export function escapeFault(escape: string): string {
  const cause = /[xuU]$/.test(escape) ? 'needs hexadecimal digits after it' : 'is not an escape in YAML';
  return `${quoted(escape)} ${cause}. For a backslash, write "\\\\" or use single quotes.`;
}

const MESSAGES: Partial<Record<ErrorCode, string>> = {
  ALIAS_PROPS: 'An alias cannot have an anchor or a tag.',
  BAD_ALIAS: NAMELESS_ANCHOR,
  BAD_INDENT: 'This line is not indented to match the lines around it.',
  BAD_PROP_ORDER: 'An anchor or tag belongs after the "-" or "?", not before it.',
  BLOCK_AS_IMPLICIT_KEY: COLON_IN_VALUE,
  BLOCK_IN_FLOW: 'Inside brackets, entries are separated by commas, with no dashes and one colon each.',
  KEY_OVER_1024_CHARS: 'A key can be at most 1024 characters long, unless "? " comes before it.',
  MULTILINE_IMPLICIT_KEY: 'A key must stand on one line with its colon.',
  MULTIPLE_ANCHORS: 'A value can have only one anchor.',
  MULTIPLE_TAGS: 'A value can have only one tag.',
  TAB_AS_INDENT: TAB_INDENTATION,
};

/** @param found the text that the error points at */
export function libraryMessage(code: ErrorCode, message: string, found: string): string {
  if (code === 'BAD_DQ_ESCAPE') return escapeFault(found.slice(0, 2));
  if (code === 'BAD_SCALAR_START') return `A value that starts with "${found[0]}" must be in quotes.`;
  if (code === 'TAG_RESOLVE_FAILED') return `${quoted(found)} is not a valid tag. If it is text, put it in quotes.`;
  if (code === 'UNEXPECTED_TOKEN') {
    if (found === '-') return 'A list item must start on its own line. If the dash is text, put the value in quotes.';
    return `Unexpected ${quoted(found)}. If it is part of the value, put the whole value in quotes.`;
  }
  if (message.startsWith('Implicit map keys')) return 'A colon is missing after this key.';
  return MESSAGES[code] ?? `${message.slice(0, 200)}.`;
}
