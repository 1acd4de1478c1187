import { TextDocument, type TextDocumentContentChangeEvent } from 'vscode-languageserver-textdocument';
import type { Position } from 'vscode-languageserver-types';
import { parseInSteps, reparse } from '../syntax/parse.js';
import { isSameOptions, type Edit, type ParseOptions, type Source } from '../syntax/source.js';

/** One version of a file's text. */
export interface Snapshot {
  readonly text: string;
  /** False once the file has changed or closed. */
  isCurrent(): boolean;
  positionAt(offset: number): Position;
  offsetAt(position: Position): number;
  /** The tree, from the last one where there is one. `pause` is awaited between the steps of a long parse. */
  parse(options: ParseOptions, pause: () => Promise<void>): Promise<Source>;
}

/** Each waiting edit holds a whole text, so past this many they are joined into one. */
const MAX_WAITING_EDITS = 16;

/** A file's text and its tree. Edits are cheap: the tree catches up when it is next asked for. */
export class OpenFile {
  private readonly document: TextDocument;
  private current: Snapshot | undefined;
  /** The newest tree, finished or not, with the edits made since. */
  private parsed: { options: ParseOptions; source: Promise<Source>; edits: { edit: Edit; text: string }[] } | undefined;

  constructor(
    readonly uri: string,
    readonly languageId: string,
    text: string,
    version: number,
  ) {
    this.document = TextDocument.create(uri, languageId, version, text);
  }

  get text(): string {
    return this.document.getText();
  }

  get version(): number {
    return this.document.version;
  }

  change(changes: readonly TextDocumentContentChangeEvent[], version: number): void {
    this.current = undefined;
    for (const change of changes) {
      const before = this.text;
      let edit: Edit | undefined;
      if ('range' in change && change.range) {
        const [from, to] = [this.document.offsetAt(change.range.start), this.document.offsetAt(change.range.end)];
        edit = { start: Math.min(from, to), end: Math.max(from, to), text: change.text };
      }
      if (edit && keepsLinesSimple(before, edit)) {
        const range = { start: this.document.positionAt(edit.start), end: this.document.positionAt(edit.end) };
        TextDocument.update(this.document, [{ range, text: edit.text }], version);
      } else {
        const text = edit ? before.slice(0, edit.start) + edit.text + before.slice(edit.end) : change.text;
        TextDocument.update(this.document, [{ text }], version);
      }
      this.remember(edit ?? difference(before, this.text));
    }
  }

  close(): void {
    this.current = undefined;
  }

  snapshot(): Snapshot {
    if (this.current) return this.current;
    const { text } = this;
    let copy: TextDocument | undefined;
    // The live document moves on with each edit, so an answer that finishes late counts lines in a copy.
    const lines = () => (snapshot.isCurrent() ? this.document : (copy ??= TextDocument.create('', '', 0, text)));
    const snapshot: Snapshot = {
      text,
      isCurrent: () => this.current === snapshot,
      positionAt: (offset) => lines().positionAt(offset),
      offsetAt: (position) => lines().offsetAt(position),
      parse: (options, pause) =>
        snapshot.isCurrent() ? this.catchUp(options, pause) : parseFully(text, options, pause),
    };
    return (this.current = snapshot);
  }

  private remember(edit: Edit): void {
    const edits = this.parsed?.edits;
    if (!edits) return;
    if (edits.length >= MAX_WAITING_EDITS) {
      const { text } = edits.splice(1).at(-1)!;
      edits.push({ edit: difference(edits[0]!.text, text), text });
    }
    edits.push({ edit, text: this.text });
  }

  private catchUp(options: ParseOptions, pause: () => Promise<void>): Promise<Source> {
    const last = this.parsed;
    const source =
      last && isSameOptions(last.options, options)
        ? last.source.then((tree) => last.edits.reduce((each, { edit, text }) => reparse(each, edit, text), tree))
        : parseFully(this.text, options, pause);
    const parsed = (this.parsed = { options, source, edits: [] });
    source.catch(() => this.parsed === parsed && (this.parsed = undefined));
    return source;
  }
}

async function parseFully(text: string, options: ParseOptions, pause: () => Promise<void>): Promise<Source> {
  const steps = parseInSteps(text, options);
  for (;;) {
    const step = steps.next();
    if (step.done) return step.value;
    await pause();
  }
}

/** False where an edit joins a CR to an LF, which the text document's own line count would miss. */
function keepsLinesSimple(before: string, { start, end, text }: Edit): boolean {
  const joinsBefore = before[start - 1] === '\r' && (text[0] ?? before[end]) === '\n';
  return !joinsBefore && !(text.endsWith('\r') && before[end] === '\n');
}

/** The one edit that turns `before` into `after`, for clients that send whole texts. */
function difference(before: string, after: string): Edit {
  const shortest = Math.min(before.length, after.length);
  let head = 0;
  while (head < shortest && before.charCodeAt(head) === after.charCodeAt(head)) head++;
  let tail = 0;
  while (
    tail < shortest - head &&
    before.charCodeAt(before.length - 1 - tail) === after.charCodeAt(after.length - 1 - tail)
  )
    tail++;
  return { start: head, end: before.length - tail, text: after.slice(head, after.length - tail) };
}
