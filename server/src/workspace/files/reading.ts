import type { Code } from '../../base/codes.js';
import type { ParseOptions } from '../../syntax/source.js';
import type { Syntax } from './file-types.js';

/** How a tool reads a file's text, where that differs from the standards. */
export interface Reading extends Partial<Omit<ParseOptions, 'format' | 'template'>> {
  /** Outranks the file's name and the editor's language id. */
  readonly syntax?: Syntax;
  readonly template?: ParseOptions['template'] | 'none';
  /** It parses the YAML first and expands expressions afterwards, so an unquoted `{{ name }}` is a mistake. */
  readonly expandsAfterParsing?: boolean;
  /** The file is neither JSON nor YAML, whatever the editor calls it. */
  readonly isOtherLanguage?: boolean;
  /** Syntax problems that it lets pass, which are therefore only information. */
  readonly tolerates?: readonly Code[];
  /** What it accepts in JSON. */
  readonly comments?: boolean;
  readonly trailingCommas?: boolean;
}

/** The first wins where they differ. Either tool may be the one that reads the file, so what either tolerates passes. */
export function joinReadings(first: Reading, second: Reading | undefined): Reading {
  const joined = { ...second, ...first };
  return first.tolerates && second?.tolerates
    ? { ...joined, tolerates: [...first.tolerates, ...second.tolerates] }
    : joined;
}
