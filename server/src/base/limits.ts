/** Input over one of these limits gets an error at once. docs/limits.md states them for users. */
export const LIMITS = {
  /** Characters in a document. */
  fileSize: 50 * 1024 * 1024,
  /** Collections inside collections. */
  nestingDepth: 200,
  /** Values that one alias stands for, with the aliases inside it written out. */
  aliasExpansion: 1_000_000,
  /** Tokens in one YAML entry that is written in a rare form, such as with `? ` or under a `%TAG` directive. */
  rareSyntaxTokens: 300_000,
  /** Characters in one schema file, and bytes in one download. */
  schemaSize: 50 * 1024 * 1024,
  /** Files that one schema may pull in through references. */
  filesPerSchema: 500,
  problemsPerFile: 1000,
  /** Milliseconds for one pattern on one string. */
  patternTime: 250,
} as const;
