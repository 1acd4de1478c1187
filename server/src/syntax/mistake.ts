// A syntax error as data, so that a quick fix never has to read its message.

export type MistakeKind =
  | 'missing-colon'
  /** After a colon, or before a comment. */
  | 'missing-space'
  | 'missing-comma'
  | 'extra-comma'
  | 'missing-key'
  | 'missing-value'
  | 'missing-dash'
  | 'extra-dash'
  | 'unclosed-quote'
  | 'unopened-quote'
  /** Single or curly quotes in JSON. */
  | 'wrong-quotes'
  /** Text that is valid only in quotes. */
  | 'unquoted'
  | 'colon-in-value'
  | 'unclosed-bracket'
  | 'unopened-bracket'
  /** `]` for `}`, or the reverse. */
  | 'wrong-bracket'
  | 'unclosed-comment'
  | 'indentation'
  | 'tab'
  /** A misspelt number, `true`, `false` or `null`. */
  | 'invalid-literal'
  | 'invalid-escape'
  /** A control character, or an invisible one. */
  | 'invalid-character'
  /** Text that has no place where it stands. */
  | 'unexpected'
  | 'other';

/** The edit that a reader proposes. It counts from its problem's start, so that it stays true when the problem moves. */
export interface SyntaxRepair {
  readonly title: string;
  /** `end` inserts after the problem's text. A number replaces that many of its first characters. */
  readonly replaces: number | 'end';
  readonly text: string;
}

export interface Mistake {
  readonly kind: MistakeKind;
  readonly message: string;
  readonly repair?: SyntaxRepair;
}
