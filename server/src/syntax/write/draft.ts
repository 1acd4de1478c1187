// What can be written: a value, any part of which may still be open.
import { ExactNumber, type Value } from '../value.js';
import { plainText, readSnippet } from './snippet.js';

export type Draft = Value | Blank | Suggested | Pattern | Verbatim | readonly Draft[] | DraftMap;
/** A `Map` keeps the order of keys that look like numbers. */
export type DraftMap = { readonly [key: string]: Draft | undefined } | ReadonlyMap<Key, Draft>;

/** A value still to be typed, with a tab stop. YAML leaves it empty. */
export class Blank {
  /** @param standIn what JSON, which cannot leave a value out, has meanwhile */
  constructor(readonly standIn?: Value) {}
}

/** A value that is selected, ready to be typed over. */
export class Suggested {
  constructor(readonly value: Value) {}
}

/** A string in snippet syntax. It is quoted as any other string. */
export class Pattern {
  constructor(readonly snippet: string) {}
}

/** Text in snippet syntax that is written as it is. Later lines are indented, and a leading tab is one level. */
export class Verbatim {
  constructor(readonly snippet: string) {}
}

export type Key = string | Pattern;

/** The key that is left when nothing is typed. */
export const keyText = (key: Key): string => (key instanceof Pattern ? plainText(readSnippet(key.snippet)) : key);

const BLOCK_START = /^(?:-\s|[^\s"'[{][^\r\n]*?:(?:\s|$))/;

/** Verbatim text that is a YAML block, and so is valid neither in JSON nor between brackets. */
export const isBlockText = (draft: Draft): boolean =>
  draft instanceof Verbatim && BLOCK_START.test(plainText(readSnippet(draft.snippet)));

export const isDraftList = (draft: Draft): draft is readonly Draft[] => Array.isArray(draft);

/** The entries of a mapping; undefined for any other draft. */
export function entriesOf(draft: Draft): [Key, Draft][] | undefined {
  if (typeof draft !== 'object' || draft === null || isDraftList(draft)) return undefined;
  if (draft instanceof Map) return [...(draft as ReadonlyMap<Key, Draft>)];
  if ([ExactNumber, Blank, Suggested, Pattern, Verbatim].some((kind) => draft instanceof kind)) return undefined;
  return Object.entries(draft).filter((entry): entry is [string, Draft] => entry[1] !== undefined);
}
