import type { ParseOptions } from '../../syntax/source.js';

/** How a tool reads a file's text, where that differs from the standards. */
export interface Reading extends Partial<Omit<ParseOptions, 'format' | 'template'>> {
  readonly template?: ParseOptions['template'] | 'none';
  /** It parses the YAML first and expands expressions afterwards, so an unquoted `{{ name }}` is a mistake. */
  readonly expandsAfterParsing?: boolean;
  /** The file is neither JSON nor YAML, whatever the editor calls it. */
  readonly isOtherLanguage?: boolean;
  /** What it accepts in JSON. */
  readonly comments?: boolean;
  readonly trailingCommas?: boolean;
}
