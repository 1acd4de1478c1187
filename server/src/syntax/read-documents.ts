// Reads the documents of a text in turn. After an edit, only those that it touches.
import { firstAtLeast, firstFrom } from './binary-search.js';
import { splicedDocuments } from './document-list.js';
import { languageOf } from './languages.js';
import { markUnknown } from './mask/mark-unknown.js';
import type { MaskedText } from './mask/masked-text.js';
import { resolveAliases } from './read/aliases.js';
import type { ParseResult, Placed } from './read/parse-result.js';
import { broken, LimitExceeded, ParseState, type DocumentReader } from './read/parse-state.js';
import { shifted, type PreviousParse } from './read/previous-parse.js';
import type { Document, ParseOptions, SyntaxProblem } from './source.js';
import { holdsAnchorOrAlias, type ValueNode } from './tree.js';

/** Characters between two pauses: a few milliseconds of work. */
const PAUSE_INTERVAL = 64 * 1024;
/** A document ends at the next `---`, which takes the character after it to tell. */
const MARKER_LENGTH = 4;

class DocumentsReader {
  private readonly documents: Document[] = [];
  /** How many old documents come before the newly read ones, and which follow them. */
  private head = 0;
  private tail: { from: number; shift: number } | undefined;
  private problems: SyntaxProblem[] = [];
  private reparsePoints: number[] = [];
  private readonly state: ParseState;
  private reader: DocumentReader | undefined;
  /** Of the document that is being read, or comes next. */
  private start = 0;

  constructor(
    private readonly masked: MaskedText,
    private readonly options: ParseOptions,
    private readonly previous: PreviousParse | undefined,
  ) {
    this.state = new ParseState(masked.text, options, previous);
    if (previous) this.keepBefore(previous);
  }

  /** Reads up to the next pause, and gives the result once there is no more. */
  advance(): ParseResult | undefined {
    const { text } = this.masked;
    const pause = (this.reader?.offset ?? this.start) + PAUSE_INTERVAL;
    do {
      if (this.start >= pause || !this.readDocument(pause)) return undefined;
    } while (this.start < text.length && !(this.previous && this.keepRest(this.previous)));
    return {
      text,
      documents: this.allDocuments(),
      problems: this.problems,
      reparsePoints: this.reparsePoints,
      brackets: this.state.brackets,
    };
  }

  /** False where it paused inside the document. */
  private readDocument(pause: number): boolean {
    const { state } = this;
    let root: Placed | undefined;
    if (!this.reader) state.beginDocument(this.options.yamlVersion);
    const reader = (this.reader ??= languageOf({ options: this.options }).readerAt(state, this.start));
    try {
      while (reader.step()) if (reader.offset >= pause) return false;
      root = reader.finish();
    } catch (error) {
      if (!(error instanceof LimitExceeded)) throw error;
      state.problems.push({ code: 'limit', message: error.message, ...error.span });
      root = { node: broken(reader.end() - this.start), start: this.start };
    }
    this.addDocument(root, reader.end());
    this.reader = undefined;
    return true;
  }

  private addDocument(read: Placed | undefined, end: number): void {
    const { state, start } = this;
    const { template } = this.masked;
    const placed = template ? markUnknown(template, state, read, { start, end }) : read;
    const root = placed && this.withAliasesResolved(placed);
    this.documents.push({ start, end, root, rootStart: placed?.start ?? end, yamlVersion: state.version });
    for (const problem of state.problems.sort((a, b) => a.start - b.start)) this.problems.push(problem);
    const last = end === state.text.length ? end : end - 1;
    for (const point of state.reparsePoints.sort((a, b) => a - b)) this.reparsePoints.push(Math.min(point, last));
    this.start = end;
  }

  private allDocuments(): readonly Document[] {
    if (!this.previous) return this.documents;
    const old = this.previous.result.documents;
    return splicedDocuments(old, this.head, this.documents, this.tail?.from ?? old.length, this.tail?.shift ?? 0);
  }

  private withAliasesResolved(root: Placed): ValueNode {
    const isDone = !holdsAnchorOrAlias(root.node) || this.previous?.keepsAliasTargets(root);
    return isDone ? root.node : resolveAliases(root.node, root.start, this.state.problems);
  }

  private keepBefore({ result, edit }: PreviousParse): void {
    const index = Math.max(0, firstFrom(result.documents, edit.start - MARKER_LENGTH) - 1);
    this.start = result.documents[index]!.start;
    this.head = index;
    this.problems = result.problems.slice(0, firstFrom(result.problems, this.start));
    this.reparsePoints = result.reparsePoints.slice(0, firstAtLeast(result.reparsePoints, this.start));
  }

  /** Takes over all later documents, if one of the old ones starts where the next new one does. */
  private keepRest(previous: PreviousParse): boolean {
    const { result, shift } = previous;
    const at = previous.oldOffset(this.start);
    const first = firstFrom(result.documents, at);
    if (this.start < previous.edit.start || at <= 0 || result.documents[first]?.start !== at) return false;
    this.tail = { from: first, shift };
    const problems = result.problems.slice(firstFrom(result.problems, at));
    this.problems = this.problems.concat(problems.map((problem) => shifted(problem, shift)));
    this.reparsePoints = this.reparsePoints.concat(
      result.reparsePoints.slice(firstAtLeast(result.reparsePoints, at)).map((point) => point + shift),
    );
    return true;
  }
}

export function* readDocuments(
  masked: MaskedText,
  options: ParseOptions,
  previous?: PreviousParse,
): Generator<void, ParseResult> {
  const reader = new DocumentsReader(masked, options, previous);
  for (;;) {
    const result = reader.advance();
    if (result) return result;
    yield;
  }
}
