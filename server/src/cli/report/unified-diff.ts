// Edits as a patch that `git apply` and `patch -p1` take. The edits are known, so no lines have to be compared.
import type { Edit, Span } from '../../syntax/source.js';
import { applyEdits } from '../../syntax/text-edits.js';

const CONTEXT_LINES = 3;

/** Whole lines of the old text, and the edits in them. */
interface ChangedLines extends Span {
  readonly edits: Edit[];
}

/** Each with its line break. Only LF ends a line in a patch. */
const linesOf = (text: string): string[] => text.match(/[^\n]*\n|[^\n]+/g) ?? [];

function changedLines(text: string, edits: readonly Edit[]): ChangedLines[] {
  const changes: ChangedLines[] = [];
  for (const edit of edits) {
    const last = changes.at(-1);
    if (last && edit.end < last.end) {
      last.edits.push(edit);
      continue;
    }
    const start = edit.start && text.lastIndexOf('\n', edit.start - 1) + 1;
    const end = text.indexOf('\n', edit.end) + 1 || text.length;
    if (!last || last.end < start) changes.push({ start, end, edits: [edit] });
    else Object.assign(last, { end }).edits.push(edit);
  }
  return changes;
}

/** A line of a patch: ` ` for one that stays, `-` or `+`. */
type PatchLine = readonly [mark: string, line: string];

function patchLines(text: string, edits: readonly Edit[]): PatchLine[] {
  const parts: PatchLine[] = [];
  let offset = 0;
  for (const change of changedLines(text, edits)) {
    const { start, end } = change;
    parts.push([' ', text.slice(offset, start)], ['-', text.slice(start, end)]);
    parts.push(['+', applyEdits(text, change.edits, change)]);
    offset = end;
  }
  parts.push([' ', text.slice(offset)]);
  return parts.flatMap(([mark, lines]) => linesOf(lines).map((line) => [mark, line] as const));
}

/** @param edits in order */
export function unifiedDiff(name: string, text: string, edits: readonly Edit[]): string {
  const lines = patchLines(text, edits);
  const isShown = (index: number) =>
    lines.slice(Math.max(0, index - CONTEXT_LINES), index + CONTEXT_LINES + 1).some(([mark]) => mark !== ' ');
  const header = (side: string) => (/["\\\p{Cc}]/u.test(name) ? JSON.stringify(`${side}/${name}`) : `${side}/${name}`);
  let patch = `--- ${header('a')}\n+++ ${header('b')}\n`;
  let [oldLine, newLine] = [1, 1];
  let hunk: { oldStart: number; newStart: number; body: string } | undefined;
  lines.forEach(([mark, line], index) => {
    if (isShown(index)) {
      hunk ??= { oldStart: oldLine, newStart: newLine, body: '' };
      hunk.body += mark + (line.endsWith('\n') ? line : `${line}\n\\ No newline at end of file\n`);
    }
    if (mark !== '+') oldLine++;
    if (mark !== '-') newLine++;
    if (!hunk || (index + 1 < lines.length && isShown(index + 1))) return;
    const { oldStart, newStart, body } = hunk;
    patch += `@@ -${oldStart},${oldLine - oldStart} +${newStart},${newLine - newStart} @@\n${body}`;
    hunk = undefined;
  });
  return patch;
}
