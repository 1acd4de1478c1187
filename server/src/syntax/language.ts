// What differs between the languages. Code that is shared asks a `Language`, and never which one it has.
import type { Placed } from './read/parse-result.js';
import type { DocumentReader, ParseState } from './read/parse-state.js';
import type { Format, ParseOptions, Source, Span, SyntaxProblem, YamlVersion } from './source.js';

/** The empty string stands for no quotes. */
export type Quote = '' | '"' | "'";

/** Where a string is about to be written. */
export interface StringContext {
  readonly isKey: boolean;
  /** Between brackets. */
  readonly flow: boolean;
  readonly yamlVersion: YamlVersion;
}

export interface Language {
  readonly format: Format;
  /** The section of the settings that applies, and the name for a Markdown code block. */
  readonly family: 'json' | 'yaml';

  /** Collections may be written by indentation, and a value may be left out. Otherwise all stand in brackets. */
  readonly hasBlockStyle: boolean;
  /** Anchors, aliases and tags exist. */
  readonly hasAnchors: boolean;
  /** Each line of a file is a document. */
  readonly hasLineDocuments: boolean;
  /** The standard has comments. JSON's readers list each as a problem either way, to be dropped where it is allowed. */
  readonly allowsComments: boolean;
  readonly hasSingleQuotes: boolean;

  /** For a language at the top of a file in another: where it ends, or 0 if the file has none of it. */
  readonly embeddedEnd?: (text: string) => number;
  /** Why a text is not worth reading in this language, if it is not. */
  readonly reject?: (text: string) => SyntaxProblem | undefined;
  /** For characters that the language forbids wherever they stand, and that its reader does not look for. */
  readonly forbiddenCharacters?: {
    readonly areIn: (text: string) => boolean;
    readonly problems: (source: Pick<Source, 'text' | 'documents'>) => SyntaxProblem[];
  };
  /** The reader of the document that starts at the offset. */
  readerAt(state: ParseState, start: number): DocumentReader;
  /** The root of a text that is one flawless document in the usual forms. It may give up on any text. */
  readonly readQuickly?: (text: string, options: ParseOptions) => Placed | undefined;

  /** What starts a comment that runs to the end of its line. */
  readonly lineComment: string;
  /** A sticky pattern for white space and comments. */
  readonly trivia: RegExp;
  /** The comments that overlap or touch the span, in order, with their markers and no line break. */
  commentsIn(source: Source, span: Span): Span[];
  /** The comments that start their lines, with those on adjacent lines together, as far as `wanted` takes them. */
  commentRuns(source: Source, wanted: (run: readonly Span[]) => boolean): Iterable<readonly Span[]>;
  /** Where the unquoted word that starts at the offset ends, between brackets in text that is being typed. */
  wordEnd(text: string, start: number): number;

  /** Whether the string reads as itself without quotes. */
  canBeBare(text: string, context: StringContext): boolean;
  /** The string as it stands between these quotes. */
  escape(quote: Quote, text: string): string;
  /** @param digits a number as JavaScript prints it, `NaN` and `Infinity` included */
  spellNumber(digits: string): string;
}
