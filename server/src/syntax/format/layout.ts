/** How to lay text out: the request's options and the settings together. */
export interface Layout {
  readonly tabSize: number;
  /** YAML has no other way. */
  readonly insertSpaces: boolean;
  /** For JSON, where a final line break that is there always stays. */
  readonly insertFinalNewline: boolean;
  readonly keepLines: boolean;
  readonly singleQuote: boolean;
  readonly bracketSpacing: boolean;
  readonly trailingComma: boolean;
  readonly proseWrap: 'preserve' | 'never' | 'always';
  readonly printWidth: number;
}
