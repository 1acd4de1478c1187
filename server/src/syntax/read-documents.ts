// Reads the documents of a text in turn. After an edit, only those that it touches.
import { JsonReader } from './json/reader.js';
import type { Document, ParseOptions, SyntaxProblem } from './source.js';
import { applyTemplate } from './mask/mark-unknown.js';
import { nextLine } from './text.js';
import { holdsAnchorOrAlias, type ValueNode } from './tree.js';
import { YamlReader } from './yaml/document.js';
import { shifted, type PreviousParse, type ParseResult } from './read/previous-parse.js';
import { linkAliases } from './read/aliases.js';
import { broken, ParseState, LimitExceeded, type DocumentReader, type Placed } from './read/parse-state.js';
import { firstAtLeast, firstFrom } from './binary-search.js';
import type { MaskedText } from './mask/masked-text.js';

/** Characters between two pauses: a few milliseconds of work. */
const STRIDE = 64 * 1024;
/** A document ends at the next `---`, which takes the character after it to tell. */
const MARKER_LENGTH = 4;

function readerAt(reading: ParseState, start: number, { format }: ParseOptions): DocumentReader {
  const { text } = reading;
  if (format === 'json') return new JsonReader(reading, start, text.length);
  return format === 'jsonl' ? new JsonReader(reading, start, nextLine(text, start)) : new YamlReader(reading, start);
}

function moved(document: Document, shift: number): Document {
  if (shift === 0) return document;
  const { start, end, root, rootStart, yamlVersion } = document;
  return { start: start + shift, end: end + shift, root, rootStart: rootStart + shift, yamlVersion };
}

class Stream {
  private readonly documents: Document[] = [];
  /** How many old documents come before those, and which follow them. */
  private head = 0;
  private tail: { from: number; shift: number } | undefined;
  private problems: SyntaxProblem[] = [];
  private scars: number[] = [];
  private readonly reading: ParseState;
  private reader: DocumentReader | undefined;
  /** Of the document that is being read, or comes next. */
  private start = 0;

  constructor(
    private readonly view: MaskedText,
    private readonly options: ParseOptions,
    private readonly earlier: PreviousParse | undefined,
  ) {
    this.reading = new ParseState(view.text, earlier);
    if (earlier) this.keepBefore(earlier);
  }

  /** Reads about one stride further, and gives the result once there is no more. */
  advance(): ParseResult | undefined {
    const { text } = this.view;
    const pause = (this.reader?.offset ?? this.start) + STRIDE;
    do {
      if (this.start >= pause || !this.readDocument(pause)) return undefined;
    } while (this.start < text.length && !(this.earlier && this.keepRest(this.earlier)));
    return {
      text,
      documents: this.allDocuments(),
      problems: this.problems,
      scars: this.scars,
      tally: this.reading.tally,
    };
  }

  /** False where it paused inside the document. */
  private readDocument(pause: number): boolean {
    const { reading } = this;
    let root: Placed | undefined;
    if (!this.reader) reading.beginDocument(this.options.yamlVersion);
    const reader = (this.reader ??= readerAt(reading, this.start, this.options));
    try {
      while (reader.step()) if (reader.offset >= pause) return false;
      root = reader.finish();
    } catch (error) {
      if (!(error instanceof LimitExceeded)) throw error;
      reading.problems.push({ code: 'limit', message: error.message, ...error.span });
      root = { node: broken(reader.end() - this.start), start: this.start };
    }
    this.addDocument(root, reader.end());
    this.reader = undefined;
    return true;
  }

  private addDocument(read: Placed | undefined, end: number): void {
    const { reading, start } = this;
    const { template } = this.view;
    const placed = template ? applyTemplate(template, reading, read, { start, end }) : read;
    const root = placed && this.linked(placed);
    this.documents.push({ start, end, root, rootStart: placed?.start ?? end, yamlVersion: reading.version });
    for (const problem of reading.problems.sort((a, b) => a.start - b.start)) this.problems.push(problem);
    const last = end === reading.text.length ? end : end - 1;
    for (const scar of reading.scars.sort((a, b) => a - b)) this.scars.push(Math.min(scar, last));
    this.start = end;
  }

  /** In one allocation, since JSON Lines can have very many. */
  private allDocuments(): readonly Document[] {
    if (!this.earlier) return this.documents;
    const old = this.earlier.result.documents;
    const { head, documents, tail: { from, shift } = { from: old.length, shift: 0 } } = this;
    const all = new Array<Document>(head + documents.length + old.length - from);
    let at = 0;
    for (; at < head; at++) all[at] = old[at]!;
    for (const document of documents) all[at++] = document;
    for (let index = from; index < old.length; index++) all[at++] = moved(old[index]!, shift);
    return all;
  }

  private linked(root: Placed): ValueNode {
    const isDone = !holdsAnchorOrAlias(root.node) || this.earlier?.hasLinked(root);
    return isDone ? root.node : linkAliases(root.node, root.start, this.reading.problems);
  }

  private keepBefore({ result, edit }: PreviousParse): void {
    const index = Math.max(0, firstFrom(result.documents, edit.start - MARKER_LENGTH) - 1);
    this.start = result.documents[index]!.start;
    this.head = index;
    this.problems = result.problems.slice(0, firstFrom(result.problems, this.start));
    this.scars = result.scars.slice(0, firstAtLeast(result.scars, this.start));
  }

  /** Takes over all later documents, if one of the old ones starts where the next new one does. */
  private keepRest(earlier: PreviousParse): boolean {
    const { result, shift } = earlier;
    const at = earlier.oldOffset(this.start);
    const first = firstFrom(result.documents, at);
    if (this.start < earlier.edit.start || at <= 0 || result.documents[first]?.start !== at) return false;
    this.tail = { from: first, shift };
    const problems = result.problems.slice(firstFrom(result.problems, at));
    this.problems = this.problems.concat(problems.map((problem) => shifted(problem, shift)));
    this.scars = this.scars.concat(result.scars.slice(firstAtLeast(result.scars, at)).map((scar) => scar + shift));
    return true;
  }
}

export function* readStream(
  view: MaskedText,
  options: ParseOptions,
  earlier?: PreviousParse,
): Generator<void, ParseResult> {
  const stream = new Stream(view, options, earlier);
  for (;;) {
    const result = stream.advance();
    if (result) return result;
    yield;
  }
}
