import type { MistakeKind, SyntaxRepair } from './mistake.js';
import type { ValueNode } from './tree.js';

export interface Span {
  readonly start: number;
  readonly end: number;
}

/** Replaces the span of the old text. */
export interface Edit extends Span {
  readonly text: string;
}

export type YamlVersion = '1.1' | '1.2';

export type TemplateLanguage = 'go' | 'jinja' | 'erb';

/** Names a `Language`. `jsonl` has a document on each line; `front-matter` is the YAML at the top of a Markdown file; `text` holds no data. */
export type Format = 'json' | 'json5' | 'jsonl' | 'yaml' | 'front-matter' | 'text';

export interface ParseOptions {
  readonly format: Format;
  /** For documents with no `%YAML` directive. */
  readonly yamlVersion: YamlVersion;
  /** In YAML 1.1, `12:30` is a string and not a number in base 60. */
  readonly base60IsText?: boolean;
  /** Expressions of this template language are opaque, and its control lines are passed over. */
  readonly template?: TemplateLanguage;
  /** Text within a line that is replaced before the file is read. A key or scalar that holds a match is unknown. */
  readonly placeholders?: RegExp;
  /** Finds the condition on a line that may be dropped before the file is read. Such a line may repeat a key. */
  readonly conditionalLines?: RegExp;
  /** Keys of a document's root that are removed before it is read, so that no schema sees them. */
  readonly strippedRootKeys?: readonly string[];
  /** Any tag but YAML's own is a syntax error. */
  readonly refusesUnknownTags?: boolean;
  /** What that error suggests, in place of quotes. */
  readonly unknownTagAdvice?: string;
}

/** Whether some of the text is replaced or dropped before the file is read. */
export const isRendered = ({ template, placeholders, conditionalLines }: ParseOptions): boolean =>
  (template ?? placeholders ?? conditionalLines) !== undefined;

/** Patterns and lists are compared by identity. */
export const isSameOptions = (a: ParseOptions, b: ParseOptions): boolean =>
  a === b || (agreesWith(a, b) && agreesWith(b, a));

function agreesWith(a: ParseOptions, b: ParseOptions): boolean {
  let name: keyof ParseOptions;
  for (name in a) if (a[name] !== b[name]) return false;
  return true;
}

export type SyntaxCode =
  | 'syntax'
  | 'duplicate-key'
  | 'undefined-alias'
  | 'recursive-alias'
  | 'invalid-merge'
  | 'invalid-tag'
  | 'control-character'
  | 'flow-indentation'
  | 'tab-indentation'
  | 'comment'
  | 'trailing-comma'
  | 'merge-conflict'
  | 'limit';

/** Every JSON comment and trailing comma is listed; whether the file may have them is decided above `syntax/`. */
export interface SyntaxProblem extends Span {
  readonly code: SyntaxCode;
  readonly message: string;
  /** Present for the codes `syntax`, `flow-indentation` and `tab-indentation`. */
  readonly kind?: MistakeKind;
  readonly repair?: SyntaxRepair;
  /** A second place that explains it, such as the first use of a repeated key. */
  readonly related?: Span & { readonly message: string };
}

/** Whether the problem keeps the text from being read at all. */
export const isSyntaxError = ({ code }: { readonly code: string }): boolean =>
  code === 'syntax' || code === 'tab-indentation';

/** One value of a file. The documents of a file follow each other without gaps, and there is always at least one. */
export interface Document extends Span {
  /** Absent where the document holds nothing but comments and markers. */
  readonly root: ValueNode | undefined;
  /** Where `root` starts in the file; without a root, the document's end. */
  readonly rootStart: number;
  readonly yamlVersion: YamlVersion;
}

export interface Source {
  readonly text: string;
  readonly options: ParseOptions;
  readonly documents: readonly Document[];
  /** In order of position. */
  readonly problems: readonly SyntaxProblem[];
}

/** The index of the document that holds the offset; on a boundary, of the later one. */
export function documentIndexAt({ documents }: Pick<Source, 'documents'>, offset: number): number {
  let [low, high] = [1, documents.length];
  while (low < high) {
    const middle = (low + high) >> 1;
    if (documents[middle]!.start <= offset) low = middle + 1;
    else high = middle;
  }
  return low - 1;
}

/** The document that holds the offset; on a boundary, the later one. */
export const documentAt = (source: Pick<Source, 'documents'>, offset: number): Document =>
  source.documents[documentIndexAt(source, offset)]!;
