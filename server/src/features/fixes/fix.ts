import type { TextEdit, WorkspaceEdit } from 'vscode-languageserver-types';
import type { Change } from '../../syntax/edit/editor.js';
import type { Edit } from '../../syntax/source.js';
import type { FixIntent } from '../../workspace/problem.js';
import type { FileContext } from '../context.js';

/** A code action before it gets its kind and diagnostics. One without an edit is dropped. */
export interface Fix {
  readonly title: string;
  readonly edit: WorkspaceEdit | undefined;
  /** The same edit by offsets, where it changes only the file itself. */
  readonly edits?: readonly Edit[];
  /** It deletes more than punctuation, so it is never the preferred fix. */
  readonly deletesText?: boolean;
}

export function createFix(file: FileContext, title: string, change: Change): Fix {
  const edits = mergeAdjacent(change ?? []);
  const textEdits = edits.map((edit) => ({ range: file.rangeOf(edit), newText: edit.text }));
  const deletesText = change?.some(
    ({ start, end, text }) => !/\w/.test(text) && /\w/.test(file.source.text.slice(start, end)),
  );
  return { title, edit: workspaceEdit(file.uri, textEdits), edits, deletesText };
}

/** Whether a problem's first fix is its one best guess. One of several allowed values is the user's to choose. */
export function isPreferred({ edit, deletesText }: Fix, [first, second]: readonly FixIntent[]): boolean {
  const isChoice = first?.kind === 'replace-value' && second?.kind === 'replace-value';
  return !!edit && !deletesText && !isChoice && !(first?.kind === 'repair' && first.confidence === 'possible');
}

export const workspaceEdit = (uri: string, edits: TextEdit[]): WorkspaceEdit | undefined =>
  edits.length ? { changes: { [uri]: edits } } : undefined;

export function createFileEdit(uri: string, text: string): WorkspaceEdit {
  const start = { line: 0, character: 0 };
  const edits = [{ range: { start, end: start }, newText: text }];
  return {
    documentChanges: [
      { kind: 'create', uri },
      { textDocument: { uri, version: null }, edits },
    ],
  };
}

/** Clients differ on edits that touch, so those become one. Edits that overlap would lose text, and give none. */
function mergeAdjacent(edits: readonly Edit[]): Edit[] {
  const result: Edit[] = [];
  for (const edit of edits.toSorted((a, b) => a.start - b.start || a.end - b.end)) {
    const last = result.at(-1);
    if (!last || last.end < edit.start) result.push(edit);
    else if (last.end > edit.start) return [];
    else result[result.length - 1] = { start: last.start, end: edit.end, text: last.text + edit.text };
  }
  return result;
}

const MAX_QUOTE_LENGTH = 40;

/** A name or value as a title shows it. */
export function quoteForTitle(value: unknown): string {
  const text = JSON.stringify(value);
  return text.length > MAX_QUOTE_LENGTH ? `${text.slice(0, MAX_QUOTE_LENGTH - 1)}…` : text;
}
